/** allDifferent on a list too long to remove each taken value from each term. */

import { ON_BOUNDS } from "../../engine/events.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { Propagator } from "../../engine/propagator.ts";
import { WORK_PER_STEP } from "../../engine/queue.ts";
import type { Store } from "../../engine/store.ts";
import type { DistinctSpec } from "./distinct_values.ts";
import { TakenValues } from "./taken_values.ts";

/**
 * A term has its bounds moved off the taken values when it changes, and so before it takes one
 * itself. That alone would let the search fail once on each term. So the first few open terms, the
 * *front*, are always kept up to date: their domains are then the smallest, and the search takes
 * them next. A descent costs time and memory in proportion to the length.
 */
export class LongDistinct extends Propagator {
  readonly #offsets: readonly number[];
  readonly #except: ReadonlySet<number>;
  readonly #taken: TakenValues;
  /**
   * Reversible: the open positions in a ring, smallest initial domain first, that starts and ends at
   * `scope.length`. A position that has left has no next one.
   */
  readonly #nextAt: number;
  readonly #previousAt: number;
  readonly #clash: number[] = [0];

  constructor(store: Store, { list, offsets, except }: DistinctSpec) {
    super(store, list, { cost: "constant", incremental: true });
    this.#offsets = offsets;
    this.#except = new Set(except);
    this.#taken = new TakenValues(store, list, offsets);
    this.#nextAt = store.trail.allocate(list.length + 1);
    this.#previousAt = store.trail.allocate(list.length + 1);
    const order = list.map((_, p) => p).sort((p, q) => store.size(list[p]) - store.size(list[q]));
    let last = list.length;
    for (const p of [...order, list.length]) {
      store.arena.words[this.#nextAt + last] = p;
      store.arena.words[this.#previousAt + p] = last;
      last = p;
    }
  }

  override wakesOn(): number {
    return ON_BOUNDS;
  }

  override culprits(): readonly number[] {
    return this.#clash;
  }

  override explain(explanation: Explanation, _x: number, relation: number, value: number): void {
    this.#taken.explain(explanation, relation, value);
  }

  propagate(): boolean {
    const { store, store: { trail }, scope, changes } = this;
    const end = store.work + WORK_PER_STEP;
    for (let p = changes.pop(); p >= 0; p = changes.pop()) {
      if (trail.get(this.#nextAt + p) < 0) continue;
      if (!this.#avoid(p)) return false;
      if (store.isFixed(scope[p])) this.#close(p);
      if (store.work > end) return this.unfinished = true;
    }
    let p = trail.get(this.#nextAt + scope.length);
    for (let left = store.params.longListFront; left > 0 && p < scope.length; left--) {
      if (!this.#avoid(p)) return false;
      p = trail.get(this.#nextAt + p);
    }
    return true;
  }

  #avoid(p: number): boolean {
    this.#clash[0] = this.scope[p];
    return this.#taken.avoid(p);
  }

  #close(p: number): void {
    const { trail } = this.store;
    const next = trail.get(this.#nextAt + p), previous = trail.get(this.#previousAt + p);
    trail.set(this.#nextAt + previous, next);
    trail.set(this.#previousAt + next, previous);
    trail.set(this.#nextAt + p, -1);
    const value = this.store.min(this.scope[p]) + this.#offsets[p];
    if (!this.#except.has(value)) this.#taken.take(p, value);
  }
}
