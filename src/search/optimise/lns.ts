import type { Linear } from "../../network/blueprint.ts";
import type { Network } from "../../network/network.ts";
import type { Random } from "../../runtime/random.ts";
import type { Task } from "../../runtime/task.ts";
import { AdaptiveOrder } from "../adaptive_order.ts";
import type { Incumbent } from "../portfolio/incumbent.ts";
import type { Strategy } from "../portfolio/strategy.ts";
import { Search } from "../search.ts";
import { declaredVariables } from "../structure.ts";
import { GuidedValues } from "../value_orders.ts";
import { Bandit } from "./bandit.ts";
import { CostBound, costOf } from "./cost_bound.ts";
import { type Shape, shapesFor } from "./neighbourhoods.ts";

/** One way to make a move. */
interface Arm {
  /** The variables of which most keep their values; all others are free. */
  readonly group: Int32Array;
  readonly shape: Shape;
  /** Whether a value is kept only if propagation under the new bound allows it. */
  readonly yielding: boolean;
  /** How many variables of the group are freed. It follows what the search can exhaust. */
  freed: number;
}

const FAILURES_PER_MOVE = 30;
/** After this many moves without a gain, a worse solution is accepted. */
const PATIENCE = 300;

/**
 * Large-neighbourhood search: keeps most of a solution and searches the rest for a better one.
 * It also drifts among solutions of equal cost, and in the end to worse ones, so it has a network
 * of its own, which the best bound never prunes.
 */
export class Lns implements Strategy {
  readonly search: Search;
  readonly #order: AdaptiveOrder;
  readonly #values: GuidedValues;
  readonly #bound: CostBound;
  readonly #arms: Arm[] = [];
  readonly #bandit: Bandit;
  readonly #current: Int32Array;
  #currentCost: number = Infinity;
  #bestCost: number = Infinity;
  #movesSinceGain: number = 0;
  #moves: number = 0;

  /** The network is propagated. `groups` are sets of variables that may determine a solution. */
  constructor(
    private readonly network: Network,
    private readonly cost: Linear,
    groups: readonly (readonly number[])[],
    private readonly incumbent: Incumbent,
    private readonly random: Random,
  ) {
    const { store } = network;
    const shapes = shapesFor(network, random);
    this.#order = new AdaptiveOrder(network, declaredVariables(network));
    this.#values = new GuidedValues(network, random);
    this.search = new Search(network, { variables: this.#order, values: this.#values });
    this.#bound = new CostBound(network, cost);
    this.#current = new Int32Array(store.count);
    for (const members of groups) {
      const group = Int32Array.from(members.filter((x) => !store.isFixed(x)));
      if (group.length === 0) continue;
      const freed = Math.min(10, group.length / 2);
      for (const shape of shapes) {
        for (const yielding of [false, true]) this.#arms.push({ group, shape, yielding, freed });
      }
    }
    this.#bandit = new Bandit(this.#arms.length, random);
  }

  get work(): number {
    return this.network.store.work;
  }

  get decisions(): number {
    return this.search.decisions;
  }

  get failures(): number {
    return this.search.failures;
  }

  /** Tries one neighbourhood. */
  *turn(): Task<void> {
    this.incumbent.refresh();
    if (this.incumbent.cost < this.#bestCost) this.#returnToBest();
    this.network.store.work += 100 + 5 * this.network.store.count;
    if (this.#arms.length === 0) return;
    const number = this.#bandit.pick();
    const arm = this.#arms[number];
    const before = { cost: this.#currentCost, effort: this.network.store.work };
    const stuck = ++this.#movesSinceGain > PATIENCE;
    if (stuck && this.random.chance(0.3)) this.#returnToBest();
    const drift = stuck || !arm.yielding && this.random.chance(0.5);
    const limit = stuck ? Infinity : drift ? this.#currentCost : this.#currentCost - 1;
    const exhausted = yield* this.#explore(arm, limit, stuck);
    arm.freed = Math.max(2, Math.min(arm.group.length, arm.freed * (exhausted ? 1.05 : 0.93)));
    const gain = Math.max(0, before.cost - this.#currentCost);
    if (gain > 0 || stuck) this.#movesSinceGain = 0;
    this.#bandit.record(number, Math.sqrt(gain), this.network.store.work - before.effort);
  }

  /** Returns whether the neighbourhood was exhausted. */
  *#explore(arm: Arm, limit: number, once: boolean): Task<boolean> {
    const { search, network: { store, queue } } = this;
    arm.shape(arm.group, this.#current);
    this.#values.fallback = this.random.chance(0.5) ? "random" : "min";
    this.#values.guide = limit < this.#currentCost && this.random.chance(0.5)
      ? this.#current
      : undefined;
    store.trail.push();
    this.#bound.limitTo(limit);
    let stop = (yield* this.#freeze(arm)) ? "solution" : "exhausted";
    if (stop === "solution") {
      this.#order.begin(this.#moves++, this.random);
      search.afterBacktrack = () => this.#bound.limitTo(limit);
    }
    while (stop === "solution" && (stop = yield* search.run(FAILURES_PER_MOVE)) === "solution") {
      this.#accept();
      if (once) break;
      limit = this.#currentCost - 1;
    }
    search.reset();
    queue.clear();
    store.trail.popTo(0);
    return stop !== "cutoff";
  }

  *#freeze({ group, freed, yielding }: Arm): Task<boolean> {
    const { store, queue } = this.network;
    const first = Math.round(freed);
    if (!yielding) {
      for (let i = first; i < group.length; i++) store.fix(group[i], this.#current[group[i]]);
      return yield* queue.settle();
    }
    if (!(yield* queue.settle())) return false;
    for (let i = group.length - 1; i >= first; i--) {
      const x = group[i];
      if (store.isFixed(x) || !store.has(x, this.#current[x])) continue;
      store.trail.push();
      store.fix(x, this.#current[x]);
      if (!(yield* queue.settle())) store.trail.pop();
      if (i % 64 === 0) yield;
    }
    return true;
  }

  #accept(): void {
    const { store } = this.network;
    for (let x = 0; x < store.count; x++) this.#current[x] = store.min(x);
    this.#currentCost = costOf(this.cost, this.#current);
    if (this.#currentCost >= this.#bestCost) return;
    this.#bestCost = this.#currentCost;
    this.incumbent.offer(this.#current, this.#currentCost);
  }

  #returnToBest(): void {
    this.#current.set(this.incumbent.values);
    this.#currentCost = this.#bestCost = this.incumbent.cost;
  }
}
