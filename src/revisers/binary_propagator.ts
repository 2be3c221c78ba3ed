import { edgeScopes } from "../core/binary_graph.ts";
import { Propagator } from "../core/propagator.ts";
import { WORK_PER_STEP } from "../core/queue.ts";
import type { Store } from "../core/store.ts";
import type { ArcQueue } from "./arc_orders/arc_queue.ts";
import { NONE } from "./arcs/arc.ts";
import type { ArcGraph } from "./arcs/arc_graph.ts";
import type { BinaryArc } from "./arcs/binary_arc.ts";
import type { Reviser } from "./reviser.ts";

/**
 * All binary constraints under one reviser: the main loop that the algorithms share (van Dongen,
 * 2003, Figures 4.1, 5.1 and 5.3).
 *
 * An assigned variable is not revised. Its neighbours were revised against its one value, so it
 * keeps a support for as long as they keep a value.
 */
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
    const { queue, graph: { arcs } } = this;
    const takesPairs = this.reviser.reviseBoth !== undefined;
    this.#wakeChanged();
    let work = 0;
    let consistent = true;
    while (consistent && work < WORK_PER_STEP) {
      const id = queue.take();
      if (id === NONE) break;
      const arc = arcs[id];
      const isPair = takesPairs && queue.remove(arc.reverse.id);
      consistent = isPair ? this.#reviseBoth(arc) : this.#revise(arc);
      if (!consistent) {
        this.#culprits[0] = arc.x;
        this.#culprits[1] = arc.y;
      }
      work += 6 * arc.wordCount * arc.reverse.wordCount;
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

  #revise(arc: BinaryArc): boolean {
    const size = this.store.size(arc.x);
    if (!this.reviser.revise(arc)) return false;
    this.#wakeIfShrunk(arc, size);
    return true;
  }

  #reviseBoth(arc: BinaryArc): boolean {
    const xSize = this.store.size(arc.x);
    const ySize = this.store.size(arc.y);
    if (!this.reviser.reviseBoth!(arc)) return false;
    this.#wakeIfShrunk(arc, xSize);
    this.#wakeIfShrunk(arc.reverse, ySize);
    return true;
  }

  #wakeIfShrunk({ x, y }: BinaryArc, size: number): void {
    if (this.store.size(x) < size) this.#wakeTowards(x, y, true);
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
  }

  /** Queues the arcs `(z, x)` after `x` has lost values, but not that of `z = except`. */
  #wakeTowards(x: number, except: number, sparesAssigned: boolean): void {
    const { queue, assigned } = this;
    const { starts, neighbours, reverses } = this.graph;
    this.reviser.onShrink?.(x);
    queue.onShrink?.(x);
    for (let out = starts[x], end = starts[x + 1]; out < end; out++) {
      const z = neighbours[out];
      if (z !== except && !(assigned[z] === 1 && sparesAssigned)) queue.add(reverses[out]);
    }
  }
}
