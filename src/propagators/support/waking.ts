/** Which events a propagator should wait for. */

import { ON_BOUNDS, ON_FIXED } from "../../engine/events.ts";
import type { Store } from "../../engine/store.ts";

/** For a propagator that removes single values, which a wide variable loses only at its bounds. */
export function onFixedOrWideBounds(store: Store, x: number): number {
  return store.isWide(x) ? ON_BOUNDS : ON_FIXED;
}

/** A fixed variable wakes nothing, and as constants share one, it would count as a repetition. */
export function unfixedAmong(store: Store, ...lists: (readonly number[])[]): number[] {
  return lists.flat().filter((x) => !store.isFixed(x));
}
