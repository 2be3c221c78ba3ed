/** Shaves the ends of a domain by testing ever longer intervals. */

import { GT, LE } from "../../engine/literal.ts";
import type { Task } from "../../runtime/task.ts";
import type { SacState } from "../state/sac_state.ts";

/** Whether a test proves that no solution has `x relation value`. */
export type Refuter = (x: number, relation: number, value: number) => Task<boolean>;

/** After this many cuts a variable is left alone: it might lose a billion values one by one. */
const MAX_CUTS = 4096;

/**
 * Finds how many values can go from one end of a domain. It tests the interval at that end,
 * doubles its width after a refutation and halves it otherwise, until the bound itself passes.
 */
export class Gallop {
  #width: number = 1;

  constructor(readonly x: number, private readonly atTop: boolean) {}

  /** One test. Returns the bounds to keep, `"again"`, or `"passed"` when the bound has. */
  *step(min: number, max: number, refutes: Refuter): Task<[number, number] | "again" | "passed"> {
    const { x, atTop } = this;
    const width = Math.max(1, Math.min(this.#width, Math.floor((max - min + 1) / 2)));
    if (yield* refutes(x, atTop ? GT : LE, atTop ? max - width : min + width - 1)) {
      this.#width = 2 * width;
      return atTop ? [min, max - width] : [min + width, max];
    }
    this.#width = Math.ceil(width / 4);
    return width === 1 ? "passed" : "again";
  }
}

/** Shaves the bounds of some variables, until all pass in one epoch. */
export class Bounds {
  readonly #ends: readonly Gallop[];
  readonly #cuts: Int32Array;
  #current: number = 0;
  /** How many ends in a row have passed, and in which epoch. */
  #passed: number = 0;
  #epoch: number = 0;

  constructor(
    private readonly state: SacState,
    private readonly refutes: Refuter,
    variables: readonly number[],
  ) {
    this.#ends = variables.flatMap((x) => [new Gallop(x, false), new Gallop(x, true)]);
    this.#cuts = new Int32Array(this.#ends.length);
  }

  /** Runs one test on a refreshed root. Returns false if no bound was due. */
  *run(): Task<boolean> {
    const { root, network: { store } } = this.state;
    if (this.#epoch !== root.epoch) [this.#epoch, this.#passed] = [root.epoch, 0];
    for (; this.#passed < this.#ends.length; this.#passed++) {
      const end = this.#ends[this.#current];
      if (!store.isFixed(end.x) && this.#cuts[this.#current] < MAX_CUTS) {
        this.state.tests++;
        const outcome = yield* end.step(store.min(end.x), store.max(end.x), this.refutes);
        if (outcome === "again") return true;
        if (outcome !== "passed") {
          this.#cuts[this.#current]++;
          root.keepBetween(end.x, ...outcome);
          return true;
        }
        yield;
      }
      this.#current = (this.#current + 1) % this.#ends.length;
    }
    return false;
  }
}
