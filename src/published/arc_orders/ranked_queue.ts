/** Takes the arc of lowest rank, under an order that never changes: `lex` or `rlex`. */

import { hasBit, lowestBit, setBit } from "../../engine/bits.ts";
import { NONE } from "../arcs/arc.ts";
import type { ArcQueue } from "./arc_queue.ts";

export class RankedQueue implements ArcQueue {
  /** The bitset of the queued ranks, and a bitset of its words that may not be 0. */
  readonly #queued: Int32Array;
  readonly #summary: Int32Array;

  /** `ranks` is its own inverse: it also gives the arc of a rank. */
  constructor(private readonly ranks: Int32Array) {
    this.#queued = new Int32Array(ranks.length + 31 >> 5);
    this.#summary = new Int32Array(this.#queued.length + 31 >> 5);
  }

  add(arc: number, wanted: number): void {
    if (wanted === 0) return;
    const rank = this.ranks[arc];
    setBit(this.#queued, 0, rank);
    setBit(this.#summary, 0, rank >> 5);
  }

  remove(arc: number): boolean {
    const rank = this.ranks[arc];
    if (!hasBit(this.#queued, 0, rank)) return false;
    this.#queued[rank >> 5] ^= 1 << rank;
    return true;
  }

  take(): number {
    const summary = this.#summary;
    for (let i = 0; i < summary.length; i++) {
      for (; summary[i] !== 0; summary[i] &= summary[i] - 1) {
        const w = i << 5 | lowestBit(summary[i]);
        const word = this.#queued[w];
        if (word === 0) continue;
        this.#queued[w] = word & word - 1;
        return this.ranks[w << 5 | lowestBit(word)];
      }
    }
    return NONE;
  }

  clear(): void {
    while (this.take() !== NONE);
  }
}
