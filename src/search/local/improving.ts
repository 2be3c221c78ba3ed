/**
 * The search for cheaper solutions, in pairs of coolings that double in length: a mild one that
 * starts from the incumbent, then a hot one that forgets it.
 */

import { WORK_PER_STEP } from "../../engine/queue.ts";
import type { Random } from "../../runtime/random.ts";
import type { Task } from "../../runtime/task.ts";
import type { Incumbent } from "../portfolio/incumbent.ts";
import { Annealing } from "./annealing.ts";
import type { Landscape } from "./landscape.ts";
import { freshness, type Phase, STEPS_PER_TURN } from "./phase.ts";

export class Improving implements Phase {
  readonly #annealing: Annealing;
  #coolings: number = 0;
  /** The least cost that is this search's own doing. */
  #cheapest: number = Infinity;
  #recordAt: number;

  constructor(
    private readonly landscape: Landscape,
    private readonly incumbent: Incumbent,
    random: Random,
  ) {
    landscape.circuit.resetWeights();
    this.#annealing = new Annealing(landscape, random);
    this.#recordAt = landscape.circuit.work;
  }

  /** High after a record, and while no other strategy has done much better. */
  get weight(): number {
    const { landscape: { circuit, cost, params }, incumbent } = this;
    const gap = this.#cheapest - incumbent.cost;
    const margin = circuit.nodes[cost].step + params.localMargin * Math.abs(incumbent.cost);
    const nearness = gap <= 0 ? 1 : params.localTrailingWeight / (1 + gap / margin);
    return Math.max(nearness, freshness(circuit.work - this.#recordAt, params));
  }

  *turn(found: Float64Array): Task<boolean> {
    const { landscape: { circuit, moves, cost }, incumbent } = this;
    const annealing = this.#annealing;
    if (annealing.isCold) yield* this.#reheat();
    let bound = incumbent.cost;
    for (let step = 0; step < STEPS_PER_TURN; step++) {
      for (const until = circuit.work + WORK_PER_STEP; annealing.walk(until, bound);) {
        bound = this.#cheapest = circuit.values[cost];
        for (const x of moves.variables) found[x] = circuit.values[x];
        this.#recordAt = circuit.work += moves.variables.length >> 2;
      }
      yield;
    }
    if (this.#coolings % 2 === 0) this.#cheapest = Math.min(this.#cheapest, annealing.best);
    return bound < incumbent.cost;
  }

  *#reheat(): Task<void> {
    const { landscape: { moves, ids, params }, incumbent } = this;
    const length = params.firstCooling * 2 ** (this.#coolings >> 1);
    if (++this.#coolings % 2 === 0) {
      return this.#annealing.reheat(params.annealingHot, params.hotCoolingLength * length);
    }
    for (let i = 0; i < ids.length; i++) {
      const [x, value] = [moves.variables[i], incumbent.values[ids[i]]];
      if (moves.allows(x, value)) moves.put(x, value);
      yield;
    }
    this.#annealing.reheat(params.annealingMild, length);
  }
}
