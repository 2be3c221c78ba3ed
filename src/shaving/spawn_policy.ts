/** Decides when a shaving has enough work left for more threads. */

/**
 * Starting a worker holds up the calling thread, and the worker joins later still, with cold code.
 * It pays only if this much testing is left, which cannot be told while the code is warming up.
 */
const WORTH_A_WORKER_MS = 400;
const WARM_UP_MS = 40;
/** A worker also repeats all that comes before the first test, which counts this many times. */
const SET_UP_WEIGHT = 4;
/** Tests that are searches have no steady pace, and once they have lasted they mostly go on. */
const LASTING_SEARCHES_MS = 80;

/** Tells from the progress of a shaving whether enough of it is left to start a worker. */
export class SpawnPolicy {
  #setUpMs: number = 0;
  #epoch: number = 1;
  /** The passes that were done at the latest deletion, or -1. */
  #lastDeletion: number = -1;

  constructor(private readonly hasSearches: boolean) {}

  /** Call it now and then. `passes` is how many have been done, with a fraction. */
  isLong(elapsedMs: number, tests: number, passes: number, epoch: number): boolean {
    if (tests === 0) this.#setUpMs = elapsedMs;
    if (epoch !== this.#epoch) [this.#epoch, this.#lastDeletion] = [epoch, passes];
    const testingMs = elapsedMs - this.#setUpMs;
    if (testingMs < WARM_UP_MS) return false;
    if (this.hasSearches && testingMs >= LASTING_SEARCHES_MS) return true;
    // A whole pass follows the last deletion, and a first pass mostly deletes to its end.
    const end = this.#lastDeletion < 0 ? 1 : Math.max(1, this.#lastDeletion) + 1;
    const leftMs = testingMs * (end - passes) / passes;
    const worthMs = WORTH_A_WORKER_MS + SET_UP_WEIGHT * this.#setUpMs;
    return leftMs >= worthMs || testingMs >= 2 * worthMs;
  }
}
