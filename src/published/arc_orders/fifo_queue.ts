/**
 * First in, first out, in a ring. An arc that leaves out of turn leaves a stale entry behind. That
 * happens at most once to a `take`, so twice as many entries as arcs are room enough.
 */

import { NONE } from "../arcs/arc.ts";
import type { ArcQueue } from "./arc_queue.ts";

export class FifoQueue implements ArcQueue {
  readonly #ring: Int32Array;
  readonly #mask: number = 0;
  #head: number = 0;
  #tail: number = 0;
  readonly #queued: Uint8Array;
  /** How many of an arc's oldest entries are stale. */
  readonly #stale: Int32Array;

  constructor(arcs: number) {
    this.#ring = new Int32Array(2 ** (33 - Math.clz32(arcs)));
    this.#mask = this.#ring.length - 1;
    this.#queued = new Uint8Array(arcs);
    this.#stale = new Int32Array(arcs);
  }

  /** The entry is always written, and kept only if wanted and new: a branch here would be a coin toss. */
  add(arc: number, wanted: number): void {
    const queued = this.#queued[arc];
    this.#ring[this.#tail] = arc;
    this.#tail = this.#tail + (wanted & ~queued) & this.#mask;
    this.#queued[arc] = queued | wanted;
  }

  remove(arc: number): boolean {
    if (this.#queued[arc] === 0) return false;
    this.#queued[arc] = 0;
    this.#stale[arc]++;
    return true;
  }

  take(): number {
    while (this.#head !== this.#tail) {
      const arc = this.#ring[this.#head];
      this.#head = this.#head + 1 & this.#mask;
      if (this.#stale[arc] === 0) {
        this.#queued[arc] = 0;
        return arc;
      }
      this.#stale[arc]--;
    }
    return NONE;
  }

  clear(): void {
    while (this.take() !== NONE);
  }
}
