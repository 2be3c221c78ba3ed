/** An engine for short questions, such as those of shaving and the configurator. */

import type { Network } from "../compile/network.ts";
import { Engine } from "../engine/engine.ts";
import type { ValueOrder } from "../engine/orders.ts";
import { AdaptiveOrder } from "./branching/adaptive_order.ts";
import { declaredVariables } from "./structure.ts";

/** It keeps its weights from one question to the next. The network must be at its root. */
export function finderOn(network: Network, values: ValueOrder): Engine {
  const variables = new AdaptiveOrder(network, declaredVariables(network));
  let descents = 0;
  return new Engine(network, {
    begin() {
      variables.begin(descents++);
      return { variables, values };
    },
  });
}
