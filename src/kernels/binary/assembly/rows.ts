/**
 * Arc consistency by row-OR, in waves. A wave takes all variables that are due, ORs the rows of the
 * values of each, and ANDs the results into the state. Its loads do not depend on one another.
 *
 * A variable is *due* while its size is at most its threshold. That starts as its reach, and drops
 * to one below the size whenever it is revised from, so no queue is kept.
 */
import { copyVectors, loadSet } from "./bitsets.ts";
import { nodeAt, nodeCount } from "./layout.ts";
import { planeBytes, readLane, rowBytes, rowOf, writeLane } from "./planes.ts";

/** Up to this size a domain costs the same: four rows, with repeats. */
const QUAD: u32 = 4;

export let state: usize = 0;
/** A plane of the domain sizes after the last wave. */
export let sizes: usize = 0;
/** The next wave: four addresses of rows for each variable in it. */
export let wave: usize = 0;
export let waveEnd: usize = 0;
/** A row for each variable, to hold the OR of a larger domain. */
let unions: usize = 0;
let greatestReach: u32 = 0;

/** `block` has room for 1 kB, two planes, and one row more than there are variables. */
export function openRows(block: usize): void {
  wave = block;
  sizes = wave + 1024;
  state = sizes + planeBytes;
  unions = state + rowBytes + planeBytes;
  for (let x: u32 = nodeCount; x < planeBytes; x++) writeLane(state, x, 1);
}

/** Reads the nodes' bitsets into the state. Nothing is due. */
export function gather(): void {
  for (let x: u32 = 0; x < nodeCount; x++) {
    const node = nodeAt(x);
    const set = loadSet(node.bits, node.bytes);
    writeLane(state, x, set);
    store<u8>(sizes + x, popcnt(set));
    store<u8>(state + rowBytes + x, min(node.reach, <u32> popcnt(set) - 1));
  }
  for (let x: u32 = nodeCount; x < planeBytes; x++) store<u8>(sizes + x, 1);
}

/** Has `x` revised from, now or once it is down to `reach` values. It follows `gather`. */
export function makeDue(x: u32, reach: u32): void {
  store<u8>(state + rowBytes + x, reach);
  greatestReach = max(greatestReach, reach);
}

/** Makes the state that of `from` with `x = a`, and settles it. */
export function assignRows(from: usize, x: u32, a: u32): bool {
  copyVectors(state + rowBytes, from + rowBytes, planeBytes);
  store<u8>(state + rowBytes + x, 0);
  v128.store(wave, i32x4.splat(<i32> rowOf(x, a)));
  waveEnd = wave + 16;
  return runWave(from) && settleRows();
}

/** False if a domain is emptied. */
export function settleRows(): bool {
  while (planWave() != 0) if (!runWave(state)) return false;
  return true;
}

/** Lists the due variables, or just the smallest among them, and returns them as a set. */
export function planWave(): u64 {
  let due = takeDue(2);
  for (let limit: u32 = 2; due == 0 && limit < greatestReach;) due = takeDue(limit <<= 1);
  let entry = wave;
  for (let rest = due; rest != 0; rest &= rest - 1, entry += 16) {
    const x = <u32> ctz(rest);
    const values = readLane(state, x);
    if (popcnt(values) > QUAD) {
      v128.store(entry, i32x4.splat(<i32> unite(x, values)));
      continue;
    }
    const first = rowOf(x, 0);
    const last = 63 - <u32> clz(values);
    const afterOne = values & values - 1;
    const afterTwo = afterOne & afterOne - 1;
    store<u32>(entry, first + <u32> ctz(values) * rowBytes);
    store<u32>(entry, first + <u32> ctz(afterOne | <u64> 1 << last) * rowBytes, 4);
    store<u32>(entry, first + <u32> ctz(afterTwo | <u64> 1 << last) * rowBytes, 8);
    store<u32>(entry, first + last * rowBytes, 12);
  }
  waveEnd = entry;
  return due;
}

/** The due variables of at most `limit` values, which are then due no more. */
// @inline
function takeDue(limit: u32): u64 {
  const thresholds = state + rowBytes;
  const ceiling = i8x16.splat(<i8> limit);
  let due: u64 = 0;
  for (let at: u32 = 0; at < planeBytes; at += 16) {
    const size = v128.load(sizes + at);
    const threshold = v128.load(thresholds + at);
    const taken = i8x16.le_u(size, i8x16.min_u(threshold, ceiling));
    v128.store(thresholds + at, v128.bitselect(i8x16.add(size, taken), threshold, taken));
    due |= <u64> i8x16.bitmask(taken) << at;
  }
  return due;
}

/** The address of the OR of the rows of `values`. */
function unite(x: u32, values: u64): usize {
  const union = unions + x * rowBytes;
  let sum = rowOf(x, <u32> ctz(values));
  const last = rowOf(x, 63 - <u32> clz(values));
  const top = <u64> 1 << 63 - clz(values);
  for (values = (values & values - 1) ^ top; values != 0; sum = union) {
    const one = rowOf(x, <u32> ctz(values));
    values &= values - 1;
    const two = rowOf(x, <u32> ctz(values | top));
    values &= values - 1;
    const three = rowOf(x, <u32> ctz(values | top));
    values &= values - 1;
    for (let at: u32 = 0; at < rowBytes; at += 16) {
      v128.store(union + at, v128.or(anyOf(sum, one, two, three, at), v128.load(last + at)));
    }
  }
  return union;
}

/** Makes the state's domains those of `from` narrowed by the wave. False if one is empty. */
export function runWave(from: usize): bool {
  if (planeBytes == 48) return runWaveOf(48, from);
  if (planeBytes == 64) return runWaveOf(64, from);
  return planeBytes == 32 ? runWaveOf(32, from) : runWaveOf(16, from);
}

/** `width` is a constant at each call, so that a plane and the sizes stay in registers. */
// @inline
function runWaveOf(width: u32, from: usize): bool {
  const zero = i8x16.splat(0);
  let size0 = zero, size1 = zero, size2 = zero, size3 = zero;
  for (let at: u32 = 0; at < rowBytes; at += width) {
    let kept0 = v128.load(from + at);
    let kept1 = width > 16 ? v128.load(from + at, 16) : zero;
    let kept2 = width > 32 ? v128.load(from + at, 32) : zero;
    let kept3 = width > 48 ? v128.load(from + at, 48) : zero;
    let entry = wave;
    const end = waveEnd;
    do {
      const a = load<u32>(entry) + at, b = load<u32>(entry, 4) + at;
      const c = load<u32>(entry, 8) + at, d = load<u32>(entry, 12) + at;
      kept0 = v128.and(kept0, anyOf(a, b, c, d, 0));
      if (width > 16) kept1 = v128.and(kept1, anyOf(a, b, c, d, 16));
      if (width > 32) kept2 = v128.and(kept2, anyOf(a, b, c, d, 32));
      if (width > 48) kept3 = v128.and(kept3, anyOf(a, b, c, d, 48));
      entry += 16;
    } while (entry < end);
    size0 = storeCounting(state + at, kept0, size0);
    if (width > 16) size1 = storeCounting(state + at + 16, kept1, size1);
    if (width > 32) size2 = storeCounting(state + at + 32, kept2, size2);
    if (width > 48) size3 = storeCounting(state + at + 48, kept3, size3);
  }
  v128.store(sizes, size0);
  if (width > 16) size0 = storeLeast(sizes + 16, size1, size0);
  if (width > 32) size0 = storeLeast(sizes + 32, size2, size0);
  if (width > 48) size0 = storeLeast(sizes + 48, size3, size0);
  return i8x16.all_true(size0);
}

// @inline
function anyOf(a: usize, b: usize, c: usize, d: usize, at: u32): v128 {
  return v128.or(
    v128.or(v128.load(a + at), v128.load(b + at)),
    v128.or(v128.load(c + at), v128.load(d + at)),
  );
}

// @inline
function storeCounting(address: usize, vector: v128, counts: v128): v128 {
  v128.store(address, vector);
  return i8x16.add(counts, i8x16.popcnt(vector));
}

// @inline
function storeLeast(address: usize, vector: v128, least: v128): v128 {
  v128.store(address, vector);
  return i8x16.min_u(least, vector);
}
