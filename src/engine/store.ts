/** The operations that narrow domains. */

import type { Ranges } from "../model/ranges.ts";
import { DEFAULT_PARAMS, type Params } from "../runtime/params/mod.ts";
import type { Arena } from "./arena.ts";
import { bitCount, lowestBit } from "./bits.ts";
import { Domains, EVENTS, MAX, MAX_SIZE, MIN, RECORD_SHIFT, SIZE, STAMP } from "./domains.ts";
import { ON_ANY, ON_FIXED, ON_MAX, ON_MIN } from "./events.ts";
import { ALL_VALUES, type ImplicationTrail } from "./implication_trail.ts";
import { EQ, GT, LE, NE } from "./literal.ts";
import { Trail } from "./trail.ts";

/**
 * One thread's domains, with the operations that narrow them.
 *
 * Each operation returns false, and changes nothing, if it would empty the domain. Values may be
 * any integer or infinity, also beyond 32 bits. A wide variable ignores the removal of a value
 * between its bounds, so a propagator that removes values must also watch those bounds.
 */
export class Store extends Domains {
  readonly trail: Trail;
  /** The variables with events that the propagation queue has not seen. */
  readonly changed: Int32Array;
  changedCount: number = 0;
  /**
   * An estimate of the time spent so far that repeats from run to run, in units of about ten
   * nanoseconds. The queue charges each call by its scope; a propagator adds what goes beyond that.
   */
  work: number = 0;
  /** Hears of every change, on a network that learns from its failures. */
  implications: ImplicationTrail | undefined = undefined;
  readonly #recordsAt: number;

  constructor(
    arena: Arena,
    initial: readonly Ranges[],
    wide?: ArrayLike<number>,
    readonly params: Params = DEFAULT_PARAMS,
  ) {
    super(arena, initial, wide);
    this.changed = new Int32Array(this.count);
    this.#recordsAt = this.records.byteOffset / 4 | 0;
    this.trail = new Trail(arena);
    this.trail.onEpochWrap = () => {
      for (let x = 0; x < this.count; x++) this.records[(x << RECORD_SHIFT) + STAMP] = 0;
    };
  }

  /** Leaves a word of the propagator's own with its next changes, as `Explanation.detail`. */
  note(detail: number): void {
    if (this.implications !== undefined) this.implications.detail = detail;
  }

  /** Leaves only `value`. */
  fix(x: number, value: number): boolean {
    if (!this.has(x, value)) return this.#refuse(x, EQ, value);
    if (this.isFixed(x)) return true;
    if (!this.isWide(x)) {
      const address = this.bitsAt(x);
      const index = this.rank(x, value);
      for (let w = this.firstIndex(x) >> 5, last = this.lastIndex(x) >> 5; w <= last; w++) {
        this.#write(address + w, w === index >> 5 ? 1 << index : 0);
      }
    }
    return this.#commit(x, EQ, value | 0, value | 0, value | 0, 1);
  }

  remove(x: number, value: number): boolean {
    if (value < this.min(x) || value > this.max(x)) return true;
    if (this.isWide(x)) return this.#removeFromWide(x, value | 0);
    const index = this.rank(x, value);
    return this.valueAt(x, index) !== value || this.removeIndex(x, index);
  }

  /** Removes the values smaller than `bound`. */
  removeBelow(x: number, bound: number): boolean {
    if (bound <= this.min(x)) return true;
    return bound > this.max(x) ? this.#refuse(x, GT, bound - 1) : this.#raiseMin(x, bound | 0);
  }

  /** Removes the values larger than `bound`. */
  removeAbove(x: number, bound: number): boolean {
    if (bound >= this.max(x)) return true;
    return bound < this.min(x) ? this.#refuse(x, LE, bound) : this.#lowerMax(x, bound | 0);
  }

  /** Leaves only the values from `low` to `high`. It may move the minimum before it fails. */
  keepBetween(x: number, low: number, high: number): boolean {
    return this.removeBelow(x, low) && this.removeAbove(x, high);
  }

  /** Removes the values from `low` to `high`. */
  removeBetween(x: number, low: number, high: number): boolean {
    if (low > high) return true;
    if (low <= this.min(x)) return this.removeBelow(x, high + 1);
    if (high >= this.max(x)) return this.removeAbove(x, low - 1);
    if (this.isWide(x)) return true;
    if (this.implications !== undefined) {
      for (let v = this.next(x, low - 1); v <= high; v = this.next(x, v)) {
        this.implications.hole(x, v);
      }
    }
    const gone = this.#clear(x, this.rank(x, low), this.rank(x, high + 1) - 1);
    return gone === 0 || this.#commit(x, NE, 0, this.min(x), this.max(x), this.size(x) - gone);
  }

  removeIndex(x: number, index: number): boolean {
    const address = this.bitsAt(x) + (index >> 5);
    const word = this.words[address];
    if ((word & 1 << index) === 0) return true;
    const value = this.valueAt(x, index);
    if (this.isFixed(x)) return this.#refuse(x, NE, value);
    this.implications?.hole(x, value);
    this.trail.save(address, word);
    this.words[address] = word & ~(1 << index);
    let min = this.min(x);
    let max = this.max(x);
    if (value === min) min = this.valueAt(x, this.indexAtOrAbove(x, index));
    else if (value === max) max = this.valueAt(x, this.indexAtOrBelow(x, index));
    return this.#commit(x, NE, value, min, max, this.size(x) - 1);
  }

  /** Leaves only the indices in the bitset that starts at `mask[from]`. */
  keepIndices(x: number, mask: Int32Array, from: number): boolean {
    const address = this.bitsAt(x);
    const first = this.firstIndex(x);
    const last = this.lastIndex(x);
    let size = 0;
    for (let w = first >> 5; w <= last >> 5; w++) {
      size += bitCount(this.words[address + w] & mask[from + w]);
    }
    if (size === 0) return this.#refuse(x, ALL_VALUES, 0);
    if (size === this.size(x)) return true;
    for (let w = first >> 5; w <= last >> 5; w++) {
      if (this.implications !== undefined) {
        this.#noteHoles(x, w, this.words[address + w] & ~mask[from + w]);
      }
      this.#write(address + w, this.words[address + w] & mask[from + w]);
    }
    const min = this.valueAt(x, this.indexAtOrAbove(x, first));
    return this.#commit(x, NE, 0, min, this.valueAt(x, this.indexAtOrBelow(x, last)), size);
  }

  #removeFromWide(x: number, value: number): boolean {
    let min = this.min(x);
    let max = this.max(x);
    if (min === max) return this.#refuse(x, NE, value);
    if (value === min) min++;
    else if (value === max) max--;
    else return true;
    this.implications?.hole(x, value);
    return this.#commit(x, NE, value, min, max, widthOf(min, max));
  }

  #noteHoles(x: number, w: number, gone: number): void {
    for (; gone !== 0; gone &= gone - 1) {
      this.work += 2;
      this.implications!.hole(x, this.valueAt(x, (w << 5) + lowestBit(gone)));
    }
  }

  #refuse(x: number, relation: number, value: number): false {
    this.implications?.refuse(x, relation, value);
    return false;
  }

  #raiseMin(x: number, bound: number): true {
    const max = this.max(x);
    if (this.isWide(x)) return this.#commit(x, GT, bound - 1, bound, max, widthOf(bound, max));
    const index = this.rank(x, bound);
    const size = this.size(x) - this.#clear(x, this.firstIndex(x), index - 1);
    return this.#commit(
      x,
      GT,
      bound - 1,
      this.valueAt(x, this.indexAtOrAbove(x, index)),
      max,
      size,
    );
  }

  #lowerMax(x: number, bound: number): true {
    const min = this.min(x);
    if (this.isWide(x)) return this.#commit(x, LE, bound, min, bound, widthOf(min, bound));
    const index = this.rank(x, bound + 1);
    const size = this.size(x) - this.#clear(x, index, this.lastIndex(x));
    return this.#commit(
      x,
      LE,
      bound,
      min,
      this.valueAt(x, this.indexAtOrBelow(x, index - 1)),
      size,
    );
  }

  /** Clears the bits `from..to` and returns how many were set. */
  #clear(x: number, from: number, to: number): number {
    const address = this.bitsAt(x);
    let gone = 0;
    for (let w = from >> 5; w <= to >> 5; w++) {
      let doomed = this.words[address + w];
      if (w === from >> 5) doomed &= -1 << from;
      if (w === to >> 5) doomed &= ~(-2 << to);
      gone += bitCount(doomed);
      this.#write(address + w, this.words[address + w] & ~doomed);
    }
    return gone;
  }

  #write(address: number, word: number): void {
    const old = this.words[address];
    if (old === word) return;
    this.trail.save(address, old);
    this.words[address] = word;
  }

  /** Brings the record up to date after a literal was imposed, and notes the events. */
  #commit(
    x: number,
    relation: number,
    value: number,
    min: number,
    max: number,
    size: number,
  ): true {
    this.implications?.change(x, relation, value, min, max);
    const { records, trail } = this;
    const record = x << RECORD_SHIFT;
    if (records[record + STAMP] !== trail.epoch) {
      records[record + STAMP] = trail.epoch;
      const address = this.#recordsAt + record;
      trail.save(address + MIN, records[record + MIN]);
      trail.save(address + MAX, records[record + MAX]);
      trail.save(address + SIZE, records[record + SIZE]);
    }
    let events = size === 1 ? ON_ANY | ON_FIXED : ON_ANY;
    if (min !== records[record + MIN]) events |= ON_MIN;
    if (max !== records[record + MAX]) events |= ON_MAX;
    records[record + MIN] = min;
    records[record + MAX] = max;
    records[record + SIZE] = size;
    if (records[record + EVENTS] === 0) this.changed[this.changedCount++] = x;
    records[record + EVENTS] |= events;
    return true;
  }

  /** Returns the events of `x` and forgets them. */
  takeEvents(x: number): number {
    const at = (x << RECORD_SHIFT) + EVENTS;
    const events = this.records[at];
    this.records[at] = 0;
    return events;
  }
}

function widthOf(min: number, max: number): number {
  return Math.min(max - min + 1, MAX_SIZE);
}
