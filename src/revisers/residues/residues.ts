import { type Arc, NONE, type SupportListener } from "../arcs/arc.ts";

/** Supports that were found earlier. Backtracking leaves them as they are. */
export interface Residues extends SupportListener {
  /** Whether some residue of `a` is valid. */
  existValid(arc: Arc, a: number): boolean;
}

/** One residue for each value on each arc: the latest. */
export class SingleResidues implements Residues {
  readonly #tuples: Int32Array;

  constructor(slots: number) {
    this.#tuples = new Int32Array(slots).fill(NONE);
  }

  existValid(arc: Arc, a: number): boolean {
    return arc.isValid(this.#tuples[arc.firstSlot + a]);
  }

  add(arc: Arc, a: number, tuple: number): void {
    this.#tuples[arc.firstSlot + a] = tuple;
  }
}
