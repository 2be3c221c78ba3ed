/** The downward pass of interval reasoning on an expression. */

import { Intervals, safeHigh, safeLow } from "./intervals.ts";
import * as code from "./program.ts";

let shared: Projection | undefined;

/** Room to work on the program, which is its caller's until the next call. */
export function projectionFor({ arity, steps }: code.Program): Projection {
  const nodes = arity + steps.length;
  return shared !== undefined && shared.nodes >= nodes
    ? shared
    : shared = new Projection(2 * nodes);
}

/** Narrows the intervals of operands from those of their results, from the root down. */
export class Projection extends Intervals {
  /** 1 for a node that is evaluated in every solution. A branch that may not be taken is not. */
  readonly #needed: Uint8Array = new Uint8Array(this.nodes);
  #narrowsDivisors: boolean = false;

  /** Given the evaluated intervals, makes the result 1. Returns false if it cannot be. */
  require({ arity, steps, result }: code.Program, narrowsDivisors: boolean): boolean {
    this.#narrowsDivisors = narrowsDivisors;
    for (let node = arity + steps.length - 1; node >= 0; node--) this.#needed[node] = 0;
    if (!this.#narrow(result, 1, 1)) return false;
    for (let i = steps.length - 1; i >= 0; i--) {
      if (this.#needed[arity + i] === 1 && !this.#project(arity + i, steps[i])) return false;
    }
    return true;
  }

  #narrow(node: number, low: number, high: number): boolean {
    this.#needed[node] = 1;
    this.lows[node] = Math.max(this.lows[node], safeLow(low));
    this.highs[node] = Math.min(this.highs[node], safeHigh(high));
    return !this.isEmpty(node);
  }

  #avoid(node: number, value: number): boolean {
    const low = this.lows[node], high = this.highs[node];
    return this.#narrow(node, low === value ? low + 1 : low, high === value ? high - 1 : high);
  }

  #project(node: number, { op, a, b, test }: code.Step): boolean {
    if (op === code.CONSTANT) return true;
    const { lows, highs } = this;
    const low = lows[node], high = highs[node];
    const lowA = lows[a], highA = highs[a], lowB = lows[b], highB = highs[b];
    if (op === code.CHOOSE) {
      const canBeA = Math.max(low, lowA) <= Math.min(high, highA);
      const canBeB = Math.max(low, lowB) <= Math.min(high, highB);
      return this.#narrow(test, canBeA ? 0 : 1, canBeB ? 1 : 0) &&
        (!this.isPoint(test) || this.#narrow(lows[test] === 1 ? b : a, low, high));
    }
    this.#needed[a] = this.#needed[b] = 1;
    switch (op) {
      case code.ADD:
        return this.#narrow(a, low - highB, high - lowB) &&
          this.#narrow(b, low - highA, high - lowA);
      case code.SUB:
        return this.#narrow(a, low + lowB, high + highB) &&
          this.#narrow(b, lowA - high, highA - low);
      case code.MUL:
        return this.#factor(a, b, low, high) && this.#factor(b, a, low, high);
      case code.DIV:
        if (this.#narrowsDivisors && !this.#divisor(a, b, low, high)) return false;
        if (lowB >= 0) return this.#avoid(b, 0) && this.#dividend(a, low, high, lows[b], highB);
        return highB > 0 || this.#avoid(b, 0) && this.#dividend(a, -high, -low, -highs[b], -lowB);
      case code.MOD:
        if (this.#narrowsDivisors && !this.#modulus(a, b, low, high)) return false;
        return this.#avoid(b, 0) && this.#remainder(a, b, low, high);
      case code.POW:
        return this.#narrow(b, 0, Infinity) && this.#base(a, b, low, high);
      case code.ABS:
        return this.#magnitude(a, low, high);
      case code.MIN:
        return this.#narrow(a, low, lowB > high ? high : Infinity) &&
          this.#narrow(b, low, lowA > high ? high : Infinity);
      case code.MAX:
        return this.#narrow(a, highB < low ? low : -Infinity, high) &&
          this.#narrow(b, highA < low ? low : -Infinity, high);
      case code.LESS:
        if (low === 1) return this.#narrow(a, lowA, highB - 1) && this.#narrow(b, lowA + 1, highB);
        return high === 1 || this.#narrow(a, lowB, highA) && this.#narrow(b, lowB, highA);
      default:
        if (low === 1) return this.#narrow(a, lowB, highB) && this.#narrow(b, lowA, highA);
        return high === 1 ||
          (lowB < highB || this.#avoid(a, lowB)) && (lowA < highA || this.#avoid(b, lowA));
    }
  }

  /** `a * b` is from `low` to `high`. */
  #factor(a: number, b: number, low: number, high: number): boolean {
    const lowB = this.lows[b], highB = this.highs[b];
    if (low > 0 || high < 0) {
      if (!this.#avoid(a, 0)) return false;
    } else if (lowB <= 0 && highB >= 0) return true;
    let from = Infinity, to = -Infinity;
    if (highB > 0) {
      from = low / (low < 0 ? Math.max(lowB, 1) : highB);
      to = high / (high > 0 ? Math.max(lowB, 1) : highB);
    }
    if (lowB < 0) {
      from = Math.min(from, high / (high > 0 ? Math.min(highB, -1) : lowB));
      to = Math.max(to, low / (low < 0 ? Math.min(highB, -1) : lowB));
    }
    return this.#narrow(a, Math.ceil(from), Math.floor(to));
  }

  /** `a` over a positive divisor from `least` to `most` is from `low` to `high`. */
  #dividend(a: number, low: number, high: number, least: number, most: number): boolean {
    const from = low > 0 ? low * least : (low - 1) * most + 1;
    return this.#narrow(a, from, high < 0 ? high * least : (high + 1) * most - 1);
  }

  /** `a` over `b` is from `low` to `high`: in magnitudes, `q * b <= a < (q + 1) * b`. */
  #divisor(a: number, b: number, low: number, high: number): boolean {
    const lowA = this.lows[a], highA = this.highs[a];
    const leastA = Math.max(0, lowA, -highA), mostA = Math.max(-lowA, highA);
    const least = Math.max(0, low, -high), most = Math.max(-low, high);
    const from = Math.floor(leastA / (most + 1)) + 1;
    if (!this.#magnitude(b, from, least === 0 ? Infinity : Math.floor(mostA / least))) return false;
    if (least === 0 || lowA < 0 && highA > 0) return true;
    return low > 0 === lowA >= 0 ? this.#narrow(b, 1, Infinity) : this.#narrow(b, -Infinity, -1);
  }

  /** `a % b` is from `low` to `high`: less than `b` in magnitude, and `a` itself if that is. */
  #modulus(a: number, b: number, low: number, high: number): boolean {
    const lowA = this.lows[a], highA = this.highs[a];
    const least = Math.max(0, low, -high), mostA = Math.max(-lowA, highA);
    const wraps = lowA > high || highA < low;
    if (!this.#magnitude(b, least + 1, wraps && mostA < Infinity ? mostA - least : Infinity)) {
      return false;
    }
    return mostA >= Math.max(this.lows[b], -this.highs[b]) || this.#narrow(a, low, high);
  }

  /** `a % b` is from `low` to `high`. */
  #remainder(a: number, b: number, low: number, high: number): boolean {
    if (!this.#narrow(a, low > 0 ? low : -Infinity, high < 0 ? high : Infinity)) return false;
    const from = this.lows[a], to = this.highs[a], period = Math.abs(this.lows[b]);
    if (!this.isPoint(b) || from < 0 || to >= Number.MAX_SAFE_INTEGER) return true;
    const first = from % period, last = to % period, least = Math.max(low, 0);
    return this.#narrow(
      a,
      from + (first < least ? least - first : first > high ? period - first + least : 0),
      to - (last > high ? last - high : last < least ? last + Math.max(1, period - high) : 0),
    );
  }

  /** `a` to the power `b` is from `low` to `high`. */
  #base(a: number, b: number, low: number, high: number): boolean {
    const exponent = this.lows[b];
    if (!this.isPoint(b) || exponent === 0) return true;
    const least = Math.max(0, low, -high);
    const from = least === 0 ? 0 : root(least - 1, exponent) + 1;
    return this.#magnitude(a, from, root(Math.max(-low, high), exponent));
  }

  /** `|a|` is from `low` to `high`. */
  #magnitude(a: number, low: number, high: number): boolean {
    return this.#narrow(a, this.lows[a] > -low ? low : -high, this.highs[a] < low ? -low : high);
  }
}

/** The largest integer whose power is at most `value`. */
function root(value: number, exponent: number): number {
  const nearest = exponent === 1 ? value : Math.round(value ** (1 / exponent));
  return code.power(nearest, exponent) > value ? nearest - 1 : nearest;
}
