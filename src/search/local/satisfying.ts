/** The search for a first solution, in rounds. Each goes on from the last with fresh weights. */

import { WORK_PER_STEP } from "../../engine/queue.ts";
import type { Random } from "../../runtime/random.ts";
import type { Task } from "../../runtime/task.ts";
import { Annealing, HOT } from "./annealing.ts";
import { Breakout, type Manner } from "./breakout.ts";
import type { Landscape } from "./landscape.ts";
import { freshness, type Phase, STEPS_PER_TURN } from "./phase.ts";

const PATIENT: Manner = { impatience: 0.04, insistence: 0, daring: 0 };
const BRISK: Manner = { impatience: 0.3, insistence: 0, daring: 0 };
/** For problems with few constraints that every move touches, where weights alone lead nowhere. */
const RESTLESS: Manner = { impatience: 0.5, insistence: 0.9, daring: 0.3 };
/** No walk is best on all problems, so they take turns. The last is annealing. */
const MANNERS = [PATIENT, BRISK, RESTLESS, BRISK, RESTLESS, undefined];
/** A round ends after some work without a record of its own: this much, and some per variable. */
const FIRST_STALL = 2e6;
const STALL_PER_VARIABLE = 1000;
const STALL_GROWTH = 1.15;

export class Satisfying implements Phase {
  #walk!: Breakout | Annealing;
  #rounds: number = 0;
  #stall: number;
  #roundEnd: number = 0;
  /** The fewest penalties that were seen violated at once, in this round and in all. */
  #fewestOfRound: number = Infinity;
  #fewest: number = Infinity;
  #recordAt: number = 0;

  constructor(private readonly landscape: Landscape, private readonly random: Random) {
    this.#stall = FIRST_STALL + STALL_PER_VARIABLE * landscape.ids.length;
  }

  /** High after a record, and for as long as a solution has seemed near. */
  get weight(): number {
    const nearness = Math.min(0.4, 0.8 / this.#fewest);
    return Math.max(nearness, freshness(this.landscape.circuit.work - this.#recordAt));
  }

  *turn(found: Float64Array): Task<boolean> {
    const { circuit } = this.landscape;
    if (circuit.work >= this.#roundEnd) this.#startRound();
    for (let step = 0; step < STEPS_PER_TURN && circuit.violated.size > 0; step++) {
      this.#walk.walk(circuit.work + WORK_PER_STEP, Infinity);
      this.#note(circuit.violated.size, circuit.work);
      yield;
    }
    if (circuit.violated.size === 0) found.set(circuit.values);
    return circuit.violated.size === 0;
  }

  #startRound(): void {
    const { landscape, random } = this;
    const manner = MANNERS[this.#rounds++ % MANNERS.length];
    this.#stall *= STALL_GROWTH;
    this.#fewestOfRound = Infinity;
    landscape.circuit.resetWeights();
    this.#walk = manner
      ? new Breakout(landscape, random, manner)
      : new Annealing(landscape, random);
    if (this.#walk instanceof Annealing) this.#walk.reheat(HOT, this.#stall);
  }

  #note(violated: number, work: number): void {
    if (violated >= this.#fewestOfRound) return;
    this.#fewestOfRound = violated;
    this.#roundEnd = work + this.#stall;
    if (violated >= this.#fewest) return;
    this.#fewest = violated;
    this.#recordAt = work;
  }
}
