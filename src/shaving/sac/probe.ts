/** One singleton test on the network's own propagators. */

import { EQ, impose } from "../../engine/literal.ts";
import type { Network } from "../../compile/network.ts";
import type { Task } from "../../runtime/task.ts";
import type { Refuter } from "./bounds.ts";

/** How a test ended. One that was `abandoned` refutes nothing and vouches for nothing. */
export type Finding = "consistent" | "refuted" | "abandoned";

/** The calls that a test may make, besides some for each propagator, where a variable is wide. */
const MAX_CALLS = 1 << 16;
const MAX_CALLS_PER_PROPAGATOR = 256;

/** Tries literals on the whole network, one level of the trail each. */
export class Probe {
  readonly #maxCalls: number;

  constructor(private readonly network: Network) {
    // Bounds can creep towards each other for as many rounds as an interval has values.
    this.#maxCalls = network.flatModel.wide.includes(1)
      ? MAX_CALLS + MAX_CALLS_PER_PROPAGATOR * network.queue.propagators.length
      : Infinity;
  }

  /** `refutes`, to be passed on. */
  readonly refuter: Refuter = (x, relation, value) => this.refutes(x, relation, value);

  /** Opens a level, imposes the literal and propagates. `undo` must follow in any case. */
  *assume(x: number, relation: number, value: number): Task<Finding> {
    const { store, queue } = this.network;
    store.trail.push();
    if (!impose(store, x, relation, value)) return "refuted";
    for (const limit = queue.calls + this.#maxCalls; queue.calls < limit;) {
      const verdict = queue.advance();
      if (verdict !== "paused") return verdict === "fixpoint" ? "consistent" : "refuted";
      yield;
    }
    return "abandoned";
  }

  /** Returns to the root, or to another `depth`. */
  undo(depth: number = 0): void {
    this.network.queue.clear();
    this.network.store.trail.popTo(depth);
  }

  /** Whether propagation alone refutes the literal. */
  *refutes(x: number, relation: number, value: number): Task<boolean> {
    const { assigned } = this.network.tally;
    try {
      assigned[x] = Number(relation === EQ);
      return (yield* this.assume(x, relation, value)) === "refuted";
    } finally {
      assigned[x] = 0;
      this.undo();
    }
  }
}
