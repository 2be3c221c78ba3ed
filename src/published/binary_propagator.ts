/**
 * All binary constraints under one reviser: the main loop that the algorithms share (van Dongen,
 * 2003, Figures 4.1, 5.1 and 5.3).
 *
 * An assigned variable is not revised. Its neighbours were revised against its one value, so it
 * keeps a support for as long as they keep a value.
 */

import { edgeScopes } from "../engine/binary_graph.ts";
import { Propagator } from "../engine/propagator.ts";
import { WORK_PER_STEP } from "../engine/queue.ts";
import type { Store } from "../engine/store.ts";
import type { ArcQueue } from "./arc_orders/arc_queue.ts";
import { NONE } from "./arcs/arc.ts";
import type { ArcGraph } from "./arcs/arc_graph.ts";
import type { BinaryArc } from "./arcs/binary_arc.ts";
import type { Reviser } from "./reviser.ts";

export class BinaryPropagator extends Propagator {
  readonly #culprits: number[] = [0, 0];

  constructor(
    store: Store,
    private readonly graph: ArcGraph,
    private readonly queue: ArcQueue,
    private readonly reviser: Reviser,
    private readonly assigned: Uint8Array,
  ) {
    const scope = [...assigned.keys()].filter((x) => graph.degree(x) > 0);
    super(store, scope, { idempotent: true, incremental: true });
    // A failure or a pause leaves arcs behind.
    store.trail.afterUndo.push(() => queue.clear());
  }

  propagate(): boolean {
    const { queue, reviser, graph: { arcs } } = this;
    const takesPairs = reviser.reviseBoth !== undefined;
    this.#wakeChanged();
    let work = 0;
    let consistent = true;
    while (consistent && work < WORK_PER_STEP) {
      const id = queue.take();
      if (id === NONE) break;
      const arc = arcs[id];
      const isPair = takesPairs && queue.remove(arc.reverse.id);
      consistent = isPair ? reviser.reviseBoth!(arc) : reviser.revise(arc);
      if (consistent) {
        this.#wakeIfShrunk(arc);
        if (isPair) this.#wakeIfShrunk(arc.reverse);
      } else {
        arc.hasRemoved = arc.reverse.hasRemoved = false;
        this.#culprits[0] = arc.x;
        this.#culprits[1] = arc.y;
      }
      work += arc.work;
    }
    this.store.work += work;
    this.unfinished = consistent && work >= WORK_PER_STEP;
    return consistent;
  }

  override culprits(): readonly number[] {
    return this.#culprits;
  }

  override constraintScopes(): Iterable<readonly number[]> {
    return edgeScopes(this.graph.binary);
  }

  #wakeIfShrunk(arc: BinaryArc): void {
    if (arc.hasRemoved === false) return;
    arc.hasRemoved = false;
    this.#wakeTowards(arc.x, arc.y, true);
  }

  #wakeChanged(): void {
    const { changes, scope } = this;
    this.queue.onStart?.();
    let assignments = 0;
    for (let i = 0; i < changes.size; i++) assignments += this.assigned[scope[changes.items[i]]];
    // Two variables that were assigned together have not been checked against each other.
    for (let i = 0; i < changes.size; i++) {
      this.#wakeTowards(scope[changes.items[i]], NONE, assignments < 2);
    }
    changes.clear();
  }

  /** Queues the arcs `(z, x)` after `x` has lost values, but not that of `z = except`. */
  #wakeTowards(x: number, except: number, sparesAssigned: boolean): void {
    const { queue, assigned } = this;
    this.reviser.onShrink?.(x);
    queue.onShrink?.(x);
    const { starts, neighbours, reverses } = this.graph;
    const spares = +sparesAssigned;
    for (let out = starts[x], end = starts[x + 1]; out < end; out++) {
      const z = neighbours[out];
      queue.add(reverses[out], +(z !== except) & ~(assigned[z] & spares));
    }
  }
}
