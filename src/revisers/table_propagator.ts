import { Propagator } from "../core/propagator.ts";
import type { Store } from "../core/store.ts";
import type { Arc } from "./arcs/arc.ts";
import type { Reviser } from "./reviser.ts";

/** After a call that may have visited this many tuples, a time-out gets its chance. */
const TUPLES_PER_PAUSE = 1 << 18;

/**
 * Generalised arc consistency on one table (Lecoutre and Hemery, 2007, Algorithm 1). A value that
 * one of its arcs removes was in no support, so a single round is enough.
 */
export class TablePropagator extends Propagator {
  constructor(
    store: Store,
    private readonly arcs: readonly Arc[],
    private readonly reviser: Reviser<Arc>,
  ) {
    super(store, arcs.map(({ x }) => x), { cost: "heavy", idempotent: true, incremental: true });
  }

  propagate(): boolean {
    const { arcs, changes } = this;
    if (changes.size === 0) return true;
    const onlyChange = changes.size === 1 ? changes.items[0] : -1;
    let tuples = 1;
    for (let i = 0; i < arcs.length; i++) {
      tuples *= this.store.size(arcs[i].x);
      if (i !== onlyChange && !this.reviser.revise(arcs[i])) return false;
    }
    this.unfinished = tuples > TUPLES_PER_PAUSE;
    return true;
  }
}
