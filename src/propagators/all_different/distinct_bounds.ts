/** Bounds consistency on allDifferent, in time that does not depend on the widths of the domains. */

import { ON_BOUNDS } from "../../engine/events.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { GT, LE } from "../../engine/literal.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { Backoff } from "../support/backoff.ts";
import { Memo } from "../support/memo.ts";
import { HallIntervals } from "./hall_intervals.ts";

/** The terms `list[p] + offsets[p]` differ. */
interface DistinctBoundsSpec {
  readonly list: readonly number[];
  readonly offsets: readonly number[];
  readonly rationed: boolean;
}

/**
 * A *Hall interval* has as many values as there are terms within it, so no other term can start or
 * end there. Maxima are lowered by raising the minima of the negated terms: `sign` is then -1.
 */
export class DistinctBounds extends Propagator {
  readonly #offsets: readonly number[];
  readonly #backoff: Backoff;
  readonly #upward: HallIntervals;
  readonly #downward: HallIntervals;
  /** A record is a position, a sign, and the last value of the interval that the term had to pass. */
  readonly #memo: Memo;
  /** For explanations: the low end of each term that could be in an interval. */
  readonly #lows: Float64Array;
  /** For each number, how many of those terms start that far below the interval's last value. */
  readonly #starts: Int32Array;
  readonly #clash: number[] = [0];

  constructor(store: Store, { list, offsets, rationed }: DistinctBoundsSpec) {
    super(store, list, { cost: "quadratic" });
    this.#offsets = offsets;
    this.#backoff = new Backoff(store.trail, rationed, 0, store.params);
    this.#upward = new HallIntervals(list.length);
    this.#downward = new HallIntervals(list.length);
    this.#memo = new Memo(store);
    this.#lows = new Float64Array(list.length);
    this.#starts = new Int32Array(list.length);
  }

  override wakesOn(): number {
    return ON_BOUNDS;
  }

  override constraintScopes(): Iterable<readonly number[]> {
    return [];
  }

  override culprits(): readonly number[] {
    return this.#clash;
  }

  propagate(): boolean {
    if (!this.#backoff.isDue()) return true;
    const before = this.store.changedCount;
    const consistent = this.#raise(this.#upward, 1) && this.#raise(this.#downward, -1);
    if (!consistent || this.store.changedCount > before) this.#backoff.reward();
    return consistent;
  }

  /** Gives the shortest Hall interval that ends where the recorded one did and held the bound. */
  override explain(explanation: Explanation): void {
    const { scope } = this, memo = this.#memo, lows = this.#lows, starts = this.#starts.fill(0);
    const own = memo.at(explanation.detail), sign = memo.at(explanation.detail + 1);
    const last = memo.at(explanation.detail + 2);
    for (let p = 0; p < scope.length; p++) {
      const within = p !== own && -this.#lowOf(explanation, p, -sign) <= last;
      lows[p] = within ? this.#lowOf(explanation, p, sign) : -Infinity;
      if (last - lows[p] < scope.length) starts[last - lows[p]]++;
    }
    const needed = last - this.#lowOf(explanation, own, sign) + 1;
    let size = 1;
    for (let count = starts[0]; size < needed || count < size; size++) count += starts[size];
    const first = last - size + 1;
    this.#addLow(explanation, own, sign, first);
    for (let p = 0; size > 0; p++) {
      if (lows[p] < first) continue;
      this.#addLow(explanation, p, sign, first);
      this.#addLow(explanation, p, -sign, -last);
      size--;
    }
    this.store.work += 2 * scope.length;
  }

  #raise(intervals: HallIntervals, sign: number): boolean {
    const { store, scope } = this;
    const { lows, highs, raised } = intervals;
    for (let p = 0; p < scope.length; p++) {
      lows[p] = this.#lowOf(store, p, sign);
      highs[p] = -this.#lowOf(store, p, -sign);
    }
    const crowded = intervals.sweep();
    // Pushing the term that found no room past its own end fails, and is explained as any push is.
    if (crowded >= 0) return this.#push(crowded, sign, highs[crowded] + 1);
    for (let p = 0; p < scope.length; p++) {
      if (raised[p] > this.#lowOf(store, p, sign) && !this.#push(p, sign, raised[p])) return false;
    }
    return true;
  }

  #push(p: number, sign: number, low: number): boolean {
    const x = this.#clash[0] = this.scope[p], bound = sign * low - this.#offsets[p];
    this.#memo.leave(p, sign, low - 1);
    return sign > 0 ? this.store.removeBelow(x, bound) : this.store.removeAbove(x, bound);
  }

  /** The least value of term `p` times `sign`. */
  #lowOf(domains: Pick<Explanation, "min" | "max">, p: number, sign: number): number {
    const x = this.scope[p];
    return sign * ((sign > 0 ? domains.min(x) : domains.max(x)) + this.#offsets[p]);
  }

  /** Gives as a reason that term `p` times `sign` was at least `low`. */
  #addLow(explanation: Explanation, p: number, sign: number, low: number): void {
    const bound = sign * low - this.#offsets[p];
    if (sign > 0) explanation.addReason(this.scope[p], GT, bound - 1);
    else explanation.addReason(this.scope[p], LE, bound + 0);
  }
}
