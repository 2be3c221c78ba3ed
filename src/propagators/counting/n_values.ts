import { bitCount, setBit } from "../../engine/bits.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { confine, leastOf, mostOf, type Quantity, withQuantities } from "./quantity.ts";
import { clearWords, type ShiftedList, ValueRows } from "../all_different/value_rows.ts";

interface NValuesSpec extends ShiftedList {
  /** Values of the universe. */
  readonly except: readonly number[];
  readonly total: Quantity;
}

/**
 * The list takes `total` distinct values outside `except`. The lower bound is a greedy set of
 * disjoint domains; the upper bound counts the variables and the values that can be new.
 */
export class NValues extends Propagator {
  readonly #spec: NValuesSpec;
  readonly #rows: ValueRows;
  readonly #exempt: Int32Array;
  /** The values that add nothing to the count: the exempt ones, and those of fixed variables. */
  readonly #old: Int32Array;
  /** Those, and the values of the disjoint domains. */
  readonly #claimed: Int32Array;
  readonly #union: Int32Array;
  /** The unfixed positions that may take a new value. */
  readonly #candidates: Int32Array;

  constructor(store: Store, spec: NValuesSpec) {
    super(store, withQuantities(spec.list, [spec.total]), {});
    this.#spec = spec;
    const { width } = this.#rows = new ValueRows(store, spec);
    this.#exempt = new Int32Array(width);
    for (const value of spec.except) setBit(this.#exempt, 0, this.#rows.slotOf(value));
    this.#old = new Int32Array(width);
    this.#claimed = new Int32Array(width);
    this.#union = new Int32Array(width);
    this.#candidates = new Int32Array(spec.list.length);
  }

  propagate(): boolean {
    const { store } = this;
    const { list, total } = this.#spec;
    const rows = this.#rows;
    const claimed = this.#claimed;
    const used = this.#collectUsed();
    let least = used;
    let candidates = 0;
    clearWords(this.#union);
    for (let p = 0; p < list.length; p++) {
      if (store.isFixed(list[p])) continue;
      rows.load(p);
      if (countOutside(rows.words, p * rows.width, this.#old) === 0) continue;
      this.#candidates[candidates++] = p;
      rows.addTo(p, this.#union);
      if (rows.meets(p, claimed)) continue;
      rows.addTo(p, claimed);
      least++;
    }
    const most = used + Math.min(candidates, countOutside(this.#union, 0, this.#old));
    if (!confine(store, total, least, most)) return false;
    if (least === mostOf(store, total)) {
      for (let w = 0; w < rows.width; w++) claimed[w] = ~claimed[w];
      if (!this.#removeFromCandidates(candidates, claimed)) return false;
    }
    return used + candidates > leastOf(store, total) ||
      this.#removeFromCandidates(candidates, this.#old);
  }

  /** Starts `#old` and `#claimed`, and returns how many values the fixed variables count for. */
  #collectUsed(): number {
    const { store } = this;
    const { list } = this.#spec;
    const old = this.#old;
    for (let w = 0; w < old.length; w++) old[w] = this.#exempt[w];
    for (let p = 0; p < list.length; p++) {
      if (store.isFixed(list[p])) setBit(old, 0, this.#rows.slotOf(store.min(list[p])));
    }
    for (let w = 0; w < old.length; w++) this.#claimed[w] = old[w];
    return countOutside(old, 0, this.#exempt);
  }

  #removeFromCandidates(count: number, mask: Int32Array): boolean {
    for (let i = 0; i < count; i++) if (!this.#rows.remove(this.#candidates[i], mask)) return false;
    return true;
  }
}

/** How many members of the set that starts at `words[from]` are not in `mask`. */
function countOutside(words: Int32Array, from: number, mask: Int32Array): number {
  let count = 0;
  for (let w = 0; w < mask.length; w++) count += bitCount(words[from + w] & ~mask[w]);
  return count;
}
