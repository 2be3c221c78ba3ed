/** Decides when a shaving has enough work left for more threads. */

import type { Params } from "../runtime/params/mod.ts";

/** Tells from the progress of a shaving whether enough of it is left to start a worker. */
export class SpawnPolicy {
  #setUpMs: number = 0;
  #epoch: number = 1;
  /** The passes that were done at the latest deletion, or -1. */
  #lastDeletion: number = -1;

  constructor(private readonly hasSearches: boolean, private readonly params: Params) {}

  /** Whether the tests have lasted so long that even a worker with cold code should gain. */
  isWorthIdle(testingMs: number): boolean {
    return testingMs >=
      (this.hasSearches ? this.params.lastingSearchesMs : this.params.lastingTestsMs);
  }

  /** Call it now and then. `passes` is how many have been done, with a fraction. */
  isLong(elapsedMs: number, tests: number, passes: number, epoch: number): boolean {
    const { paceKnownMs, lastingSearchesMs, worthAWorkerMs, setUpWeight } = this.params;
    if (tests === 0) this.#setUpMs = elapsedMs;
    if (epoch !== this.#epoch) [this.#epoch, this.#lastDeletion] = [epoch, passes];
    const testingMs = elapsedMs - this.#setUpMs;
    if (testingMs < paceKnownMs) return false;
    if (this.hasSearches && testingMs >= lastingSearchesMs) return true;
    // A whole pass follows the last deletion, and a first pass mostly deletes to its end.
    const end = this.#lastDeletion < 0 ? 1 : Math.max(1, this.#lastDeletion) + 1;
    const leftMs = testingMs * (end - passes) / passes;
    const worthMs = worthAWorkerMs + setUpWeight * this.#setUpMs;
    return leftMs >= worthMs || testingMs >= 2 * worthMs;
  }
}
