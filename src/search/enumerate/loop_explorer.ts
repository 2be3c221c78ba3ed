/**
 * Explores with the search loop. A piece is the literals that lead to it. Under a cost, each
 * solution is better than the last. A count leaves out the variables of no constraint. Under a
 * projection those variables come first, and one solution is enough for each of their assignments.
 */

import type { Literal } from "../../engine/literal.ts";
import { inTurn, type Orders, type VariableOrder } from "../../engine/orders.ts";
import type { Network } from "../../compile/network.ts";
import { Random } from "../../runtime/random.ts";
import type { Task } from "../../runtime/task.ts";
import { AdaptiveOrder } from "../branching/adaptive_order.ts";
import { chosenOrders } from "../branching/chosen_orders.ts";
import { plannedOrders } from "../branching/planned_orders.ts";
import { fromWords, toWords } from "../literal_words.ts";
import { followsPlan, type SearchConfig } from "../search_config.ts";
import { CostBound } from "../optimise/cost_bound.ts";
import { Search } from "../../engine/search.ts";
import { constrainedVariables, declaredVariables } from "../structure.ts";
import type { Explorer } from "./explorer.ts";

/** A sample holds this many first solutions, and then one in this many. */
const SAMPLE = 256;

export class LoopExplorer implements Explorer {
  solutions: number = 0;
  readonly #search: Search;
  readonly #bound: CostBound | undefined;
  readonly #projected: Set<number> | undefined;
  #premises: readonly Literal[] | undefined;
  #alive: boolean = false;

  constructor(config: SearchConfig, network: Network) {
    const { method, want, settings, project, flatModel: { cost } } = config;
    const { store } = network;
    const projected = this.#projected = project && new Set(project);
    const listed = want === "count" ? constrainedVariables(network) : declaredVariables(network);
    const varOrder = settings.varOrder ?? (method === "mac" ? "dom/deg" : undefined);
    const orderOf = (candidates: number[]): VariableOrder =>
      chosenOrders(network, candidates, { varOrder }).variables ??
        new AdaptiveOrder(network, candidates);
    const orders: Orders = {
      variables: !projected ? orderOf(listed) : inTurn(
        orderOf(listed.filter((x) => projected.has(x))),
        orderOf(listed.filter((x) => !projected.has(x))),
      ),
      values: chosenOrders(network, [], { ...settings, varOrder: undefined }).values ??
        { choose: (x) => store.min(x) },
    };
    const phases = config.phases.map((phase) => ({
      ...phase,
      variables: phase.variables.filter((x) => projected?.has(x) ?? true),
    }));
    this.#search = new Search(
      network,
      followsPlan(settings) && want !== "count"
        ? plannedOrders(network, phases, new Random(settings.seed ?? 0), orders)
        : orders,
    );
    this.#bound = cost && new CostBound(network, cost);
  }

  get decisions(): number {
    return this.#search.decisions;
  }

  get failures(): number {
    return this.#search.failures;
  }

  *load(piece: Int32Array = new Int32Array()): Task<void> {
    this.#search.reset();
    if (this.#premises) this.#search.network.store.trail.pop();
    this.#premises = fromWords(piece);
    this.#alive = yield* this.#search.assume(this.#premises);
  }

  *next(sampling: boolean): Task<Int32Array | undefined> {
    const search = this.#search;
    while (this.#alive && (yield* search.run()) === "solution") {
      if (this.#bound) {
        const limit = this.#bound.floor() - 1;
        search.afterBacktrack = () => this.#bound!.limitTo(limit);
      }
      const projected = this.#projected;
      if (projected) search.branch.closeWhile((x) => !projected.has(x));
      const number = this.solutions++;
      if (!sampling || number < SAMPLE || number % SAMPLE === 0) return search.values();
    }
    return undefined;
  }

  giveAway(): Int32Array | undefined {
    const path = this.#search.branch.giveAway();
    return path && toWords([...this.#premises!, ...path]);
  }
}
