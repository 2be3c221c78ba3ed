/** allDifferent on lists. */

import type { Explanation } from "../../engine/explanation.ts";
import { IndexSet } from "../../engine/index_set.ts";
import { Propagator } from "../../engine/propagator.ts";
import { WORK_PER_STEP } from "../../engine/queue.ts";
import type { Store } from "../../engine/store.ts";
import { Memo } from "../support/memo.ts";
import { onFixedOrWideBounds } from "../support/waking.ts";

interface DistinctListsSpec {
  /** At least one variable each, and as many in all. */
  readonly lists: readonly (readonly number[])[];
  readonly except: readonly (readonly number[])[];
}

/**
 * Any two lists differ, unless they equal a tuple of `except`. A pair matters only once one list
 * is fixed and the other has at most one variable left, so a single propagator serves all pairs.
 */
export class DistinctLists extends Propagator {
  readonly #lists: readonly (readonly number[])[];
  readonly #except: readonly (readonly number[])[];
  /** For each list, a reversible count of its unfixed variables that stops at 2. */
  readonly #unfixedAt: number;
  /** For each list, the reversible length of a prefix that is fixed. */
  readonly #prefixAt: number;
  /** The lists to look at. Those left by a failure or a pause are looked at again, harmlessly. */
  readonly #touched: IndexSet;
  readonly #memo: Memo;
  #clash: number = 0;

  constructor(store: Store, { lists, except }: DistinctListsSpec) {
    super(store, lists.flat(), { incremental: true });
    this.#lists = lists;
    this.#except = except;
    this.#unfixedAt = store.trail.allocate(lists.length, 2);
    this.#prefixAt = store.trail.allocate(lists.length);
    this.#touched = new IndexSet(lists.length);
    this.#memo = new Memo(store);
  }

  override wakesOn(position: number): number {
    return onFixedOrWideBounds(this.store, this.scope[position]);
  }

  override culprits(): readonly number[] {
    return this.#lists[this.#clash];
  }

  override explain(explanation: Explanation): void {
    const fixed = this.#lists[this.#memo.at(explanation.detail)];
    const other = this.#lists[this.#memo.at(explanation.detail + 1)];
    for (let i = 0; i < fixed.length; i++) {
      explanation.addDomain(fixed[i]);
      if (i !== this.#memo.at(explanation.detail + 2)) explanation.addDomain(other[i]);
    }
  }

  propagate(): boolean {
    const { changes, store: { trail } } = this;
    const touched = this.#touched;
    const { length } = this.#lists[0];
    const end = this.store.work + WORK_PER_STEP;
    for (let p = changes.pop(); p >= 0; p = changes.pop()) touched.add(p / length | 0);
    for (let a = touched.pop(); a >= 0; a = touched.pop()) {
      const unfixed = this.#recount(a);
      if (unfixed === 2) continue;
      this.#clash = a;
      this.store.work += this.#lists.length;
      for (let b = 0; b < this.#lists.length; b++) {
        if (b === a || unfixed + trail.get(this.#unfixedAt + b) > 1) continue;
        if (!(unfixed === 0 ? this.#separate(a, b) : this.#separate(b, a))) return false;
      }
      if (this.store.work > end) return this.unfinished = true;
    }
    return true;
  }

  #recount(a: number): number {
    const { store } = this;
    const list = this.#lists[a];
    let i = store.trail.get(this.#prefixAt + a);
    while (i < list.length && store.isFixed(list[i])) i++;
    store.trail.set(this.#prefixAt + a, i);
    let unfixed = 0;
    for (; i < list.length && unfixed < 2; i++) if (!store.isFixed(list[i])) unfixed++;
    store.trail.set(this.#unfixedAt + a, unfixed);
    return unfixed;
  }

  /** Keeps list `b`, with at most one variable left, from becoming the fixed list `a`. */
  #separate(a: number, b: number): boolean {
    const { store } = this;
    const fixed = this.#lists[a];
    const other = this.#lists[b];
    let last = 0;
    for (let i = 0; i < fixed.length; i++) {
      if (!store.isFixed(other[i])) last = i;
      else if (store.min(other[i]) !== store.min(fixed[i])) return true;
    }
    this.#memo.leave(a, b, last);
    return this.#isExempt(fixed) || store.remove(other[last], store.min(fixed[last]));
  }

  #isExempt(fixed: readonly number[]): boolean {
    for (const tuple of this.#except) {
      let i = 0;
      while (i < fixed.length && this.store.min(fixed[i]) === tuple[i]) i++;
      if (i === fixed.length) return true;
    }
    return false;
  }
}
