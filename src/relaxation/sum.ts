/** Sums of columns while they are put together, and the rows that they become. */

import { type Box, MAX_REACH, type Row, type Terms } from "./program.ts";

/** `constant + Σ coeff * column`. It is exact unless `isExact` says otherwise. */
export class Sum {
  readonly terms: Map<number, number> = new Map();
  /** The largest magnitude that a coefficient or the constant has had. */
  #largest: number;

  constructor(public constant: number = 0) {
    this.#largest = Math.abs(constant);
  }

  static of(column: number): Sum {
    return new Sum().addTerm(column, 1);
  }

  get isExact(): boolean {
    return this.#largest <= MAX_REACH;
  }

  addTerm(column: number, coeff: number): this {
    const total = (this.terms.get(column) ?? 0) + coeff;
    this.#largest = Math.max(this.#largest, Math.abs(coeff), Math.abs(total));
    if (total === 0) this.terms.delete(column);
    else this.terms.set(column, total);
    return this;
  }

  addConstant(constant: number): this {
    this.constant += constant;
    this.#largest = Math.max(this.#largest, Math.abs(constant), Math.abs(this.constant));
    return this;
  }

  add(other: Sum, factor: number = 1): this {
    this.#largest = Math.max(this.#largest, other.#largest);
    other.terms.forEach((coeff, column) => this.addTerm(column, factor * coeff));
    return this.addConstant(factor * other.constant);
  }

  at(point: Float64Array): number {
    let value = this.constant;
    this.terms.forEach((coeff, column) => value += coeff * point[column]);
    return value;
  }

  /** A new sum: this one plus a multiple of another. */
  plus(other: Sum, factor: number = 1): Sum {
    return new Sum().add(this).add(other, factor);
  }

  /** The terms without the constant, or `undefined` if they are too large to be exact. */
  toTerms(box: Box): Terms | undefined {
    const columns = new Int32Array(this.terms.size), coeffs = new Float64Array(this.terms.size);
    let reach = 0, k = 0;
    this.terms.forEach((coeff, j) => {
      columns[k] = j;
      coeffs[k++] = coeff;
      reach += Math.abs(coeff) * Math.max(1, -box.lower[j], box.upper[j]);
    });
    const isExact = this.isExact && reach + Math.abs(this.constant) <= MAX_REACH;
    return isExact ? { columns, coeffs, reach } : undefined;
  }

  /**
   * The row that keeps the sum from `low` to `high`, as tight as integers allow, or `undefined` if
   * it says nothing or cannot be exact.
   */
  toRow(box: Box, low: number, high: number): Row | undefined {
    const terms = this.toTerms(box);
    return terms && tightened(terms, box, low - this.constant, high - this.constant);
  }
}

/** Items whose weights add up to at most the first capacity if `isOpen` is 0, or else the second. */
export interface Bin {
  /** The bin holds from 0 to `most` of each. */
  readonly items: readonly { weight: number; amount: Sum; most: number }[];
  readonly isOpen: Sum;
  readonly capacities: readonly [closed: number, open: number];
}

/** The row `0 = 1`. */
const IMPOSSIBLE: Row = {
  columns: new Int32Array(),
  coeffs: new Float64Array(),
  low: 1,
  high: 1,
  reach: 1,
};

export function rangeOf({ columns, coeffs }: Terms, { lower, upper }: Box): [number, number] {
  let least = 0, most = 0;
  for (let k = 0; k < columns.length; k++) {
    least += coeffs[k] * (coeffs[k] > 0 ? lower : upper)[columns[k]];
    most += coeffs[k] * (coeffs[k] > 0 ? upper : lower)[columns[k]];
  }
  return [least, most];
}

/** It takes the terms over, and changes their coefficients. */
function tightened(terms: Terms, box: Box, low: number, high: number): Row | undefined {
  const { columns, coeffs } = terms;
  const [least, most] = rangeOf(terms, box);
  if (low <= least && high >= most) return undefined;
  if (low > most || high < least) return IMPOSSIBLE;
  if (low <= least || high >= most) {
    // One step of a term need not outweigh all that the sum can be beyond its limit.
    const excess = low <= least ? most - high : low - least;
    for (let k = 0; k < coeffs.length; k++) {
      if (Math.abs(coeffs[k]) > excess) coeffs[k] = Math.sign(coeffs[k]) * excess;
    }
    const [newLeast, newMost] = rangeOf(terms, box);
    [low, high] = low <= least ? [newLeast, newMost - excess] : [newLeast + excess, newMost];
  }
  let divisor = 0;
  for (let k = 0; k < coeffs.length && divisor !== 1; k++) divisor = gcd(divisor, coeffs[k]);
  if (divisor > 1) { for (let k = 0; k < coeffs.length; k++) coeffs[k] /= divisor; }
  low = Math.ceil(low / divisor);
  high = Math.floor(high / divisor);
  return low > high ? IMPOSSIBLE : { columns, coeffs, low, high, reach: terms.reach / divisor };
}

export function gcd(a: number, b: number): number {
  while (b !== 0) [a, b] = [b, a % b];
  return Math.abs(a);
}
