/** Conflict-driven clause learning over the propagators' explanations (lazy clause generation). */

import type { Network } from "../../compile/network.ts";
import { explainedArcs } from "../../propagators/binary/explained_arcs.ts";
import type { Task } from "../../runtime/task.ts";
import { ActivityBrancher } from "../branching/activity_brancher.ts";
import type { SharedState } from "../portfolio/strategy.ts";
import { Restarts } from "./restarts.ts";

/** A network of its own that records reasons, with `spare` further variables from 0 up. */
export function explainedReplica(network: Network, spare: number = 0): Task<Network> {
  return network.replica(explainedArcs, spare);
}

export class Learning extends Restarts {
  static *on(network: Network, shared: SharedState): Task<Learning> {
    return new Learning(yield* explainedReplica(network), shared);
  }

  /** The network must record reasons. */
  constructor(network: Network, shared: SharedState) {
    super(network, shared, () => new ActivityBrancher(network, shared));
  }

  /** Learning pays less as its clauses grow. */
  get weight(): number {
    const { goodGlue, goodClauseSize, leastLearningWeight } = this.network.store.params;
    const { meanGlue, meanSize } = this.engine.learner!;
    const quality = Math.min(1, goodGlue / meanGlue, goodClauseSize / meanSize);
    return Math.max(leastLearningWeight, quality ** 2);
  }
}
