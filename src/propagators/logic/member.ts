/** Keeps the bounds of a wide variable out of the holes of its domain. */

import { ON_BOUNDS } from "../../engine/events.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import type { Ranges } from "../../model/ranges.ts";

export class Member extends Propagator {
  readonly #values: Ranges;

  constructor(store: Store, { x, values }: { readonly x: number; readonly values: Ranges }) {
    super(store, [x], { cost: "constant", idempotent: true });
    this.#values = values;
  }

  override wakesOn(): number {
    return ON_BOUNDS;
  }

  propagate(): boolean {
    const { store } = this;
    const x = this.scope[0], values = this.#values;
    const first = this.#intervalFrom(store.min(x)), last = this.#intervalFrom(store.max(x));
    return store.removeBelow(x, values[first]) &&
      (values[last] <= store.max(x) || store.removeAbove(x, values[last - 1]));
  }

  /** Where the first interval starts that ends at or above the value. */
  #intervalFrom(value: number): number {
    let from = 0, to = (this.#values.length >> 1) - 1;
    while (from < to) {
      const middle = from + to >> 1;
      if (this.#values[2 * middle + 1] < value) from = middle + 1;
      else to = middle;
    }
    return 2 * from;
  }
}
