/** Bitsets of 4, 8 or a multiple of 16 bytes. */

// @inline
export function countVector(vector: v128): u32 {
  return <u32> (popcnt(i64x2.extract_lane(vector, 0)) + popcnt(i64x2.extract_lane(vector, 1)));
}

// @inline
export function countBits(bits: usize, bytes: u32): u32 {
  if (bytes == 4) return popcnt(load<u32>(bits));
  let count: u64 = 0;
  for (let at: u32 = 0; at < bytes; at += 8) count += popcnt(load<u64>(bits + at));
  return <u32> count;
}

/** The lowest member of a set that is not empty. */
// @inline
export function firstBit(bits: usize): u32 {
  let at: u32 = 0;
  while (load<u32>(bits + at) == 0) at += 4;
  return (at << 3) + ctz(load<u32>(bits + at));
}

/** The highest member of a set that is not empty. */
// @inline
export function lastBit(bits: usize, bytes: u32): u32 {
  let at = bytes - 4;
  while (load<u32>(bits + at) == 0) at -= 4;
  return (at << 3) + 31 - clz(load<u32>(bits + at));
}

/** `memory.copy` leaves Wasm, and on shared memory costs more than such short copies do. */
export function copyBits(to: usize, from: usize, bytes: u32): void {
  if (bytes == 4) store<u32>(to, load<u32>(from));
  else for (let at: u32 = 0; at < bytes; at += 8) store<u64>(to + at, load<u64>(from + at));
}

/** The size of the smallest of `count` consecutive sets. */
export function fewestBits(first: usize, count: u32, bytes: u32): u32 {
  let fewest = u32.MAX_VALUE;
  for (let i: u32 = 0; i < count; i++) fewest = min(fewest, countBits(first + i * bytes, bytes));
  return fewest;
}
