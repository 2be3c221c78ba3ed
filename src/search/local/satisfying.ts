/** The search for a first solution, in rounds. Each goes on from the last with fresh weights. */

import { WORK_PER_STEP } from "../../engine/queue.ts";
import type { Params } from "../../runtime/params/mod.ts";
import type { Random } from "../../runtime/random.ts";
import type { Task } from "../../runtime/task.ts";
import { Annealing } from "./annealing.ts";
import { Breakout, type Manner } from "./breakout.ts";
import type { Landscape } from "./landscape.ts";
import { freshness, type Phase, STEPS_PER_TURN } from "./phase.ts";

/** No walk is best on all problems, so they take turns. The last is annealing. */
function mannersOf(params: Params): (Manner | undefined)[] {
  const patient = { impatience: params.patientImpatience, insistence: 0, daring: 0 };
  const brisk = { impatience: params.briskImpatience, insistence: 0, daring: 0 };
  // For problems with few constraints that every move touches, where weights alone lead nowhere.
  const restless = {
    impatience: params.restlessImpatience,
    insistence: params.restlessInsistence,
    daring: params.restlessDaring,
  };
  return [patient, brisk, restless, brisk, restless, undefined];
}

export class Satisfying implements Phase {
  readonly #manners: readonly (Manner | undefined)[];
  #walk!: Breakout | Annealing;
  #rounds: number = 0;
  #stall: number;
  #roundEnd: number = 0;
  /** The fewest penalties that were seen violated at once, in this round and in all. */
  #fewestOfRound: number = Infinity;
  #fewest: number = Infinity;
  #recordAt: number = 0;

  constructor(private readonly landscape: Landscape, private readonly random: Random) {
    const { params } = landscape;
    this.#manners = mannersOf(params);
    this.#stall = params.localStall + params.localStallPerVariable * landscape.ids.length;
  }

  /** High after a record, and for as long as a solution has seemed near. */
  get weight(): number {
    const { circuit, params } = this.landscape;
    const nearness = Math.min(params.mostLocalHope, params.localHope / this.#fewest);
    return Math.max(nearness, freshness(circuit.work - this.#recordAt, params));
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
    const manner = this.#manners[this.#rounds++ % this.#manners.length];
    this.#stall *= landscape.params.localStallGrowth;
    this.#fewestOfRound = Infinity;
    landscape.circuit.resetWeights();
    this.#walk = manner
      ? new Breakout(landscape, random, manner)
      : new Annealing(landscape, random);
    if (this.#walk instanceof Annealing) {
      this.#walk.reheat(landscape.params.annealingHot, this.#stall);
    }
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
