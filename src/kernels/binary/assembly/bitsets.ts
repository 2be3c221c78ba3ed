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

/** The first 64 members of a set. */
// @inline
export function loadSet(bits: usize, bytes: u32): u64 {
  return bytes == 4 ? <u64> load<u32>(bits) : load<u64>(bits);
}

export function storeSet(bits: usize, bytes: u32, set: u64): void {
  if (bytes == 4) store<u32>(bits, <u32> set);
  else store<u64>(bits, set);
}

/** Copies whole vectors. */
// @inline
export function copyVectors(to: usize, from: usize, bytes: u32): void {
  for (let at: u32 = 0; at < bytes; at += 16) v128.store(to + at, v128.load(from + at));
}

/** Makes `member` the only one. */
export function keepOnly(bits: usize, bytes: u32, member: u32): void {
  if (bytes <= 8) return storeSet(bits, bytes, <u64> 1 << member);
  for (let at: u32 = 0; at < bytes; at += 8) store<u64>(bits + at, 0);
  store<u64>(bits + (member >> 6 << 3), <u64> 1 << member);
}
