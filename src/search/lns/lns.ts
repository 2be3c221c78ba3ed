import type { Linear } from "../../compile/flat_model.ts";
import type { Network } from "../../compile/network.ts";
import type { Random } from "../../runtime/random.ts";
import type { Task } from "../../runtime/task.ts";
import type { Incumbent } from "../portfolio/incumbent.ts";
import type { Strategy } from "../portfolio/strategy.ts";
import { Branchers, type Style } from "../branching/branchers.ts";
import { Search } from "../../engine/search.ts";
import { degreesOf } from "../structure.ts";
import { Bandit } from "./bandit.ts";
import { CostBound, costOf } from "../optimise/cost_bound.ts";
import { type Shape, shapesFor } from "./neighbourhoods.ts";

/** One way to choose what a move keeps. */
interface Arm {
  /** The variables of which most keep their values; all others are free. */
  readonly group: Int32Array;
  readonly shape: Shape;
  /** Whether a value is kept only if propagation under the new bound allows it. */
  readonly yielding: boolean;
  /** How many variables of the group are freed. It follows what the search can exhaust. */
  freed: number;
  plays: number;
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
  readonly #search: Search;
  readonly #branchers: Branchers;
  readonly #bound: CostBound;
  readonly #arms: Arm[] = [];
  readonly #armBandit: Bandit;
  /** `guided` stays as near to the current solution as the bound lets it. */
  readonly #styles: readonly (Style | "guided")[];
  readonly #styleBandit: Bandit;
  readonly #current: Int32Array;
  #currentCost: number = Infinity;
  #bestCost: number = Infinity;
  #limit: number = Infinity;
  #movesSinceGain: number = 0;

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
    const degrees = degreesOf(network);
    this.#bound = new CostBound(network, cost);
    this.#branchers = new Branchers(network, this.#bound, random);
    this.#search = new Search(network, this.#branchers.adopt("min", undefined, false));
    this.#search.afterBacktrack = () => this.#bound.limitTo(this.#limit);
    this.#current = new Int32Array(store.count);
    for (const members of groups) {
      const group = Int32Array.from(members.filter((x) => degrees[x] > 0 && !store.isFixed(x)));
      const freed = Math.min(group.length / 2, Math.max(10, group.length / 20));
      for (const shape of group.length > 0 ? shapes : []) {
        for (const yielding of [false, true]) {
          this.#arms.push({ group, shape, yielding, freed, plays: 0 });
        }
      }
    }
    this.#styles = ["min", "random", "guided", ...this.#branchers.greedyStyles];
    this.#armBandit = new Bandit(this.#arms.length, random);
    this.#styleBandit = new Bandit(this.#styles.length, random);
  }

  get work(): number {
    return this.network.store.work;
  }

  get decisions(): number {
    return this.#search.decisions;
  }

  get failures(): number {
    return this.#search.failures;
  }

  /** Tries one neighbourhood. */
  *turn(): Task<void> {
    const before = this.work;
    this.network.store.work += 100 + 5 * this.network.store.count;
    this.incumbent.refresh();
    if (this.incumbent.cost < this.#bestCost) this.#returnToBest();
    if (this.#arms.length === 0) return;
    const [armNumber, styleNumber] = [this.#armBandit.pick(), this.#styleBandit.pick()];
    const [arm, style] = [this.#arms[armNumber], this.#styles[styleNumber]];
    const stuck = ++this.#movesSinceGain > PATIENCE;
    if (stuck && this.random.chance(0.3)) this.#returnToBest();
    const start = this.#currentCost;
    const drifts = !arm.yielding && style !== "guided" && this.random.chance(0.7);
    this.#limit = stuck ? Infinity : drifts ? start : start - 1;
    const exhausted = yield* this.#explore(arm, stuck ? "random" : style);
    const gain = Math.max(0, start - this.#currentCost);
    if (gain > 0 || stuck) this.#movesSinceGain = 0;
    const step = 1.05 + 1 / (++arm.plays + 1);
    arm.freed = Math.max(
      2,
      Math.min(arm.group.length, exhausted ? arm.freed * step : arm.freed / step),
    );
    this.#armBandit.record(armNumber, Math.sqrt(gain), this.work - before);
    this.#styleBandit.record(styleNumber, Math.sqrt(gain), this.work - before);
  }

  /** Returns whether the neighbourhood was exhausted. */
  *#explore(arm: Arm, style: Style | "guided"): Task<boolean> {
    const { store, queue } = this.network;
    arm.shape(arm.group, this.#current);
    store.trail.push();
    this.#bound.limitTo(this.#limit);
    const exhausted = !(yield* this.#freeze(arm)) || (yield* this.#improve(style));
    this.#search.reset();
    queue.clear();
    store.trail.popTo(0);
    return exhausted;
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
      yield;
    }
    return true;
  }

  /** Asks for ever larger gains, so that the cost does not creep down one by one. */
  *#improve(style: Style | "guided"): Task<boolean> {
    const search = this.#search;
    const guide = style === "guided" ? this.#current : undefined;
    search.orders = this.#branchers.adopt(style === "guided" ? "min" : style, guide, true);
    const [start, failures] = [this.#currentCost, search.failures];
    for (let found = 0;; found++) {
      const stop = yield* search.run(
        FAILURES_PER_MOVE * Math.min(found + 1, 3) + failures - search.failures,
      );
      if (stop !== "solution") return stop === "exhausted";
      this.#accept();
      if (this.#limit === Infinity) return true;
      this.#limit = this.#currentCost - 1 -
        (found < 2 ? 0 : Math.floor((start - this.#currentCost) / 2));
    }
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
