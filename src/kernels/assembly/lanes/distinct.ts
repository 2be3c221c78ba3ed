// Arc consistency on allDifferent (Régin, 1994), with a matching of its own in every lane.
//
// A column's `matched` has a mask for each value: the lanes in which the variable is matched to it.
// The matchings outlive the batch, since larger domains keep them valid. Each value of the whole
// constraint has a slot in the scratch: the lanes in which it is taken, and those that reached it.

import { COLUMN, type Column, live, MASK, narrowed, type Table } from "./state.ts";
import { scratch, SLOT } from "./tables.ts";

const REACHED: usize = MASK;

/** Roughly how many masks this revision has handled. */
let work: usize = 0;

// @inline
function columnAt(constraint: Table, position: usize): Column {
  return changetype<Column>(constraint.columns + position * COLUMN);
}

/** The slot of the value whose mask is `offset` bytes into the column's. */
// @inline
function slotOf(slots: usize, offset: usize): usize {
  return scratch + load<usize>(slots + (offset >> 2));
}

// @inline
function include(address: usize, lanes: v128): void {
  v128.store(address, v128.or(v128.load(address), lanes));
}

function clearSlots(constraint: Table, field: usize): void {
  for (let i: usize = 0; i < constraint.values; i++) {
    v128.store(scratch + i * SLOT + field, i32x4.splat(0));
  }
}

/** Drops the matches that lost their value, and gives out free values. Returns the needy lanes. */
function matchGreedily(constraint: Table, lanes: v128): v128 {
  clearSlots(constraint, 0);
  for (let i: usize = 0; i < constraint.arity; i++) {
    const column = columnAt(constraint, i);
    const masks = column.variable.masks, matched = column.matched, slots = column.slots;
    let unmatched = lanes, once = i32x4.splat(0), twice = once;
    for (let at: usize = 0, end = column.variable.extent; at < end; at += MASK) {
      const mask = v128.load(masks + at), kept = v128.and(mask, v128.load(matched + at));
      v128.store(matched + at, kept);
      include(slotOf(slots, at), kept);
      unmatched = v128.andnot(unmatched, kept);
      twice = v128.or(twice, v128.and(once, mask));
      once = v128.or(once, mask);
    }
    column.unmatched = unmatched;
    column.open = v128.and(twice, lanes);
    work += 2 * column.variable.extent / MASK;
  }
  let needy = i32x4.splat(0);
  for (let i: usize = 0; i < constraint.arity; i++) {
    const column = columnAt(constraint, i);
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
  work += column.variable.extent / MASK;
}

/**
 * Spreads the reached values over the columns that are `unseen`. Forward, a reached match leads to
 * the column's whole domain. Backward, a reached value of the domain leads to its match, and is
 * noted as the one that the column could move to.
 */
function spread(constraint: Table, forward: bool): void {
  for (let i: usize = 0, idle: usize = 0; idle++ < constraint.arity;) {
    const column = columnAt(constraint, i);
    if (++i == constraint.arity) i = 0;
    const unseen = column.unseen;
    if (!v128.any_true(unseen)) continue;
    const entries = forward ? column.matched : column.variable.masks;
    const slots = column.slots, moves = column.moves;
    let missed = unseen;
    for (let at: usize = 0, end = column.variable.extent; at < end; at += MASK) {
      const reached = v128.and(v128.load(entries + at), v128.load(slotOf(slots, at), REACHED));
      v128.store(
        moves + at,
        v128.bitselect(v128.and(missed, reached), v128.load(moves + at), unseen),
      );
      missed = v128.andnot(missed, reached);
    }
    work += column.variable.extent / MASK;
    if (!v128.any_true(v128.xor(unseen, missed))) continue;
    join(column, v128.xor(unseen, missed), forward);
    idle = 0;
  }
}

/** Searches back from the free values. A column that stays unseen is in a Hall set. */
function reachFromFree(constraint: Table, lanes: v128): void {
  let some = i32x4.splat(0);
  for (let slot = scratch, end = slot + constraint.values * SLOT; slot < end; slot += SLOT) {
    const free = v128.andnot(lanes, v128.load(slot));
    v128.store(slot, free, REACHED);
    some = v128.or(some, free);
  }
  for (let i: usize = 0; i < constraint.arity; i++) columnAt(constraint, i).unseen = lanes;
  if (v128.any_true(some)) spread(constraint, false);
}

/**
 * Moves each unmatched column towards a free value, and in turn each that it evicts. Where two
 * paths meet, the first goes on. `REACHED` now says that a value was moved to, and `unseen` that a
 * column has not moved.
 */
function augment(constraint: Table, lanes: v128): void {
  clearSlots(constraint, REACHED);
  for (let i: usize = 0; i < constraint.arity; i++) {
    const column = columnAt(constraint, i);
    column.unseen = v128.andnot(lanes, column.unseen);
  }
  for (let i: usize = 0, idle: usize = 0; idle++ < constraint.arity;) {
    const column = columnAt(constraint, i);
    if (++i == constraint.arity) i = 0;
    if (!v128.any_true(column.unseen)) continue;
    const matched = column.matched, slots = column.slots, end = column.variable.extent;
    let moving = column.unmatched;
    for (let at: usize = 0; at < end; at += MASK) {
      const evicted = v128.and(v128.load(matched + at), v128.load(slotOf(slots, at), REACHED));
      moving = v128.or(moving, evicted);
    }
    work += end / MASK;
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
  let lost = i32x4.splat(0);
  for (let at: usize = 0, end = x.extent; at < end; at += MASK) {
    const mask = v128.load(masks + at);
    const gone = v128.andnot(v128.and(mask, lanes), v128.load(slotOf(slots, at), REACHED));
    v128.store(masks + at, v128.xor(mask, gone));
    lost = v128.or(lost, gone);
  }
  work += x.extent / MASK;
  if (v128.any_true(lost)) narrowed(x, lost, live);
}

/** Searches the unseen columns from the first open one of each lane. False if none is open. */
function spreadFromPivots(constraint: Table, forward: bool): bool {
  clearSlots(constraint, REACHED);
  let chosen = i32x4.splat(0);
  for (let i: usize = 0; i < constraint.arity; i++) {
    const column = columnAt(constraint, i);
    const pivot = v128.andnot(column.open, chosen);
    if (v128.any_true(pivot)) join(column, pivot, forward);
    chosen = v128.or(chosen, pivot);
  }
  spread(constraint, forward);
  return v128.any_true(chosen);
}

/** Cuts off one strongly connected component in each lane, until no column is open. */
function splitComponents(constraint: Table): void {
  while (true) {
    for (let i: usize = 0; i < constraint.arity; i++) {
      const column = columnAt(constraint, i);
      column.unseen = column.open = v128.and(column.open, live);
    }
    if (!spreadFromPivots(constraint, true)) return;
    for (let i: usize = 0; i < constraint.arity; i++) {
      const column = columnAt(constraint, i);
      column.unseen = column.ahead = v128.andnot(column.open, column.unseen);
    }
    spreadFromPivots(constraint, false);
    for (let i: usize = 0; i < constraint.arity; i++) {
      const column = columnAt(constraint, i);
      const inside = v128.andnot(column.ahead, column.unseen);
      column.open = v128.xor(column.open, inside);
      keepReached(column, inside);
    }
  }
}

/** Brings the constraint to its fixpoint in `lanes`, and returns roughly the masks handled. */
export function reviseDistinct(constraint: Table, lanes: v128): usize {
  work = 0;
  for (let needy: v128; v128.any_true(needy = matchGreedily(constraint, lanes));) {
    reachFromFree(constraint, needy);
    for (let i: usize = 0; i < constraint.arity; i++) {
      const column = columnAt(constraint, i);
      const stuck = v128.and(column.unmatched, column.unseen);
      if (v128.any_true(stuck)) narrowed(column.variable, stuck, v128.not(stuck));
    }
    lanes = v128.and(lanes, live);
    augment(constraint, v128.and(needy, live));
  }
  reachFromFree(constraint, lanes);
  for (let i: usize = 0; i < constraint.arity; i++) {
    const column = columnAt(constraint, i);
    keepReached(column, v128.andnot(lanes, column.unseen));
    column.open = v128.and(column.open, column.unseen);
  }
  splitComponents(constraint);
  return work;
}
