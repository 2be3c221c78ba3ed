/** Short sums, bounded from scratch at each call. Doubles are exact, as no sum passes 2^53. */

import { ON_ANY, ON_BOUNDS, ON_FIXED, ON_MAX, ON_MIN } from "../../engine/events.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { LE, type Literal } from "../../engine/literal.ts";
import { Propagator, type Traits } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import {
  addControl,
  imposeVerdict,
  LOWERED,
  OPEN,
  RAISED,
  raisersOf,
  stateOf,
  VERDICT_TRUE,
} from "../logic/control.ts";
import { explainExcess, NO_VARIABLE } from "./excess.ts";

/**
 * `Σ coeffs[i] * variables[i]` over distinct variables, and an interval whose ends may be infinite.
 */
interface SumSpec {
  readonly variables: readonly number[];
  readonly coeffs: readonly number[];
  readonly low: number;
  readonly high: number;
}

/** What `measure` found. Fields of a shared typed array, so that no double is boxed. */
const found = new Float64Array(3);
const LEAST = 0;
const MOST = 1;
const WIDEST = 2;

abstract class SumRules extends Propagator {
  readonly coeffs: readonly number[];
  protected readonly low: number;
  protected readonly high: number;

  constructor(store: Store, scope: readonly number[], spec: SumSpec, idempotent: boolean) {
    const traits: Traits = { cost: scope.length <= 3 ? "constant" : "linear", idempotent };
    super(store, scope, traits);
    this.coeffs = spec.coeffs;
    this.low = spec.low;
    this.high = spec.high;
  }

  /** The events of a term that leave less room inside the interval. */
  protected tighteningOf(position: number): number {
    if (this.low > -Infinity && this.high < Infinity) return ON_BOUNDS;
    return this.coeffs[position] > 0 === (this.low === -Infinity) ? ON_MIN : ON_MAX;
  }

  /** Finds the bounds of the sum, and the widest span of a term. */
  protected measure(): void {
    const { store, scope, coeffs } = this;
    let least = 0, most = 0, widest = 0;
    for (let i = 0; i < coeffs.length; i++) {
      const atMin = coeffs[i] * store.min(scope[i]);
      const atMax = coeffs[i] * store.max(scope[i]);
      const span = Math.abs(atMax - atMin);
      least += atMin < atMax ? atMin : atMax;
      most += atMin < atMax ? atMax : atMin;
      if (span > widest) widest = span;
    }
    found[LEAST] = least;
    found[MOST] = most;
    found[WIDEST] = widest;
  }

  protected isInside(): boolean {
    return found[LEAST] >= this.low && found[MOST] <= this.high;
  }

  protected isOutside(): boolean {
    return found[LEAST] > this.high || found[MOST] < this.low;
  }

  protected keepInside(): boolean {
    if (this.isInside()) return this.retire();
    const rise = this.high - found[LEAST];
    const fall = found[MOST] - this.low;
    if (rise < 0 || fall < 0) return false;
    if (found[WIDEST] <= rise && found[WIDEST] <= fall) return true;
    const { store, scope, coeffs } = this;
    for (let i = 0; i < coeffs.length; i++) {
      const x = scope[i], min = store.min(x), max = store.max(x);
      const weight = Math.abs(coeffs[i]);
      const span = weight * (max - min);
      const up = coeffs[i] > 0 ? rise : fall;
      const down = coeffs[i] > 0 ? fall : rise;
      if (span > up && !store.removeAbove(x, min + Math.floor(up / weight) | 0)) return false;
      if (span > down && !store.removeBelow(x, max - Math.floor(down / weight) | 0)) return false;
    }
    return true;
  }

  /** Removes the values with which the sum is inside whatever the other terms are. */
  protected keepOutside(): boolean {
    if (this.isOutside()) return this.retire();
    const least = found[LEAST], most = found[MOST];
    if (most - least - found[WIDEST] > this.high - this.low) return true;
    const { store, scope, coeffs } = this;
    for (let i = 0; i < coeffs.length; i++) {
      const x = scope[i], coeff = coeffs[i];
      const from = this.low - (least - coeff * (coeff > 0 ? store.min(x) : store.max(x)));
      const to = this.high - (most - coeff * (coeff > 0 ? store.max(x) : store.min(x)));
      if (from > to) continue;
      const first = Math.max(store.min(x), Math.ceil((coeff > 0 ? from : to) / coeff));
      const last = Math.min(store.max(x), Math.floor((coeff > 0 ? to : from) / coeff));
      if (first <= last && !store.removeBetween(x, first | 0, last | 0)) return false;
    }
    return true;
  }

  /** Cites why the sum is outside the interval unless the literal holds. */
  protected explainOutside(
    explanation: Explanation,
    x: number,
    relation: number,
    value: number,
  ): void {
    const { store, low, high } = this;
    if (high < Infinity && explainExcess(explanation, store, this, 1, high, x, relation, value)) {
      return;
    }
    explainExcess(explanation, store, this, -1, -low, x, relation, value);
  }

  /** Cites why the sum is inside the interval unless the literal holds. */
  protected explainInside(
    explanation: Explanation,
    x: number,
    relation: number,
    value: number,
  ): void {
    const { store, low, high } = this;
    if (low > -Infinity) explainExcess(explanation, store, this, 1, low - 1, x, relation, value);
    if (high < Infinity) explainExcess(explanation, store, this, -1, -high - 1, x, relation, value);
  }

  override explainFailure(explanation: Explanation): void {
    this.explain(explanation, NO_VARIABLE, LE, 0);
  }
}

/** The sum is inside the interval. */
export class SumInside extends SumRules {
  constructor(store: Store, spec: SumSpec) {
    super(store, spec.variables, spec, spec.low === -Infinity || spec.high === Infinity);
  }

  override wakesOn(position: number): number {
    return this.tighteningOf(position);
  }

  propagate(): boolean {
    this.measure();
    return this.keepInside();
  }

  override explain(explanation: Explanation, x: number, relation: number, value: number): void {
    this.explainOutside(explanation, x, relation, value);
  }
}

/** The sum is outside the interval: a disequation, a distance, or one of two precedences. */
export class SumOutside extends SumRules {
  constructor(store: Store, spec: SumSpec) {
    super(store, spec.variables, spec, false);
  }

  override wakesOn(position: number): number {
    return this.low === this.high && !this.store.isWide(this.scope[position])
      ? ON_FIXED
      : ON_BOUNDS;
  }

  propagate(): boolean {
    this.measure();
    return this.keepOutside();
  }

  override explain(explanation: Explanation, x: number, relation: number, value: number): void {
    this.explainInside(explanation, x, relation, value);
  }
}

/** The sum is inside the interval if the literal `control` holds. */
export class EnforcedSum extends SumRules {
  readonly #control: Literal;

  constructor(store: Store, spec: SumSpec & { readonly control: Literal }) {
    const oneSided = spec.low === -Infinity || spec.high === Infinity;
    super(store, [...spec.variables, spec.control.x], spec, oneSided);
    this.#control = spec.control;
  }

  override wakesOn(position: number): number {
    return position < this.coeffs.length ? this.tighteningOf(position) : raisersOf(this.#control);
  }

  propagate(): boolean {
    const state = stateOf(this.store, this.#control);
    if (state === LOWERED) return this.retire();
    this.measure();
    if (state === RAISED) return this.keepInside();
    return !this.isOutside() || !imposeVerdict(this.store, this.#control, false) || this.retire();
  }

  override explain(explanation: Explanation, x: number, relation: number, value: number): void {
    if (!addControl(explanation, this.#control)) x = NO_VARIABLE;
    this.explainOutside(explanation, x, relation, value);
  }
}

/** The literal `control` holds exactly if the sum is inside the interval. */
export class ReifiedSum extends SumRules {
  readonly #control: Literal;

  constructor(store: Store, spec: SumSpec & { readonly control: Literal }) {
    super(store, [...spec.variables, spec.control.x], spec, false);
    this.#control = spec.control;
  }

  override wakesOn(position: number): number {
    return position < this.coeffs.length ? ON_BOUNDS : ON_ANY;
  }

  propagate(): boolean {
    const state = stateOf(this.store, this.#control);
    this.measure();
    if (state !== OPEN) return state === RAISED ? this.keepInside() : this.keepOutside();
    if (!this.isInside() && !this.isOutside()) return true;
    return !imposeVerdict(this.store, this.#control, this.isInside()) || this.retire();
  }

  override explain(explanation: Explanation, x: number, relation: number, value: number): void {
    const { detail } = explanation;
    if (!addControl(explanation, this.#control)) x = NO_VARIABLE;
    if (detail === LOWERED || detail === VERDICT_TRUE) {
      this.explainInside(explanation, x, relation, value);
    } else this.explainOutside(explanation, x, relation, value);
  }
}
