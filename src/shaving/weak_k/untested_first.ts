/** The value order that prefers values which still need a test. */

import type { Domains } from "../../engine/domains.ts";
import type { ValueOrder } from "../../engine/orders.ts";
import type { Search } from "../../engine/search.ts";
import type { TestStamps } from "../state/test_stamps.ts";

/** Values without a mark are the likeliest to be in no solution, so a search soon gives them up. */
const MAX_STEERED_FAILURES = 32;

/** Tries first the values that are due, so that one search vouches for as many as it can. */
export class UntestedFirst implements ValueOrder {
  #search: Search | undefined;
  #epoch: number = 0;
  #lastFailure: number = 0;

  /** `base` decides wherever it names a due value, or none is left. */
  constructor(
    private readonly domains: Domains,
    private readonly stamps: TestStamps,
    private readonly base: ValueOrder,
  ) {}

  /** Call it before each question that is put to the search. */
  begin(search: Search, epoch: number): void {
    this.#search = search;
    this.#epoch = epoch;
    this.#lastFailure = search.failures + MAX_STEERED_FAILURES;
  }

  choose(x: number): number {
    const { domains, stamps } = this;
    const value = this.base.choose(x);
    if (domains.isWide(x) || this.#search!.failures > this.#lastFailure) return value;
    if (stamps.isDue(x, domains.indexOf(x, value), this.#epoch)) return value;
    const due = stamps.anyDue(x, this.#epoch);
    return due < 0 ? value : domains.valueAt(x, due);
  }
}
