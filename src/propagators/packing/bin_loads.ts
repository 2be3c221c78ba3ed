/**
 * The sizes of the items in each bin add up to its load; with sizes of 1, this is `cardinality`. It
 * keeps for each bin the size of what is packed and of what may still be.
 */

import type { Explanation } from "../../engine/explanation.ts";
import { IndexSet } from "../../engine/index_set.ts";
import { EQ, GT, LE, NE } from "../../engine/literal.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { Memo } from "../support/memo.ts";
import {
  citeLeast,
  citeMost,
  confine,
  leastOf,
  mostOf,
  type Quantity,
  withQuantities,
} from "../counting/quantity.ts";
import { Removals } from "../support/removals.ts";

export interface BinLoadsSpec {
  /** The items, with bitsets, largest first. */
  readonly list: readonly number[];
  /** Positive, with a sum of 32 bits. */
  readonly sizes: readonly number[];
  /** The value that names each bin, ascending. An item may also take any other value. */
  readonly bins: readonly number[];
  readonly loads: readonly Quantity[];
}

export class BinLoads extends Propagator {
  readonly #spec: BinLoadsSpec;
  readonly #removals: Removals;
  /** The bin of each load variable, in their order in the scope. */
  readonly #loadBins: readonly number[];
  /** Reversible, for each bin: the size of the items in it, and of those in it or able to be. */
  readonly #sureAt: number;
  readonly #possibleAt: number;
  /** Reversible, for each item: 1 once it counts as packed. */
  readonly #packedAt: number;
  readonly #touched: IndexSet;
  readonly #memo: Memo;
  readonly #total: number;

  constructor(store: Store, spec: BinLoadsSpec) {
    const { list, sizes, bins, loads } = spec;
    super(store, withQuantities(list, loads), { incremental: true });
    this.#spec = spec;
    this.#removals = new Removals(store, list);
    this.#loadBins = bins.map((_, bin) => bin).filter((bin) => loads[bin].x >= 0);
    this.#sureAt = store.trail.allocate(bins.length);
    this.#possibleAt = store.trail.allocate(bins.length);
    this.#packedAt = store.trail.allocate(list.length);
    this.#touched = new IndexSet(bins.length);
    this.#memo = new Memo(store);
    this.#total = sizes.reduce((sum, size) => sum + size, 0);
    list.forEach((x, p) => {
      for (let index = 0; index < store.capacity(x); index++) {
        this.#add(this.#possibleAt, store.valueAt(x, index), sizes[p]);
      }
    });
    bins.forEach((_, bin) => this.#touched.add(bin));
  }

  /** The record is the bin, the item that moved or -1, and its size. */
  override explain(explanation: Explanation, _x: number, relation: number, value: number): void {
    const bin = this.#memo.at(explanation.detail);
    const size = this.#memo.at(explanation.detail + 2);
    const load = this.#spec.loads[bin];
    if (relation === GT) this.#citeItems(explanation, EQ, value);
    else if (relation === LE) this.#citeItems(explanation, NE, this.#total - value - 1);
    else if (relation === NE) this.#citeItems(explanation, EQ, citeMost(explanation, load) - size);
    else this.#citeItems(explanation, NE, this.#total - size - citeLeast(explanation, load));
  }

  override explainFailure(explanation: Explanation): void {
    const bin = this.#memo.at(explanation.detail);
    const { low, high } = this.#spec.loads[bin];
    if (this.store.trail.get(this.#sureAt + bin) > high) this.#citeItems(explanation, EQ, high);
    else this.#citeItems(explanation, NE, this.#total - low);
  }

  /**
   * Cites other items as in the bin (`EQ`) or out of it (`NE`), until their size passes `amount`.
   */
  #citeItems(explanation: Explanation, relation: number, amount: number): void {
    const { list, sizes, bins } = this.#spec;
    const value = bins[this.#memo.at(explanation.detail)];
    const moved = this.#memo.at(explanation.detail + 1);
    this.store.work += list.length;
    for (let p = 0; p < list.length && amount >= 0; p++) {
      const x = list[p];
      const held = relation === NE
        ? !explanation.has(x, value)
        : explanation.min(x) === value && explanation.max(x) === value;
      if (!held || p === moved) continue;
      explanation.addReason(x, relation, value);
      amount -= sizes[p];
    }
  }

  propagate(): boolean {
    const { changes } = this;
    const items = this.#spec.list.length;
    for (let p = changes.pop(); p >= 0; p = changes.pop()) {
      if (p < items) this.#account(p);
      else this.#touched.add(this.#loadBins[p - items]);
    }
    for (let bin = this.#touched.pop(); bin >= 0; bin = this.#touched.pop()) {
      if (this.#filter(bin)) continue;
      this.#touched.clear();
      return false;
    }
    return true;
  }

  #account(p: number): void {
    const { store } = this;
    const x = this.scope[p];
    const size = this.#spec.sizes[p];
    for (let index = this.#removals.first(p); index >= 0; index = this.#removals.next()) {
      this.#add(this.#possibleAt, store.valueAt(x, index), -size);
    }
    if (!store.isFixed(x) || store.trail.get(this.#packedAt + p) === 1) return;
    store.trail.set(this.#packedAt + p, 1);
    this.#add(this.#sureAt, store.min(x), size);
  }

  /** Adds to one of the totals of the bin that `value` names, if it names one. */
  #add(totalsAt: number, value: number, amount: number): void {
    const bin = this.#binOf(value);
    this.store.work += 2;
    if (bin < 0) return;
    const { trail } = this.store;
    trail.set(totalsAt + bin, trail.get(totalsAt + bin) + amount);
    this.#touched.add(bin);
  }

  #binOf(value: number): number {
    const { bins } = this.#spec;
    // Bins are mostly consecutive, and then the first guess is right.
    let to = Math.min(value - bins[0], bins.length - 1);
    for (let from = 0, guess = to; from <= to; guess = from + to >> 1) {
      if (bins[guess] === value) return guess;
      if (bins[guess] < value) from = guess + 1;
      else to = guess - 1;
    }
    return -1;
  }

  /** Keeps out the items that would overfill the bin, and packs those it cannot do without. */
  #filter(bin: number): boolean {
    const { store } = this;
    const { list, sizes, bins, loads } = this.#spec;
    const sure = store.trail.get(this.#sureAt + bin);
    const possible = store.trail.get(this.#possibleAt + bin);
    this.#memo.leave(bin, -1, 0);
    if (!confine(store, loads[bin], sure, possible)) return false;
    if (sure === possible) return true;
    const room = mostOf(store, loads[bin]) - sure;
    const spare = possible - leastOf(store, loads[bin]);
    for (let p = 0; p < list.length && (sizes[p] > room || sizes[p] > spare); p++) {
      store.work++;
      if (store.isFixed(list[p]) || !store.has(list[p], bins[bin])) continue;
      this.#memo.leave(bin, p, sizes[p]);
      if (sizes[p] > room) store.remove(list[p], bins[bin]);
      else store.fix(list[p], bins[bin]);
    }
    return true;
  }
}
