// Revises the constraints that compare bounds: a maximum or minimum, and lexicographic order.

import { covers, maskAt, meetsRange, none, seek, take, valueAt } from "./masks.ts";
import { type Constraint, fail, memberOf, narrowed, parametersOf, spend, wordAt } from "./state.ts";

const UP = 1;
const DOWN = -1;

/**
 * The lanes in which the variable at position `p` has a value that one of those from `from` to `to`
 * can pass by `gap`, going in `direction`. With `cuts`, the values that none can pass are removed.
 */
function passable(
  constraint: Constraint,
  p: i32,
  from: i32,
  to: i32,
  gap: i32,
  direction: i32,
  lanes: v128,
  cuts: bool,
): v128 {
  const x = memberOf(constraint, p);
  let passed = none(), found = none(), lost = none(), seen = <i64> direction << 40;
  let i = direction == UP ? x.end - 1 : x.first;
  for (; i >= x.first && i < x.end && !covers(found, lanes); i -= direction) {
    const mask = v128.and(lanes, maskAt(x, i));
    if (!covers(passed, mask)) {
      const goal = valueAt(x, i) + direction * gap;
      const low = min(goal, seen), high = max(goal, seen);
      for (let q = from; q <= to && !covers(passed, lanes); q++) {
        const y = memberOf(constraint, q), waiting = v128.xor(lanes, passed);
        passed = v128.or(passed, meetsRange(y, seek(y, low), seek(y, high + 1), waiting));
        spend(12);
      }
      seen = goal;
      if (cuts) lost = v128.or(lost, take(x, i, v128.xor(lanes, passed)));
    }
    found = v128.or(found, v128.and(mask, passed));
    spend(2);
  }
  if (v128.any_true(lost)) narrowed(x, lost);
  return found;
}

/** The scope is the result and the list. The parameter is 1 for a maximum, and -1 for a minimum. */
export function reviseExtremum(extremum: Constraint, lanes: v128): void {
  const outward = wordAt(parametersOf(extremum), 0), last = extremum.arity - 1;
  passable(extremum, 0, 1, last, 0, outward, lanes, true);
  for (let p = 1; p <= last; p++) passable(extremum, 0, p, p, 0, -outward, lanes, true);
  let once = none(), twice = none();
  for (let p = 1; p <= last; p++) {
    passable(extremum, p, 0, 0, 0, outward, lanes, true);
    const reaching = passable(extremum, p, 0, 0, 0, -outward, v128.xor(lanes, twice), false);
    twice = v128.or(twice, v128.and(once, reaching));
    once = v128.or(once, reaching);
  }
  // Where only one term can reach the result, it must.
  for (let p = 1; p <= last && !covers(twice, once); p++) {
    const alone = passable(extremum, p, 0, 0, 0, -outward, v128.xor(once, twice), false);
    passable(extremum, p, 0, 0, 0, -outward, alone, true);
  }
}

/** The lanes in which the lower list can be `gap` below the upper at position `p`. */
function mayPrecede(lex: Constraint, p: i32, gap: i32, lanes: v128): v128 {
  const q = p + (lex.arity >> 1);
  return passable(lex, p, q, q, gap, UP, lanes, false);
}

function makePrecede(lex: Constraint, p: i32, gap: i32, lanes: v128): void {
  const q = p + (lex.arity >> 1);
  passable(lex, p, q, q, gap, UP, lanes, true);
  passable(lex, q, p, p, gap, DOWN, lanes, true);
}

/** The lanes in which the lists can be in order from position `p` on. */
function orderableFrom(lex: Constraint, p: i32, tied: v128): v128 {
  let orderable = none();
  for (; p < lex.arity >> 1 && v128.any_true(tied); p++) {
    const less = mayPrecede(lex, p, 1, tied);
    orderable = v128.or(orderable, less);
    tied = mayPrecede(lex, p, 0, v128.xor(tied, less));
  }
  return wordAt(parametersOf(lex), 0) == 1 ? orderable : v128.or(orderable, tied);
}

/** The scope is the lower list and then the upper. The parameter is 1 if they must differ. */
export function reviseLex(lex: Constraint, tied: v128): void {
  for (let p = 0; p < lex.arity >> 1 && v128.any_true(tied); p++) {
    makePrecede(lex, p, 0, tied);
    const less = mayPrecede(lex, p, 1, tied);
    makePrecede(lex, p, 1, v128.xor(less, orderableFrom(lex, p + 1, less)));
    tied = v128.xor(tied, less);
  }
  if (wordAt(parametersOf(lex), 0) == 1) fail(tied);
}
