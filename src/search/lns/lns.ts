/**
 * Large-neighbourhood search: keeps most of a solution and searches the rest for a better one.
 * It also drifts among solutions of equal cost, and in the end to worse ones, so it has a network
 * of its own, which the best bound never prunes.
 */

import type { Linear } from "../../compile/flat_model.ts";
import type { Network } from "../../compile/network.ts";
import type { Random } from "../../runtime/random.ts";
import type { Task } from "../../runtime/task.ts";
import type { Incumbent } from "../portfolio/incumbent.ts";
import type { SharedState, Strategy } from "../portfolio/strategy.ts";
import { Branchers, type Style } from "../branching/branchers.ts";
import { partialOrder } from "../scheduling/partial_order.ts";
import { timelineOf } from "../scheduling/timeline.ts";
import { Engine } from "../../engine/engine.ts";
import { EQ, type Literal } from "../../engine/literal.ts";
import type { Orders } from "../../engine/orders.ts";
import { NO_RESTARTS } from "../../engine/restart_policy.ts";
import { groupsOf } from "./groups.ts";
import { Bandit } from "./bandit.ts";
import { CostBound, costOf } from "../optimise/cost_bound.ts";
import { type Shape, shapesFor } from "./neighbourhoods.ts";

/** One way to choose what a move keeps. */
interface Arm {
  /** The variables of which most keep their values; all others are free. */
  readonly group: Int32Array;
  readonly shape: Shape;
  /**
   * `values` of the group's variables; `yielding`, the values that propagation under the new bound
   * allows; or, of a group of times, only their `order`.
   */
  readonly keeps: "values" | "yielding" | "order";
  /** How many variables of the group are freed. It follows what the search can exhaust. */
  freed: number;
  plays: number;
}

export class Lns implements Strategy {
  readonly #engine: Engine;
  readonly #branchers: Branchers;
  readonly #bound: CostBound;
  readonly #arms: Arm[] = [];
  readonly #armBandit: Bandit;
  /** `guided` stays as near to the current solution as the bound lets it. */
  readonly #styles: readonly (Style | "guided")[];
  readonly #styleBandit: Bandit;
  readonly #current: Int32Array;
  #style: Style | "guided" = "min";
  #currentCost: number = Infinity;
  #bestCost: number = Infinity;
  #limit: number = Infinity;
  #movesSinceGain: number = 0;
  #workAtRecord: number = 0;

  /** `decisions` are the variables that the modeller branches on. A solution must exist. */
  static *on(model: Network, decisions: readonly number[], shared: SharedState): Task<Lns> {
    const network = yield* model.replica();
    yield* network.queue.settle();
    shared.incumbent.refresh();
    const groups = yield* groupsOf(network, decisions, shared.incumbent.values);
    return new Lns(network, network.flatModel.cost!, groups, shared.incumbent, shared.random);
  }

  private constructor(
    private readonly network: Network,
    private readonly cost: Linear,
    groups: readonly Int32Array[],
    private readonly incumbent: Incumbent,
    private readonly random: Random,
  ) {
    const { store, store: { params } } = network;
    const shapes = shapesFor(network, random);
    this.#bound = new CostBound(network, cost);
    this.#branchers = new Branchers(network, this.#bound, random);
    this.#engine = new Engine(network, { begin: () => this.#orders() }, {
      keepsNogoods: false,
      restarts: NO_RESTARTS,
    });
    this.#engine.search.afterBacktrack = () => this.#bound.limitTo(this.#limit);
    this.#current = new Int32Array(store.count);
    const { times, orders } = timelineOf(network);
    const addArms = (group: Int32Array, keeps: Arm["keeps"]): void => {
      const freed = Math.min(group.length / 2, Math.max(10, group.length / 20));
      for (const shape of shapes) this.#arms.push({ group, shape, keeps, freed, plays: 0 });
    };
    if (orders.length > 0) addArms(Int32Array.from(times), "order");
    for (const group of groups) {
      addArms(group, "values");
      addArms(group, "yielding");
    }
    this.#styles = ["min", "random", "guided", ...this.#branchers.greedyStyles];
    this.#armBandit = new Bandit(this.#arms.length, random, params);
    this.#styleBandit = new Bandit(this.#styles.length, random, params);
  }

  get work(): number {
    return this.network.store.work;
  }

  get decisions(): number {
    return this.#engine.search.decisions;
  }

  get failures(): number {
    return this.#engine.search.failures;
  }

  /** It is high for a while after it has beaten the best solution. */
  get weight(): number {
    const { lnsLeastWeight, lnsMemory } = this.network.store.params;
    const idle = (this.work - this.#workAtRecord) / (this.work + 1);
    return Math.max(lnsLeastWeight, 1 - idle / lnsMemory);
  }

  /** Tries one neighbourhood. */
  *turn(): Task<void> {
    const { work: before, params } = this.network.store;
    this.network.store.work += 100 + 5 * this.network.store.count;
    this.incumbent.refresh();
    if (this.incumbent.cost < this.#bestCost) this.#returnToBest();
    if (this.#arms.length === 0) return;
    const armNumber = this.#armBandit.pick(), arm = this.#arms[armNumber];
    const styleNumber = arm.keeps === "order" ? -1 : this.#styleBandit.pick();
    const style = this.#styles[styleNumber] ?? "chronological";
    const stuck = ++this.#movesSinceGain > params.lnsPatience;
    if (stuck && this.random.chance(params.lnsReturn)) this.#returnToBest();
    const start = this.#currentCost;
    const drifts = arm.keeps !== "yielding" && style !== "guided" &&
      this.random.chance(params.lnsDrift);
    this.#limit = stuck ? Infinity : drifts ? start : start - 1;
    this.#style = stuck ? "random" : style;
    const exhausted = yield* this.#explore(arm);
    const gain = Math.max(0, start - this.#currentCost);
    if (gain > 0 || stuck) this.#movesSinceGain = 0;
    const step = 1.05 + 1 / (++arm.plays + 1);
    arm.freed = Math.max(
      2,
      Math.min(arm.group.length, exhausted ? arm.freed * step : arm.freed / step),
    );
    this.#armBandit.record(armNumber, Math.sqrt(gain), this.work - before);
    if (styleNumber >= 0) {
      this.#styleBandit.record(styleNumber, Math.sqrt(gain), this.work - before);
    }
  }

  /** Returns whether the neighbourhood was exhausted. */
  *#explore({ group, shape, freed, keeps }: Arm): Task<boolean> {
    const engine = this.#engine;
    const current = this.#current;
    shape(group, current);
    const rest = group.subarray(Math.round(freed));
    const kept = keeps === "order"
      ? partialOrder(timelineOf(this.network), rest, current)
      : Array.from(rest, (x): Literal => ({ x, relation: EQ, value: current[x] }));
    // The limit rises again later, so nothing may follow from it at the root.
    this.#bound.limitTo(Infinity);
    yield* engine.assume([]);
    try {
      this.#bound.limitTo(this.#limit);
      if (!(yield* this.network.queue.settle())) return true;
      if (keeps !== "yielding") return yield* this.#improve(kept);
      for (const literal of kept.reverse()) {
        const { store } = this.network;
        if (store.isFixed(literal.x) || !store.has(literal.x, literal.value)) continue;
        yield* engine.assume([literal]);
        yield;
      }
      return yield* this.#improve([]);
    } finally {
      engine.retract();
    }
  }

  /** Asks for ever larger gains, so that the cost does not creep down one by one. */
  *#improve(kept: readonly Literal[]): Task<boolean> {
    const start = this.#currentCost;
    const budget = { failures: this.network.store.params.lnsFailures, descents: 1 };
    let found = 0;
    const { status } = yield* this.#engine.solve(kept, budget, (values) => {
      this.#accept(values);
      if (this.#limit === Infinity) return false;
      this.#limit = this.#currentCost - 1 -
        (found++ < 2 ? 0 : Math.floor((start - this.#currentCost) / 2));
      return true;
    });
    return status !== "paused";
  }

  #orders(): Orders {
    const style = this.#style;
    return style === "guided"
      ? this.#branchers.adopt("min", this.#current, true)
      : this.#branchers.adopt(style, undefined, true);
  }

  #accept(values: Int32Array): void {
    this.#current.set(values);
    this.#currentCost = costOf(this.cost, values);
    if (this.#currentCost >= this.#bestCost) return;
    this.#bestCost = this.#currentCost;
    this.#workAtRecord = this.work;
    this.incumbent.offer(values, this.#currentCost);
  }

  #returnToBest(): void {
    this.#current.set(this.incumbent.values);
    this.#currentCost = this.#bestCost = this.incumbent.cost;
  }
}
