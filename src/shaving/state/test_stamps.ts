/** Remembers when each value last passed a test. */

import { lowestBit } from "../../engine/bits.ts";
import type { Store } from "../../engine/store.ts";
import type { Network } from "../../compile/network.ts";
import { degreesOf } from "../../search/structure.ts";

/** The stamp of a value of a solution, which no deletion can undo. */
export const FOREVER = 2 ** 31 - 1;
/** The stamp of a value that a thread is testing. It is older than any epoch. */
const CLAIMED = -1;

/**
 * For each value of a variable with a bitset, the epoch in which it last passed a test. A value is
 * *due* in an epoch if its stamp is older. The stamps lie in the arena, for all threads.
 */
export class TestStamps {
  /** Where the stamps are, for other threads. */
  readonly address: number;
  readonly #store: Store;
  readonly #stamps: Int32Array;
  readonly #starts: Int32Array;
  /** For each variable, the index at which this thread last found a due value. */
  readonly #resume: Int32Array;
  #solutionEpoch: number = 0;

  /** With `address`, joins the stamps that another thread made. */
  constructor(private readonly network: Network, address?: number) {
    const store = this.#store = network.store;
    this.#starts = new Int32Array(store.count);
    this.#resume = new Int32Array(store.count);
    let size = 0;
    for (let x = 0; x < store.count; x++) {
      this.#starts[x] = size;
      size += store.capacity(x);
    }
    this.address = address ?? store.arena.allocate(size);
    this.#stamps = store.arena.view(this.address, size);
  }

  /** The address of the stamps of `x`. */
  at(x: number): number {
    return this.address + this.#starts[x];
  }

  isDue(x: number, index: number, epoch: number): boolean {
    return this.#stamps[this.#starts[x] + index] < epoch;
  }

  /** The first due value left in the domain from index `from` up, or -1. */
  dueFrom(x: number, from: number, epoch: number): number {
    const { words } = this.#store;
    const bits = this.#store.bitsAt(x);
    const stamps = this.#stamps;
    const start = this.#starts[x];
    const last = this.#store.lastIndex(x) >> 5;
    for (let w = from >> 5, wanted = -1 << from; w <= last; w++, wanted = -1) {
      for (let word = words[bits + w] & wanted; word !== 0; word &= word - 1) {
        const index = (w << 5) + lowestBit(word);
        if (stamps[start + index] < epoch) return index;
      }
    }
    return -1;
  }

  /** Some due value left in the domain, or -1. It is the one found last, if that still is one. */
  anyDue(x: number, epoch: number): number {
    let index = this.dueFrom(x, this.#resume[x], epoch);
    if (index < 0 && this.#resume[x] > 0) index = this.dueFrom(x, 0, epoch);
    if (index >= 0) this.#resume[x] = index;
    return index;
  }

  /** Takes a due value for this thread to test, unless another has. The value stays due. */
  claim(x: number, index: number, epoch: number): boolean {
    const at = this.#starts[x] + index;
    const stamp = this.#stamps[at];
    return stamp !== CLAIMED && stamp < epoch &&
      Atomics.compareExchange(this.#stamps, at, stamp, CLAIMED) === stamp;
  }

  /** Notes a passed test. If two threads race, the older stamp may win, which costs only a test. */
  pass(x: number, index: number, epoch: number): void {
    const at = this.#starts[x] + index;
    if (this.#stamps[at] < epoch) this.#stamps[at] = epoch;
  }

  /** Stamps the value of `x` if it has only one. */
  passIfFixed(x: number, epoch: number): void {
    const store = this.#store;
    if (store.isFixed(x) && !store.isWide(x)) this.pass(x, store.firstIndex(x), epoch);
  }

  /** Stamps the values of a solution, and all those of the variables that are in no constraint. */
  passSolution(values: Int32Array, epoch: number): void {
    const store = this.#store;
    const degrees = degreesOf(this.network);
    for (let x = 0; x < values.length; x++) {
      if (store.isWide(x)) continue;
      if (degrees[x] > 0) this.pass(x, store.indexOf(x, values[x]), epoch);
      else if (epoch > this.#solutionEpoch) {
        this.#stamps.fill(epoch, this.#starts[x], this.#starts[x] + store.capacity(x));
      }
    }
    this.#solutionEpoch = epoch;
  }
}
