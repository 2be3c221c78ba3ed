/** Simulated annealing, for local search under an objective. */

import type { Random } from "../../runtime/random.ts";
import type { Landscape } from "./landscape.ts";

const TRIALS_PER_BATCH = 16;

/**
 * Simulated annealing on the cost plus the weighted penalties. The temperature is steered by the
 * share of harmful moves that are taken, so the scale of the cost does not matter. The weights
 * keep the walk near the border of the solutions, where the good ones are.
 */
export class Annealing {
  /** The least cost of a solution in this cooling. */
  best: number = Infinity;
  #temperature: number = 0.1;
  #costWeight: number;
  #heat: number;
  #start: number = 0;
  #length: number = 0;
  readonly #cold: number;
  readonly #feedback: number;
  readonly #focus: number;
  readonly #exchange: number;
  readonly #penaltyGain: number;
  readonly #costGain: number;

  constructor(private readonly landscape: Landscape, private readonly random: Random) {
    const { circuit, cost, params } = landscape;
    this.#heat = this.#cold = params.annealingCold;
    this.#feedback = params.annealingFeedback;
    this.#focus = params.annealingFocus;
    this.#exchange = params.annealingExchange;
    this.#penaltyGain = params.annealingPenaltyGain;
    this.#costGain = params.annealingCostGain;
    this.#costWeight = 1 / circuit.nodes[cost].step;
  }

  get isCold(): boolean {
    return this.landscape.circuit.work >= this.#start + this.#length;
  }

  /** Starts a cooling of `length` units of work, in which at first `heat` of the harm is taken. */
  reheat(heat: number, length: number): void {
    this.best = Infinity;
    this.#heat = heat;
    this.#start = this.landscape.circuit.work;
    this.#length = length;
  }

  /**
   * Walks until the circuit's work reaches `until`. True if it stops at a solution below `bound`.
   */
  walk(until: number, bound: number): boolean {
    const { circuit, circuit: { violated, values }, cost } = this.landscape;
    const progress = Math.min(1, (circuit.work - this.#start) / this.#length);
    const share = this.#heat * (this.#cold / this.#heat) ** progress;
    while (circuit.work < until) {
      for (let trial = 0; trial < TRIALS_PER_BATCH; trial++) {
        this.#step(share);
        if (violated.size > 0 || values[cost] >= this.best) continue;
        this.best = values[cost];
        if (this.best < bound) return true;
      }
      this.#reweigh();
    }
    return false;
  }

  #step(share: number): void {
    const { circuit, circuit: { violated, values }, moves, blame, cost } = this.landscape;
    const { random } = this;
    circuit.work += 8;
    const x = violated.size > 0 && random.chance(this.#focus)
      ? blame.find(violated.pick(random))
      : random.pick(moves.variables);
    if (x < 0) return;
    const old = values[x];
    const oldCost = values[cost];
    let partner = random.chance(this.#exchange) ? moves.anyPartner(x) : -1;
    const value = partner < 0 ? moves.draw(x) : values[partner];
    if (value === old) return;
    if (partner < 0) partner = moves.partner(x, value);
    const harm = moves.attempt(x, value, partner) + this.#costWeight * (values[cost] - oldCost);
    if (harm <= 1e-9) moves.keep(x, old, partner);
    else if (harm < 12 * this.#temperature && random.chance(Math.exp(-harm / this.#temperature))) {
      moves.keep(x, old, partner);
      this.#temperature *= 1 - this.#feedback;
    } else {
      circuit.undo();
      this.#temperature *= 1 + this.#feedback * share;
    }
  }

  #reweigh(): void {
    const { circuit, circuit: { violated, nodes }, moves, cost } = this.landscape;
    const sweeps = TRIALS_PER_BATCH / Math.max(2 * TRIALS_PER_BATCH, moves.variables.length);
    for (let i = 0; i < violated.size; i++) {
      circuit.raise(violated.members[i], this.#penaltyGain * sweeps);
    }
    circuit.work += violated.size >> 1;
    if (violated.size === 0) this.#costWeight += this.#costGain * sweeps / nodes[cost].step;
  }
}
