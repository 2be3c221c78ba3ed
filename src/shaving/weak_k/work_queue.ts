/** Shares out among the threads the tests that are searches. */

import { EQ } from "../../engine/literal.ts";
import type { Task } from "../../runtime/task.ts";
import type { Agenda } from "../state/agenda.ts";
import type { Refuter } from "../sac/bounds.ts";
import type { SacState } from "../state/sac_state.ts";
import { until } from "../until.ts";
import type { WeakKSacTest } from "./weak_k_sac_test.ts";

/**
 * Shares out tests that are searches, value by value. All threads work on one variable, the focus,
 * because a refutation needs every value of some variable to fail.
 */
export class WorkQueue {
  readonly #agenda: Agenda;
  /** The focus plus 1. */
  readonly #focus: Int32Array;
  /** The epoch in which each variable was last made the focus for being the hardest. */
  readonly #chosenIn: Int32Array;
  /** The ranking of the hard variables that was last looked at. */
  #hard: readonly number[] = [];
  #x: number = -1;
  #index: number = -1;

  /** `refutes` runs `test`. */
  constructor(
    private readonly state: SacState,
    private readonly refutes: Refuter,
    private readonly test: Pick<WeakKSacTest, "hardest" | "hard" | "hasPassed">,
  ) {
    this.#agenda = state.agenda("deepCursor");
    this.#focus = state.word("focus");
    this.#chosenIn = new Int32Array(state.network.store.count);
  }

  /** Runs one test on a refreshed root. Returns false if no value was due. */
  *run(): Task<boolean> {
    const { root, stamps, network: { store } } = this.state;
    if (!this.#claim() && !this.#joinAnother()) return false;
    const [x, index, epoch] = [this.#x, this.#index, root.epoch];
    this.state.tests++;
    const isSettled = (): boolean =>
      this.#putsOff(x) || root.wiped || root.isDeleted(x, index) ||
      !(this.test.hasPassed || stamps.isDue(x, index, epoch));
    const refuted = yield* until(isSettled, this.refutes(x, EQ, store.valueAt(x, index)));
    if (refuted) root.delete(x, index);
    else if (refuted === false) stamps.pass(x, index, epoch);
    return true;
  }

  /**
   * Moves the focus to a hard variable once those are known, if `x` is none of them. A test of any
   * other variable has to refute them all, and has to do so again for each of its values.
   */
  #putsOff(x: number): boolean {
    const { hard } = this.test, { epoch } = this.state.root;
    if (hard === this.#hard) return false;
    this.#hard = hard;
    const y = this.#nextHard();
    if (y === undefined || hard.includes(x)) return false;
    this.#chosenIn[y] = epoch;
    Atomics.store(this.#focus, 0, y + 1);
    return true;
  }

  #nextHard(): number | undefined {
    return this.test.hard.find((x) => this.#chosenIn[x] !== this.state.root.epoch);
  }

  #claim(): boolean {
    const focus = Atomics.load(this.#focus, 0) - 1;
    if (focus !== this.#x) [this.#x, this.#index] = [focus, -1];
    while (!this.#claimInFocus()) {
      [this.#x, this.#index] = [this.#nextFocus(), -1];
      if (this.#x < 0) return false;
    }
    Atomics.store(this.#focus, 0, this.#x + 1);
    return true;
  }

  #claimInFocus(): boolean {
    const { root: { epoch }, stamps, network: { store } } = this.state;
    const x = this.#x;
    if (x < 0 || store.isFixed(x) || store.isWide(x)) return false;
    while ((this.#index = stamps.dueFrom(x, this.#index + 1, epoch)) >= 0) {
      if (stamps.claim(x, this.#index, epoch)) return true;
    }
    return false;
  }

  #nextFocus(): number {
    const { epoch } = this.state.root;
    const x = this.#nextHard() ?? this.test.hardest();
    if (x < 0 || this.#chosenIn[x] === epoch) return this.#agenda.take();
    this.#chosenIn[x] = epoch;
    return x;
  }

  /** With nothing left to claim, races another thread on its value: searches differ in luck. */
  #joinAnother(): boolean {
    const { root: { epoch }, stamps, narrow, network: { store } } = this.state;
    for (const x of narrow) {
      this.#index = store.isFixed(x) ? -1 : stamps.anyDue(x, epoch);
      this.#x = x;
      if (this.#index >= 0) return true;
    }
    return false;
  }
}
