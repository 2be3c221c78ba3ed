/** How domains lie in memory, and how they are read. */

import { fromValues, highOf, interval, lowOf, type Ranges, sizeOf } from "../model/ranges.ts";
import type { Arena } from "./arena.ts";
import { fillBits, highestBit, lowestBit, wordsFor } from "./bits.ts";
import { ValueTables } from "./value_tables.ts";

/** Each variable has a record of 8 words. The kernels read it too. */
export const RECORD_SHIFT = 3;
/** The smallest value left. */
export const MIN = 0;
/** The largest value left. It follows `MIN`, so that a sign can pick between them. */
export const MAX = 1;
/** How many values are left, or `MAX_SIZE` if more. */
export const SIZE = 2;
/** The epoch in which the three words above were last saved on the trail. */
export const STAMP = 3;
/** The address of the bitset, or 0 for a wide variable. */
export const BITS = 4;
/** The value of index 0. */
export const FIRST = 5;
/** Where the value table starts, or 0 if value = `FIRST` + index. */
export const TABLE = 6;
/** What has happened since the propagation queue last looked. */
export const EVENTS = 7;

export const MAX_SIZE = 2 ** 31 - 1;

/**
 * The current domains, for reading; `Store` adds the writing.
 *
 * A variable is a number `x`. Its initial values, ascending, have indices from 0, and its domain
 * is a bitset of indices with the size and bounds beside it. A *wide* variable has no bitset and
 * no indices: its domain is the interval between its bounds. No domain is ever empty.
 */
export class Domains {
  readonly count: number;
  /** The records of all variables. */
  readonly records: Int32Array;
  /** A view of the arena from address 0 that covers every bitset. */
  readonly words: Int32Array;
  protected readonly tables: ValueTables;
  readonly #capacities: Int32Array;

  /** `wide[x]` is 1 for a wide variable. The bitsets lie one after another. */
  constructor(readonly arena: Arena, initial: readonly Ranges[], wide: ArrayLike<number> = []) {
    this.count = initial.length;
    this.records = arena.block(this.count << RECORD_SHIFT);
    this.tables = new ValueTables(initial.filter((_, x) => !wide[x]));
    this.#capacities = new Int32Array(this.count);
    let total = 0;
    for (let x = 0; x < this.count; x++) {
      if (!wide[x]) total += wordsFor(this.#capacities[x] = sizeOf(initial[x]));
    }
    let address = arena.allocate(total);
    this.words = arena.words;
    for (let x = 0; x < this.count; x++) {
      const record = x << RECORD_SHIFT;
      const low = this.records[record + MIN] = this.records[record + FIRST] = lowOf(initial[x]);
      const high = this.records[record + MAX] = highOf(initial[x]);
      this.records[record + SIZE] = this.#capacities[x] || Math.min(high - low + 1, MAX_SIZE);
      if (wide[x]) continue;
      this.records[record + BITS] = address;
      this.records[record + TABLE] = this.tables.startOf(initial[x]);
      fillBits(this.words, address, this.#capacities[x]);
      address += wordsFor(this.#capacities[x]);
    }
  }

  min(x: number): number {
    return this.records[(x << RECORD_SHIFT) + MIN];
  }

  max(x: number): number {
    return this.records[(x << RECORD_SHIFT) + MAX];
  }

  size(x: number): number {
    return this.records[(x << RECORD_SHIFT) + SIZE];
  }

  isFixed(x: number): boolean {
    return this.records[(x << RECORD_SHIFT) + SIZE] === 1;
  }

  isWide(x: number): boolean {
    return this.records[(x << RECORD_SHIFT) + BITS] === 0;
  }

  has(x: number, value: number): boolean {
    if (value < this.min(x) || value > this.max(x)) return false;
    if (this.isWide(x)) return true;
    const index = this.rank(x, value);
    return this.hasIndex(x, index) && this.valueAt(x, index) === value;
  }

  /** The smallest value left above `value`, or `max(x) + 1` if there is none. */
  next(x: number, value: number): number {
    if (value < this.min(x)) return this.min(x);
    if (value >= this.max(x)) return this.max(x) + 1;
    if (this.isWide(x)) return value + 1;
    return this.valueAt(x, this.indexAtOrAbove(x, this.rank(x, value + 1)));
  }

  /** The largest value left below `value`, or `min(x) - 1` if there is none. */
  previous(x: number, value: number): number {
    if (value > this.max(x)) return this.max(x);
    if (value <= this.min(x)) return this.min(x) - 1;
    if (this.isWide(x)) return value - 1;
    return this.valueAt(x, this.indexAtOrBelow(x, this.rank(x, value) - 1));
  }

  /** What is left of `x`. It allocates. */
  rangesOf(x: number): Ranges {
    const [min, max] = [this.min(x), this.max(x)];
    if (this.isWide(x) || this.size(x) === max - min + 1) return interval(min, max);
    const values: number[] = [];
    for (let value = min; value <= max; value = this.next(x, value)) values.push(value);
    return fromValues(values);
  }

  // The rest is by index, and so not for wide variables.

  /** How many values `x` had at first. */
  capacity(x: number): number {
    return this.#capacities[x];
  }

  /** The address in `words` of the bitset of `x`, which is `wordsFor(capacity(x))` words long. */
  bitsAt(x: number): number {
    return this.records[(x << RECORD_SHIFT) + BITS];
  }

  valueAt(x: number, index: number): number {
    const record = x << RECORD_SHIFT;
    const table = this.records[record + TABLE];
    return table === 0 ? this.records[record + FIRST] + index : this.tables.valueAt(table, index);
  }

  /** The index of an initial value, left or not, or -1 for any other integer. */
  indexOf(x: number, value: number): number {
    if (value < this.valueAt(x, 0) || value > this.valueAt(x, this.#capacities[x] - 1)) return -1;
    const index = this.rank(x, value);
    return this.valueAt(x, index) === value ? index : -1;
  }

  hasIndex(x: number, index: number): boolean {
    return (this.words[this.bitsAt(x) + (index >> 5)] & 1 << index) !== 0;
  }

  firstIndex(x: number): number {
    return this.rank(x, this.min(x));
  }

  lastIndex(x: number): number {
    return this.rank(x, this.max(x));
  }

  /** The index of the first initial value at or above `value`, which is within initial bounds. */
  protected rank(x: number, value: number): number {
    const record = x << RECORD_SHIFT;
    const table = this.records[record + TABLE];
    return table === 0
      ? value - this.records[record + FIRST] | 0
      : this.tables.rank(table, value | 0);
  }

  /** The first set bit from `index` up. There must be one. */
  protected indexAtOrAbove(x: number, index: number): number {
    const address = this.bitsAt(x);
    let w = index >> 5;
    let word = this.words[address + w] & -1 << index;
    while (word === 0) word = this.words[address + ++w];
    return (w << 5) + lowestBit(word);
  }

  /** The first set bit from `index` down. There must be one. */
  protected indexAtOrBelow(x: number, index: number): number {
    const address = this.bitsAt(x);
    let w = index >> 5;
    let word = this.words[address + w] & ~(-2 << index);
    while (word === 0) word = this.words[address + --w];
    return (w << 5) + highestBit(word);
  }
}
