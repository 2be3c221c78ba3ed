// Reads and narrows the masks of one variable, for the revisions of all kinds of constraint.
//
// A revision may *note*, for each index in the window of one variable, the lanes in which that
// value has a support. `keepNoted` then removes the others, and leaves all notes empty again.
// A *selection* is a count, and then that many ranges of indices, each as its start and its end.

import { allocate, MASK, narrowed, spend, type Variable, wordAt } from "./state.ts";

let notes: usize = 0;

export function reserveNotes(capacity: usize): void {
  notes = allocate(capacity * MASK);
}

// @inline
export function none(): v128 {
  return i32x4.splat(0);
}

/** Whether `lanes` holds all of `wanted`. */
// @inline
export function covers(lanes: v128, wanted: v128): bool {
  return !v128.any_true(v128.andnot(wanted, lanes));
}

// @inline
export function include(address: usize, lanes: v128): void {
  v128.store(address, v128.or(v128.load(address), lanes));
}

// @inline
export function maskAt(x: Variable, index: i32): v128 {
  return v128.load(x.masks + (index << 4));
}

// @inline
export function valueAt(x: Variable, index: i32): i64 {
  return <i64> wordAt(x.values, index);
}

/** The first index in the window whose value is at least `value`, or the window's end. */
export function seek(x: Variable, value: i64): i32 {
  let low = x.first;
  const ahead = value - valueAt(x, low);
  if (ahead <= 0) return low;
  // Without holes in the domain, the first guess is right.
  let high = low + <i32> min<i64>(ahead, x.end - low);
  if (valueAt(x, high - 1) < value) return high;
  while (low < high) {
    const middle = low + high >> 1;
    if (valueAt(x, middle) < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Those of `lanes` in which `x` has an index from `from` up to, but not including, `to`. */
// @inline
export function meetsRange(x: Variable, from: i32, to: i32, lanes: v128): v128 {
  let lacking = lanes;
  for (let i = max(from, x.first), end = min(to, x.end); i < end && v128.any_true(lacking); i++) {
    lacking = v128.andnot(lacking, maskAt(x, i));
  }
  return v128.xor(lanes, lacking);
}

/** Those of `lanes` in which `x` has a selected value. */
// @inline
export function meets(x: Variable, selection: usize, lanes: v128): v128 {
  let met = none();
  for (let at = selection + 4, end = afterSelection(selection); at < end; at += 8) {
    met = v128.or(met, meetsRange(x, wordAt(at, 0), wordAt(at, 1), v128.xor(lanes, met)));
  }
  return met;
}

// @inline
export function afterSelection(selection: usize): usize {
  return selection + 4 + (load<i32>(selection) << 3);
}

/** In `lanes`, leaves `x` only the selected values. */
export function keepSelected(x: Variable, selection: usize, lanes: v128): void {
  if (!v128.any_true(lanes)) return;
  let lost = none();
  for (let at = selection + 4, last = afterSelection(selection), i = x.first;; at += 8) {
    for (const end = at < last ? min(wordAt(at, 0), x.end) : x.end; i < end; i++) {
      lost = v128.or(lost, take(x, i, lanes));
    }
    if (at == last) break;
    i = max(i, wordAt(at, 1));
  }
  spend(4);
  if (v128.any_true(lost)) narrowed(x, lost);
}

/** Removes a value in `lanes`, and returns those that had it. `narrowed` must follow. */
// @inline
export function take(x: Variable, index: i32, lanes: v128): v128 {
  const at = x.masks + (index << 4), mask = v128.load(at);
  v128.store(at, v128.andnot(mask, lanes));
  return v128.and(mask, lanes);
}

// @inline
export function note(index: i32, lanes: v128): void {
  include(notes + (index << 4), lanes);
}

// @inline
export function notedAt(index: i32): v128 {
  return v128.load(notes + (index << 4));
}

/** Removes the values without a note in the lanes `keeping`, and those with one in `dropping`. */
export function sift(x: Variable, keeping: v128, dropping: v128): void {
  let lost = none();
  for (let i = x.first, end = x.end; i < end; i++) {
    lost = v128.or(lost, take(x, i, v128.bitselect(dropping, keeping, notedAt(i))));
    v128.store(notes + (i << 4), none());
  }
  spend(2 * (x.end - x.first));
  if (v128.any_true(lost)) narrowed(x, lost);
}

// @inline
export function keepNoted(x: Variable, lanes: v128): void {
  sift(x, lanes, none());
}
