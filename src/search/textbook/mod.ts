/** The textbook orders of variables and values, by name. */

import type { Store } from "../../engine/store.ts";
import type { Network } from "../../compile/network.ts";
import { Random } from "../../runtime/random.ts";
import type { OrderSettings } from "../../runtime/settings.ts";
import type { ValueOrder, VariableOrder } from "../../engine/orders.ts";
import { ComposedOrder } from "./composed_order.ts";
import { Svoh2 } from "./svoh2.ts";

/**
 * The order named by `keys` over the candidates. As in the papers, it also picks a variable that
 * has one value left, until each is assigned (`tally.assigned`).
 */
export function variableOrder(
  network: Network,
  candidates: readonly number[],
  keys: string,
): VariableOrder {
  return new ComposedOrder(network, candidates, keys);
}

/** The order named by `settings.valOrder`, `lex` by default. Made after the first propagation. */
export function valueOrder(network: Network, { valOrder, seed = 0 }: OrderSettings): ValueOrder {
  const { store } = network;
  switch (valOrder ?? "lex") {
    case "lex":
      return { choose: (x) => store.min(x) };
    case "svoh2":
      return new Svoh2(network);
    case "random": {
      const random = new Random(seed);
      return { choose: (x) => randomValue(store, x, random) };
    }
  }
}

function randomValue(store: Store, x: number, random: Random): number {
  let value = store.min(x);
  if (store.isWide(x) || store.size(x) === store.max(x) - value + 1) {
    return random.between(value, store.max(x));
  }
  for (let skips = random.below(store.size(x)); skips > 0; skips--) value = store.next(x, value);
  return value;
}
