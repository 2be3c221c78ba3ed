/** Simulated annealing, for local search under an objective. */

import type { Random } from "../../runtime/random.ts";
import type { Landscape } from "./landscape.ts";

/** Shares of the harmful moves that are taken: a cooling goes from one of the first to the last. */
export const HOT = 0.2;
export const MILD = 0.01;
const COLD = 0.001;
/** By how much one harmful move that is taken lowers the temperature. */
const FEEDBACK = 0.02;
/** How often a move starts from a violated penalty, and how often it is an exchange by choice. */
const FOCUS_RATE = 0.3;
const EXCHANGE_RATE = 0.5;
/**
 * The weight that a violated penalty gains, or else the cost, while each variable is tried once.
 */
const PENALTY_GAIN = 0.4;
const COST_GAIN = 0.07;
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
  #heat: number = COLD;
  #start: number = 0;
  #length: number = 0;

  constructor(private readonly landscape: Landscape, private readonly random: Random) {
    const { circuit, cost } = landscape;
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
    const share = this.#heat * (COLD / this.#heat) ** progress;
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
    const x = violated.size > 0 && random.chance(FOCUS_RATE)
      ? blame.find(violated.pick(random))
      : random.pick(moves.variables);
    if (x < 0) return;
    const old = values[x];
    const oldCost = values[cost];
    let partner = random.chance(EXCHANGE_RATE) ? moves.anyPartner(x) : -1;
    const value = partner < 0 ? moves.draw(x) : values[partner];
    if (value === old) return;
    if (partner < 0) partner = moves.partner(x, value);
    const harm = moves.attempt(x, value, partner) + this.#costWeight * (values[cost] - oldCost);
    if (harm <= 1e-9) moves.keep(x, old, partner);
    else if (harm < 12 * this.#temperature && random.chance(Math.exp(-harm / this.#temperature))) {
      moves.keep(x, old, partner);
      this.#temperature *= 1 - FEEDBACK;
    } else {
      circuit.undo();
      this.#temperature *= 1 + FEEDBACK * share;
    }
  }

  #reweigh(): void {
    const { circuit, circuit: { violated, nodes }, moves, cost } = this.landscape;
    const sweeps = TRIALS_PER_BATCH / Math.max(2 * TRIALS_PER_BATCH, moves.variables.length);
    for (let i = 0; i < violated.size; i++) {
      circuit.raise(violated.members[i], PENALTY_GAIN * sweeps);
    }
    circuit.work += violated.size >> 1;
    if (violated.size === 0) this.#costWeight += COST_GAIN * sweeps / nodes[cost].step;
  }
}
