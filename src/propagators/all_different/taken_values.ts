/** The values of the fixed terms of an allDifferent, for terms that lose values only at bounds. */

import type { Explanation } from "../../engine/explanation.ts";
import { EQ, GT, LE } from "../../engine/literal.ts";
import type { Store } from "../../engine/store.ts";

const NONE = -1;

/**
 * A reversible hash table from a value to the position that owns it. Owners of consecutive values
 * form a *run*, kept by union-find, so that a bound passes a whole run in one step.
 */
export class TakenValues {
  readonly #values: Float64Array;
  /** The chains of the table: reversible heads, and links that are right while they are in one. */
  readonly #headsAt: number;
  readonly #links: Int32Array;
  readonly #shift: number;
  /** Reversible, by owner: its parent, and for a root, the owners of the two ends of its run. */
  readonly #parentsAt: number;
  readonly #firstsAt: number;
  readonly #lastsAt: number;

  /** The terms are `list[p] + offsets[p]`. */
  constructor(
    private readonly store: Store,
    private readonly list: readonly number[],
    private readonly offsets: readonly number[],
  ) {
    const { trail } = store, { length } = list;
    this.#values = new Float64Array(length);
    this.#links = new Int32Array(length);
    this.#shift = Math.clz32(length);
    this.#headsAt = trail.allocate(2 ** (32 - this.#shift), NONE);
    this.#parentsAt = trail.allocate(length, NONE);
    this.#firstsAt = trail.allocate(length);
    this.#lastsAt = trail.allocate(length);
    for (let p = 0; p < length; p++) {
      store.arena.words[this.#firstsAt + p] = store.arena.words[this.#lastsAt + p] = p;
    }
  }

  /** The position that has taken the value, or -1. */
  ownerOf(value: number): number {
    let p = this.store.trail.get(this.#headAt(value));
    while (p !== NONE && this.#values[p] !== value) p = this.#links[p];
    return p;
  }

  /** Gives a free value to a position that owns none. */
  take(p: number, value: number): void {
    const { trail } = this.store;
    this.#values[p] = value;
    this.#links[p] = trail.get(this.#headAt(value));
    trail.set(this.#headAt(value), p);
    const below = this.ownerOf(value - 1), above = this.ownerOf(value + 1);
    if (below !== NONE) this.#join(this.#rootOf(below), p);
    if (above !== NONE) this.#join(this.#rootOf(p), this.#rootOf(above));
  }

  /** Moves both bounds of a term that owns no value onto free ones. Its changes are noted as `~p`. */
  avoid(p: number): boolean {
    const { store, store: { trail } } = this;
    const x = this.list[p], offset = this.offsets[p];
    store.note(~p);
    store.work += 4;
    // Only a hole in the domain lets a bound land on another run.
    for (let owner; (owner = this.ownerOf(store.min(x) + offset)) !== NONE; store.work += 4) {
      const last = this.#values[trail.get(this.#lastsAt + this.#rootOf(owner))] - offset;
      if (!store.removeBelow(x, Math.min(last, store.max(x)) + 1)) return false;
    }
    for (let owner; (owner = this.ownerOf(store.max(x) + offset)) !== NONE; store.work += 4) {
      const first = this.#values[trail.get(this.#firstsAt + this.#rootOf(owner))] - offset;
      if (!store.removeAbove(x, first - 1)) return false;
    }
    return true;
  }

  /** Explains a bound that `avoid` moved, by the old bound and the owners of the values between. */
  explain(explanation: Explanation, relation: number, value: number): void {
    const { list, offsets } = this;
    const p = ~explanation.detail, x = list[p];
    const low = relation === GT ? explanation.min(x) : value + 1;
    const high = relation === GT ? value : explanation.max(x);
    if (relation === GT) explanation.addReason(x, GT, low - 1);
    else explanation.addReason(x, LE, high);
    for (let own = low; own <= high; own++) {
      const owner = this.ownerOf(own + offsets[p]);
      explanation.addReason(list[owner], EQ, this.#values[owner] - offsets[owner]);
    }
    this.store.work += high - low;
  }

  #headAt(value: number): number {
    return this.#headsAt + (Math.imul(value | 0, 0x9e3779b1) >>> this.#shift);
  }

  #rootOf(p: number): number {
    const { trail } = this.store;
    while (trail.get(this.#parentsAt + p) !== NONE) p = trail.get(this.#parentsAt + p);
    return p;
  }

  /** Joins the run of one root to the run just above it. The longer one keeps its root. */
  #join(lower: number, upper: number): void {
    const { trail } = this.store;
    const values = this.#values;
    const first = trail.get(this.#firstsAt + lower), last = trail.get(this.#lastsAt + upper);
    const seam = values[trail.get(this.#lastsAt + lower)];
    const root = seam - values[first] >= values[last] - seam - 1 ? lower : upper;
    trail.set(this.#parentsAt + (root === lower ? upper : lower), root);
    trail.set(this.#firstsAt + root, first);
    trail.set(this.#lastsAt + root, last);
  }
}
