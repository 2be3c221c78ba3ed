// Matches the variables of an allDifferent to values, in every lane on its own. The matchings
// outlive the batch, since larger domains keep them valid.

import { clearSlots, columnAt, REACHED, reachFromFree, slotOf } from "./columns.ts";
import { include, none } from "./masks.ts";
import { type Constraint, fail, live, MASK, spend } from "./state.ts";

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

/** Completes the matching in `lanes`, and fails those that have none. */
export function matchAll(constraint: Constraint, lanes: v128): void {
  for (let needy: v128; v128.any_true(needy = matchGreedily(constraint, lanes));) {
    reachFromFree(constraint, needy, true);
    for (let i = 0; i < constraint.arity; i++) {
      fail(v128.and(columnAt(i).unmatched, columnAt(i).unseen));
    }
    lanes = v128.and(lanes, live);
    augment(constraint, v128.and(needy, live));
  }
}
