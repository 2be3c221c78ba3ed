/** Tests the ends of large domains first, where bounds keep failing. */

import type { Store } from "../../engine/store.ts";
import { LANES } from "../../kernels/lanes/layout.ts";

/** What some batches did. */
class Harvest {
  tests: number = 0;
  work: number = 0;
  deletions: number = 0;
  /** The deletions at a bound, each divided by the share of its domain that the bounds are. */
  atBounds: number = 0;
}

/**
 * Sweeps over the ends of the large domains. Failing bounds make other bounds fail, and chasing
 * that costs far less than a pass over all values for each step. A sweep goes on, round after
 * round, for as long as it deletes more for its work than the ordinary batches before it did.
 */
export class Ends {
  /** For each variable, how many values the last round tested at each end, and its size then. */
  readonly #widths: Int32Array;
  readonly #sizes: Int32Array;
  #ordinary: Harvest = new Harvest();
  /** The round under way, if there is a sweep. */
  #round: Harvest | undefined;
  #isFirstRound: boolean = true;
  #patience: number;
  #large: readonly number[];

  constructor(private readonly domains: Store, variables: readonly number[]) {
    this.#patience = domains.params.endsPatience;
    this.#large = variables.filter((x) => domains.size(x) >= this.domains.params.endsLeastSize);
    this.#widths = new Int32Array(domains.count);
    this.#sizes = new Int32Array(domains.count);
  }

  hearBatch(tests: number, work: number): void {
    const harvest = this.#round ?? this.#ordinary;
    harvest.tests += tests;
    harvest.work += work;
  }

  /** Call it before the value goes. */
  hearDeletion(x: number, value: number): void {
    const { domains } = this, harvest = this.#round ?? this.#ordinary;
    harvest.deletions++;
    const isBound = value === domains.min(x) || value === domains.max(x);
    if (isBound) harvest.atBounds += domains.size(x) / 2;
  }

  /** Call it when all tests that it listed are done. It may list more, as variables and values. */
  list(tests: number[]): void {
    const round = this.#round, ordinary = this.#ordinary;
    if (round && round.deletions * ordinary.work <= ordinary.deletions * round.work) {
      this.#patience = this.#isFirstRound
        ? this.domains.params.endsPatience * this.#patience
        : this.domains.params.endsPatience;
      this.#round = undefined;
      this.#ordinary = new Harvest();
    } else if (round || this.#isPromising(ordinary)) {
      this.#isFirstRound = !round;
      this.#round = new Harvest();
      this.#large = this.#large.filter((x) => !this.domains.isFixed(x));
      for (const x of this.#large) this.#listEnds(tests, x);
    }
  }

  #isPromising({ tests, deletions, atBounds }: Harvest): boolean {
    return atBounds > this.domains.params.endsLeastBias * deletions &&
      tests >= this.#patience * 2 * this.#large.length;
  }

  #listEnds(tests: number[], x: number): void {
    const { domains } = this, size = domains.size(x), last = this.#widths[x];
    const isShrinking = !this.#isFirstRound && 2 * (this.#sizes[x] - size) >= last;
    const wanted = isShrinking
      ? this.domains.params.endsGrowth * last
      : Math.max(1, LANES / 2 / this.#large.length | 0);
    const width = this.#widths[x] = Math.min(wanted, LANES, size >> 1);
    this.#sizes[x] = size;
    for (let i = 0, low = domains.min(x); i < width; i++, low = domains.next(x, low)) {
      tests.push(x, low);
    }
    for (let i = 0, high = domains.max(x); i < width; i++, high = domains.previous(x, high)) {
      tests.push(x, high);
    }
  }
}
