import type { Literal } from "../core/literal.ts";
import type { Task } from "../runtime/task.ts";
import { AdaptiveOrder } from "../search/adaptive_order.ts";
import type { VariableOrder } from "../search/orders.ts";
import { Search } from "../search/search.ts";
import { declaredVariables } from "../search/structure.ts";
import { variableOrder } from "../search/textbook/mod.ts";
import type { Ledger } from "./ledger.ts";
import type { Steering } from "./steering.ts";

/** How a dive ended. `passed` is an arc-consistent node deep enough, but no solution. */
export type Landing = "solved" | "passed" | "refuted";

/**
 * The test of weak k-SAC (van Dongen, 2006): a complete search for an arc-consistent node with `k`
 * assignments, and from there a greedy one for a lucky solution. It is the search's variable order,
 * and ends the search by naming no variable.
 */
export class Dive implements VariableOrder {
  readonly #order: VariableOrder;
  readonly #search: Search;
  #k: number = 1;
  #patience: number = 0;
  /** The count of failures at which to give up, once a node has been deep enough. */
  #lastFailure: number = Infinity;
  #epoch: number = 0;
  #gaveUp: boolean = false;

  constructor(private readonly ledger: Ledger, private readonly steering: Steering, keys?: string) {
    const { network } = ledger;
    const candidates = declaredVariables(network);
    this.#order = keys === undefined
      ? new AdaptiveOrder(network, candidates)
      : variableOrder(network, candidates, keys);
    this.#search = new Search(network, { variables: this, values: steering });
  }

  /** The variable that the order would branch on at the root. */
  hardest(): number {
    return this.#order.select();
  }

  /** Below depth `k` the search may fail `patience` times. `epoch` says which values are due. */
  *test(literal: Literal, k: number, patience: number, epoch: number): Task<Landing> {
    const { ledger } = this;
    const search = this.#search;
    [this.#k, this.#patience, this.#epoch] = [k, patience, ledger.root.epoch];
    [this.#lastFailure, this.#gaveUp] = [Infinity, false];
    this.steering.begin(search, epoch);
    const { store, tally: { assigned } } = ledger.network;
    try {
      assigned[literal.x] = Number(!store.isWide(literal.x));
      if (!(yield* search.assume([literal]))) return "refuted";
      if ((yield* search.run()) === "exhausted") return "refuted";
      if (this.#gaveUp) return "passed";
      ledger.addSolution(search.values());
      return "solved";
    } finally {
      search.reset();
      store.trail.pop();
      assigned[literal.x] = 0;
    }
  }

  select(): number {
    const { failures } = this.#search;
    const isDeep = this.ledger.network.store.trail.depth >= this.#k;
    if (isDeep && this.#lastFailure === Infinity) this.#lastFailure = failures + this.#patience;
    if (failures < this.#lastFailure) return this.#order.select();
    if (isDeep) this.#vouch();
    this.#gaveUp = true;
    return -1;
  }

  onFailure(x: number, culprits: readonly number[], afterDecision: boolean): void {
    this.#order.onFailure(x, culprits, afterDecision);
  }

  #vouch(): void {
    const { marks, narrow } = this.ledger;
    for (let i = 0; i < narrow.length; i++) marks.passIfFixed(narrow[i], this.#epoch);
  }
}
