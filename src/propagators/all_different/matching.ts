/** A maximum matching of terms to values. */

import { hasBit, lowestBit, setBit } from "../../engine/bits.ts";
import type { Store } from "../../engine/store.ts";
import { clearWords, type ValueRows } from "./value_rows.ts";

/**
 * Gives rows distinct slots. It starts each time from the last matching, which backtracking leaves
 * valid, and repairs it along shortest augmenting paths, scanning a word of slots at a time.
 */
export class Matching {
  /** The slots that are matched. */
  readonly taken: Int32Array;
  /** The slot of each row. */
  readonly slots: Int32Array;
  /** The row of each taken slot. */
  readonly owners: Int32Array;
  /** After a failure, the first `reachedCount` of these rows have too few slots between them. */
  readonly reached: Int32Array;
  reachedCount: number = 0;
  /** For each reached row, the row that wants its slot. */
  readonly #rivals: Int32Array;
  readonly #seen: Int32Array;
  readonly #unmatched: Int32Array;
  #unmatchedCount: number = 0;

  constructor(private readonly store: Store, private readonly rows: ValueRows, count: number) {
    this.taken = new Int32Array(rows.width);
    this.slots = new Int32Array(count);
    this.owners = new Int32Array(32 * rows.width);
    this.reached = new Int32Array(count);
    this.#rivals = new Int32Array(count);
    this.#seen = new Int32Array(rows.width);
    this.#unmatched = new Int32Array(count);
  }

  get isComplete(): boolean {
    return this.#unmatchedCount === 0;
  }

  /** Starts to match the rows `members[0..count)`, with what is still valid of the last matching. */
  keepValid(members: Int32Array, count: number): void {
    const { rows, taken, slots } = this;
    clearWords(taken);
    let unmatched = 0;
    for (let i = 0; i < count; i++) {
      const p = members[i];
      if (hasBit(rows.words, p * rows.width, slots[p]) && !hasBit(taken, 0, slots[p])) {
        setBit(taken, 0, slots[p]);
        this.owners[slots[p]] = p;
      } else this.#unmatched[unmatched++] = p;
    }
    this.#unmatchedCount = unmatched;
  }

  /** Matches one more row, or returns false if that cannot be done. */
  augment(): boolean {
    const root = this.#unmatched[--this.#unmatchedCount];
    const { taken, reached, rows: { words, width } } = this;
    const seen = this.#seen;
    clearWords(seen);
    reached[0] = root;
    this.#rivals[root] = -1;
    let count = 1;
    for (let head = 0; head < count; head++) {
      const p = reached[head];
      this.store.work += width >> 2;
      for (let w = 0; w < width; w++) {
        const free = words[p * width + w] & ~taken[w];
        if (free !== 0) return this.#shift(p, (w << 5) + lowestBit(free));
      }
      for (let w = 0; w < width; w++) {
        let fresh = words[p * width + w] & ~seen[w];
        for (seen[w] |= fresh; fresh !== 0; fresh &= fresh - 1) {
          const owner = this.owners[(w << 5) + lowestBit(fresh)];
          this.#rivals[owner] = p;
          reached[count++] = owner;
        }
      }
    }
    this.reachedCount = count;
    return false;
  }

  /** Gives row `p` a free slot, its old one to its rival, and so on back to the root. */
  #shift(p: number, slot: number): true {
    setBit(this.taken, 0, slot);
    for (; p >= 0; p = this.#rivals[p]) {
      const old = this.slots[p];
      this.slots[p] = slot;
      this.owners[slot] = p;
      slot = old;
    }
    return true;
  }
}
