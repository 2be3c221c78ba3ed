import type { Literal } from "../engine/literal.ts";
import type { Network } from "../compile/network.ts";
import { LearnedClauses } from "../engine/learned_clauses.ts";
import type { Task } from "../runtime/task.ts";
import { AdaptiveOrder } from "./branching/adaptive_order.ts";
import type { ValueOrder } from "../engine/orders.ts";
import { Search, type Stop } from "../engine/search.ts";
import { declaredVariables } from "./structure.ts";

const FIRST_CUTOFF = 50;
const GROWTH = 1.5;

/** Answers one question after another on a network, and keeps the weights and nogoods of each. */
export class Finder {
  readonly search: Search;
  readonly #order: AdaptiveOrder;
  /** Attached at the first restart: most questions are answered before it. */
  #nogoods: LearnedClauses | undefined;
  /** Whether the network has no solution under any assumptions. */
  #refuted: boolean = false;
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
    const { search, network: { store, queue } } = this;
    for (let cutoff = FIRST_CUTOFF;; cutoff *= GROWTH, this.#turn++) {
      this.#refuted ||= !(yield* queue.settle());
      if (this.#refuted) return undefined;
      let lessons: Literal[][];
      try {
        const stop = yield* this.#descend(assumptions, cutoff);
        if (stop !== "cutoff") return stop === "solution" ? search.values() : undefined;
        lessons = search.branch.lessons(assumptions);
      } finally {
        search.reset();
        queue.clear();
        store.trail.pop();
      }
      if (!this.#nogoods) queue.attach([this.#nogoods = new LearnedClauses(store)]);
      this.#refuted = !lessons.every((clause) => this.#nogoods!.addAtRoot(clause));
    }
  }

  *#descend(assumptions: readonly Literal[], cutoff: number): Task<Stop> {
    if (!(yield* this.search.assume(assumptions))) return "exhausted";
    this.#order.begin(this.#turn);
    return yield* this.search.run(cutoff);
  }
}
