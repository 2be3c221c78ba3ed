/** Long sums under a limit, kept up to date from the bounds that move. */

import { ON_MAX, ON_MIN } from "../../engine/events.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { LE, type Literal } from "../../engine/literal.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { addControl, imposeVerdict, LOWERED, OPEN, raisersOf, stateOf } from "../logic/control.ts";
import { explainExcess, NO_VARIABLE } from "./excess.ts";

/** `Σ coeffs[i] * variables[i] ≤ limit`, over distinct variables. No sum passes 2^53. */
interface AtMostSpec {
  readonly variables: readonly number[];
  readonly coeffs: readonly number[];
  readonly limit: number;
}

/**
 * The reversible cells: the least sum in two halves, the first open term, and each term's bound.
 */
const LEAST_HIGH = 0;
const LEAST_LOW = 1;
const FIRST_OPEN = 2;
const BOUNDS = 3;
const HALF = 2 ** 30;

/**
 * A long sum under a limit. It keeps the least sum up to date from the bounds that moved, and has
 * the widest terms first, so that it stops at the first one that fits into the slack.
 */
export class AtMost extends Propagator {
  readonly coeffs: Float64Array;
  protected limit: number;
  readonly #spans: Float64Array;
  readonly #cells: number;

  constructor(store: Store, { variables, coeffs, limit }: AtMostSpec, ...others: number[]) {
    const spans = variables.map((x, i) => Math.abs(coeffs[i]) * (store.max(x) - store.min(x)));
    const order = variables.map((_, i) => i).sort((i, j) => spans[j] - spans[i]);
    super(store, order.map((i) => variables[i]).concat(others), {
      idempotent: true,
      incremental: true,
    });
    this.limit = limit;
    this.coeffs = new Float64Array(order.map((i) => coeffs[i]));
    this.#spans = new Float64Array(order.map((i) => spans[i]));
    this.#cells = store.trail.allocate(BOUNDS + order.length);
    // With every bound taken as 0 the least sum is 0. It is corrected here and not by the first
    // call, which for a cost may come below the root.
    let least = 0;
    for (let position = 0; position < order.length; position++) least += this.#follow(position);
    this.#saveLeast(least);
  }

  override wakesOn(position: number): number {
    return this.coeffs[position] > 0 ? ON_MIN : ON_MAX;
  }

  override explain(explanation: Explanation, x: number, relation: number, value: number): void {
    explainExcess(explanation, this.store, this, 1, this.limit, x, relation, value);
  }

  override explainFailure(explanation: Explanation): void {
    this.explain(explanation, NO_VARIABLE, LE, 0);
  }

  propagate(): boolean {
    const slack = this.updatedSlack();
    return slack >= 0 && this.fitInto(slack);
  }

  /** Takes in the changes, and returns how far the least sum is below the limit. */
  protected updatedSlack(): number {
    const { changes, coeffs: { length } } = this;
    let least = this.least();
    for (let i = 0; i < changes.size; i++) {
      if (changes.items[i] < length) least += this.#follow(changes.items[i]);
    }
    this.#saveLeast(least);
    return this.limit - least;
  }

  /** Narrows each term that could rise by more than the slack. */
  protected fitInto(slack: number): true {
    const { store, scope } = this;
    const { trail, arena: { words } } = store;
    const coeffs = this.coeffs, spans = this.#spans, cells = this.#cells;
    let firstOpen = words[cells + FIRST_OPEN];
    for (let i = firstOpen; i < spans.length && spans[i] > slack; i++) {
      store.work++;
      const x = scope[i], min = store.min(x), max = store.max(x);
      const weight = Math.abs(coeffs[i]);
      if (weight * (max - min) > slack) {
        const room = weight > slack ? 0 : Math.floor(slack / weight);
        if (coeffs[i] > 0) store.removeAbove(x, min + room | 0);
        else store.removeBelow(x, max - room | 0);
      }
      if (i === firstOpen && store.isFixed(x)) firstOpen++;
    }
    trail.set(cells + FIRST_OPEN, firstOpen);
    return true;
  }

  /** The least sum that the bounds allowed at the last call. */
  protected least(): number {
    const { words } = this.store.arena;
    return words[this.#cells + LEAST_HIGH] * HALF + words[this.#cells + LEAST_LOW];
  }

  #saveLeast(least: number): void {
    const { trail } = this.store;
    const high = Math.floor(least / HALF);
    trail.set(this.#cells + LEAST_HIGH, high | 0);
    trail.set(this.#cells + LEAST_LOW, least - high * HALF | 0);
  }

  /** Notes the bound at which a term is least, and returns by how much that raises the sum. */
  #follow(position: number): number {
    const { store } = this;
    const x = this.scope[position], coeff = this.coeffs[position];
    const cell = this.#cells + BOUNDS + position;
    const bound = coeff > 0 ? store.min(x) : store.max(x), old = store.trail.get(cell);
    store.trail.set(cell, bound);
    return coeff * (bound - old);
  }
}

/** The sum is under the limit if the literal `control` holds. */
export class EnforcedAtMost extends AtMost {
  readonly #control: Literal;

  constructor(store: Store, spec: AtMostSpec & { readonly control: Literal }) {
    super(store, spec, spec.control.x);
    this.#control = spec.control;
  }

  override wakesOn(position: number): number {
    return position < this.coeffs.length ? super.wakesOn(position) : raisersOf(this.#control);
  }

  override explain(explanation: Explanation, x: number, relation: number, value: number): void {
    const acted = addControl(explanation, this.#control);
    super.explain(explanation, acted ? x : NO_VARIABLE, relation, value);
  }

  override propagate(): boolean {
    const state = stateOf(this.store, this.#control);
    if (state === LOWERED) return this.retire();
    if (state !== OPEN) return super.propagate();
    return this.updatedSlack() >= 0 || !imposeVerdict(this.store, this.#control, false) ||
      this.retire();
  }
}
