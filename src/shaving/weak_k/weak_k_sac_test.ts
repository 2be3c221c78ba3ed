/** The search that tests one value for weak k-SAC or inverse consistency. */

import { EQ, type Literal } from "../../engine/literal.ts";
import { Random } from "../../runtime/random.ts";
import type { OrderSettings } from "../../runtime/settings.ts";
import type { Task } from "../../runtime/task.ts";
import { AdaptiveOrder } from "../../search/branching/adaptive_order.ts";
import type { VariableOrder } from "../../engine/orders.ts";
import { Search } from "../../engine/search.ts";
import { declaredVariables } from "../../search/structure.ts";
import { variableOrder } from "../../search/textbook/mod.ts";
import type { SacState } from "../state/sac_state.ts";
import type { UntestedFirst } from "./untested_first.ts";

/** How a descent ended. `passed` is an arc-consistent node deep enough, but no solution. */
type Landing = "solved" | "passed" | "refuted";

/** A test restarts after this many failures, or this many times those of the longest refutation. */
const FIRST_CUTOFF = 256;
const CUTOFF_MARGIN = 4;

/**
 * The test of weak k-SAC (van Dongen, 2006): a complete search for an arc-consistent node with `k`
 * assignments, and from there a greedy one for a lucky solution. With an infinite `k` it is the
 * test of inverse consistency. It is the search's variable order, and ends the search by naming
 * no variable. The weights are kept from test to test.
 */
export class WeakKSacTest implements VariableOrder {
  readonly #order: VariableOrder;
  readonly #search: Search;
  readonly #random: Random;
  #cutoff: number = FIRST_CUTOFF;
  #k: number = 1;
  #patience: number = 0;
  /** The count of failures at which to give up, once a node has been deep enough. */
  #lastFailure: number = Infinity;
  #epoch: number = 0;
  #gaveUp: boolean = false;

  constructor(
    private readonly state: SacState,
    private readonly untestedFirst: UntestedFirst,
    { varOrder: keys, seed }: OrderSettings,
  ) {
    const { network } = state;
    const candidates = declaredVariables(network);
    this.#order = keys === undefined
      ? new AdaptiveOrder(network, candidates)
      : variableOrder(network, candidates, keys);
    this.#random = new Random(seed ?? 0);
    this.#search = new Search(network, { variables: this, values: untestedFirst });
  }

  /** The variable that the order would branch on at the root. */
  hardest(): number {
    return this.#order.select();
  }

  /** Below depth `k` the search may fail `patience` times. `epoch` says which values are due. */
  *test(literal: Literal, k: number, patience: number, epoch: number): Task<Landing> {
    const order = this.#order instanceof AdaptiveOrder ? this.#order : undefined;
    [this.#k, this.#patience, this.#epoch] = [k, patience, this.state.root.epoch];
    this.untestedFirst.begin(this.#search, epoch);
    let run = 0;
    try {
      for (let cutoff = order ? this.#cutoff : Infinity;; cutoff *= 2) {
        const landing = yield* this.#run(literal, cutoff);
        if (landing) return landing;
        order!.begin(++run, this.#random);
      }
    } finally {
      if (run > 0) order!.begin(0);
    }
  }

  /** One search from the root. Returns `undefined` at the cutoff. */
  *#run(literal: Literal, cutoff: number): Task<Landing | undefined> {
    const search = this.#search;
    const { store, tally: { assigned } } = this.state.network;
    const { failures } = search;
    [this.#lastFailure, this.#gaveUp] = [Infinity, false];
    try {
      assigned[literal.x] = Number(literal.relation === EQ);
      const stop = (yield* search.assume([literal])) ? yield* search.run(cutoff) : "exhausted";
      if (stop === "cutoff") return this.#lastFailure < Infinity ? "passed" : undefined;
      if (stop === "exhausted") {
        this.#cutoff = Math.max(this.#cutoff, CUTOFF_MARGIN * (search.failures - failures));
        return "refuted";
      }
      if (this.#gaveUp) return "passed";
      this.state.addSolution(search.values());
      return "solved";
    } finally {
      search.reset();
      store.trail.pop();
      assigned[literal.x] = 0;
    }
  }

  select(): number {
    const { failures } = this.#search;
    const isDeep = this.state.network.store.trail.depth >= this.#k;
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
    const { stamps, narrow } = this.state;
    for (let i = 0; i < narrow.length; i++) stamps.passIfFixed(narrow[i], this.#epoch);
  }
}
