/** `nValues`. */

import { bitCount, hasBit, setBit } from "../../engine/bits.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { GT } from "../../engine/literal.ts";
import { Propagator } from "../../engine/propagator.ts";
import { WORK_PER_STEP } from "../../engine/queue.ts";
import type { Store } from "../../engine/store.ts";
import {
  citeLeast,
  citeMost,
  confine,
  leastOf,
  mostOf,
  type Quantity,
  withQuantities,
} from "./quantity.ts";
import { clearWords, type ShiftedList, ValueRows } from "../all_different/value_rows.ts";
import { Memo } from "../support/memo.ts";

interface NValuesSpec extends ShiftedList {
  /** Values of the universe. */
  readonly except: readonly number[];
  readonly total: Quantity;
}

/** The rules, as the first word of a record. The positions that a rule rests on follow. */
const AT_LEAST = 0;
const AT_MOST = 1;
const NO_NEW_VALUE = 2;
const ONLY_NEW_VALUES = 3;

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
  /** The positions whose domains share no value with each other, and hold no exempt one. */
  readonly #apart: Int32Array;
  /** The positions that can take no new value. */
  readonly #settled: Int32Array;
  readonly #memo: Memo;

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
    this.#apart = new Int32Array(spec.list.length);
    this.#settled = new Int32Array(spec.list.length);
    this.#memo = new Memo(store);
  }

  override explain(explanation: Explanation, _x: number, relation: number, value: number): void {
    const { list, total } = this.#spec, memo = this.#memo, at = explanation.detail;
    const rule = memo.at(at);
    const count = rule === AT_LEAST && relation === GT ? value + 1 : memo.at(at + 1);
    for (let i = 0; i < count; i++) explanation.addDomain(list[memo.at(at + 2 + i)]);
    if (rule === NO_NEW_VALUE) citeMost(explanation, total);
    if (rule === ONLY_NEW_VALUES) citeLeast(explanation, total);
  }

  /** A constant limit was passed. */
  override explainFailure(explanation: Explanation): void {
    this.explain(explanation, -1, GT, this.#spec.total.high);
  }

  propagate(): boolean {
    const { store } = this;
    const { list, total } = this.#spec;
    const rows = this.#rows, claimed = this.#claimed, apart = this.#apart, settled = this.#settled;
    const used = this.#collectUsed();
    let least = used, candidates = 0, others = 0;
    clearWords(this.#union);
    for (let p = 0; p < list.length; p++) {
      if (!store.isFixed(list[p])) rows.load(p);
      if (store.isFixed(list[p]) || countOutside(rows.words, p * rows.width, this.#old) === 0) {
        settled[others++] = p;
        continue;
      }
      this.#candidates[candidates++] = p;
      rows.addTo(p, this.#union);
      if (rows.meets(p, claimed)) continue;
      rows.addTo(p, claimed);
      apart[least++] = p;
    }
    const fresh = countOutside(this.#union, 0, this.#old),
      most = used + Math.min(candidates, fresh);
    if (least > leastOf(store, total)) {
      this.#record(AT_LEAST, apart, least);
      if (!confine(store, total, least, Infinity)) return false;
    }
    if (most < mostOf(store, total)) {
      // If values run out before variables do, every domain has a part in that.
      for (let i = 0; i < candidates; i++) settled[others + i] = this.#candidates[i];
      this.#record(AT_MOST, settled, fresh < candidates ? list.length : others);
      if (!confine(store, total, -Infinity, most)) return false;
    }
    if (least === mostOf(store, total)) {
      for (let w = 0; w < rows.width; w++) claimed[w] = ~claimed[w];
      this.#record(NO_NEW_VALUE, apart, least);
      if (!this.#removeFromCandidates(candidates, claimed)) return false;
    }
    if (used + candidates > leastOf(store, total)) return true;
    this.#record(ONLY_NEW_VALUES, settled, others);
    return this.#removeFromCandidates(candidates, this.#old);
  }

  /** Starts `#old`, `#claimed` and `#apart`, and returns how many values the fixed variables count for. */
  #collectUsed(): number {
    const { store } = this;
    const { list } = this.#spec;
    const old = this.#old;
    let used = 0;
    for (let w = 0; w < old.length; w++) old[w] = this.#exempt[w];
    for (let p = 0; p < list.length; p++) {
      if (!store.isFixed(list[p])) continue;
      const slot = this.#rows.slotOf(store.min(list[p]));
      if (!hasBit(old, 0, slot)) this.#apart[used++] = p;
      setBit(old, 0, slot);
    }
    for (let w = 0; w < old.length; w++) this.#claimed[w] = old[w];
    return used;
  }

  #record(rule: number, positions: Int32Array, count: number): void {
    if (this.store.implications === undefined) return;
    const memo = this.#memo;
    memo.open();
    memo.add(rule);
    memo.add(count);
    for (let i = 0; i < count; i++) memo.add(positions[i]);
  }

  /** After a long stretch it leaves the rest to the next call, which its own removals bring about. */
  #removeFromCandidates(count: number, mask: Int32Array): boolean {
    const { store, scope } = this;
    const end = store.work + WORK_PER_STEP + count * this.#rows.width;
    for (let i = 0, removed = false; i < count && !(removed && store.work > end); i++) {
      const p = this.#candidates[i], size = store.size(scope[p]);
      if (!this.#rows.remove(p, mask)) return false;
      removed ||= store.size(scope[p]) < size;
    }
    return true;
  }
}

/** How many members of the set that starts at `words[from]` are not in `mask`. */
function countOutside(words: Int32Array, from: number, mask: Int32Array): number {
  let count = 0;
  for (let w = 0; w < mask.length; w++) count += bitCount(words[from + w] & ~mask[w]);
  return count;
}
