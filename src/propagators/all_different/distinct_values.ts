/** allDifferent by value elimination. */

import type { Explanation } from "../../engine/explanation.ts";
import { Propagator } from "../../engine/propagator.ts";
import { WORK_PER_STEP } from "../../engine/queue.ts";
import type { Store } from "../../engine/store.ts";
import { OpenSet } from "../support/open_set.ts";
import { onFixedOrWideBounds } from "../support/waking.ts";
import { TakenValues } from "./taken_values.ts";

/** The terms `list[p] + offsets[p]` differ, unless they take a value of `except`. */
export interface DistinctSpec {
  readonly list: readonly number[];
  readonly offsets: readonly number[];
  readonly except: readonly number[];
}

/** The value of a fixed term leaves all the others. */
export class DistinctValues extends Propagator {
  readonly #offsets: readonly number[];
  readonly #except: readonly number[];
  /** The positions whose value has not been eliminated from the others yet. */
  readonly #open: OpenSet;
  /** A wide variable keeps the taken values between its bounds, so a bound may land on one. */
  readonly #taken: TakenValues | undefined;
  readonly #clash: number[] = [0, 0];

  constructor(store: Store, { list, offsets, except }: DistinctSpec) {
    super(store, list, { cost: "constant", idempotent: true, incremental: true });
    this.#offsets = offsets;
    this.#except = except;
    this.#open = new OpenSet(store.trail, list.length);
    if (list.some((x) => store.isWide(x))) this.#taken = new TakenValues(store, list, offsets);
  }

  override wakesOn(position: number): number {
    return onFixedOrWideBounds(this.store, this.scope[position]);
  }

  override culprits(): readonly number[] {
    return this.#clash;
  }

  override explain(explanation: Explanation, _x: number, relation: number, value: number): void {
    if (explanation.detail < 0) this.#taken!.explain(explanation, relation, value);
    else explanation.addDomain(this.scope[explanation.detail]);
  }

  propagate(): boolean {
    const { store, scope, changes } = this;
    const open = this.#open;
    const end = store.work + WORK_PER_STEP;
    for (let p = changes.pop(); p >= 0; p = changes.pop()) {
      if (!open.has(p)) continue;
      if (store.isWide(scope[p]) && !this.#taken!.avoid(p)) return this.#blame(p, p);
      if (!store.isFixed(scope[p])) continue;
      open.remove(p);
      const value = store.min(scope[p]) + this.#offsets[p];
      if (this.#isExempt(value)) continue;
      this.#taken?.take(p, value);
      store.work += open.size;
      for (let place = open.size - 1; place >= 0; place--) {
        if (!this.#eliminate(open.at(place), value, p)) return false;
      }
      if (store.work > end) return this.unfinished = true;
    }
    return true;
  }

  #isExempt(value: number): boolean {
    return this.#except.length > 0 && this.#except.includes(value);
  }

  /** Removes from term `p` the value that term `owner` has. */
  #eliminate(p: number, value: number, owner: number): boolean {
    const { store } = this;
    const x = this.scope[p];
    const own = value - this.#offsets[p];
    const onBound = own === store.min(x) || own === store.max(x);
    store.note(owner);
    if (!store.remove(x, own)) return this.#blame(p, owner);
    if (onBound && (store.isFixed(x) || store.isWide(x))) this.changes.add(p);
    return true;
  }

  #blame(p: number, q: number): false {
    this.#clash[0] = this.scope[p];
    this.#clash[1] = this.scope[q];
    return false;
  }
}
