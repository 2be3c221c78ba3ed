import type { Root } from "./root.ts";

/**
 * Hands out variables to test, until this thread has seen each one in the current epoch.
 *
 * Threads go round one order with a shared cursor, so that they mostly take different variables.
 * That is only advice: in the end each thread looks at them all, and so never waits for another.
 */
export class Agenda {
  /** The epoch in which each variable was last handed out. */
  readonly #seen: Int32Array;
  /** A ring of the variables that go before the cursor's. */
  readonly #urgent: Int32Array;
  readonly #isUrgent: Uint8Array;
  #head: number = 0;
  #urgentCount: number = 0;
  /** How many turns of the cursor, and then how many variables of the order, this epoch has had. */
  #claimed: number = 0;
  #swept: number = 0;
  #epoch: number = 0;

  /** `cursor` is a shared word, and `count` the number of variables in the network. */
  constructor(
    private readonly root: Root,
    private readonly order: readonly number[],
    private readonly cursor: Int32Array,
    count: number,
  ) {
    this.#seen = new Int32Array(count);
    this.#urgent = new Int32Array(count);
    this.#isUrgent = new Uint8Array(count);
  }

  /** The next variable, or -1. The caller settles all its due values, or calls `hasten`. */
  take(): number {
    const { order, root: { epoch } } = this;
    if (epoch !== this.#epoch) {
      this.#epoch = epoch;
      this.#claimed = this.#swept = 0;
    }
    for (;;) {
      let x: number;
      if (this.#urgentCount > 0) x = this.#takeUrgent();
      else if (this.#claimed++ < order.length) {
        x = order[(Atomics.add(this.cursor, 0, 1) >>> 0) % order.length];
      } else if (this.#swept < order.length) x = order[this.#swept++];
      else return -1;
      if (this.#seen[x] === epoch) continue;
      this.#seen[x] = epoch;
      return x;
    }
  }

  /** Has a variable handed out again, and soon. */
  hasten(x: number): void {
    this.#seen[x] = 0;
    if (this.#isUrgent[x] === 1) return;
    this.#isUrgent[x] = 1;
    this.#urgent[(this.#head + this.#urgentCount++) % this.#urgent.length] = x;
  }

  #takeUrgent(): number {
    const x = this.#urgent[this.#head];
    this.#head = (this.#head + 1) % this.#urgent.length;
    this.#urgentCount--;
    this.#isUrgent[x] = 0;
    return x;
  }
}
