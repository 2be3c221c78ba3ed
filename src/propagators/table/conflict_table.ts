/** Tables of forbidden tuples. */

import { bitCount, lowestBit } from "../../engine/bits.ts";
import type { Explanation } from "../../engine/explanation.ts";
import type { Store } from "../../engine/store.ts";
import { LiveTuples } from "./live_tuples.ts";
import type { TableSpec } from "./table_columns.ts";

/** For each index of one variable, how many live conflicts hold it. All 0 between calls. */
let counts = new Int32Array(64);

/**
 * Arc consistency on distinct conflicts without stars: a value goes once it is in as many live
 * conflicts as there are tuples with it.
 */
export class ConflictTable extends LiveTuples {
  constructor(store: Store, spec: TableSpec) {
    super(store, spec);
    for (const x of spec.scope) {
      if (counts.length < store.capacity(x)) counts = new Int32Array(2 * store.capacity(x));
    }
  }

  override explain(explanation: Explanation, x: number, _relation: number, value: number): void {
    this.reasons.explainConflicts(explanation, x, value);
  }

  override explainFailure(explanation: Explanation): void {
    this.reasons.explainConflicts(explanation, -1, 0);
  }

  propagate(): boolean {
    const { store, scope, order, liveAt, sizesAt } = this;
    const { words } = store.arena;
    let space = 1;
    for (let position = 0; position < scope.length; position++) {
      if (words[sizesAt + position] !== store.size(scope[position])) this.update(position);
      space *= words[sizesAt + position];
    }
    let live = 0;
    for (let i = words[this.limitAt] - 1; i >= 0; i--) live += bitCount(words[liveAt + order[i]]);
    if (live === 0) return this.retire();
    if (live === space) return false;
    for (let position = 0; position < scope.length; position++) {
      const others = space / words[sizesAt + position];
      if (others <= live) this.#filter(position, others);
    }
    return true;
  }

  #filter(position: number, others: number): void {
    const { store, order, liveAt } = this;
    const { words } = store.arena;
    const x = this.scope[position], { indices } = this.columns[position];
    const first = store.firstIndex(x), last = store.lastIndex(x);
    for (let i = words[this.limitAt] - 1; i >= 0; i--) {
      for (let left = words[liveAt + order[i]]; left !== 0; left &= left - 1) {
        const index = indices[(order[i] << 5) + lowestBit(left)];
        if (++counts[index] === others) store.removeIndex(x, index);
      }
    }
    counts.fill(0, first, last + 1);
  }
}
