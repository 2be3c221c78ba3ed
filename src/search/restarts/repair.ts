/** Turns a hint, which may be partial or no longer a solution, into a solution close to it. */

import type { Network } from "../../compile/network.ts";
import { EQ, type Literal } from "../../engine/literal.ts";
import type { Task } from "../../runtime/task.ts";
import type { SharedState } from "../portfolio/strategy.ts";
import { Learning } from "./learning.ts";

/**
 * Assumes the hinted values, and lets go of those in each core until the rest extend to a solution.
 * A value that is no longer assumed is still the first to be tried.
 */
export class Repair extends Learning {
  #kept: Literal[] = [];

  constructor(network: Network, shared: SharedState, hint: Int32Array) {
    super(network, shared);
    hint.forEach((value, x) => {
      if (network.store.has(x, value)) this.#kept.push({ x, relation: EQ, value });
    });
  }

  /** A hint that resists for long is probably of little use. */
  override get weight(): number {
    if (this.shared.incumbent.exists || this.#kept.length === 0) return 0;
    return Math.min(1, (this.network.store.params.repairGrace / (this.work + 1)) ** 2);
  }

  override *turn(): Task<void> {
    if (!(yield* this.catchUp())) return;
    const { store, store: { params } } = this.network;
    this.#kept = this.#kept.filter(({ x, value }) => store.has(x, value));
    const answer = yield* this.solve(this.#kept, { failures: params.repairFailures });
    this.shared.incumbent.refresh();
    const core = new Set(answer.status === "failed" ? answer.core : []);
    // What is left may be too tight to extend, and yet too loose to refute.
    const loosening = answer.status === "paused" ? params.repairLoosening : 0;
    this.#kept = this.#kept.filter((kept) =>
      !core.has(kept) && !this.shared.random.chance(loosening)
    );
  }
}
