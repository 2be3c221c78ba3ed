/** Hands out the variables whose values are due for a test. */

import type { SharedDomains } from "./shared_domains.ts";

/** The shared words: how many turns were taken, and the epoch in which the current pass began. */
const TURNS = 0;
const PASS_EPOCH = 1;

/**
 * Hands out variables to test, until this thread has seen each one in the current epoch.
 *
 * Threads go round one order with a shared cursor, so that they mostly take different variables.
 * That is only advice: in the end each thread looks at them all, and so never waits for another.
 *
 * A value that was vouched for earlier in the same pass is left to the next one, whatever has been
 * deleted since. So it takes up to two passes of the cursor to see all in the current epoch.
 */
export class Agenda {
  /** The values to test, of the variable last handed out, are those due in this epoch. */
  dueIn: number = 0;
  /** For each variable, the `dueIn` with which it was last handed out. */
  readonly #seen: Int32Array;
  /** The variables that go before the cursor's. */
  readonly #urgent: number[] = [];
  /** How many turns of the cursor, and then how many variables of the order this epoch has had. */
  #claimed: number = 0;
  #swept: number = 0;
  #epoch: number = 0;

  /** `count` is the number of variables in the network. */
  constructor(
    private readonly root: SharedDomains,
    private readonly order: readonly number[],
    private readonly cursor: Int32Array,
    count: number,
  ) {
    this.#seen = new Int32Array(count);
  }

  /** The next variable, or -1. The caller must settle all its values that are due in `dueIn`. */
  take(): number {
    const { order, root: { epoch } } = this;
    if (epoch !== this.#epoch) {
      this.#epoch = epoch;
      this.#claimed = this.#swept = 0;
    }
    for (;;) {
      let x: number;
      this.dueIn = epoch;
      if (this.#urgent.length > 0) x = this.#urgent.pop()!;
      else if (this.#claimed++ < 2 * order.length) x = this.#turn(epoch);
      else if (this.#swept < order.length) x = order[this.#swept++];
      else return -1;
      if (this.#seen[x] >= this.dueIn) continue;
      this.#seen[x] = this.dueIn;
      return x;
    }
  }

  /** Has a variable handed out again, and soon. */
  hasten(x: number): void {
    this.#seen[x] = 0;
    this.#urgent.push(x);
  }

  #turn(epoch: number): number {
    const { order, cursor } = this;
    const place = (Atomics.add(cursor, TURNS, 1) >>> 0) % order.length;
    if (place === 0) cursor[PASS_EPOCH] = epoch;
    this.dueIn = Math.min(epoch, cursor[PASS_EPOCH]);
    return order[place];
  }
}
