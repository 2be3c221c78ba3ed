import type { Network } from "../../compile/network.ts";
import type { Task } from "../../runtime/task.ts";
import type { Orders } from "../../engine/orders.ts";
import { Branchers, type Style } from "../branching/branchers.ts";
import { Search, type Stop } from "../../engine/search.ts";
import { CompleteStrategy } from "./complete.ts";
import type { FailureCounts } from "../subproblem/failure_counts.ts";
import type { SharedState } from "../portfolio/strategy.ts";

const FIRST_CUTOFF = 30;
const GROWTH = 1.1;
const STYLES: readonly Style[] = ["min", "max", "random"];
/** Of this many descents, two resume from the values at which earlier ones stopped. */
const PHASE_CYCLE = 5;
/** Of this many descents, a few at the start are greedy. */
const GREEDY_CYCLE = 50;
/**
 * A descent goes on past its cutoff while what is left of its tree seems less than `hope` times the
 * work before it. That guess is usually far too high. Each long descent in vain lowers the hope.
 */
const HOPE = { first: 100, least: 2, fall: 3 };
/** It is still stopped at `early` times the work before it, and at `work` more than `late` times. */
const OVERRUN = { early: 4, late: 0.5, work: 4e7 };

/** MAC with restarts and their nogoods, taking weightings and value orders in turn. */
export class Restarts extends CompleteStrategy {
  protected readonly search: Search;
  readonly #branchers: Branchers;
  readonly #phases: Int32Array;
  #descents: number;
  /** The cutoff grows until it passes the ceiling, which then grows, and starts again. */
  #cutoff: number = FIRST_CUTOFF;
  #ceiling: number = FIRST_CUTOFF;
  #hope: number = HOPE.first;

  /** `chosen` are the user's orders, which replace the default ones. */
  constructor(
    network: Network,
    shared: SharedState,
    private readonly chosen: Partial<Orders>,
    private readonly failureCounts?: FailureCounts,
  ) {
    super(network, shared);
    this.#branchers = new Branchers(network, this.bound, shared.random);
    this.#phases = new Int32Array(network.store.count).fill(-(2 ** 31));
    this.#descents = shared.diverse ? 2 : 0;
    this.search = new Search(network, this.#branchers.adopt("min", undefined, false));
    this.search.onFailure = failureCounts && ((culprits) => failureCounts.blame(culprits));
  }

  protected *descend(): Task<boolean> {
    const { search, chosen } = this;
    const { variables, values } = this.#nextOrders();
    search.orders = { variables: chosen.variables ?? variables, values: chosen.values ?? values };
    const stop = yield* this.#run();
    if (stop === "exhausted" || stop === "solution" && !this.offerSolution()) return false;
    if (stop === "cutoff") this.#growCutoff();
    this.#savePhases();
    const nogoods = search.branch.lessons();
    search.reset();
    for (const nogood of nogoods) this.shared.sharedClauses.post(nogood);
    return this.addClauses(nogoods);
  }

  /** Restarting, and taking turns with the other strategies, would make a short proof long. */
  *#run(): Task<Stop> {
    const { search, work: before } = this;
    const limit = Math.min(OVERRUN.early * before, OVERRUN.work + OVERRUN.late * before);
    for (let legs = 1;; legs++) {
      const stop = yield* search.run(this.#cutoff);
      if (stop !== "cutoff") return stop;
      const spent = this.work - before;
      const left = spent * (1 / search.branch.progress() - 1);
      if (left < this.#hope * before && spent < limit) continue;
      if (legs > 1 && spent > before / 3) this.#hope = Math.max(HOPE.least, this.#hope / HOPE.fall);
      return stop;
    }
  }

  #nextOrders(): Orders {
    const { incumbent, diverse } = this.shared;
    const descent = this.#descents++;
    const shuffled = diverse || descent > 8;
    if (this.failureCounts?.takeSolution(this.#phases)) {
      return this.#branchers.adopt("min", this.#phases, shuffled);
    }
    const greedy = this.#branchers.greedyStyles[descent % GREEDY_CYCLE - 1];
    if (greedy) return this.#branchers.adopt(greedy, undefined, shuffled);
    const phases = descent % PHASE_CYCLE >= PHASE_CYCLE - 2 ? this.#phases : undefined;
    const guide = incumbent.exists ? incumbent.values : phases;
    return this.#branchers.adopt(STYLES[descent % STYLES.length], guide, shuffled);
  }

  #savePhases(): void {
    const { store } = this.network;
    for (let x = 0; x < store.count; x++) if (store.isFixed(x)) this.#phases[x] = store.min(x);
  }

  #growCutoff(): void {
    if ((this.#cutoff *= GROWTH) <= this.#ceiling) return;
    this.#ceiling *= 2;
    this.#cutoff = FIRST_CUTOFF;
  }
}
