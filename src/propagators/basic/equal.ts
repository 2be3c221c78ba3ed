import { holds, type Literal } from "../../core/literal.ts";
import { Propagator } from "../../core/propagator.ts";
import type { Store } from "../../core/store.ts";
import { imposeVerdict } from "./control.ts";
import { commonValue, equalise } from "./windows.ts";

/** `x = y + offset`. */
export interface EqualSpec {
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
    if (holds(store, control.x, control.relation ^ 1, control.value)) {
      if (store.isFixed(x)) return this.#exclude(y, store.min(x) - offset);
      return !store.isFixed(y) || this.#exclude(x, store.min(y) + offset);
    }
    if (holds(store, control.x, control.relation, control.value)) {
      return equalise(store, x, y, offset);
    }
    if (!store.has(x, this.#witness) || !store.has(y, this.#witness - offset)) {
      const common = commonValue(store, x, y, offset);
      if (common > store.max(x)) return !imposeVerdict(store, control, false) || this.retire();
      this.#witness = common;
    }
    return !store.isFixed(x) || !store.isFixed(y) || !imposeVerdict(store, control, true) ||
      this.retire();
  }

  #exclude(x: number, value: number): boolean {
    return this.store.remove(x, value) && (this.store.isWide(x) || this.retire());
  }
}
