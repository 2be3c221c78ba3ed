/** `nValues` above 1. */

import type { Explanation } from "../../engine/explanation.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { onFixedOrWideBounds } from "../support/waking.ts";

/** Some two of at least two distinct variables differ. */
export class NotAllEqual extends Propagator {
  constructor(store: Store, { list }: { readonly list: readonly number[] }) {
    super(store, list, { cost: "constant", idempotent: true });
  }

  override wakesOn(position: number): number {
    return onFixedOrWideBounds(this.store, this.scope[position]);
  }

  override explain(explanation: Explanation, x: number): void {
    for (const y of this.scope) if (y !== x) explanation.addDomain(y);
  }

  propagate(): boolean {
    const { store, scope } = this;
    let unfixed = -1;
    let fixed = -1;
    for (let p = 0; p < scope.length; p++) {
      const x = scope[p];
      if (!store.isFixed(x)) {
        if (unfixed >= 0) return true;
        unfixed = x;
      } else if (fixed < 0) fixed = x;
      else if (store.min(x) !== store.min(fixed)) return this.retire();
    }
    return unfixed >= 0 && store.remove(unfixed, store.min(fixed));
  }
}
