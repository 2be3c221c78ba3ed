/** Conflict-driven clause learning over the propagators' explanations (lazy clause generation). */

import type { Network } from "../../compile/network.ts";
import { explainedArcs } from "../../propagators/binary/explained_arcs.ts";
import type { Task } from "../../runtime/task.ts";
import { ActivityBrancher } from "../branching/activity_brancher.ts";
import type { SharedState } from "../portfolio/strategy.ts";
import { Restarts } from "./restarts.ts";
import { GT, LE, type Literal, negation } from "../../engine/literal.ts";

/** A network of its own that records reasons, with `spare` further variables from 0 up. */
export function explainedReplica(network: Network, spare: number = 0): Task<Network> {
  return network.replica(explainedArcs, spare);
}

export class Learning extends Restarts {
  /** How much more than 1 the next solution is asked to gain. It grows while they come easily. */
  #stride: number = 0;

  static *on(network: Network, shared: SharedState): Task<Learning> {
    return new Learning(yield* explainedReplica(network), shared);
  }

  /** The network must record reasons. */
  constructor(network: Network, shared: SharedState) {
    super(network, shared, () => new ActivityBrancher(network, shared));
  }

  override *turn(): Task<void> {
    if (!(yield* this.catchUp())) return;
    const leap = this.#leap();
    const { status } = yield* this.solve(leap ? [leap] : [], { descents: 1 });
    if (leap && status === "failed") this.engine.addClause([negation(leap)]);
    this.#stride = status === "solution" ? 2 * this.#stride + 1 : Math.floor(this.#stride / 4);
  }

  /** That a cost of one variable falls by the stride, or by half of what it can. */
  #leap(): Literal | undefined {
    const { store, flatModel: { cost } } = this.network;
    if (cost?.variables.length !== 1) return undefined;
    const [x] = cost.variables;
    const stride = this.#stride = Math.min(
      this.#stride,
      Math.floor((store.max(x) - store.min(x)) / 2),
    );
    if (stride === 0) return undefined;
    return cost.coeffs[0] > 0
      ? { x, relation: LE, value: store.max(x) - stride }
      : { x, relation: GT, value: store.min(x) + stride - 1 };
  }

  /** Learning pays less as its clauses grow. */
  get weight(): number {
    const { goodGlue, goodClauseSize, leastLearningWeight } = this.network.store.params;
    const { meanGlue, meanSize } = this.engine.learner!;
    const quality = Math.min(1, goodGlue / meanGlue, goodClauseSize / meanSize);
    return Math.max(leastLearningWeight, quality ** 2);
  }
}
