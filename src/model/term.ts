/** Variables, and the integer expressions over them. */

import type { Ranges } from "./ranges.ts";

/** A declared variable. There is one such object per variable, so identity compares them. */
export interface Variable {
  readonly op: "var";
  /** Its position in `Instance.variables`, and in every array of values. */
  readonly id: number;
  /** `y`, or `x[2][0]` for a cell of an array. */
  readonly name: string;
  readonly domain: Ranges;
  /** Whether its values are positions in `Instance.symbols`. */
  readonly symbolic: boolean;
  /** Whether the library made it, as a function of the others. No report counts it. */
  readonly derived?: boolean;
}

/** The fewest and the most operands of each operator of XCSP3-core. */
export const OPERAND_COUNTS = {
  neg: [1, 1],
  abs: [1, 1],
  sqr: [1, 1],
  not: [1, 1],
  sub: [2, 2],
  div: [2, 2],
  mod: [2, 2],
  pow: [2, 2],
  dist: [2, 2],
  lt: [2, 2],
  le: [2, 2],
  ge: [2, 2],
  gt: [2, 2],
  imp: [2, 2],
  if: [3, 3],
  add: [2, Infinity],
  mul: [2, Infinity],
  min: [2, Infinity],
  max: [2, Infinity],
  eq: [2, Infinity],
  ne: [2, Infinity],
  and: [2, Infinity],
  or: [2, Infinity],
  xor: [2, Infinity],
  iff: [2, Infinity],
  in: [1, Infinity],
  notin: [1, Infinity],
} as const;

export type Operator = keyof typeof OPERAND_COUNTS;

/**
 * An operator applied to operands. `in` and `notin` take the tested term and then the members of
 * the set.
 *
 * Truth is 1 and falsehood 0; a logical operator reads any other operand than 0 as true. `div`
 * truncates and `mod` has the dividend's sign. A zero divisor or a negative exponent leaves the
 * term undefined, and a constraint with an undefined term is false. `if` evaluates only the branch
 * that it takes; every other operator evaluates all its operands.
 */
export interface Operation {
  readonly op: Operator;
  readonly args: readonly Term[];
}

/** An integer expression. Constants are safe integers. */
export type Term = number | Variable | Operation;

/** How deep operations may nest. Whoever makes an instance holds this, so walks may recurse. */
export const MAX_DEPTH = 1000;

export function operation(op: Operator, ...args: Term[]): Operation {
  return { op, args };
}

export function isVariable(term: Term): term is Variable {
  return typeof term !== "number" && term.op === "var";
}

/** The distinct variables of some terms, in order of appearance, added to `found`. */
export function variablesOf(
  terms: Iterable<Term>,
  found: Set<Variable> = new Set(),
): Set<Variable> {
  for (const term of terms) {
    if (typeof term === "number") continue;
    if (term.op === "var") found.add(term);
    else variablesOf(term.args, found);
  }
  return found;
}
