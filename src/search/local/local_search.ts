import { WORK_PER_STEP } from "../../core/queue.ts";
import type { Instance } from "../../model/instance.ts";
import type { Network } from "../../network/network.ts";
import type { Task } from "../../runtime/task.ts";
import type { Commons, Strategy } from "../portfolio/strategy.ts";
import { Annealing } from "./annealing.ts";
import { Breakout } from "./breakout.ts";
import { Unsuited } from "./circuit/plan.ts";
import { offerCompleted } from "./completion.ts";
import { type Landscape, landscapeOf } from "./landscape.ts";
import { Symmetry } from "./symmetry.ts";

const STEPS_PER_TURN = 25;
/** After so many solutions in a row that the network refuses, the search gives up. */
const MAX_REFUSALS = 20;
/** After so much work without a record, half of the promise is left. */
const PATIENCE = 2e7;
const FIRST_COOLING = 1e6;
/** Coolings take turns: a short and mild one from the incumbent, then a long one from a melt. */
const MILD = 0.01;
const HOT = 0.12;

/**
 * Local search on the constraints as the instance states them: `Breakout` until there is a
 * solution, then `Annealing`. It proves nothing, and the network checks all that it finds.
 */
export class LocalSearch implements Strategy {
  readonly decisions: number = 0;
  readonly failures: number = 0;
  readonly #breakout: Breakout;
  #annealing: Annealing | undefined;
  #coolings: number = 0;
  /** The values of the nodes at the best solution of this turn. */
  readonly #found: Float64Array;
  #refusals: number = 0;
  /** The fewest penalties that were seen violated at once. */
  #fewest: number = Infinity;
  /** The least cost that a hot cooling, or an improvement of the incumbent, has reached. */
  #cheapest: number = Infinity;
  #recordAt: number = 0;

  /**
   * The network is the instance's, and is at its root whenever this search has its turn. The result
   * is `undefined` if the instance does not suit.
   */
  static *on(
    instance: Instance,
    network: Network,
    commons: Pick<Commons, "incumbent" | "random">,
  ): Task<LocalSearch | undefined> {
    const { store, blueprint: { cost } } = network;
    const { random } = commons;
    try {
      const objective = cost && instance.objective;
      const landscape = yield* landscapeOf(
        instance,
        objective,
        (x) => store.rangesOf(x.id),
        random,
      );
      if (landscape.ids.length === 0) return undefined;
      return new LocalSearch(network, commons, landscape, yield* Symmetry.waive(landscape));
    } catch (error) {
      if (error instanceof Unsuited) return undefined;
      throw error;
    }
  }

  private constructor(
    private readonly network: Network,
    private readonly commons: Pick<Commons, "incumbent" | "random">,
    private readonly landscape: Landscape,
    private readonly symmetry: Symmetry,
  ) {
    this.#breakout = new Breakout(landscape, commons.random);
    this.#found = new Float64Array(landscape.circuit.nodes.length);
  }

  get work(): number {
    return this.landscape.circuit.work;
  }

  /**
   * From 0 to 1, how much more time seems worth spending. It is high after a record, and stays so
   * while a solution is near, or while the incumbent is no better than this search's own best.
   */
  get promise(): number {
    if (this.#refusals >= MAX_REFUSALS) return 0;
    const lasting = !this.#annealing
      ? Math.min(0.7, 1.5 / this.#fewest)
      : this.#cheapest <= this.commons.incumbent.cost
      ? 1
      : this.#cheapest < Infinity
      ? 0.2
      : 0;
    return Math.max(0.03, lasting, 1 / (1 + ((this.work - this.#recordAt) / PATIENCE) ** 2));
  }

  *turn(): Task<void> {
    const { incumbent } = this.commons;
    incumbent.refresh();
    if (yield* (incumbent.exists ? this.#improve() : this.#satisfy())) yield* this.#offer();
  }

  *#satisfy(): Task<boolean> {
    const { circuit } = this.landscape;
    for (let step = 0; step < STEPS_PER_TURN; step++) {
      if (this.#breakout.walk(circuit.work + WORK_PER_STEP)) {
        this.#found.set(circuit.values);
        return true;
      }
      if (circuit.violated.size < this.#fewest) {
        this.#fewest = circuit.violated.size;
        this.#recordAt = this.work;
      }
      yield;
    }
    return false;
  }

  *#improve(): Task<boolean> {
    const { landscape: { circuit, moves, cost }, commons: { incumbent, random } } = this;
    const annealing = this.#annealing ??= new Annealing(this.landscape, random);
    if (annealing.isCold) yield* this.#reheat(annealing);
    let bound = incumbent.cost;
    for (let step = 0; step < STEPS_PER_TURN; step++) {
      for (const until = circuit.work + WORK_PER_STEP; annealing.walk(until, bound);) {
        bound = circuit.values[cost];
        for (const x of moves.variables) this.#found[x] = circuit.values[x];
        circuit.work += moves.variables.length >> 2;
      }
      yield;
    }
    if (this.#coolings % 2 === 0) this.#cheapest = Math.min(this.#cheapest, annealing.best);
    return bound < incumbent.cost;
  }

  *#reheat(annealing: Annealing): Task<void> {
    const { landscape: { moves, ids }, commons: { incumbent } } = this;
    const length = FIRST_COOLING * 2 ** (this.#coolings >> 1);
    if (++this.#coolings % 2 === 0) return annealing.reheat(HOT, 3 * length);
    for (let i = 0; i < ids.length; i++) {
      const [x, value] = [moves.variables[i], incumbent.values[ids[i]]];
      if (moves.allows(x, value)) moves.put(x, value);
      yield;
    }
    annealing.reheat(MILD, length);
  }

  *#offer(): Task<void> {
    const { landscape: { moves, ids }, commons: { incumbent, random }, symmetry } = this;
    yield* symmetry.sort(this.#found);
    const values = moves.variables.map((x) => this.#found[x]);
    if (yield* offerCompleted(this.network, incumbent, ids, values)) {
      incumbent.refresh();
      this.#cheapest = incumbent.cost;
      this.#recordAt = this.work;
      this.#refusals = 0;
    } else {
      this.#refusals++;
      symmetry.reinstate();
      moves.scatter(random.pick(moves.variables));
    }
  }
}
