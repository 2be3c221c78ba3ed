/** The value order that prefers values which still need a test. */

import type { Domains } from "../../engine/domains.ts";
import type { ValueOrder } from "../../engine/orders.ts";
import type { TestStamps } from "../state/test_stamps.ts";

/** A value order, which may also list all indices of a variable, best first. */
type BaseOrder = ValueOrder & { rankingOf?(x: number): Int32Array | undefined };

/** Tries first the values that are due, so that one search vouches for as many as it can. */
export class UntestedFirst implements ValueOrder {
  /** If given, a variable that has no due value takes its value here while it has that. */
  witness: Int32Array | undefined;
  #search: { readonly failures: number } = { failures: 0 };
  #epoch: number = 0;
  #lastFailure: number = 0;

  /**
   * `base` breaks ties. Due values are the likeliest to be in no solution, so a search stops
   * preferring them after `patience` failures.
   */
  constructor(
    private readonly domains: Domains,
    private readonly stamps: TestStamps,
    private readonly base: BaseOrder,
    private readonly patience: number,
  ) {}

  /** Call it before each question that is put to the search. */
  begin(search: { readonly failures: number }, epoch: number): void {
    this.#search = search;
    this.#epoch = epoch;
    this.#lastFailure = search.failures + this.patience;
  }

  choose(x: number): number {
    const { domains, witness } = this;
    if (domains.isWide(x)) return this.base.choose(x);
    const due = this.#search.failures > this.#lastFailure ? -1 : this.#bestDue(x);
    if (due >= 0) return domains.valueAt(x, due);
    return witness && domains.has(x, witness[x]) ? witness[x] : this.base.choose(x);
  }

  #bestDue(x: number): number {
    const { domains, stamps, base } = this, epoch = this.#epoch;
    const some = stamps.anyDue(x, epoch);
    if (some < 0) return -1;
    const ranking = base.rankingOf?.(x);
    if (!ranking) {
      const index = domains.indexOf(x, base.choose(x));
      return stamps.isDue(x, index, epoch) ? index : some;
    }
    for (let rank = 0; rank < ranking.length; rank++) {
      const index = ranking[rank];
      if (domains.hasIndex(x, index) && stamps.isDue(x, index, epoch)) return index;
    }
    return some;
  }
}
