/** Adds up rows exactly, with integer multipliers that are close to a solver's inexact ones. */

import { IndexSet } from "../engine/index_set.ts";
import { type Box, MAX_REACH, type Row, type Terms } from "./program.ts";

/** Beyond this, finer multipliers would only carry the solver's noise. */
export const MAX_SCALE = 2 ** 48;

/** A sum of multiples of rows' terms. Any multipliers give a true statement, however poor. */
export class Combination {
  /** By column. Only those in `support` can be other than 0. */
  readonly coeffs: Float64Array;
  readonly support: IndexSet;
  /** The most that the rows of the last `combine` allow for their sum. */
  side: number = 0;
  /** A count of elementary operations. */
  steps: number = 0;

  constructor(columns: number) {
    this.coeffs = new Float64Array(columns);
    this.support = new IndexSet(columns);
  }

  /**
   * Multiplies the multipliers by the largest power of 2 up to `most` that keeps all sums exact,
   * rounds them in place, and sums the rows. `extra` is the reach of what the caller will add that
   * many times. Returns the power, which is 0 if the multipliers are not finite.
   */
  combine(rows: readonly Row[], multipliers: Float64Array, extra: number, most: number): number {
    for (let j = this.support.pop(); j >= 0; j = this.support.pop()) this.coeffs[j] = 0;
    this.side = 0;
    let reach = extra;
    for (let i = 0; i < rows.length; i++) reach += Math.abs(multipliers[i]) * rows[i].reach;
    this.steps += 3 * rows.length;
    if (!Number.isFinite(reach)) return 0;
    // Rounding can double a multiplier, and a row's side can be as large as its terms.
    let scale = most;
    while (scale * reach > MAX_REACH / 4) scale /= 2;
    for (let i = 0; i < rows.length; i++) {
      multipliers[i] = Math.round(multipliers[i] * scale);
      if (multipliers[i] === 0) continue;
      this.add(rows[i], multipliers[i]);
      this.side += multipliers[i] * (multipliers[i] > 0 ? rows[i].high : rows[i].low);
    }
    return scale;
  }

  /** The least that the bounds allow for the sum. */
  least({ lower, upper }: Box): number {
    const { coeffs, support: { items, size } } = this;
    let least = 0;
    for (let k = 0; k < size; k++) {
      const j = items[k];
      least += coeffs[j] * (coeffs[j] > 0 ? lower[j] : upper[j]);
    }
    this.steps += 8 * size;
    return least;
  }

  add({ columns, coeffs }: Terms, factor: number): void {
    for (let k = 0; k < columns.length; k++) {
      const j = columns[k];
      if (this.coeffs[j] === 0) this.support.add(j);
      this.coeffs[j] += factor * coeffs[k];
    }
    this.steps += 2 * columns.length;
  }
}
