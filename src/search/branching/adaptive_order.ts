/**
 * Picks the variable that failed last if it is still open (last-conflict reasoning), and otherwise
 * the one with the most weight per value, under one of several weightings.
 *
 * A score in the heap is an upper bound: it is raised when a domain shrinks or a weight grows, and
 * lowered only on reaching the top. A fixed variable leaves the heap until backtracking frees it.
 */

import type { Network } from "../../compile/network.ts";
import { MAX_SIZE } from "../../engine/domains.ts";
import type { Random } from "../../runtime/random.ts";
import type { VariableOrder } from "../../engine/orders.ts";
import { ScoreHeap } from "./score_heap.ts";
import { type Raised, usualWeightings, type Weighting } from "./weights.ts";

export class AdaptiveOrder implements VariableOrder {
  lastConflictFirst: boolean = true;
  /** For each variable, the most values that it counts as having. Raise its weight after a change. */
  readonly sizeCaps: Int32Array;
  readonly #weightings: readonly Weighting[];
  #weighting: Weighting;
  /** Breaks ties. */
  readonly #ranks: Int32Array;
  readonly #heap: ScoreHeap;
  /** The variables that left the heap. Those still fixed are a prefix, of reversible length. */
  readonly #parked: Int32Array;
  #parkedCount: number = 0;
  readonly #stillParkedAt: number;
  #lastConflict: number = -1;

  constructor(
    private readonly network: Network,
    private readonly candidates: readonly number[],
    weightings: (network: Network, raised: Raised) => Weighting[] = usualWeightings,
  ) {
    const { store } = network;
    this.sizeCaps = new Int32Array(store.count).fill(MAX_SIZE);
    this.#weightings = weightings(network, (x) => this.#rescore(x));
    this.#weighting = this.#weightings[0];
    this.#ranks = new Int32Array(store.count).map((_, x) => x);
    this.#heap = new ScoreHeap(this.#ranks);
    this.#parked = new Int32Array(store.count);
    this.#stillParkedAt = store.trail.allocate();
    this.begin(0);
  }

  /** Starts a descent under weighting number `turn`, modulo their count. */
  begin(turn: number, shuffler?: Random): void {
    const { store, queue } = this.network;
    this.#weighting = this.#weightings[turn % this.#weightings.length];
    this.#lastConflict = -1;
    this.#parkedCount = 0;
    store.trail.set(this.#stillParkedAt, 0);
    queue.touched.clear();
    this.#heap.clear();
    store.work += this.candidates.length;
    for (const x of this.candidates) {
      if (store.isFixed(x)) continue;
      if (shuffler) this.#ranks[x] = shuffler.below(2 ** 30);
      this.#heap.insert(x, this.#score(x));
    }
  }

  select(): number {
    const { store, queue: { touched } } = this.network;
    for (const kept = store.trail.get(this.#stillParkedAt); this.#parkedCount > kept;) {
      const x = this.#parked[--this.#parkedCount];
      this.#heap.insert(x, this.#score(x));
    }
    for (let x = touched.pop(); x >= 0; x = touched.pop()) if (!store.isFixed(x)) this.#rescore(x);
    if (this.#lastConflict >= 0 && store.isFixed(this.#lastConflict)) this.#lastConflict = -1;
    const x = this.#lastConflict >= 0 ? this.#lastConflict : this.#best();
    if (x >= 0) this.#weighting.onDecision(x);
    return x;
  }

  onFailure(x: number, culprits: readonly number[], afterDecision: boolean): void {
    if (this.lastConflictFirst && afterDecision && this.#lastConflict < 0) this.#lastConflict = x;
    this.#weighting.onFailure(x, culprits, afterDecision);
    this.network.queue.touched.clear();
  }

  #best(): number {
    const { store } = this.network;
    const heap = this.#heap;
    let best = -1;
    while (best < 0 && heap.size > 0) {
      const x = heap.top();
      if (store.isFixed(x)) {
        heap.removeTop();
        this.#parked[this.#parkedCount++] = x;
        continue;
      }
      const score = this.#score(x);
      if (score < heap.scoreOf(x)) heap.lowerTop(score);
      else best = x;
    }
    store.trail.set(this.#stillParkedAt, this.#parkedCount);
    return best;
  }

  #rescore(x: number): void {
    if (this.#heap.has(x)) this.#heap.raise(x, this.#score(x));
  }

  /** A fixed variable counts as having two values, the fewest with which it can be picked. */
  #score(x: number): number {
    const size = Math.min(this.sizeCaps[x], this.network.store.size(x));
    return this.#weighting.weightOf(x) / Math.max(2, size);
  }
}
