/**
 * The last value of each value on each arc: `NONE`, or a tuple that the constraint allows and
 * before which the value has no support. Backtracking keeps that true.
 */

import type { BinaryArc } from "../arcs/binary_arc.ts";

export interface Lasts {
  of(arc: BinaryArc, a: number): number;
  /** Moves it on to a support that was just found. */
  advance(arc: BinaryArc, a: number, support: number): void;
  /** As `Reviser.onShrink`. */
  onShrink?(x: number): void;
}
