/** The default orders of one network, which keep their weights from one descent to the next. */

import type { Network } from "../../compile/network.ts";
import type { Random } from "../../runtime/random.ts";
import { AdaptiveOrder } from "./adaptive_order.ts";
import { Chronological } from "../scheduling/chronological.ts";
import { timelineOf } from "../scheduling/timeline.ts";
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
  /** Whether tasks are ordered, so that `chronological` is the quickest way to a first solution. */
  readonly isSchedule: boolean;
  readonly #adaptive: AdaptiveOrder;
  readonly #chronological: Chronological;
  readonly #guided: GuidedValues;
  readonly #cheapest: CheapestValues | undefined;
  #descents: number = 0;

  constructor(network: Network, bound: CostBound | undefined, private readonly random: Random) {
    const { cost } = network.flatModel;
    const candidates = constrainedVariables(network);
    const timeline = timelineOf(network);
    const terms = cost && cost.variables.length > 1 ? cost.variables : [];
    this.#adaptive = new AdaptiveOrder(
      network,
      [...new Set([...candidates, ...terms])],
      (_, raised) => [...usualWeightings(network, raised), costFirst(network, raised)],
    );
    this.#guided = new GuidedValues(network, random);
    const usual = { variables: this.#adaptive, values: this.#guided };
    this.#chronological = new Chronological(network, timeline, bound, usual);
    this.isSchedule = timeline.orders.length > 0;
    this.#cheapest = bound && new CheapestValues(network, bound, random);
    if (terms.length > 0) this.greedyStyles.push("costFirst");
    if (cost && timeline.times.length > 2) this.greedyStyles.push("chronological");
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
    this.#chronological.random = shuffled ? this.random : undefined;
    if (style === "chronological") {
      return { variables: this.#chronological, values: this.#chronological };
    }
    return {
      variables: this.#adaptive,
      values: style === "cheapest" ? this.#cheapest! : this.#guided,
    };
  }
}
