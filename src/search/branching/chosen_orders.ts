/** The orders of `--var-order` and `--val-order`. */

import type { Network } from "../../compile/network.ts";
import type { OrderSettings } from "../../runtime/settings.ts";
import type { Orders } from "../../engine/orders.ts";
import { valueOrder, variableOrder } from "../textbook/mod.ts";

/** The orders that the user named, if any. */
export function chosenOrders(
  network: Network,
  candidates: readonly number[],
  settings: OrderSettings,
): Partial<Orders> {
  const { varOrder, valOrder } = settings;
  return {
    variables: varOrder === undefined ? undefined : variableOrder(network, candidates, varOrder),
    values: valOrder === undefined ? undefined : valueOrder(network, settings),
  };
}
