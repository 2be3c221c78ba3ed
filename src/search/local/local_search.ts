import type { Instance } from "../../model/instance.ts";
import type { Network } from "../../network/network.ts";
import type { Task } from "../../runtime/task.ts";
import type { Commons, Strategy } from "../portfolio/strategy.ts";
import { Breakout } from "./breakout.ts";
import { Unsuited } from "./circuit/plan.ts";
import { offerCompleted } from "./completion.ts";
import { type Landscape, landscapeOf } from "./landscape.ts";
import { Symmetry } from "./symmetry.ts";

const WORK_PER_STEP = 20_000;
const STEPS_PER_TURN = 25;
/** After so many solutions in a row that the network refuses, the search gives up. */
const MAX_REFUSALS = 20;

/** Local search on the constraints as the instance states them. It proves nothing. */
export class LocalSearch implements Strategy {
  readonly decisions: number = 0;
  readonly failures: number = 0;
  readonly walker: Breakout;
  #refusals: number = 0;
  fewest: number = Infinity;

  /**
   * The network is the instance's, and is at its root whenever this search has its turn. The result
   * is `undefined` if the instance does not suit.
   */
  static *on(
    instance: Instance,
    network: Network,
    commons: Commons,
  ): Task<LocalSearch | undefined> {
    const { store, blueprint: { cost } } = network;
    const { random } = commons;
    try {
      const [landscape, { orderings }] = yield* landscapeOf(
        instance,
        cost !== undefined,
        ({ id }) => store.rangesOf(id),
        random,
      );
      const symmetry = yield* Symmetry.waive(landscape, orderings, random);
      return new LocalSearch(network, commons, landscape, symmetry);
    } catch (error) {
      if (error instanceof Unsuited) return undefined;
      throw error;
    }
  }

  private constructor(
    private readonly network: Network,
    private readonly commons: Commons,
    readonly landscape: Landscape,
    private readonly symmetry: Symmetry,
  ) {
    this.walker = new Breakout(landscape, commons.random);
  }

  get work(): number {
    return this.landscape.circuit.work;
  }

  /** From 0 to 1, how much more time seems worth spending. */
  get promise(): number {
    return this.#refusals >= MAX_REFUSALS ? 0 : 1;
  }

  *turn(): Task<void> {
    const { landscape: { circuit, moves, cost, ids }, commons: { incumbent, random }, network } =
      this;
    incumbent.refresh();
    let bound = incumbent.cost;
    let found: Float64Array | undefined;
    for (let step = 0; step < STEPS_PER_TURN && !(found && !network.blueprint.cost); step++) {
      const until = circuit.work + WORK_PER_STEP;
      while (this.walker.walk(bound, until)) {
        bound = circuit.values[cost];
        found ??= new Float64Array(circuit.values.length);
        found.set(circuit.values);
        circuit.work += found.length >> 4;
        if (!network.blueprint.cost) break;
      }
      this.fewest = Math.min(this.fewest, circuit.violated.size);
      yield;
    }
    if (!found) return;
    yield* this.symmetry.sort(found);
    const values = moves.variables.map((x) => found[x]);
    if (yield* offerCompleted(network, incumbent, ids, values)) this.#refusals = 0;
    else {
      this.#refusals++;
      for (let i = 0; i < Math.min(3, ids.length); i++) moves.scatter(random.pick(moves.variables));
    }
  }
}
