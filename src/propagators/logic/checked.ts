/** Ties a literal to a constraint of any kind, by asking the solution checker. */

import { ON_ANY, ON_FIXED } from "../../engine/events.ts";
import type { Explanation } from "../../engine/explanation.ts";
import type { Literal } from "../../engine/literal.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { satisfies } from "../../model/check.ts";
import type { Constraint } from "../../model/constraint.ts";
import { addControl, imposeVerdict, LOWERED, RAISED, stateOf } from "./control.ts";

/** If `control` holds, the constraint on the distinct `variables` has the given truth. */
interface CheckedSpec {
  readonly variables: readonly number[];
  readonly constraint: Constraint;
  readonly truth: boolean;
  readonly control: Literal;
  /** Whether to try each value of the last open variable. If not, others enforce the constraint. */
  readonly filters: boolean;
}

const NONE = -1;
const SEVERAL = -2;
/** The checker reads values by the number of their variable. */
let values = new Int32Array(0);

export class Checked extends Propagator {
  constructor(store: Store, private readonly spec: CheckedSpec) {
    super(store, [...spec.variables, spec.control.x], {});
    if (values.length < store.count) values = new Int32Array(store.count);
  }

  override wakesOn(position: number): number {
    return position < this.spec.variables.length ? ON_FIXED : ON_ANY;
  }

  propagate(): boolean {
    const { store, spec: { control, filters } } = this;
    const state = stateOf(store, control);
    if (state === LOWERED || state === RAISED && !filters) return this.retire();
    const open = this.#lastOpen();
    if (open === NONE) {
      if (this.#agrees()) return this.retire();
      return state !== RAISED && (!imposeVerdict(store, control, false) || this.retire());
    }
    if (open === SEVERAL || state !== RAISED || store.isWide(open)) return true;
    for (let value = store.min(open); value <= store.max(open); value = store.next(open, value)) {
      values[open] = value;
      if (!this.#agrees() && !store.remove(open, value)) return false;
    }
    return this.retire();
  }

  override explain(explanation: Explanation, narrowed: number): void {
    const filtered = addControl(explanation, this.spec.control);
    for (const x of this.spec.variables) if (x !== narrowed || !filtered) explanation.addDomain(x);
  }

  /** The one variable that is not fixed, `NONE` or `SEVERAL`. It notes the values of the others. */
  #lastOpen(): number {
    let open = NONE;
    for (const x of this.spec.variables) {
      if (this.store.isFixed(x)) values[x] = this.store.min(x);
      else if (open === NONE) open = x;
      else return SEVERAL;
    }
    return open;
  }

  #agrees(): boolean {
    this.store.work += 20 * this.scope.length;
    return satisfies(this.spec.constraint, values) === this.spec.truth;
  }
}
