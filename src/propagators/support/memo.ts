/** Records that a propagator keeps for its explanations. */

import type { Store } from "../../engine/store.ts";

/**
 * Lets a propagator leave more than one word with its changes, to explain them by later. A record
 * lasts as long as the level, and starts at `Explanation.detail`. Without an implication trail nothing is kept.
 */
export class Memo {
  #words: Float64Array = new Float64Array(0);
  readonly #topAt: number;
  /** Where the newest record starts, and the moment at which it was opened. */
  #start: number = 0;
  #epoch: number = 0;
  #entries: number = 0;

  constructor(private readonly store: Store) {
    this.#topAt = store.trail.allocate();
  }

  /** Starts the record for the next changes, in place of one that no change has used. */
  open(): void {
    const { implications, trail } = this.store;
    if (implications === undefined) return;
    if (trail.epoch === this.#epoch && implications.top === this.#entries) {
      trail.set(this.#topAt, this.#start);
    }
    this.#epoch = trail.epoch;
    this.#entries = implications.top;
    this.store.note(this.#start = trail.get(this.#topAt));
  }

  add(word: number): void {
    const { implications, trail } = this.store;
    if (implications === undefined) return;
    const top = trail.get(this.#topAt);
    if (top === this.#words.length) {
      const larger = new Float64Array(2 * top + 64);
      larger.set(this.#words);
      this.#words = larger;
    }
    this.#words[top] = word;
    trail.set(this.#topAt, top + 1);
  }

  /** Adds 1 to the first word of the newest record. */
  increment(): void {
    this.#words[this.#start]++;
  }

  /** A whole record of three words. */
  leave(first: number, second: number, third: number): void {
    if (this.store.implications === undefined) return;
    this.open();
    this.add(first);
    this.add(second);
    this.add(third);
  }

  at(address: number): number {
    return this.#words[address];
  }
}
