/** The state that tables of supports and of conflicts share. */

import { fillBits, hasBit, lowestBit } from "../../engine/bits.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { ANY_INDEX, columnsOf, type TableColumn, type TableSpec } from "./table_columns.ts";
import { TupleReasons } from "./tuple_reasons.ts";

/** Where the masks start that one update combines. */
let picked = new Int32Array(64);

/** The order of a single word, which all small tables share. */
const ONE_WORD = new Int32Array(1);

/**
 * The tuples of a table whose values are all left, as a reversible sparse bitset (Compact-Table).
 * Its words that are not 0 are `order[0..limit)`.
 */
export abstract class LiveTuples extends Propagator {
  protected readonly columns: readonly TableColumn[];
  /** How many words a set of tuples has. */
  protected readonly width: number;
  protected readonly order: Int32Array;
  /** The addresses of reversible cells: the bitset, its limit, and the sizes last seen. */
  protected readonly liveAt: number;
  protected readonly limitAt: number;
  protected readonly sizesAt: number;
  /** For each masked column, the address of a reversible copy of the domain last seen. */
  readonly #copiesAt: readonly number[];
  #reasons: TupleReasons | undefined;

  constructor(store: Store, spec: TableSpec) {
    super(store, spec.scope, { idempotent: true });
    const { scope } = spec, { trail } = store;
    const columns = this.columns = columnsOf(store, spec);
    const width = this.width = columns[0].valid.length;
    this.limitAt = trail.allocate(1 + scope.length + width);
    this.sizesAt = this.limitAt + 1;
    this.liveAt = this.sizesAt + scope.length;
    this.#copiesAt = scope.map((x, position) =>
      columns[position].masked ? trail.allocate(store.capacity(x) + 31 >> 5) : 0
    );
    const { words } = store.arena;
    scope.forEach((x, position) => {
      const capacity = words[this.sizesAt + position] = store.capacity(x);
      if (!columns[position].masked) return;
      fillBits(words, this.#copiesAt[position], capacity);
      if (picked.length < capacity) picked = new Int32Array(2 * capacity);
    });
    this.order = width > 1 ? new Int32Array(width) : ONE_WORD;
    for (let w = 0; w < width; w++) {
      let live = -1;
      for (const { valid } of columns) live &= valid[w];
      words[this.liveAt + w] = live;
      if (live !== 0) this.order[words[this.limitAt]++] = w;
    }
  }

  /** Made when it is first needed, which for most tables is never. */
  protected get reasons(): TupleReasons {
    return this.#reasons ??= new TupleReasons(this.store, this.scope, this.columns);
  }

  /** Drops the tuples that have lost their value at a position, whose domain has changed. */
  protected update(position: number): void {
    const { store, width } = this;
    const { words } = store.arena;
    const x = this.scope[position], column = this.columns[position];
    if (!column.masked) {
      store.work += 4 * words[this.limitAt];
      this.#scan(x, column.indices);
    } else {
      const size = store.size(x), bitsAt = store.bitsAt(x), copyAt = this.#copiesAt[position];
      const byLoss = words[this.sizesAt + position] - size < size;
      let count = 0;
      for (let w = store.capacity(x) - 1 >> 5; w >= 0; w--) {
        let left = byLoss ? words[copyAt + w] & ~words[bitsAt + w] : words[bitsAt + w];
        for (; left !== 0; left &= left - 1) picked[count++] = ((w << 5) + lowestBit(left)) * width;
      }
      store.work += 3 + (words[this.limitAt] * (count + 2) >> 2);
      this.#intersect(byLoss ? column.holders : column.supports, count, byLoss ? -1 : 0);
    }
    this.noteDomain(position);
  }

  /** Records that the live tuples agree with the domain at a position. */
  protected noteDomain(position: number): void {
    const { store } = this;
    const x = this.scope[position], copyAt = this.#copiesAt[position];
    store.trail.set(this.sizesAt + position, store.size(x));
    // A fixed variable does not change again.
    if (copyAt === 0 || store.isFixed(x)) return;
    for (let w = store.capacity(x) - 1 >> 5; w >= 0; w--) {
      store.trail.set(copyAt + w, store.words[store.bitsAt(x) + w]);
    }
  }

  /** Keeps the tuples in the union of the picked masks, or if `flip` is -1, those outside it. */
  #intersect(masks: Int32Array, count: number, flip: number): void {
    const { order, liveAt, store: { trail, arena: { words } } } = this;
    const starts = picked;
    let limit = words[this.limitAt];
    for (let i = limit - 1; i >= 0; i--) {
      const w = order[i];
      let union = masks[starts[0] + w];
      for (let k = 1; k < count; k++) union |= masks[starts[k] + w];
      const old = words[liveAt + w];
      const live = old & (union ^ flip);
      if (live === old) continue;
      trail.save(liveAt + w, old);
      words[liveAt + w] = live;
      if (live !== 0) continue;
      order[i] = order[--limit];
      order[limit] = w;
    }
    trail.set(this.limitAt, limit);
  }

  #scan(x: number, indices: Int32Array): void {
    const { order, liveAt, store: { trail, arena: { words } } } = this;
    const bitsAt = this.store.bitsAt(x);
    let limit = words[this.limitAt];
    for (let i = limit - 1; i >= 0; i--) {
      const w = order[i];
      let live = words[liveAt + w];
      for (let left = live; left !== 0; left &= left - 1) {
        const index = indices[(w << 5) + lowestBit(left)];
        if (index !== ANY_INDEX && !hasBit(words, bitsAt, index)) live ^= left & -left;
      }
      trail.set(liveAt + w, live);
      if (live !== 0) continue;
      order[i] = order[--limit];
      order[limit] = w;
    }
    trail.set(this.limitAt, limit);
  }
}
