// Revises tables of supports. A tuple is valid in the AND of its values' masks, and a value stays
// in the OR of the lanes of its tuples.
//
// The scratch has a slot for each value of each column, and after those one for the column's star.
// A slot is the value's mask, then the lanes in which it has found a valid tuple.

import { allocate, COLUMN, type Column, MASK, narrowed, type Table } from "./state.ts";

export const SLOT: usize = 2 * MASK;

export let scratch: usize = 0;

export function reserveSlots(count: usize): void {
  scratch = allocate(count * SLOT);
}

function fillSlots(table: Table, lanes: v128): void {
  let slot = scratch;
  for (let i: usize = 0; i < table.arity; i++) {
    const x = changetype<Column>(table.columns + i * COLUMN).variable;
    for (let at = x.masks, end = at + x.extent; at < end; at += MASK, slot += SLOT) {
      v128.store(slot, v128.and(v128.load(at), lanes));
      v128.store(slot, i32x4.splat(0), MASK);
    }
    v128.store(slot, lanes);
    v128.store(slot, v128.not(lanes), MASK);
    slot += SLOT;
  }
}

function collectSupports(table: Table): void {
  const width = table.arity << 2;
  const base = scratch;
  for (let row = table.cells, end = table.cellsEnd; row < end; row += width) {
    let valid = v128.load(base + load<usize>(row));
    for (let at = row + 4; at < row + width; at += 4) {
      valid = v128.and(valid, v128.load(base + load<usize>(at)));
    }
    if (!v128.any_true(valid)) continue;
    for (let at = row; at < row + width; at += 4) {
      const slot = base + load<usize>(at);
      v128.store(slot, v128.or(v128.load(slot, MASK), valid), MASK);
    }
  }
}

/** Brings a table to its fixpoint in `lanes`, and returns roughly how many masks that took. */
export function reviseTable(table: Table, lanes: v128): usize {
  fillSlots(table, lanes);
  collectSupports(table);
  let slot = scratch;
  for (let i: usize = 0; i < table.arity; i++) {
    const x = changetype<Column>(table.columns + i * COLUMN).variable;
    const everywhere = v128.load(slot + 2 * x.extent, MASK);
    let lost = i32x4.splat(0), left = lost;
    for (let at = x.masks, end = at + x.extent; at < end; at += MASK, slot += SLOT) {
      const mask = v128.load(at);
      const kept = v128.and(mask, v128.or(everywhere, v128.load(slot, MASK)));
      v128.store(at, kept);
      lost = v128.or(lost, v128.xor(mask, kept));
      left = v128.or(left, kept);
    }
    slot += SLOT;
    if (v128.any_true(lost)) narrowed(x, lost, left);
  }
  return (slot - scratch) / MASK + (table.cellsEnd - table.cells >> 2);
}
