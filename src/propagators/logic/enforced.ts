/** The wrapper that gives every propagator an enforcement literal. */

import type { Explanation } from "../../engine/explanation.ts";
import { holds, type Literal } from "../../engine/literal.ts";
import { COST, Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { raisersOf } from "./control.ts";

const COST_NAMES = Object.keys(COST) as (keyof typeof COST)[];

/**
 * Runs a propagator while `control` is true, and adds the control to each of its explanations. The
 * propagator's state lies on the trail, so it starts afresh whenever the control becomes true.
 */
export class Enforced extends Propagator {
  /** The reversible cell that is 1 once the inner propagator has been called. */
  readonly #startedAt: number;

  constructor(store: Store, private readonly inner: Propagator, private readonly control: Literal) {
    const { scope, cost, idempotent, incremental } = inner;
    super(store, [...scope, control.x], { cost: COST_NAMES[cost], idempotent, incremental });
    this.#startedAt = store.trail.allocate();
  }

  override wakesOn(position: number): number {
    return position < this.inner.scope.length
      ? this.inner.wakesOn(position)
      : raisersOf(this.control);
  }

  propagate(): boolean {
    const { store, inner, control: { x, relation, value } } = this;
    if (holds(store, x, relation ^ 1, value)) return this.retire();
    if (!holds(store, x, relation, value)) return true;
    if (inner.incremental) this.#passChanges();
    const consistent = inner.propagate();
    if (!inner.unfinished) inner.changes.clear();
    this.unfinished = inner.unfinished;
    inner.unfinished = false;
    return consistent && (store.trail.get(inner.retiredAt) === 0 || this.retire());
  }

  override explain(explanation: Explanation, x: number, relation: number, value: number): void {
    this.#addControl(explanation);
    this.inner.explain(explanation, x, relation, value);
  }

  override explainFailure(explanation: Explanation): void {
    this.#addControl(explanation);
    this.inner.explainFailure(explanation);
  }

  override culprits(): readonly number[] {
    return this.inner.culprits();
  }

  #addControl(explanation: Explanation): void {
    explanation.addReason(this.control.x, this.control.relation, this.control.value);
  }

  #passChanges(): void {
    const { store: { trail }, changes, inner } = this;
    const { length } = inner.scope;
    if (trail.get(this.#startedAt) === 0) {
      trail.set(this.#startedAt, 1);
      for (let position = 0; position < length; position++) inner.changes.add(position);
    }
    for (let i = 0; i < changes.size; i++) {
      if (changes.items[i] < length) inner.changes.add(changes.items[i]);
    }
    changes.clear();
  }
}
