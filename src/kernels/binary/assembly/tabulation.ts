/**
 * Makes the bit matrices of relations. A matrix is `rows` bitsets of `bytes` bytes each, one after
 * the other. Every run needs these loops at once, when JavaScript would still be interpreted.
 */

/** Writes a matrix from a byte for each pair, 0 or 1. It reads up to 31 bytes past the last. */
export function packBytes(from: usize, rows: u32, columns: u32, matrix: usize, bytes: u32): void {
  for (let a: u32 = 0; a < rows; a++, from += columns, matrix += bytes) {
    for (let b: u32 = 0; b < columns; b += 32) {
      const low = i8x16.bitmask(i8x16.shl(v128.load(from + b), 7));
      const high = i8x16.bitmask(i8x16.shl(v128.load(from + b, 16), 7));
      store<u32>(matrix + (b >> 3), <u32> (low | high << 16) & lowBits(columns - b));
    }
  }
}

/**
 * Sets the bits of `count` pairs of values, where the domains are the intervals from `xLow` and
 * `yLow`. Returns false, and leaves off, at a value that is `star`.
 */
export function markPairs(
  pairs: usize,
  count: u32,
  star: i32,
  xLow: i32,
  yLow: i32,
  rows: u32,
  columns: u32,
  matrix: usize,
  bytes: u32,
): bool {
  for (const end = pairs + (count << 3); pairs < end; pairs += 8) {
    const x = load<i32>(pairs), y = load<i32>(pairs, 4);
    if (x == star || y == star) return false;
    const a = <u32> (x - xLow), b = <u32> (y - yLow);
    if (a < rows && b < columns) setBit(matrix + a * bytes, b);
  }
  return true;
}

export function complement(rows: u32, columns: u32, matrix: usize, bytes: u32): void {
  for (let a: u32 = 0; a < rows; a++, matrix += bytes) {
    for (let b: u32 = 0; b < columns; b += 32) {
      store<u32>(matrix + (b >> 3), ~load<u32>(matrix + (b >> 3)) & lowBits(columns - b));
    }
  }
}

/** Writes the transpose into a matrix of zeros, and returns how many bits are set. */
export function transpose(matrix: usize, rows: u32, bytes: u32, to: usize, toBytes: u32): u32 {
  let count: u32 = 0;
  for (let a: u32 = 0; a < rows; a++, matrix += bytes) {
    for (let at: u32 = 0; at < bytes; at += 4) {
      for (let word = load<u32>(matrix + at); word != 0; word &= word - 1, count++) {
        setBit(to + ((at << 3) + ctz(word)) * toBytes, a);
      }
    }
  }
  return count;
}

export function intersectWords(first: usize, second: usize, count: u32, to: usize): void {
  for (let at: u32 = 0; at < count << 2; at += 4) {
    store<u32>(to + at, load<u32>(first + at) & load<u32>(second + at));
  }
}

export function sameWords(first: usize, second: usize, count: u32): bool {
  for (let at: u32 = 0; at < count << 2; at += 4) {
    if (load<u32>(first + at) != load<u32>(second + at)) return false;
  }
  return true;
}

/** A hash of 30 bits, which JavaScript holds without allocating. */
export function hashWords(words: usize, count: u32): u32 {
  let hash = count;
  for (let at: u32 = 0; at < count << 2; at += 4) {
    hash = (hash ^ hash >> 15 ^ load<u32>(words + at)) * 0x2c1b3c6d + at;
  }
  return hash >> 2;
}

// @inline
function setBit(bits: usize, member: u32): void {
  const word = bits + (member >> 5 << 2);
  store<u32>(word, load<u32>(word) | 1 << member);
}

/** A word with its lowest `count` bits set, or all of them. */
// @inline
function lowBits(count: u32): u32 {
  return count >= 32 ? ~(<u32> 0) : (1 << count) - 1;
}
