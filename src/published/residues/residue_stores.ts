/**
 * Several residues for each value on each arc: the generic Algorithms 5 and 6 of Lecoutre,
 * Likitvivatanavong, Shannon, Yap and Zhang.
 *
 * The store of a slot is a run of `capacity` entries, sorted by falling score. As in their
 * Algorithms 11 to 13, the more recent residue wins a tie.
 */

import type { AcSettings } from "../../runtime/settings.ts";
import { type Arc, NONE } from "../arcs/arc.ts";
import type { Residues } from "./residues.ts";
import type { Utility } from "./utilities.ts";

export class ResidueStores implements Residues {
  readonly #sizes: Int32Array;
  readonly #tuples: Int32Array;
  readonly #scores: Float64Array;
  readonly #updatesValid: boolean;
  readonly #updatesInvalid: boolean;
  /** Where earned scores never fall, a full store would otherwise never change (Algorithm 13). */
  readonly #admitsAll: boolean;

  constructor(
    slots: number,
    private readonly capacity: number,
    private readonly utility: Utility,
    update: NonNullable<AcSettings["residueUpdate"]>,
  ) {
    this.#sizes = new Int32Array(slots);
    this.#tuples = new Int32Array(slots * capacity);
    this.#scores = new Float64Array(slots * capacity);
    this.#updatesValid = update !== "static";
    this.#updatesInvalid = update === "fully-dynamic";
    this.#admitsAll = utility.earned === true && !this.#updatesInvalid;
  }

  /** Algorithm 5. A tuple that the store holds already keeps its place. */
  add(arc: Arc, a: number, tuple: number): void {
    const slot = arc.firstSlot + a;
    const start = slot * this.capacity;
    let end = start + this.#sizes[slot];
    for (let at = start; at < end; at++) if (this.#tuples[at] === tuple) return;
    const score = this.utility.ofNew(arc);
    if (this.#sizes[slot] < this.capacity) {
      this.#sizes[slot]++;
      end++;
    } else if (this.#scores[end - 1] > score && !this.#admitsAll) return;
    this.#tuples[end - 1] = tuple;
    this.#scores[end - 1] = score;
    for (let at = end - 2; at >= start && this.#scores[at] <= score; at--) this.#swap(at);
  }

  listPending(arc: Arc): number {
    let count = 0;
    for (let a = arc.next(NONE); a !== NONE; a = arc.next(a)) {
      if (!this.existValid(arc, a)) arc.pending[count++] = a;
    }
    return count;
  }

  /** Algorithm 6. The order is mended after the scan, so that no residue is checked twice. */
  existValid(arc: Arc, a: number): boolean {
    const { utility } = this;
    const scores = this.#scores;
    const start = (arc.firstSlot + a) * this.capacity;
    const end = start + this.#sizes[arc.firstSlot + a];
    let at = start;
    for (; at < end && !arc.isValid(this.#tuples[at]); at++) {
      if (this.#updatesInvalid) scores[at] = utility.ofChecked(arc, scores[at], false);
    }
    const found = at < end;
    if (found && this.#updatesValid) {
      scores[at] = utility.ofChecked(arc, scores[at], true);
      // From the front, it will sink no further than to the first of its equals.
      for (let i = at - 1; i >= start; i--) this.#swap(i);
    }
    if (this.#updatesInvalid) { for (let i = at; i > start; i--) this.#sink(i, end); }
    if (this.#updatesValid) this.#sink(start, end);
    return found;
  }

  /** Moves an entry behind the higher scores among those after it, which are in order. */
  #sink(at: number, end: number): void {
    while (at + 1 < end && this.#scores[at + 1] > this.#scores[at]) this.#swap(at++);
  }

  /** Exchanges an entry with the next one. */
  #swap(at: number): void {
    const tuple = this.#tuples[at];
    const score = this.#scores[at];
    this.#tuples[at] = this.#tuples[at + 1];
    this.#scores[at] = this.#scores[at + 1];
    this.#tuples[at + 1] = tuple;
    this.#scores[at + 1] = score;
  }
}
