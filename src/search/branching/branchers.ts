/** The default orders of one network, which keep their weights from one descent to the next. */

import type { Network } from "../../compile/network.ts";
import type { Random } from "../../runtime/random.ts";
import { AdaptiveOrder } from "./adaptive_order.ts";
import { ChronologicalOrder } from "./chronological_order.ts";
import { CheapestValues } from "../optimise/cheapest_values.ts";
import type { CostBound } from "../optimise/cost_bound.ts";
import type { Orders } from "../../engine/orders.ts";
import { constrainedVariables } from "../structure.ts";
import { type Fallback, GuidedValues } from "./value_orders.ts";
import { costFirst, USUAL_WEIGHTINGS, usualWeightings } from "./weights.ts";

/**
 * A manner of descending. `min`, `max` and `random` go by failure weights and try that value;
 * `costFirst` branches on the terms of the cost; `cheapest` probes values for their cost;
 * `chronological` builds a schedule from left to right.
 */
export type Style = Fallback | "costFirst" | "cheapest" | "chronological";

export class Branchers {
  /** The styles that build a good solution from nothing, as far as they apply. */
  readonly greedyStyles: Style[] = [];
  readonly #adaptive: AdaptiveOrder;
  readonly #chronological: ChronologicalOrder;
  readonly #guided: GuidedValues;
  readonly #cheapest: CheapestValues | undefined;
  #descents: number = 0;

  constructor(network: Network, bound: CostBound | undefined, private readonly random: Random) {
    const { store, flatModel: { cost } } = network;
    const candidates = constrainedVariables(network);
    const times = candidates.filter((x) => store.size(x) >= store.params.manyValues);
    const terms = cost && cost.variables.length > 1 ? cost.variables : [];
    this.#adaptive = new AdaptiveOrder(
      network,
      [...new Set([...candidates, ...terms])],
      (_, raised) => [...usualWeightings(network, raised), costFirst(network, raised)],
    );
    this.#chronological = new ChronologicalOrder(store, times, this.#adaptive);
    this.#guided = new GuidedValues(network, random);
    this.#cheapest = bound && new CheapestValues(network, bound, random);
    if (terms.length > 0) this.greedyStyles.push("costFirst");
    if (cost && times.length > 2) this.greedyStyles.push("chronological");
    if (cost) this.greedyStyles.push("cheapest");
  }

  /** The orders for a descent from the current node. The guide's values come before the style's. */
  adopt(style: Style, guide: Int32Array | undefined, shuffled: boolean): Orders {
    const weighting = style === "costFirst"
      ? USUAL_WEIGHTINGS
      : this.#descents++ % USUAL_WEIGHTINGS;
    this.#adaptive.begin(weighting, shuffled ? this.random : undefined);
    this.#guided.guide = guide;
    this.#guided.fallback = style === "max" || style === "random" ? style : "min";
    return {
      variables: style === "chronological" ? this.#chronological : this.#adaptive,
      values: style === "cheapest" ? this.#cheapest! : this.#guided,
    };
  }
}
