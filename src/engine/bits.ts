/** Bitsets as runs of 32-bit words: bit `i` is bit `i & 31` of word `i >> 5`. */

/**
 * How many words hold `bits` bits: 1, 2 or a multiple of 4, so that a kernel reads a set as whole
 * scalars or vectors. Spare bits are 0.
 */
export function wordsFor(bits: number): number {
  return bits <= 32 ? 1 : bits <= 64 ? 2 : (bits + 127 >> 7) << 2;
}

export function bitCount(word: number): number {
  word -= word >>> 1 & 0x55555555;
  word = (word & 0x33333333) + (word >>> 2 & 0x33333333);
  return Math.imul(word + (word >>> 4) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The position of the lowest set bit of a word that is not 0. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** The position of the highest set bit of a word that is not 0. */
export function highestBit(word: number): number {
  return 31 - Math.clz32(word);
}

/** Whether the set at `address` holds `bit`. */
export function hasBit(words: Int32Array, address: number, bit: number): boolean {
  return (words[address + (bit >> 5)] & 1 << bit) !== 0;
}

export function setBit(words: Int32Array, address: number, bit: number): void {
  words[address + (bit >> 5)] |= 1 << bit;
}

/** Sets the first `count` bits of an empty set. */
export function fillBits(words: Int32Array, address: number, count: number): void {
  for (; count >= 32; count -= 32) words[address++] = -1;
  if (count > 0) words[address] = ~(-1 << count);
}
