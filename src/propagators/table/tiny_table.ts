/** Tables on a few small domains. */

import { bitCount, lowestBit } from "../../engine/bits.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { EQ, NE } from "../../engine/literal.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { STAR } from "../../model/constraint.ts";
import { derived, type TableSpec } from "./table_columns.ts";

const KNOWN = 1 << 15;
const ENTAILED = 1 << 14;

/** What is shared by the constraints with the same table and initial domains. */
interface Closures {
  /** Each variable's place in a state, and after the last one, the end. */
  readonly shifts: readonly number[];
  /** The distinct tuples, each as the state that has only its values. */
  readonly tuples: readonly number[];
  /** By state: 0 until it is first met, then its closure with the two flags. */
  readonly memo: Uint16Array;
}

/** Arc consistency by one look-up. The domains, side by side, make a small integer: the state. */
export class TinyTable extends Propagator {
  readonly #closures: Closures;

  constructor(store: Store, spec: TableSpec) {
    super(store, spec.scope, { cost: "constant", idempotent: true });
    this.#closures = derived(store, spec, "closures", () => closuresOf(store, spec));
  }

  propagate(): boolean {
    const { store, scope } = this;
    const { shifts, memo } = this.#closures;
    let state = 0;
    for (let i = 0; i < scope.length; i++) {
      state |= store.words[store.bitsAt(scope[i])] << shifts[i];
    }
    const closure = memo[state] || this.#close(state);
    if (closure === KNOWN) return false;
    for (let i = 0, lost = state & ~closure; lost !== 0; lost &= lost - 1) {
      const bit = lowestBit(lost);
      while (shifts[i + 1] <= bit) i++;
      store.removeIndex(scope[i], bit - shifts[i]);
    }
    return (closure & ENTAILED) === 0 || this.retire();
  }

  /** Gives values back while there is still no tuple, and cites those that it cannot. */
  override explain(explanation: Explanation, x: number, _relation: number, value: number): void {
    const { store, scope } = this;
    const { shifts } = this.#closures;
    let state = 0;
    for (let i = 0; i < scope.length; i++) {
      for (let bit = shifts[i]; bit < shifts[i + 1]; bit++) {
        const candidate = store.valueAt(scope[i], bit - shifts[i]);
        if (scope[i] === x ? candidate === value : explanation.has(scope[i], candidate)) {
          state |= 1 << bit;
        }
      }
    }
    for (let i = 0; i < scope.length; i++) {
      const y = scope[i], field = this.#field(i), left = state & field;
      if (y === x) continue;
      for (let gone = field & ~state; gone !== 0; gone &= gone - 1) {
        const wider = state | gone & -gone;
        if ((this.#closures.memo[wider] || this.#close(wider)) === KNOWN) state = wider;
      }
      if ((state & field) === left && bitCount(left) === 1) {
        explanation.addReason(y, EQ, explanation.min(y));
        continue;
      }
      for (let gone = field & ~state; gone !== 0; gone &= gone - 1) {
        explanation.addReason(y, NE, store.valueAt(y, lowestBit(gone) - shifts[i]));
      }
    }
  }

  override explainFailure(explanation: Explanation): void {
    this.explain(explanation, -1, NE, 0);
  }

  /** The bits of one variable in a state. */
  #field(position: number): number {
    const { shifts } = this.#closures;
    return (1 << shifts[position + 1]) - (1 << shifts[position]);
  }

  #close(state: number): number {
    const { shifts, tuples, memo } = this.#closures;
    let closure = 0, count = 0, space = 1;
    for (let i = 0; i < tuples.length; i++) {
      if ((tuples[i] & ~state) !== 0) continue;
      closure |= tuples[i];
      count++;
    }
    for (let i = 0; i + 1 < shifts.length; i++) {
      space *= bitCount(closure & this.#field(i));
    }
    return memo[state] = KNOWN | closure | (count > 0 && count === space ? ENTAILED : 0);
  }
}

function closuresOf(store: Store, { scope, table: { arity, cells } }: TableSpec): Closures {
  const shifts = [0];
  scope.forEach((x, i) => shifts.push(shifts[i] + store.capacity(x)));
  const tuples = new Set<number>();
  const expand = (row: number, i: number, state: number): void => {
    if (i === arity) return void tuples.add(state);
    for (let index = 0; index < store.capacity(scope[i]); index++) {
      if (cells[row + i] === STAR || cells[row + i] === store.valueAt(scope[i], index)) {
        expand(row, i + 1, state | 1 << shifts[i] + index);
      }
    }
  };
  for (let row = 0; row < cells.length; row += arity) expand(row, 0, 0);
  return { shifts, tuples: [...tuples], memo: new Uint16Array(1 << shifts[arity]) };
}
