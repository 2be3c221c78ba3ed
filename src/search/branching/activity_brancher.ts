/** The brancher of a search that learns. */

import type { Network } from "../../compile/network.ts";
import { LE } from "../../engine/literal.ts";
import type { Brancher, ConflictListener, Orders } from "../../engine/orders.ts";
import type { SharedState } from "../portfolio/strategy.ts";
import { NO_VALUE } from "../search_config.ts";
import { degreesOf } from "../structure.ts";
import { Activity } from "./activity.ts";
import { AdaptiveOrder } from "./adaptive_order.ts";
import { GuidedValues } from "./value_orders.ts";
import { timelineOf } from "../scheduling/timeline.ts";

/** What a brancher needs of the portfolio, if it is in one. */
export type Guidance = Pick<SharedState, "random"> & Partial<SharedState>;

/**
 * Branches on the variables of recent conflicts. It tries the best solution's value, or the one
 * that the variable last had. A large domain is split where a conflict last turned on a bound.
 */
export class ActivityBrancher implements Brancher {
  readonly orders: Orders;
  readonly onConflict: ConflictListener;
  /** The value to try first for each variable. The engine writes each value that is fixed. */
  readonly phases: Int32Array;

  /** The network must record reasons. */
  constructor(network: Network, private readonly guidance: Guidance) {
    const { store, store: { params }, flatModel } = network;
    const degrees = degreesOf(network);
    // The engine gives the passive times their least values, once all else is decided.
    const { passive } = timelineOf(network);
    const candidates = flatModel.domains.map((_, x) => x)
      .filter((x) => degrees[x] > 0 && passive[x] === 0);
    let activity: Activity;
    const variables = new AdaptiveOrder(network, candidates, (_, raised) => [
      activity = new Activity(degrees, params.activityDecay, raised),
    ]);
    variables.lastConflictFirst = false;
    if (guidance.diverse) variables.begin(0, guidance.random);
    const values = new GuidedValues(network, guidance.random);
    values.guide = this.phases = store.implications!.phases;
    if (guidance.hint) this.phases.set(guidance.hint);
    const pivots = values.pivots = new Int32Array(store.count).fill(NO_VALUE);
    this.orders = { variables, values };
    this.onConflict = (x, relation, value) => {
      if (relation >= LE && (store.isWide(x) || store.capacity(x) > params.fewValues)) {
        pivots[x] = value;
        // A split is one choice between two parts, however many values they have.
        if (!store.isWide(x)) variables.sizeCaps[x] = params.splitSize;
      }
      activity.bump(x);
    };
  }

  begin(): Orders {
    const { incumbent } = this.guidance;
    if (incumbent?.exists) this.phases.set(incumbent.values);
    return this.orders;
  }
}
