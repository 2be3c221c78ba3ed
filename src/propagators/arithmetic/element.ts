/** `element` on a list of variables. */

import { lowestBit } from "../../engine/bits.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { EQ, NE } from "../../engine/literal.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { citeDisjoint } from "../support/disjoint.ts";
import { commonValue, equalise, removeWindow, windowOf } from "../support/windows.ts";

/** `list[index - start] = value`. The index has a bitset, and is within the list. */
interface ElementSpec {
  readonly list: readonly number[];
  readonly index: number;
  readonly start: number;
  readonly value: number;
  /** While `value` has more values than this, only its bounds are narrowed. */
  readonly exactUpTo: number;
}

/** What a change is noted as: a cell leaves the index, the one cell left is the value, or else. */
const DROPPED = 0;
const CHOSEN = 1;
const UNITED = 2;

/** Windows of the values of `value` that no cell has been found to have. */
const unseen = new Int32Array(32);

export class Element extends Propagator {
  readonly #index: number;
  readonly #start: number;
  readonly #value: number;
  readonly #exactUpTo: number;
  /** For each cell, a value that it last shared with `value`. */
  readonly #witnesses: Int32Array;
  /** The reversible cell that is 1 once each value of `value` has had a support. */
  readonly #exactAt: number = this.store.trail.allocate();

  constructor(store: Store, { list, index, start, value, exactUpTo }: ElementSpec) {
    super(store, [...list, index, value], { idempotent: true, incremental: true });
    this.#index = index;
    this.#start = start;
    this.#value = value;
    this.#exactUpTo = exactUpTo;
    this.#witnesses = new Int32Array(list.length);
  }

  propagate(): boolean {
    const { store, changes, scope } = this;
    const index = this.#index, start = this.#start, length = this.#witnesses.length;
    store.note(DROPPED);
    const cellsBefore = store.size(index);
    let matters = changes.has(length) || changes.has(length + 1);
    if (changes.has(length + 1)) {
      for (let from = store.min(index); from <= store.max(index); from += 32) {
        for (let left = windowOf(store, index, from); left !== 0; left &= left - 1) {
          if (!this.#checkCell(from + lowestBit(left) - start)) return false;
        }
      }
    } else {
      for (let i = 0; i < changes.size; i++) {
        const cell = changes.items[i];
        if (cell >= length || !store.has(index, cell + start)) continue;
        matters = true;
        if (!this.#checkCell(cell)) return false;
      }
    }
    if (!matters) return true;
    if (store.isFixed(index)) {
      store.note(CHOSEN);
      const chosen = scope[store.min(index) - start];
      return equalise(store, chosen, this.#value, 0) && (!store.isFixed(chosen) || this.retire());
    }
    if (store.isFixed(this.#value)) return true;
    store.note(UNITED);
    store.work += store.size(index);
    if (!this.#isExact() && !this.#boundValue()) return false;
    if (!this.#isExact()) return true;
    const wasExact = store.trail.get(this.#exactAt) === 1;
    store.trail.set(this.#exactAt, 1);
    if (!wasExact || changes.has(length) || store.size(index) < cellsBefore) {
      return this.#filterValue(store.min(this.#value), store.max(this.#value));
    }
    return this.#filterUnderChangedCells();
  }

  /** While the index stays, only a value that a changed cell once had can lose its support. */
  #filterUnderChangedCells(): boolean {
    const { store, changes, scope } = this;
    let low = store.max(this.#value) + 1, high = store.min(this.#value) - 1;
    for (let i = 0; i < changes.size; i++) {
      const cell = changes.items[i], x = scope[cell];
      if (cell >= this.#witnesses.length || !store.has(this.#index, cell + this.#start)) continue;
      const isWide = store.isWide(x);
      low = Math.min(low, isWide ? store.min(this.#value) : store.valueAt(x, 0));
      high = Math.max(
        high,
        isWide ? store.max(this.#value) : store.valueAt(x, store.capacity(x) - 1),
      );
    }
    return this.#filterValue(Math.max(low, store.min(this.#value)), high);
  }

  override explain(explanation: Explanation, x: number, relation: number, value: number): void {
    const { store, scope } = this;
    const index = this.#index, start = this.#start;
    if (explanation.detail === DROPPED) {
      citeDisjoint(explanation, store, scope[value - start], this.#value, 0);
    } else if (explanation.detail === CHOSEN) {
      explanation.addReason(index, EQ, explanation.min(index));
      const other = x === this.#value ? scope[explanation.min(index) - start] : this.#value;
      explanation.addReason(other, relation, value);
    } else {
      for (let cell = 0; cell < this.#witnesses.length; cell++) {
        if (explanation.has(index, cell + start)) {
          explanation.addReason(scope[cell], relation, value);
        } else explanation.addReason(index, NE, cell + start);
      }
    }
  }

  #isExact(): boolean {
    return this.store.size(this.#value) <= this.#exactUpTo && !this.store.isWide(this.#value);
  }

  /** Takes a cell out of the index if it cannot equal the value. */
  #checkCell(cell: number): boolean {
    const { store } = this;
    store.work += 2;
    const x = this.scope[cell], value = this.#value, witness = this.#witnesses[cell];
    if (store.has(value, witness) && store.has(x, witness)) return true;
    if (store.isFixed(value)) {
      this.#witnesses[cell] = store.min(value);
      if (store.has(x, store.min(value))) return true;
    } else if ((this.#witnesses[cell] = commonValue(store, x, value, 0)) <= store.max(x)) {
      return true;
    }
    return store.remove(this.#index, cell + this.#start);
  }

  #boundValue(): boolean {
    const { store, scope } = this;
    const index = this.#index;
    let low = store.max(this.#value), high = store.min(this.#value);
    for (let from = store.min(index); from <= store.max(index); from += 32) {
      for (let left = windowOf(store, index, from); left !== 0; left &= left - 1) {
        const x = scope[from + lowestBit(left) - this.#start];
        low = Math.min(low, store.min(x));
        high = Math.max(high, store.max(x));
      }
    }
    return store.keepBetween(this.#value, low, high);
  }

  #filterValue(low: number, high: number): boolean {
    const { store } = this;
    const value = this.#value;
    for (let first = low, last; first <= (last = Math.min(high, store.max(value)));) {
      const count = Math.min(unseen.length, (last - first) / 32 + 1 | 0);
      this.#findUnseen(first, count);
      for (let w = 0; w < count; w++) {
        if (!removeWindow(store, value, first + 32 * w, unseen[w])) return false;
      }
      first = store.next(value, first + 32 * count - 1);
    }
    return true;
  }

  /** Fills `count` windows from `first` on. Each cell is read only between its own bounds. */
  #findUnseen(first: number, count: number): void {
    const { store, scope } = this;
    const index = this.#index;
    let open = 0;
    for (let w = 0; w < count; w++) {
      if ((unseen[w] = windowOf(store, this.#value, first + 32 * w)) !== 0) open++;
    }
    for (let from = store.min(index); from <= store.max(index) && open > 0; from += 32) {
      for (let left = windowOf(store, index, from); left !== 0 && open > 0; left &= left - 1) {
        const cell = scope[from + lowestBit(left) - this.#start];
        const low = store.min(cell) - first, high = store.max(cell) - first;
        if (high < 0 || low >= 32 * count) continue;
        const last = high < 32 * count ? high >> 5 : count - 1;
        for (let w = low > 0 ? low >> 5 : 0; w <= last; w++) {
          if (unseen[w] === 0) continue;
          if ((unseen[w] &= ~windowOf(store, cell, first + 32 * w)) === 0) open--;
        }
      }
    }
  }
}
