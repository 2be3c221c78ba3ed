// Revises tables of supports. A tuple is valid in the AND of its values' masks, and a value stays
// in the OR of the lanes of its tuples.
//
// The parameters are the addresses of the start and the end of the tuples, which lie row after row.
// A cell is the offset of a slot. The scratch has a slot for each value of each column, and after
// those one for the column's star. A slot is the value's mask, then the lanes in which it has found
// a valid tuple.
//
// A third parameter is 0 or the address of an index: for each slot, and for the end, the address of
// a run of the addresses of the tuples that have it.

import { SLOT_BYTES } from "../layout.ts";
import { covers, include, none } from "./masks.ts";
import {
  type Constraint,
  MASK,
  memberOf,
  narrowed,
  parametersOf,
  scratch,
  spend,
  wordAt,
} from "./state.ts";

/** Returns the end of the slots. */
function fillSlots(table: Constraint, lanes: v128): usize {
  let slot = scratch;
  for (let p = 0; p < table.arity; p++) {
    const x = memberOf(table, p);
    for (let at = x.masks, end = at + x.extent; at < end; at += MASK, slot += SLOT_BYTES) {
      v128.store(slot, v128.and(v128.load(at), lanes));
      v128.store(slot, none(), MASK);
    }
    v128.store(slot, lanes);
    v128.store(slot, v128.not(lanes), MASK);
    slot += SLOT_BYTES;
  }
  spend(<i32> (slot - scratch) >> 4);
  return slot;
}

/** Lets a tuple of `width` bytes support its values, if it is valid in a `wanted` lane. */
// @inline
function useTuple(row: usize, width: usize, base: usize, wanted: v128): v128 {
  let valid = v128.load(base + load<usize>(row));
  for (let at = row + 4; at < row + width; at += 4) {
    valid = v128.and(valid, v128.load(base + load<usize>(at)));
  }
  if (v128.any_true(v128.and(valid, wanted))) {
    for (let at = row; at < row + width; at += 4) include(base + load<usize>(at) + MASK, valid);
  }
  return valid;
}

function useAllTuples(table: Constraint, lanes: v128): void {
  const width = <usize> table.arity << 2, base = scratch;
  const start = <usize> wordAt(parametersOf(table), 0),
    end = <usize> wordAt(parametersOf(table), 1);
  for (let row = start; row < end; row += width) useTuple(row, width, base, lanes);
  spend(<i32> (end - start >> 2));
}

/** Whether a test has fixed a variable of the table, so that many values will have no support. */
function isPinned(table: Constraint, lanes: v128): bool {
  for (let p = 0; p < table.arity; p++) {
    const x = memberOf(table, p);
    if (x.rootSize > 2 && !covers(x.open, lanes)) return true;
  }
  return false;
}

/**
 * Seeks supports for each value only until it has them in all lanes. Where many values have none
 * that reads each tuple many times, so it gives up, and returns false, after a share of them.
 */
function seekSupports(table: Constraint, slotsEnd: usize): bool {
  const parameters = parametersOf(table), width = <usize> table.arity << 2, base = scratch;
  let runs = <usize> wordAt(parameters, 2);
  if (runs == 0) return false;
  const budget = <i32> (<usize> (wordAt(parameters, 1) - wordAt(parameters, 0)) / width) >> 1;
  let read = 0;
  for (let slot = base; slot < slotsEnd && read <= budget; slot += SLOT_BYTES, runs += 4) {
    let lacking = v128.andnot(v128.load(slot), v128.load(slot, MASK));
    let at = load<usize>(runs);
    for (const end = load<usize>(runs, 4); at < end && v128.any_true(lacking); at += 4) {
      lacking = v128.andnot(lacking, useTuple(load<usize>(at), width, base, lacking));
    }
    read += <i32> (at - load<usize>(runs)) >> 2;
  }
  spend(2 * read * table.arity);
  return read <= budget;
}

export function reviseTable(table: Constraint, lanes: v128): void {
  const slotsEnd = fillSlots(table, lanes);
  if (isPinned(table, lanes) || !seekSupports(table, slotsEnd)) useAllTuples(table, lanes);
  let slot = scratch;
  for (let p = 0; p < table.arity; p++) {
    const x = memberOf(table, p);
    const everywhere = v128.load(slot + 2 * x.extent, MASK);
    let lost = none();
    for (let at = x.masks, end = at + x.extent; at < end; at += MASK, slot += SLOT_BYTES) {
      const mask = v128.load(at);
      const kept = v128.and(mask, v128.or(everywhere, v128.load(slot, MASK)));
      v128.store(at, kept);
      lost = v128.or(lost, v128.xor(mask, kept));
    }
    slot += SLOT_BYTES;
    if (v128.any_true(lost)) narrowed(x, lost);
  }
}
