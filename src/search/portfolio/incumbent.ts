/** The best solution that any thread has found, in shared memory, and whether it is final. */

import type { Arena } from "../../engine/arena.ts";
import { locked } from "../../runtime/pool/lock.ts";

const LOCK = 0;
const VERSION = 1;
const CLOSED = 2;
const HAS_BOUND = 3;
/** The cost and its lower bound are doubles, in words 4 to 7. */
const COST = 4;
const VALUES = 8;

export class Incumbent {
  /** This thread's copy, auxiliary variables included, as of the last `refresh`. */
  readonly values: Int32Array;
  /** The cost of that copy; infinite while there is none. */
  cost: number = Infinity;
  #version: number = 0;
  readonly #sharedCost: Float64Array;

  /** Every thread makes its own `Incumbent` over the same cells. */
  constructor(readonly cells: Int32Array) {
    this.values = new Int32Array(cells.length - VALUES);
    this.#sharedCost = new Float64Array(cells.buffer, cells.byteOffset + 4 * COST, 2);
  }

  static allocate(arena: Arena, variables: number): Int32Array {
    return arena.block(VALUES + variables);
  }

  get exists(): boolean {
    return this.#version > 0;
  }

  /** Whether no better solution exists. Read it before `refresh`, or the last one may be missed. */
  get closed(): boolean {
    return Atomics.load(this.cells, CLOSED) === 1;
  }

  close(): void {
    Atomics.store(this.cells, CLOSED, 1);
  }

  /** Publishes a solution if it is the cheapest so far. */
  offer(values: Int32Array, cost: number): void {
    locked(this.cells, LOCK, () => {
      if (this.cells[VERSION] > 0 && this.#sharedCost[0] <= cost) return;
      this.#sharedCost[0] = cost;
      this.cells.set(values, VALUES);
      Atomics.add(this.cells, VERSION, 1);
      this.#closeIfMet();
    });
  }

  /** No solution costs less than this. It never passes the cost of the best solution. */
  get bound(): number {
    return locked(this.cells, LOCK, () => {
      const best = this.cells[VERSION] > 0 ? this.#sharedCost[0] : Infinity;
      return Math.min(best, this.cells[HAS_BOUND] ? this.#sharedCost[1] : -Infinity);
    });
  }

  /** Publishes that every solution which is cheaper than the best one costs at least `bound`. */
  raiseBound(bound: number): void {
    locked(this.cells, LOCK, () => {
      if (this.cells[HAS_BOUND] && this.#sharedCost[1] >= bound) return;
      this.#sharedCost[1] = bound;
      this.cells[HAS_BOUND] = 1;
      this.#closeIfMet();
    });
  }

  #closeIfMet(): void {
    const [cost, bound] = this.#sharedCost;
    if (this.cells[VERSION] > 0 && this.cells[HAS_BOUND] && bound >= cost) this.close();
  }

  /** Brings the copy up to date, and tells whether it changed. */
  refresh(): boolean {
    if (Atomics.load(this.cells, VERSION) === this.#version) return false;
    locked(this.cells, LOCK, () => {
      this.#version = this.cells[VERSION];
      this.cost = this.#sharedCost[0];
      this.values.set(this.cells.subarray(VALUES));
    });
    return true;
  }
}
