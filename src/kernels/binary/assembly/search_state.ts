/**
 * The kernel search's current domains, under either kernel: the state of rows.ts, or the nodes' bitsets.
 * The nodes' bitsets are the kernel search's own, and also carry subproblems in and solutions out.
 */
import { copyVectors, countBits, countVector, keepOnly, loadSet, storeSet } from "./bitsets.ts";
import { arcAfter, nodeAt, nodeCount } from "./layout.ts";
import { awaken, settleMatrices } from "./matrices.ts";
import { planeBytes, readLane, rowBytes, rowOf } from "./planes.ts";
import { assignRows, gather, makeDue, settleRows, sizes, state } from "./rows.ts";

/** Where the current domains are, and how many bytes of them a level saves. */
export let current: usize = 0;
export let stateBytes: u32 = 0;
let onRows: bool = false;
/** `logOf` each size from 0 to 79, a byte each. */
let logs: usize = 0;

/** The nodes' bitsets span `bytes`, a multiple of 16. `logBlock` has room for 80 bytes. */
export function openState(bytes: u32, logBlock: usize): u32 {
  onRows = rowBytes != 0;
  current = onRows ? state : nodeAt(0).bits;
  stateBytes = onRows ? rowBytes + planeBytes : bytes;
  logs = logBlock;
  for (let size: u32 = 0; size < 80; size++) store<u8>(logs + size, logOf(size));
  // Levels are undone by copying.
  for (let x: u32 = 0; x < nodeCount; x++) nodeAt(x).saved = true;
  return stateBytes;
}

/** Propagates from the nodes' bitsets. No domain of over `horizon` values is revised from. */
export function settleAll(horizon: u32): bool {
  if (onRows) gather();
  for (let x: u32 = 0; x < nodeCount; x++) {
    const node = nodeAt(x);
    node.reach = min(node.reach, horizon);
    if (onRows) makeDue(x, node.reach);
    else awaken(node);
  }
  return onRows ? settleRows() : settleMatrices(i64.MAX_VALUE);
}

/** Goes back to the `saved` domains, and propagates `x = a`. */
// @inline
export function assign(saved: usize, x: u32, a: u32): bool {
  if (onRows) return assignRows(saved, x, a);
  const node = nodeAt(x);
  copyVectors(current, saved, stateBytes);
  keepOnly(node.bits, node.bytes, a);
  awaken(node);
  return settleMatrices(i64.MAX_VALUE);
}

/** Writes the domains `from` as bitsets, laid out as the nodes' are, at `to`. */
export function unpack(from: usize, to: usize): void {
  if (!onRows) return copyVectors(to, from, stateBytes);
  for (let x: u32 = 0; x < nodeCount; x++) {
    const node = nodeAt(x);
    storeSet(to + node.bits - nodeAt(0).bits, node.bytes, readLane(from, x));
  }
}

/** Writes the domain sizes, 2 bytes each. */
export function measure(to: usize): void {
  if (onRows) {
    for (let x: u32 = 0; x < planeBytes; x += 8) {
      v128.store(to + (x << 1), v128.load8x8_u(sizes + x));
    }
    return;
  }
  for (let x: u32 = 0; x < nodeCount; x++) {
    const node = nodeAt(x);
    store<u16>(to + (x << 1), countBits(node.bits, node.bytes));
  }
}

/** Writes the values of `x`, ascending, 4 bytes each, and returns where they end. */
// @inline
export function listDomain(x: u32, to: usize): usize {
  const node = nodeAt(x);
  for (let at: u32 = 0; at < node.bytes; at += 8) {
    let word = onRows ? readLane(state, x) : loadSet(node.bits + at, node.bytes);
    for (; word != 0; word &= word - 1, to += 4) store<u32>(to, (at << 3) + <u32> ctz(word));
  }
  return to;
}

/** Eight times the binary logarithm, linear between powers of 2. An empty domain is far below. */
// @inline
function logOf(size: u32): u32 {
  return size == 0 ? 0 : (reinterpret<u32>(<f32> size) >> 20) - (127 - 16 << 3);
}

/** What `lossOf` measures from, for the values of `x`, which has `size` of them. */
export function baselineOf(x: u32, size: u32): u32 {
  if (onRows) return logsWithin(state) - logOf(size) + logOf(1);
  let sum: u32 = 0;
  for (let arc = nodeAt(x).arcs; arc.limit > 0; arc = arcAfter(arc)) {
    sum += logOf(countBits(arc.target.bits, arc.target.bytes));
  }
  return sum;
}

/** By how much `x = a` at once lowers the sum of the other domains' `logOf`. */
export function lossOf(x: u32, a: u32, baseline: u32): u32 {
  if (onRows) return baseline - logsWithin(rowOf(x, a));
  for (let arc = nodeAt(x).arcs; arc.limit > 0; arc = arcAfter(arc)) {
    const bits = arc.target.bits;
    const bytes = arc.target.bytes;
    const row = arc.matrix + a * bytes;
    let size: u32 = 0;
    if (bytes <= 8) size = <u32> popcnt(loadSet(bits, bytes) & loadSet(row, bytes));
    for (let at: u32 = 0; at + 16 <= bytes; at += 16) {
      size += countVector(v128.and(v128.load(bits + at), v128.load(row + at)));
    }
    baseline -= logOf(size);
  }
  return baseline;
}

/** The sum of `logOf` the sizes of the state's domains, cut down to `row`. */
function logsWithin(row: usize): u32 {
  let sums = i16x8.splat(0);
  for (let group: u32 = 0; group < planeBytes; group += 16) {
    let size = i8x16.splat(0);
    for (let at = group; at < rowBytes; at += planeBytes) {
      size = i8x16.add(size, i8x16.popcnt(v128.and(v128.load(state + at), v128.load(row + at))));
    }
    // A swizzle looks up 16 sizes, and gives 0 for the others.
    let log = i8x16.splat(0);
    for (let at: u32 = 0; at * planeBytes <= rowBytes << 3; at += 16) {
      log = v128.or(log, i8x16.swizzle(v128.load(logs + at), size));
      size = i8x16.sub(size, i8x16.splat(16));
    }
    sums = i16x8.add(sums, i16x8.extadd_pairwise_i8x16_u(log));
  }
  // The product adds the four 16-bit lanes into the top one.
  return <u32> (<u64> (i64x2.extract_lane(sums, 0) + i64x2.extract_lane(sums, 1)) *
      0x0001000100010001 >> 48);
}
