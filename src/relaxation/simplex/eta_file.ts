/** A product of elementary matrices, which is how the inverse of a basis is held. */

import { withRoom } from "./matrix.ts";

/** Anything smaller is taken for rounding noise. */
export const TINY = 1e-13;

/**
 * An *eta* acts on a vector by `x[row] /= pivot`, and then `x[i] -= value * x[row]` for each of its
 * entries. The columns of L and of U and the updates after each pivot all have this form.
 */
export class EtaFile {
  count: number = 0;
  /** The number of entries, those of the eta that is being written included. */
  size: number = 0;
  #rows: Int32Array = new Int32Array(16);
  #pivots: Float64Array = new Float64Array(16);
  #starts: Int32Array = new Int32Array(17);
  #indices: Int32Array = new Int32Array(64);
  #values: Float64Array = new Float64Array(64);

  clear(): void {
    this.count = this.size = 0;
  }

  /** Adds an entry to the eta that the next `close` ends. */
  add(index: number, value: number): void {
    if (this.size === this.#indices.length) {
      this.#indices = withRoom(this.#indices, this.size + 1);
      this.#values = withRoom(this.#values, this.size + 1);
    }
    this.#indices[this.size] = index;
    this.#values[this.size++] = value;
  }

  close(row: number, pivot: number): void {
    if (pivot === 1 && this.size === this.#starts[this.count]) return;
    if (this.count + 2 > this.#rows.length) {
      this.#rows = withRoom(this.#rows, this.count + 2);
      this.#pivots = withRoom(this.#pivots, this.count + 2);
      this.#starts = withRoom(this.#starts, this.#rows.length);
    }
    this.#rows[this.count] = row;
    this.#pivots[this.count] = pivot;
    this.#starts[++this.count] = this.size;
  }

  /** Appends the etas of another file, last first. */
  appendReversed(other: EtaFile): void {
    for (let k = other.count - 1; k >= 0; k--) {
      for (let at = other.#starts[k]; at < other.#starts[k + 1]; at++) {
        this.add(other.#indices[at], other.#values[at]);
      }
      this.close(other.#rows[k], other.#pivots[k]);
    }
  }

  /** Multiplies a column by the product, in place (FTRAN). Returns the number of steps. */
  forward(x: Float64Array): number {
    const rows = this.#rows, starts = this.#starts, indices = this.#indices, values = this.#values;
    let steps = this.count;
    for (let k = 0; k < this.count; k++) {
      const head = x[rows[k]];
      if (head < TINY && head > -TINY) continue;
      const factor = x[rows[k]] = head / this.#pivots[k];
      const end = starts[k + 1];
      for (let at = starts[k]; at < end; at++) x[indices[at]] -= factor * values[at];
      steps += end - starts[k];
    }
    return steps;
  }

  /** The same, and lists each row that it makes non-zero. The etas must have pivots of 1. */
  forwardListing(x: Float64Array, from: number, listed: { add(row: number): void }): number {
    const rows = this.#rows, starts = this.#starts, indices = this.#indices, values = this.#values;
    let steps = this.count - from;
    for (let k = from; k < this.count; k++) {
      const factor = x[rows[k]];
      if (factor < TINY && factor > -TINY) continue;
      for (let at = starts[k]; at < starts[k + 1]; at++) {
        listed.add(indices[at]);
        x[indices[at]] -= factor * values[at];
      }
      steps += 2 * (starts[k + 1] - starts[k]);
    }
    return steps;
  }

  /** Multiplies a row by the product, in place (BTRAN). Returns the number of steps. */
  backward(y: Float64Array): number {
    const rows = this.#rows, starts = this.#starts, indices = this.#indices, values = this.#values;
    for (let k = this.count - 1, at = this.size - 1; k >= 0; k--) {
      let sum = y[rows[k]];
      for (const start = starts[k]; at >= start; at--) sum -= values[at] * y[indices[at]];
      y[rows[k]] = sum < TINY && sum > -TINY ? 0 : sum / this.#pivots[k];
    }
    return 2 * this.count + this.size;
  }
}
