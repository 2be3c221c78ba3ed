/** Equality of two variables, plain or reified. */

import type { Explanation } from "../../engine/explanation.ts";
import { EQ, type Literal } from "../../engine/literal.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { addControl, imposeVerdict, LOWERED, RAISED, stateOf, VERDICT_FALSE } from "./control.ts";
import { citeDisjoint } from "../support/disjoint.ts";
import { commonValue, equalise } from "../support/windows.ts";

/** `x = y + offset`. */
interface EqualSpec {
  readonly x: number;
  readonly y: number;
  readonly offset: number;
}

export class Equal extends Propagator {
  readonly #offset: number;

  constructor(store: Store, { x, y, offset }: EqualSpec) {
    super(store, [x, y], { cost: "constant", idempotent: true });
    this.#offset = offset;
  }

  propagate(): boolean {
    return equalise(this.store, this.scope[0], this.scope[1], this.#offset);
  }

  override explain(explanation: Explanation, x: number, relation: number, value: number): void {
    if (x === this.scope[0]) explanation.addReason(this.scope[1], relation, value - this.#offset);
    else explanation.addReason(this.scope[0], relation, value + this.#offset);
  }
}

/** The literal `control` holds exactly if the equation does. */
export class ReifiedEqual extends Propagator {
  readonly #x: number;
  readonly #y: number;
  readonly #offset: number;
  readonly #control: Literal;
  /** The value of `x` with which the equation could last hold. */
  #witness: number = 0;

  constructor(store: Store, { x, y, offset, control }: EqualSpec & { readonly control: Literal }) {
    super(store, [x, y, control.x], { cost: "constant", idempotent: true });
    this.#x = x;
    this.#y = y;
    this.#offset = offset;
    this.#control = control;
  }

  propagate(): boolean {
    const { store } = this;
    const x = this.#x, y = this.#y, offset = this.#offset, control = this.#control;
    const state = stateOf(store, control);
    if (state === LOWERED) {
      if (store.isFixed(x)) return this.#exclude(y, store.min(x) - offset);
      return !store.isFixed(y) || this.#exclude(x, store.min(y) + offset);
    }
    if (state === RAISED) return equalise(store, x, y, offset);
    if (!store.has(x, this.#witness) || !store.has(y, this.#witness - offset)) {
      const common = commonValue(store, x, y, offset);
      if (common > store.max(x)) return !imposeVerdict(store, control, false) || this.retire();
      this.#witness = common;
    }
    return !store.isFixed(x) || !store.isFixed(y) || !imposeVerdict(store, control, true) ||
      this.retire();
  }

  override explain(
    explanation: Explanation,
    narrowed: number,
    relation: number,
    value: number,
  ): void {
    const x = this.#x, y = this.#y, offset = this.#offset;
    if (addControl(explanation, this.#control)) {
      if (explanation.detail === LOWERED) relation = EQ;
      if (narrowed === x) explanation.addReason(y, relation, value - offset);
      else explanation.addReason(x, relation, value + offset);
    } else if (explanation.detail === VERDICT_FALSE) {
      citeDisjoint(explanation, this.store, x, y, offset);
    } else {
      explanation.addDomain(x);
      explanation.addDomain(y);
    }
  }

  #exclude(x: number, value: number): boolean {
    return this.store.remove(x, value) && (this.store.isWide(x) || this.retire());
  }
}
