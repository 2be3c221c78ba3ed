/**
 * A walk towards a solution that weights its constraints (the breakout method). Each step draws a
 * violated penalty, and takes the best of some moves that may mend it. If all do harm, the penalty
 * gains weight instead.
 */

import { WORK_PER_STEP } from "../../engine/queue.ts";
import type { Random } from "../../runtime/random.ts";
import type { Landscape } from "./landscape.ts";

/** The chances that shape a walk. */
export interface Manner {
  /** That a move which gains nothing raises the weight of the penalty. */
  readonly impatience: number;
  /** That a step counts only the moves that gain or that lower its penalty. */
  readonly insistence: number;
  /** That the best move is taken although it does harm. */
  readonly daring: number;
}

export class Breakout {
  #steps: number = 0;
  /** For each variable, the step at which it may be tried again. */
  readonly #freeAt: Float64Array;
  readonly #triedAt: Float64Array;
  #penalty: number = 0;
  /** A move that is no gain counts only if it brings the penalty below this. */
  #ceiling: number = Infinity;
  #trials: number = 0;
  // The best move of this step, its change of the score, and how many were as good.
  #variable: number = -1;
  #value: number = 0;
  #partner: number = -1;
  #change: number = 0;
  #ties: number = 0;
  readonly #maxDraws: number;
  readonly #maxTrials: number;
  readonly #tenure: number;

  constructor(
    private readonly landscape: Landscape,
    private readonly random: Random,
    private readonly manner: Manner,
  ) {
    const { params } = landscape;
    this.#maxDraws = params.breakoutDraws;
    this.#maxTrials = Math.floor(params.breakoutTrials);
    this.#tenure = params.breakoutTenure;
    this.#freeAt = new Float64Array(landscape.circuit.nodes.length);
    this.#triedAt = new Float64Array(landscape.circuit.nodes.length);
  }

  /** Walks until the circuit's work reaches `until`, or to a solution. */
  walk(until: number): void {
    const { circuit } = this.landscape;
    while (circuit.violated.size > 0 && circuit.work < until) this.#step();
  }

  #step(): void {
    const { landscape: { circuit, moves }, random } = this;
    const penalty = this.#penalty = circuit.violated.pick(random);
    const { impatience, insistence, daring } = this.manner;
    this.#ceiling = random.chance(insistence) ? circuit.values[penalty] : Infinity;
    this.#steps++;
    circuit.work += 10;
    this.#choose();
    if (this.#change > 0 || this.#change === 0 && random.chance(impatience)) {
      circuit.raise(penalty, 1);
    }
    const x = this.#variable;
    if (x < 0 || this.#change > 0 && !random.chance(daring)) return;
    const old = circuit.values[x];
    moves.attempt(x, this.#value, this.#partner);
    moves.keep(x, old, this.#partner);
    this.#freeAt[x] = this.#steps + 2 + random.below(this.#tenure);
    if (this.#partner >= 0) this.#freeAt[this.#partner] = this.#freeAt[x];
  }

  #choose(): void {
    const { circuit, moves, blame } = this.landscape;
    const maxDraws = this.#maxDraws, maxTrials = this.#maxTrials;
    this.#change = Infinity;
    this.#variable = -1;
    this.#trials = 0;
    const until = circuit.work + WORK_PER_STEP;
    for (
      let draws = 0;
      draws < maxDraws && this.#trials < maxTrials && circuit.work < until;
      draws++
    ) {
      const x = blame.find(this.#penalty);
      if (x < 0 || this.#triedAt[x] === this.#steps || this.#freeAt[x] > this.#steps) continue;
      this.#triedAt[x] = this.#steps;
      const list = moves.listOf(x);
      const listed = list !== undefined && list.length <= maxTrials;
      if (!Number.isNaN(blame.hint) && moves.allows(x, blame.hint)) this.#try(x, blame.hint);
      else {
        const count = listed ? list.length : maxTrials;
        for (let i = 0, first = this.random.below(count); i < count && circuit.work < until; i++) {
          this.#try(x, listed ? list[(first + i) % count] : moves.draw(x));
        }
      }
    }
  }

  /** Tries the value with an exchange, if one is due, and without. */
  #try(x: number, value: number): void {
    const { circuit, moves } = this.landscape;
    if (value === circuit.values[x]) return;
    const partner = moves.partner(x, value);
    if (partner >= 0 && this.#freeAt[partner] <= this.#steps) this.#appraise(x, value, partner);
    this.#appraise(x, value, -1);
  }

  #appraise(x: number, value: number, partner: number): void {
    const { circuit, moves } = this.landscape;
    const change = moves.attempt(x, value, partner);
    const counts = change < 0 || circuit.values[this.#penalty] < this.#ceiling;
    circuit.undo();
    this.#trials++;
    if (!counts || change > this.#change) return;
    if (change < this.#change) this.#ties = 0;
    if (this.#ties++ > 0 && this.random.below(this.#ties) > 0) return;
    this.#change = change;
    this.#variable = x;
    this.#value = value;
    this.#partner = partner;
  }
}
