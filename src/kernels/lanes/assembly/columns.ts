// The layout of an allDifferent, and the searches along its alternating paths.
//
// A column's `matched` has a mask for each value: the lanes in which the variable is matched to it.
// Each value of the whole constraint has a slot in the scratch: the lanes in which it is taken, and
// those that reached it.
//
// The parameters are the number of slots, the address of the columns, and for each position the
// address of the offset of each value's slot. Value elimination has the same, but no columns.

import { COLUMN_BYTES, SLOT_BYTES } from "../layout.ts";
import { covers, include, none } from "./masks.ts";
import {
  allocate,
  type Constraint,
  MASK,
  memberOf,
  parametersOf,
  scratch,
  spend,
  type Variable,
  wordAt,
} from "./state.ts";

/** A position in the scope. */
@unmanaged
export class Column {
  /** The lanes in which it has no match, and is in no finished component. */
  unmatched: v128;
  open: v128;
  /** The lanes in which the current search has not met it, and the forward search has. */
  unseen: v128;
  ahead: v128;
  /** For each value the offset of its slot, its mask of matches, and its mask of moves. */
  slots: usize;
  matched: usize;
  moves: usize;
  variable: Variable;
}

const SLOTS = 2;
export const REACHED: usize = MASK;

/** The columns of the constraint that is being revised, and the end of its slots. */
let columns: usize = 0;
let slotsEnd: usize = 0;

// @inline
export function slotsOf(constraint: Constraint, position: i32): usize {
  return wordAt(parametersOf(constraint), SLOTS + position);
}

export function addColumns(constraint: Constraint): void {
  columns = allocate(constraint.arity * COLUMN_BYTES);
  store<usize>(parametersOf(constraint), columns, 4);
  for (let p = 0; p < constraint.arity; p++) {
    const column = columnAt(p);
    column.variable = memberOf(constraint, p);
    column.slots = slotsOf(constraint, p);
    column.matched = allocate(column.variable.extent);
    column.moves = allocate(column.variable.extent);
  }
}

export function turnTo(constraint: Constraint): void {
  slotsEnd = scratch + wordAt(parametersOf(constraint), 0) * SLOT_BYTES;
  columns = wordAt(parametersOf(constraint), 1);
}

// @inline
export function columnAt(position: i32): Column {
  return changetype<Column>(columns + position * COLUMN_BYTES);
}

/** The slot of the value whose mask is `offset` bytes into the column's. */
// @inline
export function slotOf(slots: usize, offset: usize): usize {
  return scratch + load<usize>(slots + (offset >> 2));
}

export function clearSlots(field: usize): void {
  for (let at = scratch + field; at < slotsEnd; at += SLOT_BYTES) v128.store(at, none());
}

/** Lets a column join a search in `lanes`: what it passes on is then reached too. */
export function join(column: Column, lanes: v128, forward: bool): void {
  const passed = forward ? column.variable.masks : column.matched, slots = column.slots;
  column.unseen = v128.andnot(column.unseen, lanes);
  for (let at: usize = 0, end = column.variable.extent; at < end; at += MASK) {
    include(slotOf(slots, at) + REACHED, v128.and(lanes, v128.load(passed + at)));
  }
  spend(<i32> column.variable.extent >> 4);
}

/** Whether every taken value is reached in `lanes`, as soon happens where the domains are large. */
function isAllReached(lanes: v128): bool {
  for (let slot = scratch; slot < slotsEnd; slot += SLOT_BYTES) {
    if (!covers(v128.load(slot, REACHED), v128.and(lanes, v128.load(slot)))) return false;
  }
  return true;
}

/**
 * Those of `lanes` in which an entry of the column is reached. With `notesMoves`, the first such
 * value is noted as the one that the column could move to.
 */
// @inline
function reachedBy(column: Column, entries: usize, lanes: v128, notesMoves: bool): v128 {
  const slots = column.slots, moves = column.moves, end = column.variable.extent;
  let missed = lanes, at: usize = 0;
  for (; at < end && (notesMoves || v128.any_true(missed)); at += MASK) {
    const entry = v128.and(missed, v128.load(entries + at));
    const reached = v128.and(entry, v128.load(slotOf(slots, at), REACHED));
    if (notesMoves) v128.store(moves + at, v128.bitselect(reached, v128.load(moves + at), lanes));
    missed = v128.xor(missed, reached);
  }
  spend(<i32> at >> 4);
  return v128.xor(lanes, missed);
}

/**
 * Spreads the reached values over the columns that are `unseen`, all within `lanes`. Forward, a
 * reached match leads to the column's whole domain. Backward, a reached value of the domain leads
 * to its match.
 */
export function spread(constraint: Constraint, lanes: v128, forward: bool, notesMoves: bool): void {
  for (let i = 0, idle = 0; idle++ < constraint.arity;) {
    const column = columnAt(i);
    if (++i == constraint.arity) i = 0;
    if (!v128.any_true(column.unseen)) continue;
    const reached = notesMoves
      ? reachedBy(column, column.variable.masks, column.unseen, true)
      : reachedBy(column, forward ? column.matched : column.variable.masks, column.unseen, false);
    if (!v128.any_true(reached)) continue;
    join(column, reached, forward);
    idle = 0;
    if (!forward || !isAllReached(lanes)) continue;
    for (let p = 0; p < constraint.arity; p++) columnAt(p).unseen = none();
    return;
  }
}

/** Searches back from the free values. A column that stays unseen is in a Hall set. */
export function reachFromFree(constraint: Constraint, lanes: v128, notesMoves: bool): void {
  let some = none();
  for (let slot = scratch; slot < slotsEnd; slot += SLOT_BYTES) {
    const free = v128.andnot(lanes, v128.load(slot));
    v128.store(slot, free, REACHED);
    some = v128.or(some, free);
  }
  for (let i = 0; i < constraint.arity; i++) columnAt(i).unseen = lanes;
  if (v128.any_true(some)) spread(constraint, lanes, false, notesMoves);
}
