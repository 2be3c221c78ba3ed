/** The brancher of a search that does not learn: it takes weightings and value orders in turn. */

import type { Network } from "../../compile/network.ts";
import type { Brancher, Orders } from "../../engine/orders.ts";
import type { CostBound } from "../optimise/cost_bound.ts";
import type { SharedState } from "../portfolio/strategy.ts";
import type { FailureCounts } from "../subproblem/failure_counts.ts";
import { Branchers, type Style } from "./branchers.ts";
import { NO_VALUE } from "../search_config.ts";

const STYLES: readonly Style[] = ["min", "max", "random"];

export class Rotation implements Brancher {
  readonly #branchers: Branchers;
  /** The values at which earlier descents stopped. */
  readonly #phases: Int32Array;
  #descents: number;
  #hasBegun: boolean = false;

  /** `chosen` are the user's orders, which replace the default ones. */
  constructor(
    private readonly network: Network,
    bound: CostBound | undefined,
    private readonly shared: SharedState,
    private readonly chosen: Partial<Orders> = {},
    private readonly failureCounts?: FailureCounts,
  ) {
    this.#branchers = new Branchers(network, bound, shared.random);
    this.#phases = new Int32Array(network.store.count).fill(NO_VALUE);
    this.#descents = shared.diverse ? 2 : 0;
  }

  begin(): Orders {
    const { chosen, failureCounts } = this;
    const usual = this.#nextOrders();
    const variables = chosen.variables ?? usual.variables;
    return {
      variables: !failureCounts ? variables : {
        select: () => variables.select(),
        onFailure(x, culprits, afterDecision): void {
          failureCounts.blame(culprits);
          variables.onFailure(x, culprits, afterDecision);
        },
      },
      values: chosen.values ?? usual.values,
    };
  }

  end(): void {
    const { store } = this.network;
    for (let x = 0; x < store.count; x++) if (store.isFixed(x)) this.#phases[x] = store.min(x);
  }

  #nextOrders(): Orders {
    const { incumbent, diverse, hint } = this.shared;
    const { plainDescents, greedyCycle, phaseCycle } = this.network.store.params;
    const descent = this.#descents++;
    const shuffled = diverse || descent >= plainDescents;
    if (this.failureCounts?.takeSolution(this.#phases)) {
      return this.#branchers.adopt("min", this.#phases, shuffled);
    }
    if (this.#branchers.isSchedule && !this.#hasBegun && !hint) {
      this.#hasBegun = true;
      this.#descents--;
      return this.#branchers.adopt("chronological", undefined, diverse);
    }
    const greedy = this.#branchers.greedyStyles[descent % greedyCycle - 1];
    if (greedy && (incumbent.exists || !hint)) {
      return this.#branchers.adopt(greedy, undefined, shuffled);
    }
    const phases = descent % phaseCycle >= phaseCycle - 2 ? this.#phases : undefined;
    const guide = incumbent.exists ? incumbent.values : hint ?? phases;
    return this.#branchers.adopt(STYLES[descent % STYLES.length], guide, shuffled);
  }
}
