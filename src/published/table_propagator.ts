/**
 * Generalised arc consistency on one table (Lecoutre and Hemery, 2007, Algorithm 1). A value that
 * one of its arcs removes was in no support, so a single round is enough.
 */

import { Propagator } from "../engine/propagator.ts";
import { WORK_PER_STEP } from "../engine/queue.ts";
import type { Store } from "../engine/store.ts";
import type { Arc } from "./arcs/arc.ts";
import type { Reviser } from "./reviser.ts";

export class TablePropagator extends Propagator {
  constructor(
    store: Store,
    private readonly arcs: readonly Arc[],
    private readonly reviser: Reviser<Arc>,
  ) {
    super(store, arcs.map(({ x }) => x), { cost: "heavy", idempotent: true, incremental: true });
  }

  propagate(): boolean {
    const { store, arcs, changes } = this;
    const onlyChange = changes.size === 1 ? changes.items[0] : -1;
    let tuples = 1;
    for (let i = 0; i < arcs.length; i++) tuples *= store.size(arcs[i].x);
    store.work += Math.min(tuples, WORK_PER_STEP);
    for (let i = 0; i < arcs.length; i++) {
      if (i !== onlyChange && !this.reviser.revise(arcs[i])) return false;
    }
    return true;
  }
}
