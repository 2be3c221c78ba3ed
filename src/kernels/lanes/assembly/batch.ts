// A batch: it starts from the root domains, fixes values in the lanes, propagates, and vouches.
//
// The tests are listed in the report. Test `t` runs in lane `t % 128`, so that beyond 128 several
// share a lane.

import { FAILED, LANES, MAX_CROWD, TESTS, UNDECIDED } from "../layout.ts";
import { include, maskAt, none, take } from "./masks.ts";
import { advance } from "./propagation.ts";
import {
  allocate,
  beginBatch,
  dirty,
  END,
  giveUp,
  live,
  MASK,
  narrowed,
  spend,
  takeDirty,
  undecided,
  type Variable,
  variableAt,
  wordAt,
  work,
} from "./state.ts";

let report: usize = 0;
let tests: usize = 0;
/** The lanes that have a test. */
let given: v128 = i32x4.splat(0);

export function reserveReport(): usize {
  report = allocate(4 * TESTS + 8 * LANES * MAX_CROWD);
  tests = report + 4 * TESTS;
  return report;
}

// @inline
function placeOf(x: Variable, index: i32): i32 {
  return x.places == 0 ? index : wordAt(x.places, index);
}

// @inline
export function isAtRoot(x: Variable, index: i32): i32 {
  const place = placeOf(x, index);
  return load<u8>(x.root + (place >> 3)) >> <u8> (place & 7) & 1;
}

// @inline
function markOf(x: Variable, index: i32): usize {
  return x.stamps + (placeOf(x, index) << 2);
}

/** Outside the root's window the masks are always empty. */
function loadRoot(x: Variable): void {
  for (let i = x.rootFirst, end = x.rootEnd, masks = x.masks; i < end; i++) {
    v128.store(masks + (i << 4), i32x4.splat(-isAtRoot(x, i)));
  }
  x.first = x.rootFirst;
  x.end = x.rootEnd;
  x.open = i32x4.splat(x.rootSize > 1 ? -1 : 0);
  x.changed = none();
}

/** Takes in the changes of the root, whose sizes lie `stride` bytes apart from `sizes` on. */
export function follow(count: i32, sizes: usize, stride: usize): void {
  for (let id = 0; id < count; id++, sizes += stride) {
    const x = variableAt(id);
    if (x.rootSize == load<i32>(sizes) || x.extent == 0) continue;
    x.rootSize = load<i32>(sizes);
    loadRoot(x);
    while (isAtRoot(x, x.first) == 0) x.rootFirst = ++x.first;
    while (isAtRoot(x, x.end - 1) == 0) x.rootEnd = --x.end;
  }
}

/**
 * Lists the values of a variable, from index `from` on, whose stamp is older than `epoch`, as the
 * tests from `listed` up to `limit`. Returns the new number of tests.
 */
export function offer(id: i32, from: i32, epoch: f64, listed: i32, limit: i32): i32 {
  const x = variableAt(id);
  for (let i = max(from, x.rootFirst); i < x.rootEnd && listed < limit; i++) {
    if (<f64> load<i32>(markOf(x, i)) >= epoch || isAtRoot(x, i) == 0) continue;
    store<i32>(tests + (listed << 3), id);
    store<i32>(tests + (listed++ << 3), i, 4);
  }
  return listed;
}

/** The lanes below `count`. */
export function firstLanes(count: i32): v128 {
  const partial = ~(<i64> -1 << <i64> count);
  return i64x2(count < 64 ? partial : -1, count < 64 ? 0 : count < 128 ? partial : -1);
}

function laneOf(test: i32): v128 {
  const bit = <i64> 1 << <i64> test;
  return (test & 64) == 0 ? i64x2(bit, 0) : i64x2(0, bit);
}

/** Fixes the values of a run of tests of one variable, which are in different lanes. */
function assume(x: Variable, from: i32, to: i32): void {
  let taken = none(), possible = none();
  for (let t = from; t < to; t++) {
    taken = v128.or(taken, laneOf(t));
    possible = v128.or(possible, v128.and(laneOf(t), maskAt(x, wordAt(tests, 2 * t + 1))));
  }
  for (let i = x.first; i < x.end; i++) take(x, i, taken);
  for (let t = from; t < to; t++) {
    include(x.masks + wordAt(tests, 2 * t + 1) * MASK, v128.and(laneOf(t), possible));
  }
  spend(x.end - x.first + 8 * (to - from));
  narrowed(x, taken);
}

/** Starts a batch of the first `count` tests of the report. */
export function launch(count: i32): void {
  for (let at = takeDirty(); at != END; at = takeDirty()) loadRoot(changetype<Variable>(at));
  beginBatch(given = firstLanes(count));
  for (let from = 0, to = 0; from < count; from = to) {
    const id = wordAt(tests, 2 * from);
    while (to < min(count, from + LANES) && wordAt(tests, 2 * to) == id) to++;
    assume(variableAt(id), from, to);
  }
}

/** Handles about `limit` more masks. Returns whether the batch has ended, and is reported. */
export function propagate(limit: i32): bool {
  if (!advance(limit)) return false;
  v128.store(report + 4 * FAILED, v128.andnot(given, v128.or(live, undecided)));
  v128.store(report + 4 * UNDECIDED, undecided);
  return true;
}

export function workDone(): f64 {
  return <f64> work;
}

export function abandon(): void {
  giveUp(live);
}

/**
 * Stamps with `epoch` each value, of the first `count` variables, that is alone in a live lane: that
 * lane is arc consistent, so the value would pass its own test. Returns how many were due.
 */
export function vouch(count: i32, epoch: i32): i32 {
  let passed = 0;
  for (let at = dirty; at != END; at = changetype<Variable>(at).nextDirty) {
    if (at >= changetype<usize>(variableAt(count))) continue;
    const x = changetype<Variable>(at);
    let fixed = v128.andnot(live, x.open);
    for (let i = x.first; i < x.end && v128.any_true(fixed); i++) {
      if (v128.any_true(v128.and(fixed, maskAt(x, i))) && load<i32>(markOf(x, i)) < epoch) {
        store<i32>(markOf(x, i), epoch);
        passed++;
      }
      fixed = v128.andnot(fixed, maskAt(x, i));
    }
  }
  return passed;
}
