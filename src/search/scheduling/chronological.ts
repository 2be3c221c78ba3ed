/** Builds a schedule from left to right. */

import type { Network } from "../../compile/network.ts";
import type { ValueOrder, VariableOrder } from "../../engine/orders.ts";
import type { Random } from "../../runtime/random.ts";
import type { CostBound } from "../optimise/cost_bound.ts";
import type { Timeline } from "./timeline.ts";

/** What a value of a mode leads to. */
interface Trial {
  readonly value: number;
  readonly floor: number;
  readonly start: number;
  readonly end: number;
}

/**
 * Takes the task that can start first, and among those the most urgent. It gives the task the mode
 * in which it ends soonest, and then its earliest start.
 *
 * While its mode is open, a task's bound says too little. So the modes of the first task are tried,
 * and if it then starts later than another might, it waits.
 */
export class Chronological implements VariableOrder, ValueOrder {
  /** If given, it blurs the choice of modes a little. */
  random: Random | undefined;
  /** For each time, a reversible cell with the start that its modes last allowed. */
  readonly #triedAt: number;
  /** The time whose modes are being chosen. */
  #time: number = -1;
  /** The mode that `select` gave, and its value. */
  #mode: number = -1;
  #value: number = 0;

  /** `rest` picks among the other variables once the times are fixed, and has the usual values. */
  constructor(
    private readonly network: Network,
    private readonly timeline: Timeline,
    private readonly bound: CostBound | undefined,
    private readonly rest: { variables: VariableOrder; values: ValueOrder },
  ) {
    this.#triedAt = network.store.trail.allocate(timeline.times.length, -(2 ** 31));
  }

  select(): number {
    const { store, store: { trail } } = this.network, { times, modes } = this.timeline;
    const goesOn = this.#mode >= 0 && store.isFixed(this.#mode) && !store.isFixed(this.#time);
    for (let tries = goesOn ? 0 : store.params.modeTrials;; tries--) {
      const i = goesOn ? -1 : this.#earliest();
      if (!goesOn) this.#time = times[i] ?? -1;
      this.#mode = modes.get(this.#time)?.find((x) => !store.isFixed(x)) ?? -1;
      if (this.#mode < 0) return this.#time >= 0 ? this.#time : this.rest.variables.select();
      const { value, start } = this.#bestTrial();
      this.#value = value;
      if (tries <= 0 || trail.depth === 0 || start <= this.#startOf(i)) return this.#mode;
      trail.set(this.#triedAt + i, start);
    }
  }

  onFailure(x: number, culprits: readonly number[], afterDecision: boolean): void {
    this.#mode = -1;
    this.rest.variables.onFailure(x, culprits, afterDecision);
  }

  choose(x: number): number {
    return x === this.#mode ? this.#value : this.rest.values.choose(x);
  }

  #bestTrial(): Trial {
    const { store, queue } = this.network, x = this.#mode;
    let best: Trial = { value: store.min(x), floor: Infinity, start: -Infinity, end: Infinity };
    for (let value = best.value, max = store.max(x); value <= max; value = store.next(x, value)) {
      store.trail.push();
      store.fix(x, value);
      if (queue.advance() !== "failed") {
        const [floor, start] = [this.bound?.floor() ?? 0, store.min(this.#time)];
        const end = start + this.#length() * (1 + (this.random?.fraction() ?? 0) / 2);
        if ((floor - best.floor || end - best.end) < 0) best = { value, floor, start, end };
      }
      queue.clear();
      store.trail.pop();
    }
    return best;
  }

  #length(): number {
    const { store } = this.network;
    let length = 0;
    for (const x of this.timeline.lengths.get(this.#time) ?? []) {
      length = Math.max(length, store.min(x));
    }
    return length;
  }

  #startOf(i: number): number {
    const { store } = this.network;
    return Math.max(store.min(this.timeline.times[i]), store.trail.get(this.#triedAt + i));
  }

  /** The position among the times of the open one that comes first, or -1. */
  #earliest(): number {
    const { store } = this.network, { times } = this.timeline;
    let [best, first, waiting] = [-1, Infinity, -1];
    for (let i = 0; i < times.length; i++) {
      if (store.isFixed(times[i])) continue;
      const start = this.#startOf(i);
      if ((start - first || store.max(times[i]) - store.max(times[best])) >= 0) continue;
      if (this.timeline.modes.size > 0 && this.#waits(times[i])) waiting = i;
      else [best, first] = [i, start];
    }
    store.work += times.length >> 2;
    return best >= 0 ? best : waiting;
  }

  /** What is known of a predecessor's start from its trials has not been propagated. */
  #waits(x: number): boolean {
    const { store } = this.network;
    const comesFirst = (y: number): boolean => !store.isFixed(y) && store.min(y) < store.min(x);
    return this.timeline.predecessors.get(x)?.some(comesFirst) ?? false;
  }
}
