/** A count or a load that is either a variable or held between constants. */

import type { Explanation } from "../../engine/explanation.ts";
import type { Store } from "../../engine/store.ts";

/**
 * Where a count or a load must lie: in the domain of `x`, or if `x` is -1, from `low` to `high`.
 * The second form spares the usual condition an auxiliary variable.
 */
export interface Quantity {
  readonly x: number;
  readonly low: number;
  readonly high: number;
}

/** The list, and after it the variables of the quantities. */
export function withQuantities(
  list: readonly number[],
  quantities: readonly Quantity[],
): readonly number[] {
  const variables = quantities.filter(({ x }) => x >= 0).map(({ x }) => x);
  return variables.length === 0 ? list : list.concat(variables);
}

export function leastOf(store: Store, { x, low }: Quantity): number {
  return x < 0 ? low : store.min(x);
}

export function mostOf(store: Store, { x, high }: Quantity): number {
  return x < 0 ? high : store.max(x);
}

/** States that the quantity lies from `low` to `high`. Returns false if it cannot. */
export function confine(store: Store, quantity: Quantity, low: number, high: number): boolean {
  if (quantity.x >= 0) return store.keepBetween(quantity.x, low, high);
  return low <= quantity.high && high >= quantity.low;
}

/** Cites the least that the quantity could be, and returns it. */
export function citeLeast(explanation: Explanation, { x, low }: Quantity): number {
  if (x < 0) return low;
  explanation.addMin(x);
  return explanation.min(x);
}

/** Cites the most that the quantity could be, and returns it. */
export function citeMost(explanation: Explanation, { x, high }: Quantity): number {
  if (x < 0) return high;
  explanation.addMax(x);
  return explanation.max(x);
}
