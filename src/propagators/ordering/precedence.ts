/** `precedence` of values in a list. */

import type { Explanation } from "../../engine/explanation.ts";
import { NE } from "../../engine/literal.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";

interface PrecedenceSpec {
  readonly list: readonly number[];
  /** Distinct. The *rank* of a value is its position here. */
  readonly values: readonly number[];
  readonly covered: boolean;
}

/**
 * Each value first occurs after the one before it has. Read as an automaton whose state counts the
 * values introduced so far, a higher state allows all that a lower one does. So one pass forwards
 * finds the highest state at each position, and one backwards the lowest that is needed there.
 */
export class Precedence extends Propagator {
  readonly #spec: PrecedenceSpec;
  readonly #ranks: Map<number, number>;
  /** Reversible, for each position: the highest state before it. Higher ranks are removed. */
  readonly #highestAt: number;

  constructor(store: Store, spec: PrecedenceSpec) {
    super(store, spec.list, {});
    this.#spec = spec;
    this.#ranks = new Map(spec.values.map((value, rank) => [value, rank]));
    this.#highestAt = store.trail.allocate(spec.list.length, spec.values.length);
  }

  /** A value is removed where the one before it cannot have occurred. */
  override explain(explanation: Explanation, x: number, relation: number, value: number): void {
    const { list, values } = this.#spec;
    if (relation !== NE) return super.explain(explanation, x, relation, value);
    const previous = values[this.#ranks.get(value)! - 1];
    for (let i = 0; i < explanation.detail; i++) {
      // A wide variable may have kept that value between its bounds.
      if (explanation.has(list[i], previous)) return super.explain(explanation, x, relation, value);
      explanation.addReason(list[i], NE, previous);
    }
  }

  propagate(): boolean {
    const { store, store: { trail } } = this;
    const { list, values, covered } = this.#spec;
    for (let i = 0, state = 0; i < list.length; i++) {
      const last = store.isWide(list[i]) ? values.length : trail.get(this.#highestAt + i);
      store.note(i);
      for (let rank = state + 1; rank <= last && rank < values.length; rank++) {
        if (!store.remove(list[i], values[rank])) return false;
      }
      trail.set(this.#highestAt + i, state);
      if (state < values.length && store.has(list[i], values[state])) state++;
    }
    let needed = covered ? values.length : 0;
    for (let i = list.length - 1; i >= 0; i--) {
      if (needed > 0 && store.has(list[i], values[needed - 1])) {
        if (trail.get(this.#highestAt + i) < needed) store.fix(list[i], values[needed - 1]);
        needed--;
      } else needed = this.#lowestState(list[i], needed);
    }
    return needed === 0;
  }

  /** The lowest state from `floor` up in which `x` can take a value. */
  #lowestState(x: number, floor: number): number {
    const { store } = this;
    let lowest = this.#spec.values.length;
    for (let value = store.min(x); value <= store.max(x); value = store.next(x, value)) {
      lowest = Math.min(lowest, this.#ranks.get(value) ?? 0);
      if (lowest <= floor) return floor;
    }
    return lowest;
  }
}
