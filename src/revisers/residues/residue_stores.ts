import type { AcSettings } from "../../runtime/settings.ts";
import { type Arc, NONE } from "../arcs/arc.ts";
import type { Residues } from "./residues.ts";
import type { Utility } from "./utilities.ts";

/**
 * Several residues for each value on each arc: the generic Algorithms 5 and 6 of Lecoutre,
 * Likitvivatanavong, Shannon, Yap and Zhang.
 *
 * The store of a slot is a run of `capacity` entries, sorted by falling score. As in their
 * Algorithms 11 to 13, the more recent residue wins a tie.
 */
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
    this.#reposition(end - 1, start, end);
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
    if (at < end && this.#updatesValid) {
      scores[at] = utility.ofChecked(arc, scores[at], true);
      this.#reposition(at, this.#updatesInvalid ? at : start, end);
    }
    if (this.#updatesInvalid) this.#insertInvalid(start, at, end);
    return at < end;
  }

  /** Merges the entries before `sorted` into those from there on, behind any equal score. */
  #insertInvalid(start: number, sorted: number, end: number): void {
    const scores = this.#scores;
    while (--sorted >= start) {
      for (let at = sorted; at + 1 < end && scores[at + 1] >= scores[at]; at++) this.#swap(at);
    }
  }

  /** Moves the one entry that may be out of order to its place, ahead of any equal score. */
  #reposition(at: number, start: number, end: number): void {
    const scores = this.#scores;
    while (at > start && scores[at - 1] <= scores[at]) this.#swap(--at);
    while (at + 1 < end && scores[at + 1] > scores[at]) this.#swap(at++);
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
