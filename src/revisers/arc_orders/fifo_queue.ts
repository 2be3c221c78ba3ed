import { NONE } from "../arcs/arc.ts";
import type { ArcQueue } from "./arc_queue.ts";

/** First in, first out: a ring of double links through one more node, which is both ends. */
export class FifoQueue implements ArcQueue {
  /** `NONE` for an arc that is not queued. */
  readonly #next: Int32Array;
  readonly #previous: Int32Array;
  readonly #ends: number = 0;

  constructor(arcs: number) {
    this.#next = new Int32Array(arcs + 1).fill(NONE);
    this.#previous = new Int32Array(arcs + 1);
    this.#ends = this.#next[arcs] = this.#previous[arcs] = arcs;
  }

  add(arc: number): void {
    if (this.#next[arc] !== NONE) return;
    const tail = this.#previous[this.#ends];
    this.#next[tail] = this.#previous[this.#ends] = arc;
    this.#previous[arc] = tail;
    this.#next[arc] = this.#ends;
  }

  remove(arc: number): boolean {
    const next = this.#next[arc];
    if (next === NONE) return false;
    const previous = this.#previous[arc];
    this.#next[previous] = next;
    this.#previous[next] = previous;
    this.#next[arc] = NONE;
    return true;
  }

  take(): number {
    const arc = this.#next[this.#ends];
    if (arc === this.#ends) return NONE;
    this.remove(arc);
    return arc;
  }

  clear(): void {
    while (this.take() !== NONE);
  }
}
