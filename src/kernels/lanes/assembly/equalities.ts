// Revises the constraints that equate values, all to arc consistency.

import {
  afterSelection,
  keepNoted,
  keepSelected,
  maskAt,
  meets,
  none,
  note,
  notedAt,
  seek,
  sift,
  take,
  valueAt,
} from "./masks.ts";
import {
  type Constraint,
  memberOf,
  narrowed,
  parametersOf,
  spend,
  type Variable,
  variableAt,
  wordAt,
} from "./state.ts";

/** Notes the values of `x` that `y + offset` can take too, and returns the lanes that have one. */
function noteCommon(x: Variable, y: Variable, offset: i64, lanes: v128): v128 {
  let common = none();
  let i = seek(x, valueAt(y, y.first) + offset), j = seek(y, valueAt(x, x.first) - offset);
  spend(8 + 2 * min(x.end - i, y.end - j));
  while (i < x.end && j < y.end) {
    const ahead = valueAt(x, i) - valueAt(y, j) - offset;
    if (ahead == 0) {
      const both = v128.and(lanes, v128.and(maskAt(x, i), maskAt(y, j)));
      note(i, both);
      common = v128.or(common, both);
    }
    if (ahead <= 0) i++;
    if (ahead >= 0) j++;
  }
  return common;
}

/** The scope is the list, the index and the value. The parameter is the list's first index. */
export function reviseElement(element: Constraint, lanes: v128): void {
  const index = memberOf(element, element.arity - 2), value = memberOf(element, element.arity - 1);
  const start = wordAt(parametersOf(element), 0);
  let lost = none(), once = none(), twice = none();
  for (let i = index.first; i < index.end; i++) {
    const naming = v128.and(lanes, maskAt(index, i));
    if (!v128.any_true(naming)) continue;
    const cell = memberOf(element, <i32> valueAt(index, i) - start);
    const common = noteCommon(value, cell, 0, naming);
    lost = v128.or(lost, take(index, i, v128.xor(naming, common)));
    twice = v128.or(twice, v128.and(once, common));
    once = v128.or(once, common);
  }
  if (v128.any_true(lost)) narrowed(index, lost);
  keepNoted(value, lanes);
  const fixed = v128.xor(once, twice);
  for (let i = index.first; i < index.end && v128.any_true(fixed); i++) {
    const naming = v128.and(fixed, maskAt(index, i));
    if (!v128.any_true(naming)) continue;
    const cell = memberOf(element, <i32> valueAt(index, i) - start);
    noteCommon(cell, value, 0, naming);
    keepNoted(cell, naming);
  }
}

/**
 * `x = y + offset`, where the offset is the first parameter, of two words. A third variable says
 * whether that holds: the selections of its values for "yes" and for "no" follow.
 */
export function reviseEqual(equal: Constraint, lanes: v128): void {
  const x = memberOf(equal, 0), y = memberOf(equal, 1), control = memberOf(equal, equal.arity - 1);
  const offset = load<i64>(parametersOf(equal)), yes = parametersOf(equal) + 8;
  let same = lanes, apart = none();
  if (equal.arity == 3) {
    same = v128.xor(lanes, meets(control, afterSelection(yes), lanes));
    apart = v128.xor(lanes, meets(control, yes, lanes));
  }
  const common = noteCommon(x, y, offset, lanes);
  sift(x, same, v128.andnot(apart, y.open));
  const pinned = v128.andnot(apart, x.open);
  if (v128.any_true(v128.or(same, pinned))) {
    noteCommon(y, x, -offset, lanes);
    sift(y, same, pinned);
  }
  if (equal.arity < 3) return;
  keepSelected(control, afterSelection(yes), v128.xor(lanes, common));
  keepSelected(control, yes, v128.andnot(common, v128.or(x.open, y.open)));
}

/** Notes each value of `x` with which some `y` makes `z = a * x + b * y + c`, for `b` = ±1. */
function noteSums(x: Variable, y: Variable, z: Variable, a: i64, b: i64, c: i64, on: v128): void {
  const low = valueAt(z, z.first), high = valueAt(z, z.end - 1);
  const hasHoles = high - low >= z.end - z.first;
  for (let i = x.first; i < x.end; i++) {
    const needed = v128.andnot(v128.and(on, maskAt(x, i)), notedAt(i));
    if (!v128.any_true(needed)) continue;
    const rest = a * valueAt(x, i) + c;
    const from = seek(y, b > 0 ? low - rest : rest - high);
    const to = seek(y, (b > 0 ? high - rest : rest - low) + 1);
    // The lanes differ most in their bounds, so a pair from the middle serves most of them.
    let lacking = needed, tried = 0;
    for (let j = from + to >> 1; tried < to - from && v128.any_true(lacking); j++, tried++) {
      if (j == to) j = from;
      const value = rest + b * valueAt(y, j);
      const k = hasHoles ? seek(z, value) : z.first + <i32> (value - low);
      if (hasHoles && valueAt(z, k) != value) continue;
      lacking = v128.andnot(lacking, v128.and(maskAt(y, j), maskAt(z, k)));
    }
    note(i, v128.xor(needed, lacking));
    spend(8 + 3 * tried);
  }
}

/** `z = x - y + offset`, or `z = |x - y|`. The parameters are the offset, and 1 for the latter. */
export function reviseDifference(difference: Constraint, lanes: v128): void {
  const x = memberOf(difference, 0), y = memberOf(difference, 1), z = memberOf(difference, 2);
  const offset = load<i64>(parametersOf(difference));
  const isAbsolute = wordAt(parametersOf(difference), 2) == 1;
  noteSums(z, y, x, 1, 1, -offset, lanes);
  if (isAbsolute) noteSums(z, y, x, -1, 1, 0, lanes);
  keepNoted(z, lanes);
  noteSums(x, y, z, 1, -1, offset, lanes);
  if (isAbsolute) noteSums(x, y, z, -1, 1, 0, lanes);
  keepNoted(x, lanes);
  noteSums(y, x, z, -1, 1, offset, lanes);
  if (isAbsolute) noteSums(y, x, z, 1, -1, 0, lanes);
  keepNoted(y, lanes);
}

/**
 * Passes on what happens to the one variable of the scope. The parameters are whether a lost value
 * counts, whether a last value counts, and links: an index, another variable, and its index.
 */
export function reviseLinks(links: Constraint, lanes: v128): void {
  const x = memberOf(links, 0), parameters = parametersOf(links);
  const losing = wordAt(parameters, 0) == 1 ? lanes : none();
  const fixed = wordAt(parameters, 1) == 1 ? v128.andnot(lanes, x.open) : none();
  const end = changetype<usize>(links) + (links.length << 2);
  for (let at = parameters + 8; at < end; at += 12) {
    const mask = maskAt(x, wordAt(at, 0)), y = variableAt(wordAt(at, 1)), index = wordAt(at, 2);
    let lost = take(y, index, v128.andnot(losing, mask));
    const chosen = v128.and(fixed, mask);
    if (v128.any_true(chosen)) {
      for (let j = y.first; j < y.end; j++) {
        if (j != index) lost = v128.or(lost, take(y, j, chosen));
      }
      spend(y.end - y.first);
    }
    if (v128.any_true(lost)) narrowed(y, lost);
  }
  spend(links.length);
}
