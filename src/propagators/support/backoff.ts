/** When a costly filter runs, and when it sits out. */

import type { Trail } from "../../engine/trail.ts";
import { DEFAULT_PARAMS, type Params } from "../../runtime/params/mod.ts";

/**
 * Rations a costly filter that only strengthens a cheaper one: the longer it has found nothing,
 * the more calls it sits out. It counts calls rather than time, so a search repeats exactly.
 */
export class Backoff {
  #misses: number;
  #pause: number = 0;
  /** The node of the last call, and how many calls it has had. */
  #epoch: number = 0;
  #calls: number = 0;

  /**
   * Unless `enabled`, every call is due. At the root, where removals last, only the limit on the
   * calls of one node holds.
   * A very costly filter sits out `rest` calls even after a run that paid.
   */
  constructor(
    private readonly trail: Trail,
    private readonly enabled: boolean,
    private readonly rest: number = 0,
    private readonly params: Params = DEFAULT_PARAMS,
  ) {
    this.#misses = -params.backoffGrace;
  }

  /** Whether to run the filter now. If so, the run counts as fruitless until `reward`. */
  isDue(): boolean {
    if (!this.enabled) return true;
    this.#calls = this.#epoch === this.trail.epoch ? this.#calls + 1 : 1;
    this.#epoch = this.trail.epoch;
    // In turns with another propagator, it could move a bound over a wide domain by small steps.
    if (this.#calls > this.params.backoffCallsPerNode) return false;
    if (this.trail.depth === 0) return true;
    if (this.#pause > 0) {
      this.#pause--;
      return false;
    }
    if (this.#misses < this.params.backoffMaxMisses) this.#misses++;
    this.#pause = this.rest + Math.max(0, this.#misses / this.params.backoffMissesPerSkip | 0);
    return true;
  }

  /** Notes that the run removed a value or failed. */
  reward(): void {
    this.#misses = this.#misses - this.params.backoffGrace >> 1;
    this.#pause = this.rest;
  }
}
