/** Singleton tests in whole passes, as in SAC-1 (Debruyne and Bessière, 1997). */

import { EQ } from "../../engine/literal.ts";
import type { Task } from "../../runtime/task.ts";
import type { Agenda } from "../state/agenda.ts";
import type { SacState } from "../state/sac_state.ts";
import { FOREVER } from "../state/test_stamps.ts";
import { Probe } from "./probe.ts";

/**
 * SAC-1 as published: test every value, one at a time, and start
 * again if the pass deleted any. Threads share the variables of a pass.
 */
export class Sac1 {
  readonly #probe: Probe;
  readonly #cursor: Int32Array;
  /** The last pass with a deletion, from 1. */
  readonly #fruitful: Int32Array;
  /** For the values that one thread passed while another was deleting. */
  readonly #stragglers: Agenda;
  #pass: number = 0;
  #x: number = -1;
  #index: number = -1;
  /** The values of `x` to test are those due in this epoch. */
  #dueIn: number = FOREVER;

  constructor(private readonly state: SacState) {
    this.#probe = new Probe(state.network);
    this.#cursor = state.word("passCursor");
    this.#fruitful = state.word("lastFruitfulPass");
    this.#stragglers = state.agenda("branchCursor");
  }

  /** Runs one test on a refreshed root. Returns false if no value was due. */
  *run(): Task<boolean> {
    const { root, stamps, network: { store } } = this.state;
    while (
      this.#x < 0 || (this.#index = stamps.dueFrom(this.#x, this.#index + 1, this.#dueIn)) < 0
    ) {
      if ((this.#x = this.#nextVariable()) < 0) return false;
    }
    const [x, index] = [this.#x, this.#index];
    this.state.tests++;
    if (yield* this.#probe.refutes(x, EQ, store.valueAt(x, index))) {
      root.delete(x, index);
      if (this.#fruitful[0] < this.#pass) Atomics.store(this.#fruitful, 0, this.#pass);
    } else stamps.pass(x, index, root.epoch);
    return true;
  }

  #nextVariable(): number {
    const { narrow } = this.state;
    if (narrow.length === 0) return -1;
    if (Atomics.load(this.#cursor, 0) < (Atomics.load(this.#fruitful, 0) + 1) * narrow.length) {
      const turn = Atomics.add(this.#cursor, 0, 1);
      this.#pass = Math.floor(turn / narrow.length) + 1;
      this.#dueIn = FOREVER;
      return narrow[turn % narrow.length];
    }
    const x = this.#stragglers.take();
    this.#dueIn = this.#stragglers.dueIn;
    return x;
  }
}
