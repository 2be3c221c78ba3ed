/** The upward pass of interval reasoning on an expression. */

import * as code from "./program.ts";

const SAFE = Number.MAX_SAFE_INTEGER;
/** An end that may be rounded moves out by this share, which is more than any step loses. */
const SLACK = 2 ** -40;
const HUGE = 2 ** 1000;

/**
 * For each node of a program, an interval that holds the values it takes where it is defined. An
 * end that passes 2^53 moves outwards, so the intervals are never wrong. With the variables fixed
 * they are points, unless a value is that large.
 */
export class Intervals {
  readonly lows: Float64Array;
  readonly highs: Float64Array;

  constructor(readonly nodes: number) {
    this.lows = new Float64Array(nodes);
    this.highs = new Float64Array(nodes);
  }

  /** Computes the intervals of the steps from those of the variables. */
  evaluate({ arity, steps }: code.Program): void {
    const { lows, highs } = this;
    for (let i = 0; i < steps.length; i++) {
      const { op, a, b, test } = steps[i];
      const node = arity + i;
      lows[node] = Infinity;
      highs[node] = -Infinity;
      if (op === code.CONSTANT) lows[node] = highs[node] = a;
      else if (op === code.CHOOSE) {
        if (lows[test] <= 0 && !this.isEmpty(a)) this.#cover(node, lows[a], highs[a]);
        if (highs[test] >= 1 && !this.isEmpty(b)) this.#cover(node, lows[b], highs[b]);
      } else if (!this.isEmpty(a) && !this.isEmpty(b)) this.#apply(op, node, a, b);
    }
  }

  isEmpty(node: number): boolean {
    return this.lows[node] > this.highs[node];
  }

  isPoint(node: number): boolean {
    return this.lows[node] === this.highs[node];
  }

  #cover(node: number, low: number, high: number): void {
    this.lows[node] = Math.min(this.lows[node], safeLow(low));
    this.highs[node] = Math.max(this.highs[node], safeHigh(high));
  }

  #apply(op: number, node: number, a: number, b: number): void {
    const lowA = this.lows[a], highA = this.highs[a], lowB = this.lows[b], highB = this.highs[b];
    switch (op) {
      case code.ADD:
        return this.#cover(node, lowA + lowB, highA + highB);
      case code.SUB:
        return this.#cover(node, lowA - highB, highA - lowB);
      case code.MUL: {
        // Zero times an infinite end is zero.
        const p = lowA * lowB || 0, q = lowA * highB || 0;
        const r = highA * lowB || 0, s = highA * highB || 0;
        return this.#cover(node, Math.min(p, q, r, s), Math.max(p, q, r, s));
      }
      case code.DIV:
        if (highB > 0) this.#divide(node, lowA, highA, Math.max(lowB, 1), highB);
        if (lowB < 0) this.#divide(node, -highA, -lowA, Math.max(-highB, 1), -lowB);
        return;
      case code.MOD: {
        const limit = Math.max(-lowB, highB) - 1;
        if (limit < 0) return;
        if (
          lowB === highB && highA - lowA <= limit && Math.max(-lowA, highA) < SAFE &&
          lowA - lowA % lowB === highA - highA % lowB
        ) {
          return this.#cover(node, lowA % lowB, highA % lowB);
        }
        const low = Math.min(0, Math.max(lowA, -limit));
        return this.#cover(node, low, Math.max(0, Math.min(highA, limit)));
      }
      case code.POW:
        return this.#raise(node, lowA, highA, Math.max(lowB, 0), highB);
      case code.ABS:
        return this.#cover(node, Math.max(0, lowA, -highA), Math.max(-lowA, highA));
      case code.MIN:
        return this.#cover(node, Math.min(lowA, lowB), Math.min(highA, highB));
      case code.MAX:
        return this.#cover(node, Math.max(lowA, lowB), Math.max(highA, highB));
      case code.LESS:
        return this.#cover(node, highA < lowB ? 1 : 0, lowA < highB ? 1 : 0);
      case code.EQUAL: {
        const surely = lowA === highB && highA === lowB;
        return this.#cover(node, surely ? 1 : 0, lowA <= highB && lowB <= highA ? 1 : 0);
      }
    }
  }

  /** Covers the quotients by the positive divisors from `least` to `most`. */
  #divide(node: number, low: number, high: number, least: number, most: number): void {
    const from = Math.trunc(low / (low < 0 ? least : most));
    this.#cover(node, from, Math.trunc(high / (high > 0 ? least : most)));
  }

  /**
   * The extremes are at an end of the base or at 0, and at an end of the exponent or next to it.
   */
  #raise(node: number, low: number, high: number, least: number, most: number): void {
    if (least > most) return;
    if (most >= SAFE) return this.#cover(node, low < 0 ? -Infinity : 0, Infinity);
    for (let exponent = least; exponent <= most; exponent++) {
      if (exponent > least + 1) exponent = Math.max(exponent, most - 1);
      const p = code.power(low, exponent), q = code.power(high, exponent);
      const r = low < 0 && high > 0 ? code.power(0, exponent) : p;
      this.#cover(node, Math.min(p, q, r), Math.max(p, q, r));
    }
  }
}

/** A lower bound that is right although `low` may have been rounded. */
export function safeLow(low: number): number {
  if (low <= -SAFE) return low * (1 + SLACK);
  return low < SAFE ? low : Math.min(low, HUGE) * (1 - SLACK);
}

export function safeHigh(high: number): number {
  if (high >= SAFE) return high * (1 + SLACK);
  return high > -SAFE ? high : Math.max(high, -HUGE) * (1 - SLACK);
}
