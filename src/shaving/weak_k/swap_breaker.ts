/** Keeps one of the two solutions that a swap of variables maps onto each other. */

import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import type { Swap } from "./swaps.ts";

/**
 * Holds `x <= y` for the first pair of a swap. The lexicographically least solution satisfies that
 * for all swaps together, so some solution is left if there was one.
 */
export class SwapBreaker extends Propagator {
  #isOn: boolean = false;

  constructor(store: Store, private readonly swap: Swap) {
    super(store, swap[0], { cost: "constant", idempotent: true });
  }

  /** Call it at the root of each search: the swap is a symmetry only if the domains agree. */
  arm(): boolean {
    const { store } = this;
    this.#isOn = this.swap.every(([x, y]) => store.rangesOf(x).join() === store.rangesOf(y).join());
    return this.#isOn;
  }

  propagate(): boolean {
    if (!this.#isOn) return true;
    const { store } = this, x = this.scope[0], y = this.scope[1];
    return store.removeAbove(x, store.max(y)) && store.removeBelow(y, store.min(x));
  }
}
