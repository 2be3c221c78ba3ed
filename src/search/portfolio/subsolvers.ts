/** Which strategies take part in the default search, and how much of the work each gets. */

import type { Network } from "../../compile/network.ts";
import type { StrategyName } from "../../runtime/settings.ts";
import { awaiting, type Task } from "../../runtime/task.ts";
import { Rotation } from "../branching/rotation.ts";
import { Restarts } from "../restarts/restarts.ts";
import { followsPlan, NO_VALUE, type SearchConfig } from "../search_config.ts";
import { declaredVariables } from "../structure.ts";
import { FailureCounts } from "../subproblem/failure_counts.ts";
import type { Extras } from "./extras.ts";
import type { SharedState, Strategy } from "./strategy.ts";

/** Without a cost, a linear relaxation pays only where constraints like these add up to too much. */
const COUNTING_KINDS: readonly string[] = ["sumInside", "atMost", "binLoads", "count"];

/** A strategy that is loaded and built only when its first turn comes. */
export interface Subsolver {
  readonly name: StrategyName;
  /** Its part of the work on one thread, beside the restarts' 1. */
  readonly share: number;
  /** The work that the restarts do before it starts: about as much as it takes to build. */
  readonly delay: number;
  readonly needsSolution?: boolean;
  /** `undefined` if the problem does not suit it. */
  build(shared: SharedState): Task<Strategy | undefined>;
}

/** The subsolvers that suit the problem on thread number `thread`. The restarts come first. */
export function subsolversOf(
  config: SearchConfig,
  network: Network,
  thread: number,
  extras?: Extras,
): Subsolver[] {
  const { settings, hint, flatModel } = config;
  const { cost, flatConstraints, binary, params, settings: { ac = "auto" } } = flatModel;
  const hasOrders = settings.varOrder !== undefined || settings.valOrder !== undefined;
  const failureCounts = binary.ends.length > 0 && !hasOrders
    ? new FailureCounts(network.store)
    : undefined;
  const restarts: Subsolver = {
    name: "restarts",
    share: 1,
    delay: 0,
    *build(shared) {
      const chosen = !hasOrders ? {} : (yield* awaiting(import("../branching/chosen_orders.ts")))
        .chosenOrders(network, declaredVariables(network), settings);
      return new Restarts(
        network,
        shared,
        (bound) => new Rotation(network, bound, shared, chosen, failureCounts),
      );
    },
  };
  // The others have orders and propagators of their own, and would overrule the user's.
  if (hasOrders || ac !== "auto") return [restarts];
  // Only the restarts run on the kernels, which outpace the others where they do all the work.
  const allKernels = !cost && flatConstraints.length === 0;
  const offKernels = allKernels ? params.shareBesideKernels : 1;
  const replicaWork = params.replicaWork * flatConstraints.length;
  const suited: (Subsolver | false | undefined)[] = [
    restarts,
    hint && thread === 0 && {
      name: "repair",
      share: params.repairShare,
      delay: -params.repairLead,
      *build(shared) {
        const { offerCompleted } = yield* awaiting(import("../local/completion.ts"));
        const given = declaredVariables(network).filter((x) => hint[x] !== NO_VALUE);
        const values = given.map((x) => hint[x]);
        const isWhole = given.length === hint.length;
        if (isWhole && (yield* offerCompleted(network, shared.incumbent, given, values))) return;
        const { explainedReplica } = yield* awaiting(import("../restarts/learning.ts"));
        const { Repair } = yield* awaiting(import("../restarts/repair.ts"));
        return new Repair(yield* explainedReplica(network), shared, hint);
      },
    },
    config.phases.length > 0 && thread === 0 && {
      name: "plan",
      share: params.planShare,
      delay: params.planDelay,
      *build(shared) {
        const { explainedReplica } = yield* awaiting(import("../restarts/learning.ts"));
        const { Planned } = yield* awaiting(import("../restarts/planned.ts"));
        // Among other strategies, a long run of the modeller's would keep them waiting.
        const restarts = followsPlan(settings) ? config.restarts : undefined;
        return new Planned(yield* explainedReplica(network), shared, config.phases, restarts);
      },
    },
    {
      name: "learning",
      share: params.learningShare * offKernels,
      delay: (cost ? params.learningDelay : params.learningDelayWithoutCost) / offKernels +
        replicaWork,
      *build(shared) {
        const { Learning } = yield* awaiting(import("../restarts/learning.ts"));
        return yield* Learning.on(network, shared);
      },
    },
    cost && {
      name: "lns",
      share: params.lnsShare,
      delay: params.lnsDelay + replicaWork,
      needsSolution: true,
      *build(shared) {
        const { Lns } = yield* awaiting(import("../lns/lns.ts"));
        return yield* Lns.on(network, config.decisions, shared);
      },
    },
    cost && {
      name: "cores",
      share: params.coresShare,
      delay: params.coresDelay + replicaWork,
      *build(shared) {
        const { CoreGuided } = yield* awaiting(import("../optimise/core_guided.ts"));
        return yield* CoreGuided.on(network, shared);
      },
    },
    (cost || flatConstraints.some(({ kind }) => COUNTING_KINDS.includes(kind))) && {
      name: "relaxation",
      share: cost ? params.lpShare : params.lpShareWithoutCost,
      delay: (cost ? params.lpDelay : params.lpDelayWithoutCost) + 2 * replicaWork,
      *build(shared) {
        const { BranchAndCut } = yield* awaiting(import("../relaxation/branch_and_cut.ts"));
        return yield* BranchAndCut.on(network, shared);
      },
    },
    failureCounts && {
      name: "subproblem",
      share: params.subproblemShare,
      delay: params.subproblemDelay,
      *build({ incumbent }) {
        const { SubproblemSearch } = yield* awaiting(import("../subproblem/subproblem_search.ts"));
        return new SubproblemSearch(network, failureCounts, incumbent, config.notice, thread === 0);
      },
    },
    extras && {
      name: "local",
      share: params.localShare * offKernels,
      delay: params.localDelay / offKernels ** 2 +
        params.localWork * extras.instance.constraints.length,
      *build(shared) {
        const { LocalSearch } = yield* awaiting(import("../local/local_search.ts"));
        return yield* LocalSearch.on(extras.instance, network, shared);
      },
    },
    extras && {
      name: "probing",
      share: params.probingShare,
      delay: params.probingDelay,
      *build(shared) {
        const { Probing } = yield* awaiting(import("./probing.ts"));
        return new Probing(network, shared, yield* awaiting(extras.shaver()));
      },
    },
  ];
  return suited.filter((subsolver) => !!subsolver);
}
