/** `count` of constants. */

import type { Explanation } from "../../engine/explanation.ts";
import { GT, LE, NE } from "../../engine/literal.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { type Ranges, sizeOf } from "../../model/ranges.ts";
import {
  citeLeast,
  citeMost,
  confine,
  leastOf,
  mostOf,
  type Quantity,
  withQuantities,
} from "./quantity.ts";

interface CountSpec {
  readonly list: readonly number[];
  readonly inside: Ranges;
  /** Every other value that a variable can have. */
  readonly outside: Ranges;
  readonly total: Quantity;
}

/** The rules, as noted with their changes. */
const BOUNDING = 0;
const EXCLUDING = 1;
const INCLUDING = 2;

/** `total` variables of the list take a value of `inside`. */
export class Count extends Propagator {
  readonly #spec: CountSpec;
  /** Reversible: how many variables are known to be inside, and how many outside. */
  readonly #insideAt: number;
  readonly #outsideAt: number;
  /** Reversible: for each position, 1 once it is in one of those counts. */
  readonly #decidedAt: number;
  /**
   * The decided variables in the order of deciding: inside from the front, outside from the back.
   */
  readonly #logAt: number;

  constructor(store: Store, spec: CountSpec) {
    const { list, total } = spec;
    const incremental = list.length > store.params.countShortList;
    super(store, withQuantities(list, [total]), { cost: "constant", incremental });
    this.#spec = spec;
    this.#insideAt = store.trail.allocate();
    this.#outsideAt = store.trail.allocate();
    this.#decidedAt = store.trail.allocate(list.length);
    this.#logAt = store.trail.allocate(list.length);
  }

  override explain(explanation: Explanation, x: number, relation: number, value: number): void {
    const { list, total } = this.#spec;
    if (explanation.detail === BOUNDING) {
      if (relation === GT) this.#citeInside(explanation, value + 1);
      else this.#citeOutside(explanation, list.length - value);
      return;
    }
    if (relation === GT) explanation.addMin(x);
    if (relation === LE) explanation.addMax(x);
    if (explanation.detail === EXCLUDING) {
      this.#citeInside(explanation, citeMost(explanation, total));
    } else this.#citeOutside(explanation, list.length - citeLeast(explanation, total));
  }

  override explainFailure(explanation: Explanation): void {
    const { list, total: { low, high } } = this.#spec;
    if (this.store.trail.get(this.#insideAt) > high) this.#citeInside(explanation, high + 1);
    else this.#citeOutside(explanation, list.length - low + 1);
  }

  propagate(): boolean {
    const { store, changes } = this;
    const { list, inside, outside, total } = this.#spec;
    if (this.incremental) {
      for (let p = changes.pop(); p >= 0; p = changes.pop()) if (p < list.length) this.#decide(p);
    } else for (let p = 0; p < list.length; p++) this.#decide(p);
    const sure = store.trail.get(this.#insideAt);
    const possible = list.length - store.trail.get(this.#outsideAt);
    store.note(BOUNDING);
    if (!confine(store, total, sure, possible)) return false;
    if (sure === possible) return this.retire();
    if (sure === mostOf(store, total)) return this.#removeFromUndecided(inside, EXCLUDING);
    if (possible === leastOf(store, total)) return this.#removeFromUndecided(outside, INCLUDING);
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
    const count = trail.get(countAt);
    const place = countAt === this.#insideAt ? count : this.#spec.list.length - 1 - count;
    this.store.arena.words[this.#logAt + place] = x;
    trail.set(countAt, count + 1);
  }

  #citeInside(explanation: Explanation, count: number): void {
    for (let i = 0; i < count; i++) explanation.addDomain(this.store.trail.get(this.#logAt + i));
  }

  #citeOutside(explanation: Explanation, count: number): void {
    const { list, inside } = this.#spec;
    const few = sizeOf(inside) <= this.store.params.countFewValues;
    for (let i = 1; i <= count; i++) {
      const x = this.store.trail.get(this.#logAt + list.length - i);
      if (!few) explanation.addDomain(x);
      for (let k = 0; few && k < inside.length; k += 2) {
        for (let value = inside[k]; value <= inside[k + 1]; value++) {
          explanation.addReason(x, NE, value);
        }
      }
    }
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

  #removeFromUndecided(values: Ranges, rule: number): boolean {
    const { store } = this;
    const { list } = this.#spec;
    store.note(rule);
    store.work += list.length;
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
