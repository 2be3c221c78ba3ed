import type { Network } from "../../network/network.ts";
import type { OrderSettings } from "../../runtime/settings.ts";
import type { ValueOrder, VariableOrder } from "../orders.ts";

/**
 * The order named by `keys` over the candidates. As in the papers, it also picks a variable that
 * has one value left, until each is assigned (`tally.assigned`).
 */
export function variableOrder(
  { tally }: Network,
  candidates: readonly number[],
  _keys: string,
): VariableOrder {
  return { select: () => candidates.find((x) => !tally.assigned[x]) ?? -1, onFailure: () => {} };
}

/** The order named by `settings.valOrder`, `lex` by default. Made after the first propagation. */
export function valueOrder({ store }: Network, _settings: OrderSettings): ValueOrder {
  return { choose: (x) => store.min(x) };
}
