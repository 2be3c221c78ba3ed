import { EQ } from "../engine/literal.ts";
import type { Task } from "../runtime/task.ts";
import type { Agenda } from "./agenda.ts";
import type { Ledger } from "./ledger.ts";
import { FOREVER } from "./marks.ts";
import { Probe } from "./probe.ts";

/**
 * SAC-1 as published: test every value, one at a time, and start
 * again if the pass deleted any. Threads share the variables of a pass.
 */
export class Passes {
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

  constructor(private readonly ledger: Ledger) {
    this.#probe = new Probe(ledger.network);
    this.#cursor = ledger.word("passCursor");
    this.#fruitful = ledger.word("lastFruitfulPass");
    this.#stragglers = ledger.agenda("branchCursor");
  }

  /** Runs one test on a refreshed root. Returns false if no value was due. */
  *run(): Task<boolean> {
    const { root, marks, network: { store } } = this.ledger;
    while (
      this.#x < 0 || (this.#index = marks.dueFrom(this.#x, this.#index + 1, this.#dueIn)) < 0
    ) {
      if ((this.#x = this.#nextVariable()) < 0) return false;
    }
    const [x, index] = [this.#x, this.#index];
    this.ledger.tests++;
    if (yield* this.#probe.refutes(x, EQ, store.valueAt(x, index))) {
      root.delete(x, index);
      if (this.#fruitful[0] < this.#pass) Atomics.store(this.#fruitful, 0, this.#pass);
    } else marks.pass(x, index, root.epoch);
    return true;
  }

  #nextVariable(): number {
    const { narrow } = this.ledger;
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
