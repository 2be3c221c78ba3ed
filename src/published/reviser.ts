/**
 * What tells one arc-consistency algorithm from another. A `Reviser<Arc>` serves any arity.
 *
 * Each has its own loop over the values, although they look alike: a shared loop would call a
 * different function for each algorithm of a sweep, and slow the later ones down.
 */

import type { Arc } from "./arcs/arc.ts";
import type { BinaryArc } from "./arcs/binary_arc.ts";

export interface Reviser<Kind extends Arc = BinaryArc> {
  /** Removes the values of `arc.x` that have no support. Returns false on a wipe-out. */
  readonly revise: (arc: Kind) => boolean;
  /** If present, it revises an arc and its reverse whenever both are in the queue. */
  reviseBoth?(arc: BinaryArc): boolean;
  /** Hears that `x` has lost values, before any arc is revised against it. */
  onShrink?(x: number): void;
}
