/**
 * The layout of the row-OR kernel, for up to 64 variables of up to 64 values.
 *
 * Plane `p` has a byte for each variable, with its values from `8p` to `8p + 7`, and is 1 to 4
 * vectors long. Adding up the bit counts of the planes gives 16 domain sizes in one vector.
 * The *row* of `x = a` is a set of planes: all that stays possible once `x = a`.
 * A *state* is the planes of the domains, then a plane of thresholds (see rows.ts).
 * Lanes beyond the last variable hold one value, which no row removes.
 */
import { loadSet } from "./bitsets.ts";
import { arcAfter, nodeAt, nodeCount, positionOf } from "./layout.ts";

export let planeBytes: u32 = 0;
export let rowBytes: u32 = 0;
let rows: usize = 0;
let rowsPerVariable: u32 = 0;

/** Builds the rows in `block` from the bit matrices. No domain has more than `widest` values. */
export function buildRows(block: usize, widest: u32): void {
  planeBytes = nodeCount + 15 & ~15;
  rowBytes = (widest + 7 >> 3) * planeBytes;
  rows = block;
  rowsPerVariable = widest;
  memory.fill(rows, 0xff, nodeCount * widest * rowBytes);
  for (let x: u32 = 0; x < nodeCount; x++) buildRowsOf(x);
}

export function buildRowsOf(x: u32): void {
  const node = nodeAt(x);
  for (let a: u32 = 0; a < node.capacity; a++) {
    const row = rowOf(x, a);
    writeLane(row, x, <u64> 1 << a);
    for (let arc = node.arcs; arc.limit > 0; arc = arcAfter(arc)) {
      const bytes = arc.target.bytes;
      writeLane(row, positionOf(arc.target), loadSet(arc.matrix + a * bytes, bytes));
    }
  }
}

// @inline
export function rowOf(x: u32, a: u32): usize {
  return rows + (x * rowsPerVariable + a) * rowBytes;
}

/** The values of `x` in a row or a state. */
// @inline
export function readLane(planes: usize, x: u32): u64 {
  const lane = planes + x;
  let set: u64 = 0;
  let at = rowBytes;
  do {
    at -= planeBytes;
    set = set << 8 | <u64> load<u8>(lane + at);
  } while (at != 0);
  return set;
}

export function writeLane(planes: usize, x: u32, set: u64): void {
  for (let at: u32 = 0; at < rowBytes; at += planeBytes, set >>= 8) store<u8>(planes + x + at, set);
}
