/** That every value of a permutation is taken. */

import type { Explanation } from "../../engine/explanation.ts";
import { NE } from "../../engine/literal.ts";
import { Propagator } from "../../engine/propagator.ts";
import { WORK_PER_STEP } from "../../engine/queue.ts";
import type { Store } from "../../engine/store.ts";

/** Each of `values` is taken by one of at least two terms `list[p] + offsets[p]`. */
interface CoverageSpec {
  readonly list: readonly number[];
  readonly offsets: readonly number[];
  readonly values: readonly number[];
}

const NONE = -1;

/**
 * The other half of a permutation: a value that only one term can take is given to it. That is most
 * of what a matching would find, at a fraction of the cost and with a far shorter explanation.
 *
 * Value `v` has the watches `2v` and `2v + 1`, on two terms that can take it. As with the literals
 * of a clause, they need not move back on backtracking.
 */
export class Coverage extends Propagator {
  readonly #spec: CoverageSpec;
  /** The position that each watch is on. */
  readonly #positions: Int32Array;
  /** The watches on each position, as a linked list. */
  readonly #heads: Int32Array;
  readonly #links: Int32Array;

  constructor(store: Store, spec: CoverageSpec) {
    const { list, values } = spec;
    super(store, list, { incremental: true });
    this.#spec = spec;
    this.#positions = new Int32Array(2 * values.length);
    this.#heads = new Int32Array(list.length).fill(NONE);
    this.#links = new Int32Array(2 * values.length);
    for (let watch = 0; watch < 2 * values.length; watch++) this.#put(watch, watch % list.length);
  }

  override constraintScopes(): Iterable<readonly number[]> {
    return [];
  }

  override explain(explanation: Explanation, _x: number, _relation: number, value: number): void {
    const { list, offsets } = this.#spec;
    const taken = value + offsets[explanation.detail];
    for (let p = 0; p < list.length; p++) {
      if (p !== explanation.detail) explanation.addReason(list[p], NE, taken - offsets[p]);
    }
  }

  propagate(): boolean {
    const { changes, store } = this;
    const end = store.work + WORK_PER_STEP;
    for (let p = changes.pop(); p >= 0; p = changes.pop()) {
      let watch = this.#heads[p];
      let consistent = true;
      this.#heads[p] = NONE;
      while (watch !== NONE) {
        const next = this.#links[watch];
        if (consistent) consistent = this.#renew(watch, p);
        else this.#put(watch, p);
        watch = next;
      }
      if (!consistent) return false;
      if (store.work > end) return this.unfinished = true;
    }
    return true;
  }

  /** Puts a watch back on position `p`, or on another if `p` has lost the value. */
  #renew(watch: number, p: number): boolean {
    const { store } = this;
    const { list, offsets, values } = this.#spec;
    const value = values[watch >> 1];
    const other = this.#positions[watch ^ 1];
    const settled = store.isFixed(list[other]) && store.min(list[other]) + offsets[other] === value;
    store.work++;
    if (settled || store.has(list[p], value - offsets[p])) return this.#put(watch, p);
    for (let q = p + 1, left = list.length - 1; left > 0; q++, left--) {
      if (q === list.length) q = 0;
      store.work++;
      if (q !== other && store.has(list[q], value - offsets[q])) return this.#put(watch, q);
    }
    this.#put(watch, p);
    store.note(other);
    return store.fix(list[other], value - offsets[other]);
  }

  #put(watch: number, p: number): true {
    this.#positions[watch] = p;
    this.#links[watch] = this.#heads[p];
    this.#heads[p] = watch;
    return true;
  }
}
