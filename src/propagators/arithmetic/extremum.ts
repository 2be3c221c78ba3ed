/** `minimum` and `maximum`. */

import { ON_BOUNDS } from "../../engine/events.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { GT, LE } from "../../engine/literal.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";

/** `result` is the maximum of the list if `largest`, and otherwise its minimum. */
interface ExtremumSpec {
  readonly list: readonly number[];
  readonly result: number;
  readonly largest: boolean;
}

/** What a change is noted as, since the result may also be a term. */
const OF_TERM = 0;
const OF_RESULT = 1;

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
    store.note(OF_TERM);
    for (let i = 1; i < scope.length; i++) {
      const x = scope[i];
      if (this.#high(x) > ceiling && !this.#keep(x, this.#low(x), ceiling)) return false;
      low = Math.max(low, this.#low(x));
      second = Math.max(second, Math.min(high, this.#high(x)));
      if (this.#high(x) > high) high = this.#high(highest = x);
    }
    store.note(OF_RESULT);
    if (!this.#keep(result, low, high)) return false;
    store.note(OF_TERM);
    if (second < low && !this.#keep(highest, low, high)) return false;
    return !(store.isFixed(result) && this.#low(highest) === ceiling) || this.retire();
  }

  override explain(explanation: Explanation, x: number, relation: number, value: number): void {
    const { scope } = this;
    const result = scope[0], largest = this.#largest;
    // Whether the literal pushes its variable towards the extreme.
    const pushes = relation === (largest ? GT : LE);
    if (explanation.detail === OF_RESULT) {
      for (let i = 1; i < scope.length; i++) {
        const y = scope[i];
        if (!pushes) explanation.addReason(y, relation, value);
        else if (largest ? explanation.min(y) > value : explanation.max(y) <= value) {
          return explanation.addReason(y, relation, value);
        }
      }
      return;
    }
    for (let i = 1; pushes && i < scope.length; i++) {
      if (scope[i] === x) continue;
      value = largest
        ? Math.max(value, explanation.max(scope[i]))
        : Math.min(value, explanation.min(scope[i]) - 1);
    }
    for (let i = 1; pushes && i < scope.length; i++) {
      if (scope[i] !== x) explanation.addReason(scope[i], relation ^ 1, value);
    }
    explanation.addReason(result, relation, value);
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
