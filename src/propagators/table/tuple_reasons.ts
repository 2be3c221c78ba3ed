/** Explanations that read a table tuple by tuple: for conflicts, and for many supports. */

import { lowestBit } from "../../engine/bits.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { EQ } from "../../engine/literal.ts";
import type { Store } from "../../engine/store.ts";
import { addBarred } from "../support/confinement.ts";
import { ANY_INDEX, type TableColumn } from "./table_columns.ts";

/** Both explain the removal of `x = value`, or with an `x` outside the scope, a failure. */
export class TupleReasons {
  /** For each position and index: 1 if the value was absent, and 1 if that is among the reasons. */
  readonly #absent: Uint8Array[];
  readonly #barred: Uint8Array[];
  /** For each position, how many values it had. */
  readonly #sizes: Int32Array;
  readonly #counts: Int32Array;
  /** For the columns that have no masks, once they are asked about. */
  readonly #chains: Chains[] = [];

  constructor(
    private readonly store: Store,
    private readonly scope: readonly number[],
    private readonly columns: readonly TableColumn[],
  ) {
    this.#absent = scope.map((x) => new Uint8Array(store.capacity(x)));
    this.#barred = scope.map((x) => new Uint8Array(store.capacity(x)));
    this.#sizes = new Int32Array(scope.length);
    this.#counts = new Int32Array(Math.max(...scope.map((x) => store.capacity(x))));
  }

  /**
   * Each support must hold a barred value. Where one does not yet, the variable with the fewest
   * values left is chosen, and if it was fixed, all its other values are barred at once.
   */
  explainSupports(explanation: Explanation, x: number, value: number): void {
    const { store, scope, columns } = this;
    const absent = this.#absent, barred = this.#barred, sizes = this.#sizes;
    const own = scope.indexOf(x);
    this.#readDomains(explanation, own);
    for (const marks of barred) marks.fill(0);
    this.#forEachTuple(own, value, (tuple) => {
      let best = -1;
      for (let p = 0; p < scope.length; p++) {
        const index = columns[p].indices[tuple];
        if (p === own || index === ANY_INDEX) continue;
        if (index < 0 || barred[p][index] === 1) return;
        if (absent[p][index] === 1 && (best < 0 || sizes[p] < sizes[best])) best = p;
      }
      if (sizes[best] === 1) barred[best].set(absent[best]);
      else barred[best][columns[best].indices[tuple]] = 1;
    });
    for (let p = 0; p < scope.length; p++) {
      if (p !== own) addBarred(explanation, store, scope[p], barred[p]);
    }
  }

  /**
   * Every tuple left was a conflict. Each variable in turn gets back the values with which that
   * stays so, and the others are the reasons. The conflicts are distinct, and have no stars.
   */
  explainConflicts(explanation: Explanation, x: number, value: number): void {
    const { store, scope, columns } = this;
    const absent = this.#absent, sizes = this.#sizes, counts = this.#counts;
    const own = scope.indexOf(x);
    this.#readDomains(explanation, own);
    for (let p = 0; p < scope.length; p++) {
      const capacity = store.capacity(scope[p]), size = sizes[p];
      if (p === own || size === capacity) continue;
      counts.fill(0, 0, capacity);
      this.#forEachTuple(own, value, (tuple) => {
        for (let q = 0; q < scope.length; q++) {
          const index = columns[q].indices[tuple];
          if (index < 0 || q !== p && q !== own && absent[q][index] === 1) return;
        }
        counts[columns[p].indices[tuple]]++;
      });
      const others = sizes.reduce((space, each) => space * each, 1) / size;
      for (let index = 0; index < capacity; index++) {
        if (absent[p][index] === 0 || counts[index] < others) continue;
        absent[p][index] = 0;
        sizes[p]++;
      }
      if (sizes[p] === 1) explanation.addReason(scope[p], EQ, explanation.min(scope[p]));
      else addBarred(explanation, store, scope[p], absent[p]);
    }
  }

  #readDomains(explanation: Explanation, own: number): void {
    const { store, scope } = this;
    for (let p = 0; p < scope.length; p++) {
      this.#sizes[p] = Number(p === own);
      if (p === own) continue;
      const x = scope[p], absent = this.#absent[p].fill(1);
      const last = store.indexOf(x, explanation.max(x));
      for (let index = store.indexOf(x, explanation.min(x)); index <= last; index++, store.work++) {
        if (!explanation.has(x, store.valueAt(x, index))) continue;
        absent[index] = 0;
        this.#sizes[p]++;
      }
    }
  }

  /** Visits the tuples that allow `value` at position `own`, or all if that is -1. */
  #forEachTuple(own: number, value: number, visit: (tuple: number) => void): void {
    const { store, scope } = this;
    const { indices, masked, supports, valid: { length: width } } = this.columns[Math.max(own, 0)];
    const index = own < 0 ? -1 : store.indexOf(scope[own], value);
    let visits = 0;
    if (own >= 0 && masked) {
      for (let w = 0; w < width; w++) {
        for (let left = supports[index * width + w]; left !== 0; left &= left - 1, visits++) {
          visit((w << 5) + lowestBit(left));
        }
      }
      store.work += width >> 2;
    } else if (own >= 0) {
      const { firsts, nexts } = this.#chains[own] ??= chainsOf(indices, store.capacity(scope[own]));
      for (const first of [firsts[index - ANY_INDEX], firsts[0]]) {
        for (let tuple = first; tuple >= 0; tuple = nexts[tuple], visits++) visit(tuple);
      }
    } else for (; visits < indices.length; visits++) visit(visits);
    store.work += visits;
  }
}

/** Links the tuples with one index in a column. `firsts` starts at `ANY_INDEX`, and -1 ends a chain. */
interface Chains {
  readonly firsts: Int32Array;
  readonly nexts: Int32Array;
}

function chainsOf(indices: Int32Array, capacity: number): Chains {
  const firsts = new Int32Array(capacity - ANY_INDEX).fill(-1),
    nexts = new Int32Array(indices.length);
  for (let tuple = indices.length - 1; tuple >= 0; tuple--) {
    nexts[tuple] = firsts[indices[tuple] - ANY_INDEX];
    firsts[indices[tuple] - ANY_INDEX] = tuple;
  }
  return { firsts, nexts };
}
