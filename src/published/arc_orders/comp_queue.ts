/**
 * The order `comp` (van Dongen, 2003, section 6.2). It takes the arc `(x, y)` whose `x` has the
 * smallest domain, then the largest current degree, then the smallest number; then the same for `y`.
 */

import { lowestBit } from "../../engine/bits.ts";
import type { Store } from "../../engine/store.ts";
import { NONE } from "../arcs/arc.ts";
import type { ArcGraph } from "../arcs/arc_graph.ts";
import type { ArcQueue } from "./arc_queue.ts";

export class CompQueue implements ArcQueue {
  readonly #queued: Uint8Array;
  /** How many arcs `(x, y)` of each `x` are queued. */
  readonly #counts: Int32Array;
  /** A bitset of the variables whose count is not 0. */
  readonly #waiting: Int32Array;
  /** Lower is better: the size times the number of variables, less the current degree. */
  readonly #keys: Float64Array;
  /** The number of unassigned neighbours, when the assigned variables are those of `seen`. */
  readonly #degrees: Int32Array;
  readonly #seen: Uint8Array;
  /** The best waiting variable, or `NONE` if it has to be looked for. */
  #best: number = NONE;

  constructor(
    private readonly store: Store,
    private readonly graph: ArcGraph,
    private readonly assigned: Uint8Array,
  ) {
    this.#queued = new Uint8Array(graph.arcs.length);
    this.#counts = new Int32Array(store.count);
    this.#waiting = new Int32Array(store.count + 31 >> 5);
    this.#keys = new Float64Array(store.count);
    this.#degrees = this.#counts.map((_, x) => graph.degree(x));
    this.#seen = new Uint8Array(store.count);
  }

  onStart(): void {
    const { starts, neighbours } = this.graph;
    for (let x = 0; x < this.#seen.length; x++) {
      const change = this.#seen[x] - this.assigned[x];
      if (change === 0) continue;
      this.#seen[x] = this.assigned[x];
      for (let arc = starts[x]; arc < starts[x + 1]; arc++) {
        this.#degrees[neighbours[arc]] += change;
      }
    }
    for (let x = 0; x < this.#seen.length; x++) this.onShrink(x);
    this.#best = NONE;
  }

  onShrink(x: number): void {
    this.#keys[x] = this.store.size(x) * this.store.count - this.#degrees[x];
    if (this.#counts[x] > 0) this.#challenge(x);
  }

  add(arc: number, wanted: number): void {
    if (wanted <= this.#queued[arc]) return;
    this.#queued[arc] = 1;
    const { x } = this.graph.arcs[arc];
    if (this.#counts[x]++ > 0) return;
    this.#waiting[x >> 5] ^= 1 << x;
    this.#challenge(x);
  }

  remove(arc: number): boolean {
    if (this.#queued[arc] === 0) return false;
    this.#queued[arc] = 0;
    const { x } = this.graph.arcs[arc];
    if (--this.#counts[x] > 0) return true;
    this.#waiting[x >> 5] ^= 1 << x;
    if (x === this.#best) this.#best = NONE;
    return true;
  }

  take(): number {
    if (this.#best === NONE) this.#best = this.#bestWaiting();
    const x = this.#best;
    if (x === NONE) return NONE;
    const { starts, neighbours } = this.graph;
    let best = NONE;
    for (let arc = starts[x], lowest = Infinity; arc < starts[x + 1]; arc++) {
      if (this.#queued[arc] === 0 || this.#keys[neighbours[arc]] >= lowest) continue;
      lowest = this.#keys[neighbours[arc]];
      best = arc;
    }
    this.remove(best);
    return best;
  }

  clear(): void {
    const { starts } = this.graph;
    for (let w = 0; w < this.#waiting.length; w++) {
      while (this.#waiting[w] !== 0) {
        const x = w << 5 | lowestBit(this.#waiting[w]);
        for (let arc = starts[x]; arc < starts[x + 1]; arc++) this.remove(arc);
      }
    }
  }

  #challenge(x: number): void {
    if (this.#best === NONE) return;
    if ((this.#keys[x] - this.#keys[this.#best] || x - this.#best) < 0) this.#best = x;
  }

  #bestWaiting(): number {
    let best = NONE;
    for (let w = 0, lowest = Infinity; w < this.#waiting.length; w++) {
      for (let rest = this.#waiting[w]; rest !== 0; rest &= rest - 1) {
        const x = w << 5 | lowestBit(rest);
        if (this.#keys[x] >= lowest) continue;
        lowest = this.#keys[x];
        best = x;
      }
    }
    return best;
  }
}
