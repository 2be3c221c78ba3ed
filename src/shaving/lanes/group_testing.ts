/** Chooses how many singleton tests share a lane. */

import { MAX_CROWD } from "../../kernels/lanes/layout.ts";
import type { Params } from "../../runtime/params/mod.ts";

/** How many times its own work passes after a trial that lost: at first, and at most. */
const PATIENCE = { first: 4, most: 64 };
/** The weight of the past in the running totals. */
const MEMORY = 0.75;

/** Work for each value settled, mostly of the latest batches. */
class Price {
  #work: number = 0;
  #settled: number = 0;

  add(work: number, settled: number): void {
    this.#work = MEMORY * this.#work + work;
    this.#settled = MEMORY * this.#settled + settled;
  }

  get value(): number {
    return this.#work / this.#settled || 0;
  }
}

/**
 * Chooses how many tests share a lane. A lane that survives vouches for all of them at little more
 * than the cost of one, but one that does not tells nothing, and its tests are repeated alone. So
 * the best crowd depends on the network, and is found by now and then trying double or half.
 */
export class GroupTesting {
  #crowd: number = 1;
  #price: Price = new Price();
  #heaviest: number = 0;
  /** The price of the tests that are repeated. */
  readonly #repeats: Price = new Price();
  /** What the next trial multiplies the crowd by, and the work that must come before it. */
  #factor: number = 2;
  #wait: number = 1;
  #patience: number = PATIENCE.first;

  constructor(private readonly params: Params) {}

  /** The crowd of the next batch. */
  get next(): number {
    if (this.#wait > 0) return this.#crowd;
    if (this.#crowd === 1) return 2;
    return this.#crowd * (this.#crowd === MAX_CROWD ? 0.5 : this.#factor);
  }

  /** The work after which that batch is abandoned: clashing tests can take long to fail. */
  get limit(): number {
    return this.params.crowdOverrun * this.#heaviest;
  }

  /** Hears of a full batch of `next`, which settled some values and left some to be repeated. */
  hear(work: number, settled: number, left: number): void {
    const crowd = this.next;
    const whole = work + left * (this.#repeats.value || 2 * this.#price.value);
    if (
      crowd !== this.#crowd &&
      whole >= this.params.crowdMargin * this.#price.value * (settled + left)
    ) {
      this.#factor = crowd > this.#crowd ? 0.5 : 2;
      this.#wait = this.#patience * whole;
      this.#patience = Math.min(4 * this.#patience, PATIENCE.most);
      return;
    }
    if (crowd !== this.#crowd) {
      this.#factor = crowd / this.#crowd;
      this.#crowd = crowd;
      this.#price = new Price();
      this.#patience = PATIENCE.first;
    }
    this.#price.add(whole, settled + left);
    this.#heaviest = Math.max(MEMORY * this.#heaviest, work);
    this.#wait -= whole;
    // A crowd that mostly fails has outlived its time.
    if (left > settled) [this.#factor, this.#wait] = [0.5, 0];
  }

  /** Hears of a batch of repeated tests. */
  hearRepeats(work: number, tests: number): void {
    this.#repeats.add(work, tests);
  }
}
