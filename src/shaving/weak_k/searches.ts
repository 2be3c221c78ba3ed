/** Sets up the levels whose tests are searches. */

import { EQ } from "../../engine/literal.ts";
import type { ShaveSettings } from "../../runtime/settings.ts";
import type { Task } from "../../runtime/task.ts";
import { valueOrder } from "../../search/textbook/mod.ts";
import { Bounds, type Refuter } from "../sac/bounds.ts";
import { WorkQueue } from "./work_queue.ts";
import { Closure, type Tester } from "../closure.ts";
import { WeakKSacTest } from "./weak_k_sac_test.ts";
import type { SacState } from "../state/sac_state.ts";
import { FOREVER } from "../state/test_stamps.ts";
import { UntestedFirst } from "./untested_first.ts";

const DEFAULT_K = 4;
/** The failures allowed below depth k: in a test, and in a try for a solution alone. */
const PATIENCE = { test: 4, luck: 256 };

/** The levels whose tests are searches: weak k-SAC and inverse consistency. */
export class Searches {
  readonly closure: Closure;
  readonly #descent: WeakKSacTest;

  /** The network is at a fixpoint. Only the thread that `leads` shaves the wide variables. */
  constructor(private readonly state: SacState, settings: ShaveSettings, leads: boolean) {
    const { network, stamps, root } = state;
    const values = valueOrder(network, { ...settings, valOrder: settings.valOrder ?? "svoh2" });
    const untestedFirst = new UntestedFirst(network.store, stamps, values);
    const k = settings.level === "inverse" ? Infinity : settings.k ?? DEFAULT_K;
    const descent = this.#descent = new WeakKSacTest(state, untestedFirst, settings);
    const refutes: Refuter = function* (x, relation, value) {
      const landing = yield* descent.test({ x, relation, value }, k, PATIENCE.test, root.epoch);
      return landing === "refuted";
    };
    const testers: Tester[] = [new WorkQueue(state, refutes, () => descent.hardest())];
    if (leads) testers.push(new Bounds(state, refutes, state.wide));
    this.closure = new Closure(root, k > 1 ? testers : []);
  }

  /**
   * Looks briefly for a solution through each value that has none. It deletes nothing, and stops at
   * the first miss, which rules out a proof of inverse consistency.
   */
  *tryLuck(): Task<void> {
    const { stamps, narrow, network: { store } } = this.state;
    for (const x of narrow) {
      for (let index; (index = stamps.anyDue(x, FOREVER)) >= 0;) {
        const literal = { x, relation: EQ, value: store.valueAt(x, index) };
        if ((yield* this.#descent.test(literal, 1, PATIENCE.luck, FOREVER)) !== "solved") return;
        yield;
      }
    }
  }
}
