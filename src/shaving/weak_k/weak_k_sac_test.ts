/** The search that tests one value for weak k-SAC or inverse consistency. */

import { EQ, type Literal } from "../../engine/literal.ts";
import type { ValueOrder, VariableOrder } from "../../engine/orders.ts";
import { Search } from "../../engine/search.ts";
import { Random } from "../../runtime/random.ts";
import type { OrderSettings } from "../../runtime/settings.ts";
import type { Task } from "../../runtime/task.ts";
import { AdaptiveOrder } from "../../search/branching/adaptive_order.ts";
import { declaredVariables } from "../../search/structure.ts";
import { variableOrder } from "../../search/textbook/mod.ts";
import type { SacState } from "../state/sac_state.ts";
import { type Counted, Depth } from "./depth.ts";
import { HardVariables } from "./hard_variables.ts";
import { PassedPaths } from "./passed_paths.ts";
import type { Subproblem } from "./subproblem.ts";
import { UntestedFirst } from "./untested_first.ts";

/** How a test ended. `passed` is an arc-consistent node deep enough, but no solution. */
type Verdict = "solved" | "passed" | "refuted";

/**
 * The test of weak k-SAC (van Dongen, 2006), in three stages. A complete search on the hardest
 * variables finds an arc-consistent node with `k` assignments. A greedy one goes on from there, for
 * a lucky solution. If that fails, the node is extended by unprocessed variables, which are those
 * with due values, so that it vouches for as many as it can.
 *
 * A long test takes turns with a search of the hard variables alone, which either refutes the value
 * or shows a path to a deep node. When the test is repeated, it tries its last path first.
 *
 * With an infinite `k` it is the test of inverse consistency. It is the search's variable order,
 * and ends the search by naming no variable. The weights are kept from test to test.
 */
export class WeakKSacTest implements VariableOrder {
  readonly #order: VariableOrder;
  readonly #values: UntestedFirst;
  readonly #search: Search;
  readonly #depth: Depth;
  readonly #random: Random;
  readonly #hard: HardVariables;
  readonly #paths: PassedPaths;
  #cutoff: number;
  /** The count of failures from which the test under way is long. */
  #longFrom: number = 0;
  #patience: number = 0;
  /** The count of failures at which the greedy stage ends, once a node has been deep enough. */
  #lastFailure: number = Infinity;
  /** In the last stage: the position in `state.narrow` to look at next, and how many are left. */
  #cursor: number = 0;
  #unseen: number = 0;
  #gaveUp: boolean = false;

  constructor(
    private readonly state: SacState,
    counted: Counted,
    values: ValueOrder,
    { varOrder: keys, seed }: OrderSettings,
  ) {
    const { network, network: { store }, stamps } = state;
    const candidates = declaredVariables(network);
    this.#order = keys === undefined
      ? new AdaptiveOrder(network, candidates)
      : variableOrder(network, candidates, keys);
    this.#depth = new Depth(state, counted);
    this.#values = new UntestedFirst(store, stamps, values, store.params.untestedPatience);
    this.#values.witness = this.#depth.witness;
    this.#hard = new HardVariables(network, counted);
    this.#random = new Random(seed ?? 0);
    this.#paths = new PassedPaths(store);
    this.#search = new Search(network, {
      variables: this,
      values: { choose: (x) => this.#values.choose(x), literal: () => this.#paths.step },
    });
    this.#cutoff = store.params.testFirstCutoff;
  }

  /** Whether the test under way has stamped its own value, and only looks for more. */
  get hasPassed(): boolean {
    return this.#depth.hasPassed;
  }

  /** Over all tests so far. */
  get failures(): number {
    return this.#search.failures;
  }

  /** The variable that the order would branch on at the root. */
  hardest(): number {
    return this.#order.select();
  }

  /** The variables on which the long tests fail, if they are few. A new ranking is a new array. */
  get hard(): readonly number[] {
    return this.#hard.ranking;
  }

  /** Below depth `k` the search may fail `patience` times. `epoch` says which values are due. */
  *test(literal: Literal, k: number, patience: number, epoch: number): Task<Verdict> {
    const order = this.#order instanceof AdaptiveOrder ? this.#order : undefined;
    const { store } = this.state.network;
    this.#patience = patience;
    this.#depth.begin(k);
    this.#values.begin(this.#search, epoch);
    this.#paths.begin(literal);
    this.#longFrom = order ? this.#search.failures + store.params.longTestFailures : Infinity;
    let run = 0, subproblem: Subproblem | undefined, isOpen = false;
    try {
      for (let cutoff = order ? this.#cutoff : Infinity;; cutoff *= 2) {
        const { work } = store, verdict = yield* this.#run(literal, cutoff);
        if (verdict) return verdict;
        const spent = store.work - work, latest = this.#hard.subproblem();
        if (latest && latest !== subproblem) {
          [subproblem, isOpen] = [latest, true];
          yield* this.#load(latest, literal, k);
        }
        if (latest && isOpen) {
          const stop = yield* latest.run(store.params.hardSearchShare * spent);
          if (stop === "exhausted") return "refuted";
          if (stop === "solution") this.#paths.follow(latest.path());
          isOpen = stop === "cutoff";
        }
        order!.begin(++run, this.#random);
      }
    } finally {
      this.#depth.hasPassed = false;
      if (run > 0) order!.begin(0);
    }
  }

  /** Starts the subproblem on the domains under the literal, which has survived propagation. */
  *#load(subproblem: Subproblem, literal: Literal, k: number): Task<void> {
    const { store, queue } = this.state.network;
    try {
      yield* this.#search.assume([literal]);
      subproblem.load(k);
    } finally {
      queue.clear();
      store.trail.pop();
    }
  }

  /** One search from the root. Returns `undefined` at the cutoff. */
  *#run(literal: Literal, cutoff: number): Task<Verdict | undefined> {
    const search = this.#search;
    const { store, queue, tally: { assigned } } = this.state.network;
    const { failures } = search;
    [this.#lastFailure, this.#gaveUp, this.#unseen] = [Infinity, false, this.state.narrow.length];
    try {
      assigned[literal.x] = Number(literal.relation === EQ);
      const stop = (yield* search.assume([literal])) ? yield* search.run(cutoff) : "exhausted";
      if (stop === "cutoff") return this.hasPassed ? "passed" : undefined;
      if (stop === "exhausted") {
        const needed = store.params.testCutoffMargin * (search.failures - failures);
        this.#cutoff = Math.max(this.#cutoff, needed);
        return "refuted";
      }
      if (this.#gaveUp) return "passed";
      const values = search.values();
      this.#depth.witness.set(values);
      this.state.addSolution(values);
      return "solved";
    } finally {
      search.reset();
      queue.clear();
      store.trail.pop();
      assigned[literal.x] = 0;
    }
  }

  select(): number {
    const { failures } = this.#search, isDeep = this.#depth.visit();
    if (isDeep && this.#lastFailure === Infinity) {
      this.#lastFailure = failures + this.#patience;
      if (failures >= this.#longFrom) this.#paths.keep(this.#search.branch);
      this.#paths.leave();
    }
    this.#gaveUp = failures >= this.#lastFailure;
    let x = this.#paths.next();
    if (x < 0) x = !this.#gaveUp ? this.#order.select() : this.#unprocessed(isDeep);
    if (x >= 0) this.#depth.branchOn(x);
    return x;
  }

  onFailure(x: number, culprits: readonly number[], afterDecision: boolean): void {
    this.#order.onFailure(x, culprits, afterDecision);
    this.#hard.failures.blame(culprits);
    this.#paths.leave();
  }

  /** The next open variable with a due value, while the node is deep enough to vouch for it. */
  #unprocessed(isDeep: boolean): number {
    const { narrow, stamps, root: { epoch }, network: { store, queue } } = this.state;
    if (!isDeep || this.#search.failures > this.#lastFailure + store.params.coverPatience) {
      return -1;
    }
    queue.touched.clear();
    while (this.#unseen-- > 0) {
      const x = narrow[this.#cursor = (this.#cursor + 1) % narrow.length];
      if (store.isFixed(x) || stamps.anyDue(x, epoch) < 0) continue;
      this.#values.begin(this.#search, epoch);
      return x;
    }
    return -1;
  }
}
