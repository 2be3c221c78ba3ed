import { ON_BOUNDS } from "../../engine/events.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { EQ, GT, LE } from "../../engine/literal.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";

/** Two tasks of positive length, and a 0/1 variable that is 1 if `x` comes first. */
interface DisjunctionSpec {
  readonly order: number;
  readonly x: number;
  readonly xLength: number;
  readonly y: number;
  readonly yLength: number;
}

/**
 * One task ends before the other starts. Deciding `order` settles a pair for every start time at
 * once.
 */
export class Disjunction extends Propagator {
  readonly #spec: DisjunctionSpec;

  constructor(store: Store, spec: DisjunctionSpec) {
    super(store, [spec.order, spec.x, spec.y], { cost: "constant", idempotent: true });
    this.#spec = spec;
  }

  override wakesOn(): number {
    return ON_BOUNDS;
  }

  override explain(
    explanation: Explanation,
    changed: number,
    relation: number,
    value: number,
  ): void {
    const { order, x, xLength, y, yLength } = this.#spec;
    // For `order` itself, what is cited is why the opposite one is impossible.
    const xFirst = changed === order ? value === 0 : explanation.min(order) === 1;
    const first = xFirst ? x : y;
    const second = xFirst ? y : x;
    const length = xFirst ? xLength : yLength;
    if (changed === order) {
      explanation.addMin(first);
      return explanation.addReason(second, LE, explanation.min(first) + length - 1);
    }
    explanation.addReason(order, EQ, Number(xFirst));
    if (relation === GT) explanation.addReason(first, GT, value - length);
    else explanation.addReason(second, LE, value + length);
  }

  propagate(): boolean {
    const { store } = this;
    const { order, x, xLength, y, yLength } = this.#spec;
    if (!store.isFixed(order)) {
      if (store.min(x) + xLength > store.max(y)) store.fix(order, 0);
      else if (store.min(y) + yLength > store.max(x)) store.fix(order, 1);
      else return true;
    }
    return store.min(order) === 1 ? this.#precede(x, xLength, y) : this.#precede(y, yLength, x);
  }

  #precede(first: number, length: number, second: number): boolean {
    const { store } = this;
    return store.removeBelow(second, store.min(first) + length) &&
      store.removeAbove(first, store.max(second) - length) &&
      (store.max(first) + length > store.min(second) || this.retire());
  }
}
