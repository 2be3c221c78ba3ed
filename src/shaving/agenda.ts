import type { Root } from "./root.ts";

/** The shared words: how many turns were taken, and the epoch in which the current pass began. */
const TURNS = 0;
const PASS_EPOCH = 1;
/** A turn of the cursor earns this much of a turn for the hot variables. */
const HOT_SHARE = 0.25;

/**
 * Hands out variables to test, until this thread has seen each one in the current epoch.
 *
 * Threads go round one order with a shared cursor, so that they mostly take different variables.
 * That is only advice: in the end each thread looks at them all, and so never waits for another.
 *
 * A value that was vouched for earlier in the same pass is left to the next one, whatever has been
 * deleted since. The exception is a variable that has lost a value after the first pass. Such
 * deletions come in chains among a few *hot* variables, so those get further turns, and a link of
 * the chain need not cost a whole pass.
 */
export class Agenda {
  /** The values to test, of the variable last handed out, are those due in this epoch. */
  dueIn: number = 0;
  /** For each variable, the `dueIn` with which it was last handed out. */
  readonly #seen: Int32Array;
  /** The variables that go before the cursor's. */
  readonly #urgent: number[] = [];
  readonly #hot: number[] = [];
  readonly #isHot: Uint8Array;
  #nextHot: number = 0;
  #hotTurns: number = 0;
  /** How many hot variables, turns of the cursor, and variables of the order this epoch has had. */
  #hotSwept: number = 0;
  #claimed: number = 0;
  #swept: number = 0;
  #epoch: number = 0;

  /** `count` is the number of variables in the network. */
  constructor(
    private readonly root: Root,
    private readonly order: readonly number[],
    private readonly cursor: Int32Array,
    count: number,
  ) {
    this.#seen = new Int32Array(count);
    this.#isHot = new Uint8Array(count);
  }

  /** The next variable, or -1. The caller must settle all its values that are due in `dueIn`. */
  take(): number {
    const { order, root: { epoch } } = this, hot = this.#hot;
    if (epoch !== this.#epoch) {
      this.#epoch = epoch;
      this.#hotSwept = this.#claimed = this.#swept = 0;
    }
    for (;;) {
      let x: number;
      this.dueIn = epoch;
      if (this.#urgent.length > 0) x = this.#urgent.pop()!;
      else if (this.#hotTurns >= 1 && this.#hotSwept++ < hot.length) {
        x = hot[this.#nextHot++ % hot.length];
        if (this.#seen[x] < epoch) this.#hotTurns--;
      } else if (this.#claimed++ < 2 * order.length) x = this.#turn(epoch);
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

  /** Hears that a test of `x` has failed. */
  hearDeletion(x: number): void {
    if (this.cursor[TURNS] <= this.order.length || this.#isHot[x] === 1) return;
    this.#isHot[x] = 1;
    this.#hot.push(x);
  }

  #turn(epoch: number): number {
    const { order, cursor } = this;
    const place = (Atomics.add(cursor, TURNS, 1) >>> 0) % order.length;
    if (place === 0) cursor[PASS_EPOCH] = epoch;
    this.dueIn = Math.min(epoch, cursor[PASS_EPOCH]);
    this.#hotTurns += HOT_SHARE;
    return order[place];
  }
}
