/** When a descent gives up and the search starts again from the root. */

import type { Task } from "../runtime/task.ts";
import type { Search, Stop } from "./search.ts";

/** The numbers that tell one restarting search from another. */
export interface RestartSchedule {
  /** The failures that the first descent may meet. */
  readonly first: number;
  /** The cutoff grows by this factor until it passes a ceiling, and then starts again. */
  readonly growth: number;
  /** The ceiling then grows by this one. */
  readonly ceilingGrowth: number;
  /** A descent also ends after this much work for each failure that it may meet. */
  readonly workPerFailure: number;
}

export const NO_RESTARTS: RestartSchedule = {
  first: Infinity,
  growth: 1,
  ceilingGrowth: 1,
  workPerFailure: Infinity,
};

/** Nested geometric restarts. A search that is close to a proof is not restarted. */
export class RestartPolicy {
  #cutoff: number;
  #ceiling: number;
  #hope: number;

  constructor(private readonly search: Search, private readonly schedule: RestartSchedule) {
    this.#cutoff = this.#ceiling = schedule.first;
    this.#hope = search.network.store.params.firstHope;
  }

  /** Runs one descent, which in any case ends at these totals of failures and work. */
  *descend(maxFailures: number, maxWork: number): Task<Stop> {
    const { search, search: { network: { store, store: { params, work: before } } } } = this;
    const overrun = Math.min(
      params.earlyOverrun * before,
      params.overrunWork + params.lateOverrun * before,
    );
    for (let legs = 1;; legs++) {
      const stop = yield* search.run(
        Math.min(this.#cutoff, maxFailures - search.failures),
        Math.min(this.#cutoff * this.schedule.workPerFailure, maxWork - store.work),
      );
      if (stop !== "cutoff" || search.failures >= maxFailures || store.work > maxWork) return stop;
      const spent = store.work - before;
      const left = spent * (1 / search.branch.progress() - 1);
      if (left < this.#hope * before && spent < overrun) continue;
      if (legs > 1 && spent > before / 3) {
        this.#hope = Math.max(params.leastHope, this.#hope / params.hopeFall);
      }
      this.#grow();
      return stop;
    }
  }

  #grow(): void {
    const { first, growth, ceilingGrowth } = this.schedule;
    if ((this.#cutoff *= growth) <= this.#ceiling) return;
    this.#ceiling *= ceilingGrowth;
    this.#cutoff = first;
  }
}
