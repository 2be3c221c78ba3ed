/** Greedy tries for lucky solutions after SAC. */

import { EQ, NE } from "../../engine/literal.ts";
import type { Task } from "../../runtime/task.ts";
import type { Tester } from "../closure.ts";
import type { SacState } from "../state/sac_state.ts";
import { FOREVER } from "../state/test_stamps.ts";
import { Probe } from "./probe.ts";

/**
 * A few greedy tries for lucky solutions of a small network, since the lanes do not look for any.
 * It deletes nothing, and so never has a value due.
 */
export class GreedyProbe implements Tester {
  readonly #probe: Probe;
  #isSpent: boolean = false;

  constructor(private readonly state: SacState) {
    this.#probe = new Probe(state.network);
  }

  *run(): Task<false> {
    const { narrow, stamps, network: { store } } = this.state;
    if (this.#isSpent || store.work > store.params.luckyWorkBefore) return false;
    this.#isSpent = true;
    if (narrow.reduce((values, x) => values + store.size(x), 0) > store.params.luckyValues) {
      return false;
    }
    const end = store.work + store.params.luckyWork;
    for (
      let i = 0, misses = 0;
      i < narrow.length && misses < store.params.luckyMisses && store.work < end;
    ) {
      const isDue = stamps.anyDue(narrow[i], FOREVER) >= 0;
      if (isDue && (yield* this.#descend(i, end))) continue;
      misses += Number(isDue);
      i++;
    }
    return false;
  }

  /**
   * Fixes one variable after another, from `narrow[first]` on, to values of no solution so far.
   * Only after the first does a value that fails make way for another.
   */
  *#descend(first: number, end: number): Task<boolean> {
    const { narrow, stamps, network: { store } } = this.state;
    try {
      for (let i = 0; i < narrow.length; i++) {
        const x = narrow[(first + i) % narrow.length];
        while (!store.isFixed(x)) {
          const index = stamps.anyDue(x, FOREVER);
          const value = index < 0 ? store.min(x) : store.valueAt(x, index);
          if ((yield* this.#probe.assume(x, EQ, value)) === "consistent") break;
          this.#probe.undo(store.trail.depth - 1);
          if (i === 0 || (yield* this.#probe.assume(x, NE, value)) !== "consistent") return false;
        }
        if (store.work >= end) return false;
      }
      return this.state.noticeSolution();
    } finally {
      this.#probe.undo();
    }
  }
}
