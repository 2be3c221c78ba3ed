/** Keeps boxes of any number of dimensions from overlapping. */

import { ON_ANY, ON_BOUNDS } from "../../engine/events.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { IndexSet } from "../../engine/index_set.ts";
import { NE } from "../../engine/literal.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { Memo } from "../support/memo.ts";
import type { TaskList } from "./tasks.ts";
import { unfixedAmong } from "../support/waking.ts";

/** Box `i` has its origins and lengths from `i * dimensions`. */
interface BoxesSpec extends TaskList {
  readonly dimensions: number;
  readonly zeroIgnored: boolean;
}

/**
 * `noOverlap`, pair by pair: two boxes are set apart in the last dimension that still allows it.
 */
export class Boxes extends Propagator {
  readonly #spec: BoxesSpec;
  /** The box of each position in the scope, and how many of the first positions are origins. */
  readonly #boxAt: Int32Array;
  readonly #originCount: number;
  readonly #count: number;
  /** Whether some box may be exempt for having a length of 0. */
  readonly #exemptions: boolean;
  readonly #moved: IndexSet;
  readonly #memo: Memo;
  /** The reversible cell that is 1 after the first call. */
  readonly #startedAt: number = this.store.trail.allocate();
  readonly #clash: number[];

  constructor(store: Store, spec: BoxesSpec) {
    const { origins, lengths, dimensions, zeroIgnored } = spec;
    super(store, unfixedAmong(store, origins, lengths), { incremental: true });
    this.#spec = spec;
    this.#boxAt = Int32Array.from(
      [origins, lengths].flatMap((list) =>
        list.flatMap((x, at) => store.isFixed(x) ? [] : at / dimensions | 0)
      ),
    );
    this.#originCount = unfixedAmong(store, origins).length;
    this.#count = origins.length / dimensions;
    this.#exemptions = zeroIgnored && lengths.some((x) => store.has(x, 0));
    this.#moved = new IndexSet(this.#count);
    this.#memo = new Memo(store);
    this.#clash = origins.slice(0, 2 * dimensions);
  }

  override wakesOn(position: number): number {
    return position < this.#originCount ? ON_BOUNDS : ON_ANY;
  }

  override culprits(): readonly number[] {
    return this.#clash;
  }

  /** Adds the bounds of the two boxes, but those of `x` only where they rule out an order. */
  override explain(explanation: Explanation, x: number): void {
    const { origins, lengths, dimensions } = this.#spec;
    const i = this.#memo.at(explanation.detail) * dimensions;
    const j = this.#memo.at(explanation.detail + 1) * dimensions;
    let roles = 0;
    for (let d = 0; d < dimensions; d++) {
      roles += Number(origins[i + d] === x) + Number(lengths[i + d] === x) +
        Number(origins[j + d] === x) + Number(lengths[j + d] === x);
    }
    for (let d = 0; d < dimensions; d++) {
      this.#addOrder(explanation, i + d, j + d, roles === 1 ? x : -1);
      this.#addOrder(explanation, j + d, i + d, roles === 1 ? x : -1);
    }
  }

  override explainFailure(explanation: Explanation): void {
    this.explain(explanation, -1);
  }

  #addOrder(explanation: Explanation, a: number, b: number, spared: number): void {
    const { origins, lengths } = this.#spec;
    const end = explanation.min(origins[a]) + explanation.min(lengths[a]);
    const impossible = end > explanation.max(origins[b]);
    if (this.#exemptions) explanation.addReason(lengths[a], NE, 0);
    if (impossible || origins[a] !== spared) explanation.addMin(origins[a]);
    if (impossible || lengths[a] !== spared) explanation.addMin(lengths[a]);
    if (impossible || origins[b] !== spared) explanation.addMax(origins[b]);
  }

  propagate(): boolean {
    const { changes } = this;
    const moved = this.#moved;
    moved.clear();
    for (let k = 0; k < changes.size; k++) moved.add(this.#boxAt[changes.items[k]]);
    const started = this.store.trail.get(this.#startedAt) === 1;
    for (let i = 0; !started && i < this.#count; i++) moved.add(i);
    this.store.trail.set(this.#startedAt, 1);
    for (let i = moved.pop(); i >= 0; i = moved.pop()) {
      if (this.#mayBeExempt(i)) continue;
      this.store.work += 2 * this.#count;
      for (let j = 0; j < this.#count; j++) {
        if (j === i || moved.has(j) || this.#mayBeExempt(j)) continue;
        if (!this.#separate(i, j)) return this.#blame(i, j);
      }
    }
    return true;
  }

  #mayBeExempt(i: number): boolean {
    if (!this.#exemptions) return false;
    const { lengths, dimensions } = this.#spec;
    for (let d = 0; d < dimensions; d++) {
      if (this.store.has(lengths[i * dimensions + d], 0)) return true;
    }
    return false;
  }

  #separate(i: number, j: number): boolean {
    const { store } = this;
    const { origins, lengths, dimensions } = this.#spec;
    let last = -1;
    for (let d = 0, a = i * dimensions, b = j * dimensions; d < dimensions; d++, a++, b++) {
      const aLength = store.min(lengths[a]), bLength = store.min(lengths[b]);
      const aLatest = store.max(origins[a]), bLatest = store.max(origins[b]);
      const aEnd = store.min(origins[a]) + aLength, bEnd = store.min(origins[b]) + bLength;
      if (aEnd > bLatest && bEnd > aLatest) continue;
      if (last >= 0) return true;
      last = d;
      // Most pairs have room to spare, or are apart already.
      const isRoomy = aEnd <= bLatest && bEnd <= aLatest && aEnd + bLength <= aLatest + 1 &&
        bEnd + aLength <= bLatest + 1;
      if (isRoomy || aLatest + store.max(lengths[a]) <= bEnd - bLength) return true;
      if (bLatest + store.max(lengths[b]) <= aEnd - aLength) return true;
    }
    this.#memo.leave(i, j, 0);
    if (last < 0) return false;
    const a = i * dimensions + last;
    const b = j * dimensions + last;
    if (!canPrecede(store, origins[a], lengths[a], origins[b])) {
      return precede(store, origins[b], lengths[b], origins[a]);
    }
    if (!canPrecede(store, origins[b], lengths[b], origins[a])) {
      return precede(store, origins[a], lengths[a], origins[b]);
    }
    return this.#keepClear(a, b) && this.#keepClear(b, a);
  }

  /** Removes the origins at which side `a` neither ends before side `b` nor starts after it. */
  #keepClear(a: number, b: number): boolean {
    const { store } = this;
    const { origins, lengths } = this.#spec;
    const lastBefore = store.max(origins[b]) - store.min(lengths[a]);
    const firstAfter = store.min(origins[b]) + store.min(lengths[b]);
    return store.removeBetween(origins[a], lastBefore + 1, firstAfter - 1);
  }

  #blame(i: number, j: number): false {
    const { origins, dimensions } = this.#spec;
    for (let d = 0; d < dimensions; d++) {
      this.#clash[d] = origins[i * dimensions + d];
      this.#clash[dimensions + d] = origins[j * dimensions + d];
    }
    return false;
  }
}

/** Whether a task can end by the time `next`. */
function canPrecede(store: Store, origin: number, length: number, next: number): boolean {
  return store.min(origin) + store.min(length) <= store.max(next);
}

/** States that a task ends by the time `next`. */
function precede(store: Store, origin: number, length: number, next: number): boolean {
  return store.removeBelow(next, store.min(origin) + store.min(length)) &&
    store.removeAbove(origin, store.max(next) - store.min(length)) &&
    store.removeAbove(length, store.max(next) - store.min(origin));
}
