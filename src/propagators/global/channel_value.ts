import { Propagator } from "../../core/propagator.ts";
import type { Store } from "../../core/store.ts";
import { Removals } from "./removals.ts";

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

  propagate(): boolean {
    const { store, changes } = this;
    const { list, start, value } = this.#spec;
    for (let i = changes.pop(); i >= 0; i = changes.pop()) {
      if (i === list.length) continue;
      if (!store.has(value, i + start)) {
        if (!store.remove(list[i], 1)) return false;
      } else if (!store.has(list[i], 1)) {
        if (!store.remove(value, i + start)) return false;
      } else if (store.isFixed(list[i]) && !store.fix(value, i + start)) return false;
    }
    for (let index = this.#removals.first(0); index >= 0; index = this.#removals.next()) {
      if (!store.remove(list[store.valueAt(value, index) - start], 1)) return false;
    }
    return !store.isFixed(value) || store.fix(list[store.min(value) - start], 1);
  }
}
