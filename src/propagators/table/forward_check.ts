import { ON_FIXED } from "../../engine/events.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";

/** A function accepts the values of the list, in which variables may repeat. */
interface ForwardCheckSpec {
  readonly list: readonly number[];
  readonly accepts: (values: readonly number[]) => boolean;
}

/** Tries each value of the last open variable. A wide one is only checked once it is fixed. */
export class ForwardCheck extends Propagator {
  readonly #list: readonly number[];
  readonly #accepts: ForwardCheckSpec["accepts"];
  readonly #values: number[];

  constructor(store: Store, { list, accepts }: ForwardCheckSpec) {
    super(store, [...new Set(list)], { cost: "quadratic", idempotent: true });
    this.#list = list;
    this.#accepts = accepts;
    this.#values = list.map(() => 0);
  }

  override wakesOn(): number {
    return ON_FIXED;
  }

  propagate(): boolean {
    const { store, scope } = this;
    let open = -1;
    for (let i = 0; i < scope.length; i++) {
      if (store.isFixed(scope[i])) continue;
      if (open >= 0 || store.isWide(scope[i])) return true;
      open = scope[i];
    }
    if (open < 0) return this.#acceptsWith(open, 0);
    for (let value = store.min(open); value <= store.max(open); value = store.next(open, value)) {
      if (!this.#acceptsWith(open, value) && !store.remove(open, value)) return false;
    }
    return this.retire();
  }

  #acceptsWith(open: number, value: number): boolean {
    const list = this.#list, accepts = this.#accepts;
    for (let i = 0; i < list.length; i++) {
      this.#values[i] = list[i] === open ? value : this.store.min(list[i]);
    }
    return accepts(this.#values);
  }
}
