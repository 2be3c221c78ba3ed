// Arc consistency on allDifferent (Régin, 1994), with a matching of its own in every lane.
//
// A column's `matched` has a mask for each value: the lanes in which the variable is matched to it.
// The matchings outlive the batch, since larger domains keep them valid. Each value of the whole
// constraint has a slot in the scratch: the lanes in which it is taken, and those that reached it.
//
// The parameters are the number of slots, the address of the columns, and for each position the
// address of the offset of each value's slot. Value elimination has the same, but no columns.

import { COLUMN_BYTES, SLOT_BYTES } from "../../lanes_layout.ts";
import { covers, include, maskAt, none, take } from "./masks.ts";
import {
  allocate,
  type Constraint,
  fail,
  live,
  MASK,
  memberOf,
  narrowed,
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
const REACHED: usize = MASK;

/** The columns of the constraint that is being revised, and the end of its slots. */
let columns: usize = 0;
let slotsEnd: usize = 0;

export function addColumns(constraint: Constraint): void {
  columns = allocate(constraint.arity * COLUMN_BYTES);
  store<usize>(parametersOf(constraint), columns, 4);
  for (let p = 0; p < constraint.arity; p++) {
    const column = columnAt(p);
    column.variable = memberOf(constraint, p);
    column.slots = wordAt(parametersOf(constraint), SLOTS + p);
    column.matched = allocate(column.variable.extent);
    column.moves = allocate(column.variable.extent);
  }
}

function turnTo(constraint: Constraint): void {
  slotsEnd = scratch + wordAt(parametersOf(constraint), 0) * SLOT_BYTES;
  columns = wordAt(parametersOf(constraint), 1);
}

// @inline
function columnAt(position: i32): Column {
  return changetype<Column>(columns + position * COLUMN_BYTES);
}

/** The slot of the value whose mask is `offset` bytes into the column's. */
// @inline
function slotOf(slots: usize, offset: usize): usize {
  return scratch + load<usize>(slots + (offset >> 2));
}

function clearSlots(field: usize): void {
  for (let at = scratch + field; at < slotsEnd; at += SLOT_BYTES) v128.store(at, none());
}

/** Takes the value of each fixed variable from the others. */
export function reviseElimination(constraint: Constraint, lanes: v128): void {
  turnTo(constraint);
  clearSlots(0);
  for (let p = 0; p < constraint.arity; p++) {
    const x = memberOf(constraint, p), slots = <usize> wordAt(parametersOf(constraint), SLOTS + p);
    let fixed = v128.andnot(lanes, x.open);
    for (let i = x.first; v128.any_true(fixed); i++) {
      const slot = scratch + wordAt(slots, i), taking = v128.and(fixed, maskAt(x, i));
      fail(v128.and(taking, v128.load(slot)));
      include(slot, taking);
      fixed = v128.xor(fixed, taking);
    }
  }
  for (let p = 0; p < constraint.arity; p++) {
    const x = memberOf(constraint, p), slots = <usize> wordAt(parametersOf(constraint), SLOTS + p);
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

/** Drops the matches that lost their value, and gives out free values. Returns the needy lanes. */
function matchGreedily(constraint: Constraint, lanes: v128): v128 {
  clearSlots(0);
  for (let i = 0; i < constraint.arity; i++) {
    const column = columnAt(i);
    const masks = column.variable.masks, matched = column.matched, slots = column.slots;
    let unmatched = lanes;
    for (let at: usize = 0, end = column.variable.extent; at < end; at += MASK) {
      const kept = v128.and(v128.load(masks + at), v128.load(matched + at));
      v128.store(matched + at, kept);
      include(slotOf(slots, at), kept);
      unmatched = v128.andnot(unmatched, kept);
    }
    column.unmatched = unmatched;
    column.open = v128.and(column.variable.open, lanes);
    spend(<i32> column.variable.extent >> 3);
  }
  let needy = none();
  for (let i = 0; i < constraint.arity; i++) {
    const column = columnAt(i);
    let unmatched = column.unmatched;
    for (let at: usize = 0; at < column.variable.extent && v128.any_true(unmatched); at += MASK) {
      const slot = slotOf(column.slots, at);
      const free = v128.andnot(v128.load(column.variable.masks + at), v128.load(slot));
      const got = v128.and(unmatched, free);
      include(column.matched + at, got);
      include(slot, got);
      unmatched = v128.xor(unmatched, got);
    }
    column.unmatched = unmatched;
    needy = v128.or(needy, unmatched);
  }
  return needy;
}

/** Lets a column join a search in `lanes`: what it passes on is then reached too. */
function join(column: Column, lanes: v128, forward: bool): void {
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
function spread(constraint: Constraint, lanes: v128, forward: bool, notesMoves: bool): void {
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
function reachFromFree(constraint: Constraint, lanes: v128, notesMoves: bool): void {
  let some = none();
  for (let slot = scratch; slot < slotsEnd; slot += SLOT_BYTES) {
    const free = v128.andnot(lanes, v128.load(slot));
    v128.store(slot, free, REACHED);
    some = v128.or(some, free);
  }
  for (let i = 0; i < constraint.arity; i++) columnAt(i).unseen = lanes;
  if (v128.any_true(some)) spread(constraint, lanes, false, notesMoves);
}

/**
 * Moves each unmatched column towards a free value, and in turn each that it evicts. Where two
 * paths meet, the first goes on. `REACHED` now says that a value was moved to, and `unseen` that a
 * column has not moved.
 */
function augment(constraint: Constraint, lanes: v128): void {
  clearSlots(REACHED);
  for (let i = 0; i < constraint.arity; i++) {
    const column = columnAt(i);
    column.unseen = v128.andnot(lanes, column.unseen);
  }
  for (let i = 0, idle = 0; idle++ < constraint.arity;) {
    const column = columnAt(i);
    if (++i == constraint.arity) i = 0;
    if (!v128.any_true(column.unseen)) continue;
    const matched = column.matched, slots = column.slots, end = column.variable.extent;
    let moving = column.unmatched;
    for (let at: usize = 0; at < end; at += MASK) {
      const evicted = v128.and(v128.load(matched + at), v128.load(slotOf(slots, at), REACHED));
      moving = v128.or(moving, evicted);
    }
    spend(<i32> end >> 4);
    moving = v128.and(moving, column.unseen);
    if (!v128.any_true(moving)) continue;
    column.unseen = v128.xor(column.unseen, moving);
    for (let at: usize = 0; at < end; at += MASK) {
      const wanted = slotOf(slots, at) + REACHED;
      const got = v128.andnot(v128.and(moving, v128.load(column.moves + at)), v128.load(wanted));
      v128.store(matched + at, v128.bitselect(got, v128.load(matched + at), moving));
      include(wanted, got);
    }
    idle = 0;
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
  for (let needy: v128; v128.any_true(needy = matchGreedily(constraint, lanes));) {
    reachFromFree(constraint, needy, true);
    for (let i = 0; i < constraint.arity; i++) {
      fail(v128.and(columnAt(i).unmatched, columnAt(i).unseen));
    }
    lanes = v128.and(lanes, live);
    augment(constraint, v128.and(needy, live));
  }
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
