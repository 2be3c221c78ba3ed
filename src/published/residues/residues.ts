/** One residue for each value on each arc: the latest. */

import { type Arc, NONE, type SupportListener } from "../arcs/arc.ts";

/** Supports that were found earlier. Backtracking leaves them as they are. */
export interface Residues extends SupportListener {
  /** Lists in `arc.pending` the values that have no valid residue, and returns how many. */
  listPending(arc: Arc): number;
}

export class SingleResidues implements Residues {
  readonly #tuples: Int32Array;

  constructor(slots: number) {
    this.#tuples = new Int32Array(slots).fill(NONE);
  }

  listPending(arc: Arc): number {
    return arc.listPending(this.#tuples);
  }

  add(arc: Arc, a: number, tuple: number): void {
    this.#tuples[arc.firstSlot + a] = tuple;
  }
}
