/** Counts over all threads of a job. */

import { sharedBytes } from "../platform.ts";

/** A thread's counters fill whole cache lines of eight 64-bit words. */
const LINE = 8;

/** Counts that each thread publishes in its own cache line, and that any thread can sum. */
export class Counters<Name extends string> {
  /** Send it to a worker, which makes its own `Counters` over it. */
  readonly cells: BigInt64Array;
  readonly #stride: number;

  constructor(private readonly names: readonly Name[], threadsOrCells: number | BigInt64Array) {
    this.#stride = Math.ceil(names.length / LINE) * LINE;
    this.cells = typeof threadsOrCells === "number"
      ? new BigInt64Array(sharedBytes(8 * this.#stride * threadsOrCells))
      : threadsOrCells;
  }

  /** Sets one thread's running totals. */
  publish(thread: number, counts: Readonly<Partial<Record<Name, number>>>): void {
    this.names.forEach((name, i) => {
      const count = counts[name];
      if (count !== undefined) Atomics.store(this.cells, thread * this.#stride + i, BigInt(count));
    });
  }

  /** The sum over all threads. */
  total(name: Name): number {
    let sum = 0n;
    for (let at = this.names.indexOf(name); at < this.cells.length; at += this.#stride) {
      sum += Atomics.load(this.cells, at);
    }
    return Number(sum);
  }
}
