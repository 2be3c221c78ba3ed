/** Tables of allowed tuples, by Compact-Table. */

import { lowestBit } from "../../engine/bits.ts";
import type { Explanation } from "../../engine/explanation.ts";
import type { Store } from "../../engine/store.ts";
import { LiveTuples } from "./live_tuples.ts";
import { ANY_INDEX, type TableSpec } from "./table_columns.ts";
import { addDeadTuples, isSmall } from "./table_reasons.ts";

/** The indices of one variable that have a support. */
let kept = new Int32Array(8);

const NO_RESIDUES = new Int32Array(0);

/** Arc consistency on a table of supports, which may hold stars. */
export class CompactTable extends LiveTuples {
  /** For each index of each masked column in turn, the word in which it last found a support. */
  readonly #residues: Int32Array;
  readonly #residuesAt: readonly number[];
  /** The reversible cell that is 1 after the first call. */
  readonly #startedAt: number = this.store.trail.allocate();

  constructor(store: Store, spec: TableSpec) {
    super(store, spec);
    let total = 0;
    this.#residuesAt = spec.scope.map((x, position) => {
      const capacity = store.capacity(x);
      if (kept.length << 5 < capacity) kept = new Int32Array(capacity + 31 >> 4);
      return this.width > 1 && this.columns[position].masked ? (total += capacity) - capacity : 0;
    });
    this.#residues = total > 0 ? new Int32Array(total) : NO_RESIDUES;
  }

  propagate(): boolean {
    const { store, scope } = this;
    const { words } = store.arena;
    let changes = 0, changed = -1;
    for (let position = 0; position < scope.length; position++) {
      if (words[this.sizesAt + position] === store.size(scope[position])) continue;
      this.update(position);
      changes++;
      changed = position;
    }
    if (words[this.limitAt] === 0) return false;
    // The values of a variable that changed alone have kept their supports.
    const safe = changes === 1 && words[this.#startedAt] === 1 ? changed : -1;
    store.trail.set(this.#startedAt, 1);
    let open = 0;
    for (let position = 0; position < scope.length; position++) {
      const x = scope[position];
      if (store.isFixed(x)) continue;
      if (position !== safe) {
        const lost = !this.columns[position].masked
          ? this.#collect(position)
          : this.width === 1
          ? this.#sift(position)
          : this.#seek(position);
        if (lost) {
          store.keepIndices(x, kept, 0);
          this.noteDomain(position);
        }
      }
      if (!store.isFixed(x)) open++;
    }
    return open > 1 || this.retire();
  }

  override explain(explanation: Explanation, x: number, _relation: number, value: number): void {
    const { store, scope, columns } = this;
    if (isSmall(store, columns)) addDeadTuples(explanation, store, scope, columns, x, value);
    else this.reasons.explainSupports(explanation, x, value);
  }

  override explainFailure(explanation: Explanation): void {
    this.explain(explanation, -1, 0, 0);
  }

  /** Fills `kept` for a table of one word. Returns whether a value has no live tuple. */
  #sift(position: number): boolean {
    const { store } = this;
    const x = this.scope[position], bitsAt = store.bitsAt(x), live = store.arena.words[this.liveAt];
    const { supports } = this.columns[position];
    let lost = 0;
    for (let word = store.capacity(x) - 1 >> 5; word >= 0; word--) {
      let keep = store.words[bitsAt + word];
      for (let left = keep; left !== 0; left &= left - 1) {
        if ((supports[(word << 5) + lowestBit(left)] & live) === 0) keep ^= left & -left;
      }
      lost |= store.words[bitsAt + word] ^ (kept[word] = keep);
    }
    return lost !== 0;
  }

  /** The same for any number of words, starting from residues. */
  #seek(position: number): boolean {
    const { store, order, liveAt, width } = this;
    const { words } = store.arena;
    const x = this.scope[position], bitsAt = store.bitsAt(x), limit = words[this.limitAt];
    const { supports } = this.columns[position];
    const residues = this.#residues, residuesAt = this.#residuesAt[position];
    let lost = false, work = 2 * store.size(x);
    for (let word = store.capacity(x) - 1 >> 5; word >= 0; word--) {
      let keep = words[bitsAt + word];
      for (let left = keep; left !== 0; left &= left - 1) {
        const index = (word << 5) + lowestBit(left);
        const mask = index * width;
        const residue = residues[residuesAt + index];
        if ((words[liveAt + residue] & supports[mask + residue]) !== 0) continue;
        let i = limit - 1;
        while (i >= 0 && (words[liveAt + order[i]] & supports[mask + order[i]]) === 0) i--;
        work += limit - i;
        if (i >= 0) residues[residuesAt + index] = order[i];
        else {
          keep ^= left & -left;
          lost = true;
        }
      }
      kept[word] = keep;
    }
    store.work += work >> 2;
    return lost;
  }

  /** The same, by reading the live tuples until every value has been seen. */
  #collect(position: number): boolean {
    const { store, order, liveAt } = this;
    const { words } = store.arena;
    const x = this.scope[position], { indices } = this.columns[position], seen = kept;
    for (let word = store.capacity(x) - 1 >> 5; word >= 0; word--) seen[word] = 0;
    let unseen = store.size(x), i = words[this.limitAt];
    while (unseen > 0 && --i >= 0) {
      for (let left = words[liveAt + order[i]]; left !== 0; left &= left - 1) {
        const index = indices[(order[i] << 5) + lowestBit(left)];
        if (index === ANY_INDEX) return false;
        unseen -= ~seen[index >> 5] >>> index & 1;
        seen[index >> 5] |= 1 << index;
      }
    }
    store.work += 2 * (words[this.limitAt] - i) + (store.capacity(x) >> 7);
    return unseen > 0;
  }
}
