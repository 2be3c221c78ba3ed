/** Domains as rows of bits over one numbering of their values. */

import { hasBit, lowestBit, setBit } from "../../engine/bits.ts";
import type { Store } from "../../engine/store.ts";
import { ValueTables } from "../../engine/value_tables.ts";
import { lowOf, type Ranges, sizeOf } from "../../model/ranges.ts";

/** The terms `list[p] + offsets[p]`, and a set that holds every value of each. */
export interface ShiftedList {
  readonly list: readonly number[];
  readonly offsets?: readonly number[];
  readonly universe: Ranges;
}

/**
 * Copies of domains as bitsets over one numbering of the values, their *slots*, so that domains
 * can be compared a word at a time. Row `p` is the `width` words from `p * width`.
 */
export class ValueRows {
  readonly width: number;
  readonly words: Int32Array;
  readonly #list: readonly number[];
  readonly #offsets: Float64Array;
  readonly #low: number;
  /** Numbers the values of a universe with holes. */
  readonly #tables: ValueTables | undefined;
  readonly #table: number;
  /** The slot of index 0 where slots and indices run in step, and otherwise -1. */
  readonly #shifts: Int32Array;

  constructor(private readonly store: Store, { list, offsets = [], universe }: ShiftedList) {
    this.width = sizeOf(universe) + 31 >> 5;
    // A shifted copy may spill an empty word past its row.
    this.words = new Int32Array(list.length * this.width + 1);
    this.#list = list;
    this.#offsets = new Float64Array(list.length);
    this.#offsets.set(offsets);
    this.#low = lowOf(universe);
    this.#tables = universe.length > 2 ? new ValueTables([universe]) : undefined;
    this.#table = this.#tables?.startOf(universe) ?? 0;
    this.#shifts = new Int32Array(list.length).fill(-1);
    list.forEach((x, p) => {
      if (store.isWide(x)) return;
      const last = store.capacity(x) - 1;
      const shift = this.slotOf(store.valueAt(x, 0) + this.#offsets[p]);
      const end = this.slotOf(store.valueAt(x, last) + this.#offsets[p]);
      if (end - shift === last) this.#shifts[p] = shift;
    });
  }

  /** The slot of a value of the universe. */
  slotOf(value: number): number {
    return this.#tables === undefined
      ? value - this.#low | 0
      : this.#tables.rank(this.#table, value);
  }

  valueAt(slot: number): number {
    return this.#tables?.valueAt(this.#table, slot) ?? this.#low + slot;
  }

  /** Whether `load` takes a step for each word, rather than for each value. */
  loadsFast(p: number): boolean {
    return this.#shifts[p] >= 0 || this.store.isWide(this.#list[p]);
  }

  /** Brings row `p` up to date. */
  load(p: number): void {
    const { store, words, width } = this;
    const x = this.#list[p];
    const row = p * width;
    for (let w = 0; w < width; w++) words[row + w] = 0;
    const shift = this.#shifts[p];
    store.work += shift < 0 && !store.isWide(x) ? width + store.size(x) : width;
    if (store.isWide(x)) {
      const first = this.slotOf(store.min(x) + this.#offsets[p]);
      const last = this.slotOf(store.max(x) + this.#offsets[p]);
      words.fill(-1, row + (first >> 5), row + (last >> 5) + 1);
      words[row + (first >> 5)] &= -1 << first;
      words[row + (last >> 5)] &= ~(-2 << last);
      return;
    }
    const address = store.bitsAt(x);
    const to = row + (shift >> 5);
    for (let w = store.firstIndex(x) >> 5, last = store.lastIndex(x) >> 5; w <= last; w++) {
      let word = store.words[address + w];
      if (shift >= 0) {
        words[to + w] |= word << shift;
        if ((shift & 31) !== 0) words[to + w + 1] |= word >>> -shift;
        continue;
      }
      for (; word !== 0; word &= word - 1) {
        this.#add(p, store.valueAt(x, (w << 5) + lowestBit(word)));
      }
    }
  }

  /** Adds a value of its variable to row `p`. */
  #add(p: number, value: number): void {
    setBit(this.words, p * this.width, this.slotOf(value + this.#offsets[p]));
  }

  /** Whether row `p` shares a slot with the set that starts at `mask[from]`. */
  meets(p: number, mask: Int32Array, from: number = 0): boolean {
    const { words, width } = this;
    for (let w = 0; w < width; w++) if ((words[p * width + w] & mask[from + w]) !== 0) return true;
    return false;
  }

  /** Adds the slots of row `p` to a set. */
  addTo(p: number, mask: Int32Array): void {
    const { words, width } = this;
    for (let w = 0; w < width; w++) mask[w] |= words[p * width + w];
  }

  /** Removes from term `p` the values of its row that are in `mask`. The row stays as it is. */
  remove(p: number, mask: Int32Array): boolean {
    const { words, width } = this;
    if (this.store.isWide(this.#list[p])) return this.#removeAtBounds(p, mask);
    for (let w = 0; w < width; w++) {
      if (!this.removeWord(p, w, words[p * width + w] & mask[w])) return false;
    }
    return true;
  }

  #removeAtBounds(p: number, mask: Int32Array): boolean {
    const { store } = this;
    const x = this.#list[p], offset = this.#offsets[p];
    for (; hasBit(mask, 0, this.slotOf(store.min(x) + offset)); store.work++) {
      if (!store.remove(x, store.min(x))) return false;
    }
    for (; hasBit(mask, 0, this.slotOf(store.max(x) + offset)); store.work++) {
      if (!store.remove(x, store.max(x))) return false;
    }
    return true;
  }

  /** Removes from term `p` the values of the slots that `word` holds as word `w` of a set. */
  removeWord(p: number, w: number, word: number): boolean {
    for (; word !== 0; word &= word - 1) {
      const value = this.valueAt((w << 5) + lowestBit(word));
      this.store.work++;
      if (!this.store.remove(this.#list[p], value - this.#offsets[p])) return false;
    }
    return true;
  }
}

/** For sets of a few words, a loop is several times as fast as `fill`. */
export function clearWords(words: Int32Array): void {
  for (let w = 0; w < words.length; w++) words[w] = 0;
}
