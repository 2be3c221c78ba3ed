/** Strengthens the loads of bins by the sums that their items can make. */

import { hasBit } from "../../engine/bits.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { EQ, NE } from "../../engine/literal.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import {
  citeLeast,
  citeMost,
  confine,
  leastOf,
  mostOf,
  withQuantities,
} from "../counting/quantity.ts";
import { Backoff } from "../support/backoff.ts";
import type { BinLoadsSpec } from "./bin_loads.ts";

/**
 * Moves each bound of a load to the nearest sum of a subset of the items that may be in its bin.
 * The sums are a bitset, and a bin for which that would take too long is passed over.
 */
export class SubsetSums extends Propagator {
  readonly #backoff: Backoff;
  #sums: Int32Array = new Int32Array(0);

  constructor(store: Store, private readonly spec: BinLoadsSpec & { readonly rationed: boolean }) {
    super(store, withQuantities(spec.list, spec.loads), { cost: "heavy" });
    this.#backoff = new Backoff(store.trail, spec.rationed, 0, store.params);
  }

  override constraintScopes(): Iterable<readonly number[]> {
    return [];
  }

  propagate(): boolean {
    if (!this.#backoff.isDue()) return true;
    const { store, store: { params, changedCount } } = this, { bins } = this.spec;
    const end = store.work +
      (store.trail.depth > 0 ? params.subsetSumWork : params.subsetSumRootWork);
    let consistent = true;
    for (let bin = 0; consistent && bin < bins.length && store.work < end; bin++) {
      consistent = this.#filter(bin, end);
    }
    if (!consistent || store.changedCount > changedCount) this.#backoff.reward();
    return consistent;
  }

  #filter(bin: number, end: number): boolean {
    const { store, spec: { list, sizes, bins, loads } } = this;
    let packed = 0, open = 0, candidates = 0;
    for (let p = 0; p < list.length; p++) {
      if (!store.has(list[p], bins[bin])) continue;
      if (store.isFixed(list[p])) packed += sizes[p];
      else {
        open += sizes[p];
        candidates++;
      }
    }
    store.work += list.length >> 1;
    let low = Math.max(0, leastOf(store, loads[bin]) - packed);
    let high = Math.min(open, mostOf(store, loads[bin]) - packed);
    const words = (high >> 5) + 1;
    if (low > high || candidates === 0 || store.work + candidates * words / 4 > end) return true;
    const sums = this.#sumsOf(bin, words);
    while (low <= high && !hasBit(sums, 0, low)) low++;
    while (low < high && !hasBit(sums, 0, high)) high--;
    store.note(bin);
    return low <= high && confine(store, loads[bin], packed + low, packed + high);
  }

  /** The sums of the subsets of a bin's open items, as far as so many words reach. */
  #sumsOf(bin: number, words: number): Int32Array {
    const { store, spec: { list, sizes, bins } } = this;
    if (this.#sums.length < words) this.#sums = new Int32Array(2 * words);
    const sums = this.#sums.fill(0, 0, words);
    sums[0] = 1;
    for (let p = 0; p < list.length; p++) {
      if (store.isFixed(list[p]) || !store.has(list[p], bins[bin])) continue;
      const whole = sizes[p] >> 5, bits = sizes[p] & 31;
      for (let w = words - 1; w >= whole; w--) {
        const carried = w > whole ? sums[w - whole - 1] >>> 1 >>> 31 - bits : 0;
        sums[w] |= sums[w - whole] << bits | carried;
      }
      store.work += 1 + (words >> 2);
    }
    return sums;
  }

  /** Cites the bounds of the load, and each item that was known to be in the bin or out of it. */
  override explain(explanation: Explanation): void {
    const { list, bins, loads } = this.spec, bin = explanation.detail, value = bins[bin];
    citeLeast(explanation, loads[bin]);
    citeMost(explanation, loads[bin]);
    for (const x of list) {
      if (!explanation.has(x, value)) explanation.addReason(x, NE, value);
      else if (explanation.min(x) === explanation.max(x)) explanation.addReason(x, EQ, value);
    }
  }

  override explainFailure(explanation: Explanation): void {
    this.explain(explanation);
  }
}
