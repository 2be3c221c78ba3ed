import { ON_BOUNDS } from "../../core/events.ts";
import { Propagator } from "../../core/propagator.ts";
import type { Store } from "../../core/store.ts";

/** `result` is the maximum of the list if `largest`, and otherwise its minimum. */
export interface ExtremumSpec {
  readonly list: readonly number[];
  readonly result: number;
  readonly largest: boolean;
}

/** Bounds consistency. A minimum is handled as the maximum of the negated values. */
export class Extremum extends Propagator {
  readonly #largest: boolean;

  constructor(store: Store, { list, result, largest }: ExtremumSpec) {
    super(store, [result, ...list], {});
    this.#largest = largest;
  }

  override wakesOn(): number {
    return ON_BOUNDS;
  }

  propagate(): boolean {
    const { store, scope } = this;
    const result = scope[0];
    const ceiling = this.#high(result);
    let low = this.#low(result), high = low - 1;
    // The two highest upper bounds tell whether only one term can reach the result.
    let second = high, highest = -1;
    for (let i = 1; i < scope.length; i++) {
      const x = scope[i];
      if (this.#high(x) > ceiling && !this.#keep(x, this.#low(x), ceiling)) return false;
      low = Math.max(low, this.#low(x));
      second = Math.max(second, Math.min(high, this.#high(x)));
      if (this.#high(x) > high) high = this.#high(highest = x);
    }
    if (!this.#keep(result, low, high)) return false;
    if (second < low && !this.#keep(highest, low, high)) return false;
    return !(store.isFixed(result) && this.#low(highest) === ceiling) || this.retire();
  }

  #low(x: number): number {
    return this.#largest ? this.store.min(x) : 0 - this.store.max(x);
  }

  #high(x: number): number {
    return this.#largest ? this.store.max(x) : 0 - this.store.min(x);
  }

  #keep(x: number, low: number, high: number): boolean {
    return this.#largest
      ? this.store.keepBetween(x, low, high)
      : this.store.keepBetween(x, 0 - high, 0 - low);
  }
}
