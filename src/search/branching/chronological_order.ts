/**
 * Picks the variable with the smallest minimum, and among those the smallest maximum. Trying that
 * minimum first builds a schedule from left to right.
 */

import type { Store } from "../../engine/store.ts";
import type { VariableOrder } from "../../engine/orders.ts";

export class ChronologicalOrder implements VariableOrder {
  /** `rest` picks among the other variables once the `times` are fixed. */
  constructor(
    private readonly store: Store,
    private readonly times: readonly number[],
    private readonly rest: VariableOrder,
  ) {}

  select(): number {
    const { store, times } = this;
    let best = -1;
    for (let i = 0; i < times.length; i++) {
      const x = times[i];
      if (store.isFixed(x)) continue;
      if (best < 0 || (store.min(x) - store.min(best) || store.max(x) - store.max(best)) < 0) {
        best = x;
      }
    }
    store.work += times.length >> 2;
    return best >= 0 ? best : this.rest.select();
  }

  onFailure(x: number, culprits: readonly number[], afterDecision: boolean): void {
    this.rest.onFailure(x, culprits, afterDecision);
  }
}
