/** The search that the modeller asks for, with learning. */

import type { Network } from "../../compile/network.ts";
import type { Brancher } from "../../engine/orders.ts";
import { NO_RESTARTS } from "../../engine/restart_policy.ts";
import type { RestartPlan } from "../../model/search_plan.ts";
import type { Task } from "../../runtime/task.ts";
import { ActivityBrancher } from "../branching/activity_brancher.ts";
import { plannedOrders } from "../branching/planned_orders.ts";
import type { SharedState } from "../portfolio/strategy.ts";
import type { FlatPhase } from "../search_config.ts";
import { Restarts } from "./restarts.ts";

/**
 * Without a plan for restarts it has the learner's. Its clauses then lead it back to where it was,
 * so that a static order finds the solutions of a depth-first search.
 */
export class Planned extends Restarts {
  #runs: number = 0;

  /** The network must record reasons. */
  constructor(
    network: Network,
    shared: SharedState,
    phases: readonly FlatPhase[],
    private readonly restarts?: RestartPlan,
  ) {
    const brancherFor = (): Brancher => {
      const rest = new ActivityBrancher(network, shared);
      const orders = plannedOrders(network, phases, shared.random, rest.orders);
      return { begin: () => (rest.begin(), orders), onConflict: rest.onConflict };
    };
    super(network, shared, brancherFor, restarts && { restarts: NO_RESTARTS });
  }

  override *turn(): Task<void> {
    const failures = this.restarts ? cutoffOf(this.restarts, ++this.#runs) : Infinity;
    if (yield* this.catchUp()) yield* this.solve([], { descents: 1, failures });
  }
}

/** The failures that run number `run`, counted from 1, may meet. */
export function cutoffOf({ sequence, scale, base }: RestartPlan, run: number): number {
  const factor = sequence === "luby" ? luby(run) : sequence === "linear" ? run : base ** (run - 1);
  return Math.ceil(scale * factor);
}

/** 1, 1, 2, 1, 1, 2, 4, 1, … */
function luby(i: number): number {
  const power = 2 ** (31 - Math.clz32(i));
  return i === 2 * power - 1 ? power : luby(i - power + 1);
}
