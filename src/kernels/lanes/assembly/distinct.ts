// Revises allDifferent: by value elimination, and to arc consistency by a matching and its strong
// components. columns.ts describes the layout.

import {
  clearSlots,
  type Column,
  columnAt,
  join,
  REACHED,
  reachFromFree,
  slotOf,
  slotsOf,
  spread,
  turnTo,
} from "./columns.ts";
import { include, maskAt, none, take } from "./masks.ts";
import { matchAll } from "./matching.ts";
import {
  type Constraint,
  fail,
  live,
  MASK,
  memberOf,
  narrowed,
  scratch,
  spend,
  wordAt,
} from "./state.ts";

/** Takes the value of each fixed variable from the others. */
export function reviseElimination(constraint: Constraint, lanes: v128): void {
  turnTo(constraint);
  clearSlots(0);
  for (let p = 0; p < constraint.arity; p++) {
    const x = memberOf(constraint, p), slots = slotsOf(constraint, p);
    let fixed = v128.andnot(lanes, x.open);
    for (let i = x.first; v128.any_true(fixed); i++) {
      const slot = scratch + wordAt(slots, i), taking = v128.and(fixed, maskAt(x, i));
      fail(v128.and(taking, v128.load(slot)));
      include(slot, taking);
      fixed = v128.xor(fixed, taking);
    }
  }
  for (let p = 0; p < constraint.arity; p++) {
    const x = memberOf(constraint, p), slots = slotsOf(constraint, p);
    const open = v128.and(lanes, x.open);
    if (!v128.any_true(open)) continue;
    let lost = none();
    for (let i = x.first, end = x.end; i < end; i++) {
      lost = v128.or(lost, take(x, i, v128.and(open, v128.load(scratch + wordAt(slots, i)))));
    }
    spend(2 * (x.end - x.first));
    if (v128.any_true(lost)) narrowed(x, lost);
  }
}

/** In `lanes`, leaves a column only the values that are reached. */
function keepReached(column: Column, lanes: v128): void {
  if (!v128.any_true(lanes)) return;
  const x = column.variable, masks = x.masks, slots = column.slots;
  let lost = none();
  for (let at: usize = 0, end = x.extent; at < end; at += MASK) {
    const mask = v128.load(masks + at);
    const gone = v128.andnot(v128.and(mask, lanes), v128.load(slotOf(slots, at), REACHED));
    v128.store(masks + at, v128.xor(mask, gone));
    lost = v128.or(lost, gone);
  }
  spend(<i32> x.extent >> 4);
  if (v128.any_true(lost)) narrowed(x, lost);
}

/** Searches the unseen columns from the first open one of each of `lanes`. */
function spreadFromPivots(constraint: Constraint, lanes: v128, forward: bool): void {
  clearSlots(REACHED);
  let waiting = lanes;
  for (let i = 0; i < constraint.arity && v128.any_true(waiting); i++) {
    const pivot = v128.and(columnAt(i).open, waiting);
    if (v128.any_true(pivot)) join(columnAt(i), pivot, forward);
    waiting = v128.xor(waiting, pivot);
  }
  spread(constraint, lanes, forward, false);
}

/** In `lanes`, no longer counts the match of a column as taken. */
function release(column: Column, lanes: v128): void {
  for (let at: usize = 0; at < column.variable.extent && v128.any_true(lanes); at += MASK) {
    const slot = slotOf(column.slots, at),
      matched = v128.and(lanes, v128.load(column.matched + at));
    v128.store(slot, v128.andnot(v128.load(slot), matched));
    lanes = v128.xor(lanes, matched);
  }
}

/** The lanes in which some column is open. */
function openLanes(constraint: Constraint): v128 {
  let lanes = none();
  for (let i = 0; i < constraint.arity; i++) lanes = v128.or(lanes, columnAt(i).open);
  return lanes;
}

/**
 * Cuts off one strongly connected component in each lane, until no column is open. Those that are
 * one component from the start have no value to lose.
 */
function splitComponents(constraint: Constraint, lanes: v128): void {
  for (let split = none(); v128.any_true(lanes);) {
    for (let i = 0; i < constraint.arity; i++) columnAt(i).unseen = columnAt(i).open;
    spreadFromPivots(constraint, lanes, true);
    for (let i = 0; i < constraint.arity; i++) {
      const column = columnAt(i);
      column.unseen = column.ahead = v128.andnot(column.open, column.unseen);
    }
    spreadFromPivots(constraint, lanes, false);
    for (let i = 0; i < constraint.arity; i++) {
      const column = columnAt(i);
      column.ahead = v128.andnot(column.ahead, column.unseen);
      column.open = v128.andnot(v128.and(column.open, live), column.ahead);
    }
    lanes = openLanes(constraint);
    split = v128.or(split, lanes);
    for (let i = 0; i < constraint.arity; i++) {
      keepReached(columnAt(i), v128.and(columnAt(i).ahead, split));
    }
  }
}

/** It runs last of all constraints, so the values of the fixed variables are eliminated by then. */
export function reviseMatching(constraint: Constraint, lanes: v128): void {
  turnTo(constraint);
  matchAll(constraint, lanes);
  lanes = v128.and(lanes, live);
  reachFromFree(constraint, lanes, false);
  for (let i = 0; i < constraint.arity; i++) {
    columnAt(i).open = v128.and(columnAt(i).open, columnAt(i).unseen);
  }
  const withHallSet = openLanes(constraint);
  for (let i = 0; i < constraint.arity; i++) {
    keepReached(columnAt(i), v128.andnot(withHallSet, columnAt(i).unseen));
    release(columnAt(i), v128.andnot(withHallSet, columnAt(i).open));
  }
  splitComponents(constraint, withHallSet);
}
