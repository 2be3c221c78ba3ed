import type { Literal } from "../core/literal.ts";
import type { Network } from "../network/network.ts";
import type { Task } from "../runtime/task.ts";
import { AdaptiveOrder } from "./adaptive_order.ts";
import type { ValueOrder } from "./orders.ts";
import { Search } from "./search.ts";
import { declaredVariables } from "./structure.ts";

/** Answers one question after another on a network, and keeps what each one taught it. */
export class Finder {
  readonly search: Search;
  readonly #order: AdaptiveOrder;
  #turn: number = 0;

  /** The network must be at its root. */
  constructor(private readonly network: Network, values: ValueOrder) {
    this.#order = new AdaptiveOrder(network, declaredVariables(network));
    this.search = new Search(network, { variables: this.#order, values });
  }

  /**
   * A solution in which the assumptions hold, or `undefined` if there is none. The network is
   * back at its root afterwards, also if the task is abandoned.
   */
  *find(assumptions: readonly Literal[]): Task<Int32Array | undefined> {
    const { search } = this;
    if (!(yield* this.network.queue.settle())) return undefined;
    for (let cutoff = 50;; cutoff *= 1.1) {
      try {
        if (!(yield* search.assume(assumptions))) return undefined;
        this.#order.begin(this.#turn);
        const stop = yield* search.run(cutoff);
        if (stop !== "cutoff") return stop === "solution" ? search.values() : undefined;
        this.#turn++;
      } finally {
        search.reset();
        this.network.store.trail.pop();
      }
    }
  }
}
