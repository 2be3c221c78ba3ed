import type { Network } from "../../network/network.ts";
import type { Task } from "../../runtime/task.ts";
import { AdaptiveOrder } from "../adaptive_order.ts";
import type { Orders } from "../orders.ts";
import { Search } from "../search.ts";
import { declaredVariables } from "../structure.ts";
import { type Fallback, GuidedValues } from "../value_orders.ts";
import { CompleteStrategy } from "./complete.ts";
import type { Commons } from "./strategy.ts";

const FIRST_CUTOFF = 30;
const GROWTH = 1.1;
const MAX_NOGOOD = 200;
const FALLBACKS: readonly Fallback[] = ["min", "max", "random"];

/** MAC with restarts and their nogoods, taking weightings and value orders in turn. */
export class Restarts extends CompleteStrategy {
  protected readonly search: Search;
  readonly #order: AdaptiveOrder;
  readonly #values: GuidedValues;
  #run: number = 0;
  /** The cutoff grows until it passes the ceiling, which then grows, and starts again. */
  #cutoff: number = FIRST_CUTOFF;
  #ceiling: number = FIRST_CUTOFF;

  /** `chosen` are the user's orders, which replace the default ones. */
  constructor(network: Network, commons: Commons, chosen: Partial<Orders>) {
    super(network, commons);
    this.#order = new AdaptiveOrder(network, declaredVariables(network));
    this.#values = new GuidedValues(network, commons.random);
    this.search = new Search(network, {
      variables: chosen.variables ?? this.#order,
      values: chosen.values ?? this.#values,
    });
  }

  protected *descend(): Task<boolean> {
    const { search, commons: { incumbent, bulletin, random, diverse } } = this;
    const run = this.#run++ + (diverse ? 2 : 0);
    this.#order.begin(run, diverse || run > 8 ? random : undefined);
    this.#values.fallback = FALLBACKS[run % FALLBACKS.length];
    this.#values.guide = incumbent.exists ? incumbent.values : undefined;
    const stop = yield* search.run(this.#cutoff);
    if (stop === "exhausted" || stop === "solution" && !this.offerSolution()) return false;
    if (stop === "cutoff") this.#growCutoff();
    const nogoods = [...search.branch.lessons([], MAX_NOGOOD)];
    search.reset();
    for (const nogood of nogoods) bulletin.post(nogood);
    return this.addClauses(nogoods);
  }

  #growCutoff(): void {
    if ((this.#cutoff *= GROWTH) <= this.#ceiling) return;
    this.#ceiling *= 2;
    this.#cutoff = FIRST_CUTOFF;
  }
}
