import { Propagator } from "../../core/propagator.ts";
import type { Store } from "../../core/store.ts";
import type { Ranges } from "../../model/ranges.ts";
import { confine, leastOf, mostOf, type Quantity, withQuantities } from "./quantity.ts";

interface CountSpec {
  readonly list: readonly number[];
  readonly inside: Ranges;
  /** Every other value that a variable can have. */
  readonly outside: Ranges;
  readonly total: Quantity;
}

/** Up to this length, reading the whole list is cheaper than being told what changed. */
const SHORT_LIST = 6;

/** `total` variables of the list take a value of `inside`. */
export class Count extends Propagator {
  readonly #spec: CountSpec;
  /** Reversible: how many variables are known to be inside, and how many outside. */
  readonly #insideAt: number;
  readonly #outsideAt: number;
  /** Reversible: for each position, 1 once it is in one of those counts. */
  readonly #decidedAt: number;

  constructor(store: Store, spec: CountSpec) {
    const { list, total } = spec;
    const incremental = list.length > SHORT_LIST;
    super(store, withQuantities(list, [total]), { cost: "constant", incremental });
    this.#spec = spec;
    this.#insideAt = store.trail.allocate();
    this.#outsideAt = store.trail.allocate();
    this.#decidedAt = store.trail.allocate(list.length);
  }

  propagate(): boolean {
    const { store, changes } = this;
    const { list, inside, outside, total } = this.#spec;
    if (this.incremental) {
      for (let p = changes.pop(); p >= 0; p = changes.pop()) if (p < list.length) this.#decide(p);
    } else for (let p = 0; p < list.length; p++) this.#decide(p);
    const sure = store.trail.get(this.#insideAt);
    const possible = list.length - store.trail.get(this.#outsideAt);
    if (!confine(store, total, sure, possible)) return false;
    if (sure === possible) return this.retire();
    if (sure === mostOf(store, total)) return this.#removeFromUndecided(inside);
    if (possible === leastOf(store, total)) return this.#removeFromUndecided(outside);
    return total.x >= 0 || sure < total.low || possible > total.high || this.retire();
  }

  #decide(p: number): void {
    const { trail } = this.store;
    if (trail.get(this.#decidedAt + p) === 1) return;
    const x = this.scope[p];
    let countAt = this.#outsideAt;
    if (this.#meets(x, this.#spec.inside)) {
      if (!this.store.isFixed(x) && this.#meets(x, this.#spec.outside)) return;
      countAt = this.#insideAt;
    }
    trail.set(this.#decidedAt + p, 1);
    trail.set(countAt, trail.get(countAt) + 1);
  }

  #meets(x: number, values: Ranges): boolean {
    const { store } = this;
    for (let i = 0; i < values.length && values[i] <= store.max(x); i += 2) {
      if (values[i + 1] < store.min(x)) continue;
      if (values[i] <= store.min(x) || values[i + 1] >= store.max(x)) return true;
      if (store.next(x, values[i] - 1) <= values[i + 1]) return true;
    }
    return false;
  }

  #removeFromUndecided(values: Ranges): boolean {
    const { store } = this;
    const { list } = this.#spec;
    for (let p = 0; p < list.length; p++) {
      if (store.trail.get(this.#decidedAt + p) === 1) continue;
      const x = list[p];
      for (let i = 0; i < values.length; i += 2) {
        if (!store.removeBetween(x, values[i], values[i + 1])) return false;
      }
    }
    return true;
  }
}
