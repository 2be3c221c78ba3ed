/** `channel` between a list of flags and the position of the one that is set. */

import type { Explanation } from "../../engine/explanation.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { Removals } from "../support/removals.ts";

interface ChannelValueSpec {
  readonly list: readonly number[];
  readonly start: number;
  /** A variable with a bitset, whose values all name positions. */
  readonly value: number;
}

/** `list[i] = 1` exactly if `value = i + start`. */
export class ChannelValue extends Propagator {
  readonly #spec: ChannelValueSpec;
  readonly #removals: Removals;

  constructor(store: Store, spec: ChannelValueSpec) {
    const traits = { cost: "constant", idempotent: true, incremental: true } as const;
    super(store, [...spec.list, spec.value], traits);
    this.#spec = spec;
    this.#removals = new Removals(store, [spec.value]);
  }

  override explain(explanation: Explanation, _x: number, relation: number, imposed: number): void {
    const { list, start, value } = this.#spec;
    if (explanation.detail === list.length) {
      explanation.addReason(list[imposed - start], relation, 1);
    } else explanation.addReason(value, relation, explanation.detail + start);
  }

  propagate(): boolean {
    const { store, changes } = this;
    const { list, start, value } = this.#spec;
    for (let i = changes.pop(); i >= 0; i = changes.pop()) {
      if (i < list.length && !this.#follow(i)) return false;
    }
    for (let index = this.#removals.first(0); index >= 0; index = this.#removals.next()) {
      if (!this.#switchOff(store.valueAt(value, index) - start)) return false;
    }
    if (!store.isFixed(value)) return true;
    store.note(store.min(value) - start);
    return store.fix(list[store.min(value) - start], 1);
  }

  /** Draws the consequences of a change to `list[i]`. */
  #follow(i: number): boolean {
    const { store } = this;
    const { list, start, value } = this.#spec;
    if (!store.has(value, i + start)) return this.#switchOff(i);
    store.note(list.length);
    if (!store.has(list[i], 1)) return store.remove(value, i + start);
    return !store.isFixed(list[i]) || store.fix(value, i + start);
  }

  #switchOff(i: number): boolean {
    this.store.note(i);
    return this.store.remove(this.#spec.list[i], 1);
  }
}
