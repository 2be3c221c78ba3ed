/** Sets up the levels whose tests are searches: weak k-SAC and inverse consistency. */

import { EQ } from "../../engine/literal.ts";
import type { ShaveSettings } from "../../runtime/settings.ts";
import type { Task } from "../../runtime/task.ts";
import { valueOrder } from "../../search/textbook/mod.ts";
import { Closure, type Tester } from "../closure.ts";
import { kernelRefuter, suitsKernel } from "../inverse/kernel_refuter.ts";
import { Bounds, type Refuter } from "../sac/bounds.ts";
import type { SacState } from "../state/sac_state.ts";
import { FOREVER } from "../state/test_stamps.ts";
import { until } from "../until.ts";
import type { Counted } from "./depth.ts";
import { PublishedWeakKSac } from "./published.ts";
import { WeakKSacTest } from "./weak_k_sac_test.ts";
import { WorkQueue } from "./work_queue.ts";

export { suitsKernel };

const DEFAULT_K = 4;

/** The testers of the published algorithm, on a network that is at a fixpoint. */
export function publishedClosure(state: SacState, settings: ShaveSettings): Closure {
  const { k = DEFAULT_K, varOrder = "dom/wdeg", valOrder = "svoh2" } = settings;
  const values = valueOrder(state.network, { ...settings, valOrder });
  const tester = new PublishedWeakKSac(state, k, countedBy(settings, true), varOrder, values);
  return new Closure(state.root, [tester, new Bounds(state, tester.refutes, state.wide)]);
}

/** The tuned searches, which follow SAC. */
export class Searches {
  readonly closure: Closure;
  readonly #test: WeakKSacTest;

  /** The network is at a fixpoint. Only the thread that `leads` shaves the wide variables. */
  constructor(private readonly state: SacState, settings: ShaveSettings, leads: boolean) {
    const { network, root } = state, { greedyPatience, kernelTestFailures } = network.store.params;
    const values = valueOrder(network, { ...settings, valOrder: settings.valOrder ?? "svoh2" });
    const k = settings.level === "inverse" ? Infinity : settings.k ?? DEFAULT_K;
    const counted = countedBy(settings, settings.varOrder !== undefined);
    const test = this.#test = new WeakKSacTest(state, counted, values, settings);
    const inKernel = suitsKernel(state, settings) ? kernelRefuter(state) : undefined;
    const turned = state.word("inKernel");
    // While solutions come easily, the search that steers towards untested values needs fewer.
    const isHard = (): boolean => {
      if (inKernel && test.failures >= kernelTestFailures) turned[0] = 1;
      return turned[0] === 1;
    };
    const refutes: Refuter = function* (x, relation, value) {
      const steered = test.test({ x, relation, value }, k, greedyPatience, root.epoch);
      const verdict = yield* until(isHard, steered);
      return verdict ? verdict === "refuted" : yield* inKernel!(x, relation, value);
    };
    const testers: Tester[] = [new WorkQueue(state, refutes, test)];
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
        const verdict = yield* this.#test.test(literal, 1, store.params.luckPatience, FOREVER);
        if (verdict !== "solved") return;
        yield;
      }
    }
  }
}

/** Only a textbook order branches on a variable that has one value left. */
function countedBy({ kCounts, varOrder }: ShaveSettings, isTextbook: boolean): Counted {
  const counts = kCounts ?? (varOrder === undefined ? "choices" : "assignments");
  return counts === "choices" ? "choices" : isTextbook ? "decisions" : "fixed";
}
