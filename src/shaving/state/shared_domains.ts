/** The root domains that all threads shave, and the epoch that each deletion advances. */

import { wordsFor } from "../../engine/bits.ts";
import type { Network } from "../../compile/network.ts";
import type { Task } from "../../runtime/task.ts";

/** How many deletions were completed, and how many begun. */
const EPOCH = 0;
const BEGUN = 1;
const WIPED = 2;
const HEADER_WORDS = 16;

/**
 * The domains that all threads shave, and one thread's link to them. For each declared variable the
 * shared block has a bitset, or two bounds. It holds only what tests have refuted: each thread
 * draws the consequences in its own store.
 */
export class SharedDomains {
  /** The number of deletions, from 1, that this thread's store is known to reflect. */
  epoch: number = 1;
  /** Where the block is, for other threads. */
  readonly address: number;
  readonly #shared: Int32Array;
  readonly #starts: Int32Array;
  #unsettled: boolean = true;

  /** With `address`, joins the root that another thread made. */
  constructor(private readonly network: Network, address?: number) {
    const { store, flatModel: { declared } } = network;
    this.#starts = new Int32Array(declared);
    let size = HEADER_WORDS;
    for (let x = 0; x < declared; x++) {
      this.#starts[x] = size;
      size += store.isWide(x) ? 2 : wordsFor(store.capacity(x));
    }
    this.address = address ?? store.arena.allocate(size);
    this.#shared = store.arena.view(this.address, size);
    if (address !== undefined) return;
    this.#shared.fill(-1, HEADER_WORDS).fill(1, EPOCH, BEGUN + 1);
    for (let x = 0; x < declared; x++) {
      if (store.isWide(x)) this.#shared.set([store.min(x), store.max(x)], this.#starts[x]);
    }
  }

  /** Whether some thread has proved that there is no solution. */
  get wiped(): boolean {
    return Atomics.load(this.#shared, WIPED) === 1;
  }

  /** Whether no thread has deleted, or begun to delete, anything since `epoch`. */
  get isCurrent(): boolean {
    return Atomics.load(this.#shared, BEGUN) === this.epoch && !this.wiped;
  }

  /** Whether some thread has deleted the value. */
  isDeleted(x: number, index: number): boolean {
    return (Atomics.load(this.#shared, this.#starts[x] + (index >> 5)) & 1 << index) === 0;
  }

  /** Deletes a value that is in no solution. The store must be at its root. */
  delete(x: number, index: number): void {
    this.#narrowed(this.network.store.removeIndex(x, index));
    if (this.isDeleted(x, index)) return;
    Atomics.add(this.#shared, BEGUN, 1);
    Atomics.and(this.#shared, this.#starts[x] + (index >> 5), ~(1 << index));
    this.#complete();
  }

  /** Deletes values at the ends, but not all. Only one thread may do so to a wide variable. */
  keepBetween(x: number, low: number, high: number): void {
    const { store } = this.network;
    if (!store.isWide(x)) {
      while (store.min(x) < low) this.delete(x, store.firstIndex(x));
      while (store.max(x) > high) this.delete(x, store.lastIndex(x));
      return;
    }
    this.#narrowed(store.keepBetween(x, low, high));
    Atomics.add(this.#shared, BEGUN, 1);
    Atomics.store(this.#shared, this.#starts[x], store.min(x));
    Atomics.store(this.#shared, this.#starts[x] + 1, store.max(x));
    this.#complete();
  }

  /** Starts an epoch without a deletion, so that every test is due again. */
  advance(): void {
    this.#unsettled = true;
    Atomics.add(this.#shared, BEGUN, 1);
    this.#complete();
  }

  /** Copies the other threads' deletions into the store, without propagating them. */
  pull(): void {
    const epoch = Atomics.load(this.#shared, EPOCH);
    if (epoch === this.epoch) return;
    this.epoch = epoch;
    const { store } = this.network;
    const shared = this.#shared;
    for (let x = 0; x < this.#starts.length; x++) {
      const at = this.#starts[x];
      this.#narrowed(
        store.isWide(x)
          ? store.keepBetween(x, shared[at], shared[at + 1])
          : store.keepIndices(x, shared, at),
      );
    }
  }

  /** Brings the store up to date and to its fixpoint. Returns false after a wipe-out. */
  *refresh(): Task<boolean> {
    this.pull();
    return yield* this.settle();
  }

  /** As `refresh`, without the other threads' deletions. */
  *settle(): Task<boolean> {
    if (this.#unsettled && !this.wiped) {
      this.#narrowed(yield* this.network.queue.settle());
      this.#unsettled = false;
    }
    return !this.wiped;
  }

  /** Blocks a worker for a moment, or until the next epoch. */
  rest(): void {
    Atomics.wait(this.#shared, EPOCH, this.epoch, 1);
  }

  #narrowed(isAlive: boolean): void {
    this.#unsettled = true;
    if (!isAlive) Atomics.store(this.#shared, WIPED, 1);
  }

  #complete(): void {
    if (Atomics.add(this.#shared, EPOCH, 1) === this.epoch) this.epoch++;
  }
}
