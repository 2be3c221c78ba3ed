/**
 * Mixed-integer rounding of a sum of rows. On a row of the tableau it gives Gomory's cut, and on a
 * knapsack whose chosen items are counted from their upper bounds, a lifted cover cut.
 */

import { Combination } from "../combination.ts";
import { activityOf, type Box, lengthOf, MAX_REACH, type Row } from "../program.ts";
import { Sum } from "../sum.ts";

/** A cut's coefficients are multiples of one over this, which most small denominators divide. */
const RESOLUTION = 2520;
/** A remainder times the resolution is exact up to this divisor. */
const MAX_DIVISOR = 2 ** 40;
const MAX_DIVISORS = 6;
const EPSILON = 1e-6;

/** A column or a row's activity, with its coefficient in an equation whose other side is 0. */
interface Term {
  readonly of: number | Row;
  readonly coeff: number;
  readonly low: number;
  readonly high: number;
  readonly value: number;
  /** What a coefficient of 1 adds to the length of a cut. */
  readonly length: number;
  /** Whether it is counted down from `high`, and not up from `low`. */
  fromHigh: boolean;
}

export class Rounding {
  /** A count of elementary operations. */
  steps: number = 0;
  readonly #combination: Combination;

  constructor(private readonly root: Box, private readonly point: Float64Array) {
    this.#combination = new Combination(point.length);
  }

  /** Gomory's cut, for multipliers that give a fractional column the coefficient 1. */
  ofTableauRow(rows: readonly Row[], multipliers: Float64Array): Row | undefined {
    const scale = this.#combination.combine(rows, multipliers, 0, 2 ** 36);
    if (scale < 2 ** 10) return undefined;
    const terms = this.#termsOf(rows, multipliers);
    return this.#depthOf(terms, scale) > 0 ? this.#round(terms, scale) : undefined;
  }

  /** The deepest cut that it finds of one side of one row: the upper one if `sign` is 1. */
  ofRow(row: Row, sign: number): Row | undefined {
    const multipliers = Float64Array.of(sign);
    if (this.#combination.combine([row], multipliers, 0, 1) !== 1) return undefined;
    const terms = this.#termsOf([row], multipliers);
    terms.at(-1)!.fromHigh = sign > 0;
    const inner = terms.filter(({ of, low, high, value }) =>
      typeof of === "number" && value > low + EPSILON && value < high - EPSILON
    ).sort((a, b) => distanceOf(b) - distanceOf(a)).slice(0, 2 * MAX_DIVISORS);
    if (inner.length === 0) return undefined;
    const largest = terms.reduce((most, { coeff }) => Math.max(most, Math.abs(coeff)), 0);
    const weights = [...new Set(inner.map(({ coeff }) => Math.abs(coeff)))].slice(0, MAX_DIVISORS);
    let best = { depth: 0, divisor: 0, sides: [] as boolean[] };
    const attempt = (divisor: number): boolean => {
      const depth = divisor > 1 && divisor <= MAX_DIVISOR ? this.#depthOf(terms, divisor) : 0;
      if (depth <= best.depth + EPSILON) return false;
      best = { depth, divisor, sides: inner.map(({ fromHigh }) => fromHigh) };
      return true;
    };
    const attemptAll = (): void => [...weights, largest].forEach(attempt);
    attemptAll();
    // A cover: every item that the point takes in part is taken whole.
    for (const term of inner) term.fromHigh = term.coeff > 0;
    attemptAll();
    if (best.depth === 0) return undefined;
    inner.forEach((term, i) => term.fromHigh = best.sides[i]);
    [2, 3, 4, 8].map((parts) => Math.ceil(best.divisor / parts)).forEach(attempt);
    for (const term of inner) {
      term.fromHigh = !term.fromHigh;
      if (!attempt(best.divisor)) term.fromHigh = !term.fromHigh;
    }
    return this.#round(terms, best.divisor);
  }

  /** The equation that the combination, less the multiples of the rows' activities, is 0. */
  #termsOf(rows: readonly Row[], multipliers: Float64Array): Term[] {
    const { root: { lower, upper }, point } = this;
    const { coeffs, support } = this.#combination;
    const terms: Term[] = [];
    const add = (of: number | Row, coeff: number, low: number, high: number, value: number) => {
      const length = low === high ? 0 : typeof of === "number" ? 1 : lengthOf(of);
      terms.push({ of, coeff, low, high, value, length, fromHigh: high - value < value - low });
    };
    for (const j of support.items.subarray(0, support.size)) {
      if (coeffs[j] !== 0) add(j, coeffs[j], lower[j], upper[j], point[j]);
    }
    rows.forEach((row, i) => {
      if (multipliers[i] !== 0) {
        add(row, -multipliers[i], row.low, row.high, activityOf(row, point));
      }
    });
    this.steps += 30 * terms.length + 2 * this.#combination.steps;
    this.#combination.steps = 0;
    return terms;
  }

  /** About how far the point is beyond the cut that this divisor gives. */
  #depthOf(terms: readonly Term[], divisor: number): number {
    const side = sideOf(terms) / divisor, rest = side - Math.floor(side);
    this.steps += 15 * terms.length;
    if (rest < 0.005 || rest > 0.995) return 0;
    let excess = -Math.floor(side), squares = 0;
    for (const term of terms) {
      const ratio = (term.fromHigh ? -term.coeff : term.coeff) / divisor, whole = Math.floor(ratio);
      const coeff = whole + Math.max(0, ratio - whole - rest) / (1 - rest);
      excess += coeff * distanceOf(term);
      squares += (coeff * term.length) ** 2;
    }
    return excess > 0.001 ? excess / Math.sqrt(squares || 1) : 0;
  }

  /**
   * The cut, in exact integers. Each term's distance from its bound is a natural number, so its
   * coefficient may be rounded down; or up, while all such gains stay below 1 together.
   */
  #round(terms: readonly Term[], divisor: number): Row | undefined {
    const side = sideOf(terms), wholeSide = Math.floor(side / divisor);
    const rest = side - wholeSide * divisor, denominator = divisor - rest;
    const cut = new Sum();
    let allowance = denominator - 1;
    for (const term of terms) {
      if (term.low === term.high) continue;
      const signed = term.fromHigh ? -term.coeff : term.coeff, whole = Math.floor(signed / divisor);
      const numerator = RESOLUTION * Math.max(0, signed - whole * divisor - rest);
      let coeff = RESOLUTION * whole + Math.floor(numerator / denominator);
      const gain = (denominator - numerator % denominator) * (term.high - term.low);
      if (gain <= allowance / 8) {
        allowance -= gain;
        coeff++;
      }
      if (coeff === 0) continue;
      const factor = term.fromHigh ? -coeff : coeff, { of } = term;
      if (typeof of === "number") cut.addTerm(of, factor);
      else of.columns.forEach((j, k) => cut.addTerm(j, factor * of.coeffs[k]));
      cut.addConstant(-factor * (term.fromHigh ? term.high : term.low));
      this.steps += 40 * (typeof of === "number" ? 1 : of.columns.length);
    }
    const limit = RESOLUTION * wholeSide;
    return Math.abs(limit) < MAX_REACH ? cut.toRow(this.root, -Infinity, limit) : undefined;
  }
}

/** What the terms' distances from their bounds add up to. */
function sideOf(terms: readonly Term[]): number {
  let side = 0;
  for (const { coeff, low, high, fromHigh } of terms) side -= coeff * (fromHigh ? high : low);
  return side;
}

function distanceOf({ low, high, value, fromHigh }: Term): number {
  return fromHigh ? high - value : value - low;
}
