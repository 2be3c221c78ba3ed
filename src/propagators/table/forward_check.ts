/** A function of the user's, on too many tuples to tabulate. */

import { ON_FIXED } from "../../engine/events.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { Propagator } from "../../engine/propagator.ts";
import { WORK_PER_STEP } from "../../engine/queue.ts";
import type { Store } from "../../engine/store.ts";

/** A function accepts the values of the list, in which variables may repeat. */
interface ForwardCheckSpec {
  readonly list: readonly number[];
  readonly accepts: (values: readonly number[]) => boolean;
}

/** What a call of the function is taken to cost. */
const CALL_WORK = 10;

/** Tries each value of the last open variable. A wide one is only checked once it is fixed. */
export class ForwardCheck extends Propagator {
  readonly #list: readonly number[];
  readonly #accepts: ForwardCheckSpec["accepts"];
  readonly #values: number[];
  /** Reversible: the value of the last open variable after which a pause came. */
  readonly #triedAt: number = this.store.trail.allocate(1, -(2 ** 31));

  constructor(store: Store, { list, accepts }: ForwardCheckSpec) {
    super(store, [...new Set(list)], { cost: "quadratic", idempotent: true });
    this.#list = list;
    this.#accepts = accepts;
    this.#values = list.map(() => 0);
  }

  override wakesOn(): number {
    return ON_FIXED;
  }

  override explain(explanation: Explanation, x: number): void {
    for (const y of this.scope) if (y !== x) explanation.addDomain(y);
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
    const end = store.work + WORK_PER_STEP;
    let value = store.next(open, store.trail.get(this.#triedAt));
    for (; value <= store.max(open); value = store.next(open, value)) {
      if (!this.#acceptsWith(open, value) && !store.remove(open, value)) return false;
      if ((store.work += CALL_WORK) < end) continue;
      store.trail.set(this.#triedAt, value);
      return this.unfinished = true;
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
