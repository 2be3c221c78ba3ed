/**
 * Variables with a sign, so that a rule on lower bounds serves for upper bounds too. A *node* is
 * `2x` for the variable `x` and `2x + 1` for `-x`; flipping its lowest bit negates it.
 */

import { MIN, RECORD_SHIFT } from "../../engine/domains.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { GT, LE } from "../../engine/literal.ts";
import type { Store } from "../../engine/store.ts";
import { MAX_VALUE } from "../../model/ranges.ts";

export const NO_NODE = -1;

/** `from + offset + gap <= to`, as long as `guard >= level`. All but the numbers are nodes. */
export interface Precedence {
  readonly from: number;
  readonly to: number;
  readonly gap: number;
  /** `NO_NODE` counts as 0. */
  readonly offset: number;
  /** With `NO_NODE`, the precedence always holds. */
  readonly guard: number;
  readonly level: number;
}

export function nodeOf(x: number, sign: number = 1): number {
  return 2 * x + Number(sign < 0);
}

/** The least value of a node now. It does not branch, since signs come in no pattern. */
export function leastOf(store: Store, node: number): number {
  const isNegated = node & 1;
  return (store.records[(node >> 1 << RECORD_SHIFT) + MIN + isNegated] ^ -isNegated) + isNegated;
}

/** The least value that a node had. */
export function leastThen(explanation: Explanation, node: number): number {
  return (node & 1) === 0 ? explanation.min(node >> 1) : 0 - explanation.max(node >> 1);
}

/** States `node >= bound`, or returns false. */
export function raise(store: Store, node: number, bound: number): boolean {
  return (node & 1) === 0
    ? store.removeBelow(node >> 1, bound)
    : store.removeAbove(node >> 1, 0 - bound);
}

/** The bound that `raise` was given, from the literal that it imposed. */
export function boundIn(relation: number, value: number): number {
  return relation === GT ? value + 1 : 0 - value;
}

/** Adds the reason `node >= bound`. */
export function addAtLeast(explanation: Explanation, node: number, bound: number): void {
  if (bound <= -MAX_VALUE) return;
  if ((node & 1) === 0) explanation.addReason(node >> 1, GT, bound - 1);
  else explanation.addReason(node >> 1, LE, 0 - bound);
}
