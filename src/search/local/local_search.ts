/**
 * Local search on the constraints as the instance states them: first for a solution, then for
 * cheaper ones. It proves nothing, and the network checks all that it finds.
 */

import type { Instance } from "../../model/instance.ts";
import type { Network } from "../../compile/network.ts";
import type { Task } from "../../runtime/task.ts";
import type { SharedState, Strategy } from "../portfolio/strategy.ts";
import { Unsuited } from "./circuit/plan.ts";
import { offerCompleted } from "./completion.ts";
import { Improving } from "./improving.ts";
import { type Landscape, landscapeOf } from "./landscape.ts";
import type { Phase } from "./phase.ts";
import { Satisfying } from "./satisfying.ts";
import { Symmetry } from "./symmetry.ts";

export class LocalSearch implements Strategy {
  readonly decisions: number = 0;
  readonly failures: number = 0;
  #phase: Phase;
  /** The values of the variables' nodes at the best solution of this turn. */
  readonly #found: Float64Array;
  #refusals: number = 0;

  /**
   * The network is the instance's, and is at its root whenever this search has its turn. The result
   * is `undefined` if the instance does not suit.
   */
  static *on(
    instance: Instance,
    network: Network,
    shared: Pick<SharedState, "incumbent" | "random">,
  ): Task<LocalSearch | undefined> {
    const { store, flatModel: { cost } } = network;
    const { random } = shared;
    try {
      const objective = cost && instance.objective;
      const landscape = yield* landscapeOf(
        instance,
        objective,
        (x) => store.rangesOf(x.id),
        random,
        store.params,
      );
      if (landscape.ids.length === 0) return undefined;
      return new LocalSearch(network, shared, landscape, yield* Symmetry.waive(landscape));
    } catch (error) {
      if (error instanceof Unsuited) return undefined;
      throw error;
    }
  }

  private constructor(
    private readonly network: Network,
    private readonly shared: Pick<SharedState, "incumbent" | "random">,
    private readonly landscape: Landscape,
    private readonly symmetry: Symmetry,
  ) {
    this.#phase = new Satisfying(landscape, shared.random);
    this.#found = new Float64Array(landscape.circuit.nodes.length);
  }

  get work(): number {
    return this.landscape.circuit.work;
  }

  /** From 0 to 1, how much more time seems worth spending. */
  get weight(): number {
    const { localRefusals, leastLocalWeight } = this.landscape.params;
    return this.#refusals >= localRefusals ? 0 : Math.max(leastLocalWeight, this.#phase.weight);
  }

  *turn(): Task<void> {
    const { incumbent, random } = this.shared;
    incumbent.refresh();
    if (incumbent.exists && this.#phase instanceof Satisfying) {
      this.#phase = new Improving(this.landscape, incumbent, random);
    }
    if (yield* this.#phase.turn(this.#found)) yield* this.#offer();
  }

  *#offer(): Task<void> {
    const { landscape: { moves, ids }, shared: { incumbent, random }, symmetry } = this;
    yield* symmetry.sort(this.#found);
    const values = moves.variables.map((x) => this.#found[x]);
    if (yield* offerCompleted(this.network, incumbent, ids, values)) {
      incumbent.refresh();
      this.#refusals = 0;
    } else {
      this.#refusals++;
      symmetry.reinstate();
      moves.scatter(random.pick(moves.variables));
    }
  }
}
