/** Which strategies take part in the default search, and how much of the work each gets. */

import type { Network } from "../../compile/network.ts";
import { awaiting, type Task } from "../../runtime/task.ts";
import type { SearchConfig } from "../search_config.ts";
import { declaredVariables } from "../structure.ts";
import type { Extras } from "./extras.ts";
import { FailureCounts } from "../subproblem/failure_counts.ts";
import { Restarts } from "../restarts/restarts.ts";
import type { SharedState, Strategy } from "./strategy.ts";

/** A strategy that is loaded and built only when its first turn comes. */
export interface Subsolver {
  /** Its weight in the division of the work. */
  readonly share: number;
  /** The work that the first strategy does before this one starts. */
  readonly delay: number;
  readonly needsSolution?: boolean;
  /** `undefined` if the problem does not suit it. */
  build(shared: SharedState): Task<Strategy | undefined>;
}

/** The subsolvers of thread number `thread`. Odd threads lean on learning, and even ones on restarts. */
export function subsolversOf(
  config: SearchConfig,
  network: Network,
  thread: number,
  extras?: Extras,
): Subsolver[] {
  const { settings, groups, flatModel: { cost, settings: { ac = "auto" } } } = config;
  const hasOrders = settings.varOrder !== undefined || settings.valOrder !== undefined;
  const failureCounts = config.flatModel.binary.ends.length > 0
    ? new FailureCounts(network.store)
    : undefined;
  const subsolvers: Subsolver[] = [{
    share: 1,
    delay: 0,
    *build(shared) {
      if (!hasOrders) return new Restarts(network, shared, {}, failureCounts);
      const { chosenOrders } = yield* awaiting(import("../branching/chosen_orders.ts"));
      const orders = chosenOrders(network, declaredVariables(network), settings);
      return new Restarts(network, shared, orders);
    },
  }];
  // The others have orders and propagators of their own, and would overrule the user's.
  if (hasOrders || ac !== "auto") return subsolvers;
  // Only the restarts run on the kernels, which outpace the others where they do all the work.
  const { flatConstraints } = config.flatModel;
  const allKernels = !cost && flatConstraints.length === 0;
  // A strategy waits for about as long as it takes to build.
  const replicaWork = 400 * flatConstraints.length;
  subsolvers.push({
    share: (thread % 2 === 0 ? 0.9 : 2) * (allKernels ? 0.25 : 1),
    delay: 1e7 + replicaWork,
    *build(shared) {
      const { Learning } = yield* awaiting(import("../restarts/learning.ts"));
      return yield* Learning.on(network, shared);
    },
  });
  if (cost) {
    subsolvers.push({
      share: 2.5,
      delay: 2e6 + replicaWork,
      needsSolution: true,
      *build({ incumbent, random }) {
        const { Lns } = yield* awaiting(import("../lns/lns.ts"));
        const own = yield* network.replica();
        yield* own.queue.settle();
        return new Lns(own, cost, groups, incumbent, random);
      },
    });
  }
  if (failureCounts) {
    subsolvers.push({
      share: 20,
      delay: 5e5,
      *build({ incumbent }) {
        const { SubproblemSearch } = yield* awaiting(import("../subproblem/subproblem_search.ts"));
        return new SubproblemSearch(network, failureCounts, incumbent, config.notice, thread === 0);
      },
    });
  }
  if (!extras) return subsolvers;
  subsolvers.push({
    share: allKernels ? 0.5 : 2,
    delay: (allKernels ? 6e7 : 4e6) + 700 * extras.instance.constraints.length,
    *build(shared) {
      const { LocalSearch } = yield* awaiting(import("../local/local_search.ts"));
      return yield* LocalSearch.on(extras.instance, network, shared);
    },
  }, {
    share: 0.5,
    delay: 5e6,
    *build(shared) {
      const { Probing } = yield* awaiting(import("./probing.ts"));
      return new Probing(network, shared, yield* awaiting(extras.shaver()));
    },
  });
  return subsolvers;
}
