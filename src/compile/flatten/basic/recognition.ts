/** Reads a condition as a formula. Every operand is lowered, so that all must be defined. */

import type { Comparison } from "../../../model/constraint.ts";
import {
  fromIntervals,
  fromValues,
  highOf,
  intersection,
  lowOf,
  type Ranges,
} from "../../../model/ranges.ts";
import { operation, type Term, variablesOf } from "../../../model/term.ts";
import { isCondition } from "../../../propagators/arithmetic/program.ts";
import type { Flattener } from "../flattener.ts";
import { atomOf, equivalence, type Formula, junction, negation, pairsIn } from "./formula.ts";
import { isSmall } from "./limits.ts";
import { linearFormOf } from "./linear_form.ts";
import { Tabulation } from "./tabulation.ts";
import { isLinear, isPartial } from "./terms.ts";

/** The values that stand in a comparison to `k`. */
const COMPARED: Readonly<Record<Comparison, (k: number) => Ranges>> = {
  lt: (k) => [-Infinity, k - 1],
  le: (k) => [-Infinity, k],
  ge: (k) => [k, Infinity],
  gt: (k) => [k + 1, Infinity],
  eq: (k) => [k, k],
  ne: (k) => [-Infinity, k - 1, k + 1, Infinity],
};
const MIRRORED = { lt: "gt", le: "ge", ge: "le", gt: "lt", eq: "eq", ne: "ne" } as const;

export function isComparison(op: string): op is Comparison {
  return op in COMPARED;
}

/** The formula that says that the term is not 0. */
export function formulaOf(term: Term, flattener: Flattener): Formula {
  if (typeof term === "number" || term.op === "var" || !isCondition(term)) {
    return comparison("ne", term, 0, flattener);
  }
  const { op, args } = term;
  if (op === "in" || op === "notin") {
    const [first, ...rest] = args;
    const inside = rest.every((member) => typeof member === "number")
      ? membership(first, fromValues(rest), flattener)
      : junction("any", rest.map((member) => comparison("eq", first, member, flattener)));
    return op === "in" ? inside : negation(inside);
  }
  if (isComparison(op)) {
    if (args.length === 2) return comparison(op, args[0], args[1], flattener);
    const lefts = op === "ne" ? args : args.slice(0, 1);
    const pairs = lefts.flatMap((a, i) =>
      args.slice(i + 1).map((b) => comparison(op, a, b, flattener))
    );
    return junction("all", pairs);
  }
  const parts = args.map((arg) => formulaOf(arg, flattener));
  switch (op) {
    case "not":
      return negation(parts[0]);
    case "imp":
      return junction("any", [negation(parts[0]), parts[1]]);
    case "iff":
      return junction("all", parts.slice(1).map((part) => equivalence(parts[0], part)));
    case "xor":
      return parity(parts);
    default:
      return junction(op === "and" ? "all" : "any", parts);
  }
}

/** The formula that says that an odd number of the parts, of which there are some, hold. */
export function parity(parts: readonly Formula[]): Formula {
  if (parts.length === 1) return parts[0];
  const half = parts.length >> 1;
  return equivalence(parity(parts.slice(0, half)), negation(parity(parts.slice(half))));
}

function comparison(op: Comparison, a: Term, b: Term, flattener: Flattener): Formula {
  if (typeof b === "number") return membership(a, COMPARED[op](b), flattener);
  if (typeof a === "number") return membership(b, COMPARED[MIRRORED[op]](a), flattener);
  const logical = (op === "eq" || op === "ne") && (isCondition(a) || isCondition(b));
  if (logical && isBoolean(a, flattener) && isBoolean(b, flattener)) {
    const same = equivalence(formulaOf(a, flattener), formulaOf(b, flattener));
    return op === "eq" ? same : negation(same);
  }
  return atomOf(linearFormOf(operation("sub", a, b), flattener), COMPARED[op](0), flattener);
}

function isBoolean(term: Exclude<Term, number>, flattener: Flattener): boolean {
  if (term.op !== "var") return isCondition(term);
  return lowOf(flattener.domainOf(term)) >= 0 && highOf(flattener.domainOf(term)) <= 1;
}

function membership(term: Term, values: Ranges, flattener: Flattener): Formula {
  if (typeof term === "number" || term.op === "var" || isLinear(term)) {
    return atomOf(linearFormOf(term, flattener), values, flattener);
  }
  const { op, args } = term;
  if (op === "abs" || op === "dist") {
    const sizes = pairsIn(intersection(values, [0, Infinity]));
    const signed = fromIntervals([...sizes, ...sizes.map(([low, high]) => [-high, -low] as const)]);
    return membership(op === "abs" ? args[0] : { op: "sub", args }, signed, flattener);
  }
  const capped = values[0] === -Infinity;
  if ((op === "min" || op === "max") && values.length === 2 && (capped || values[1] === Infinity)) {
    const parts = args.map((arg) => membership(arg, values, flattener));
    return junction(capped === (op === "max") ? "all" : "any", parts);
  }
  const variables = [...variablesOf([term])];
  if (variables.length === 1 && !isPartial(term) && isSmall(variables, flattener)) {
    const where = flattener.shared(Tabulation).preimage(term, variables[0], values);
    return membership(variables[0], where, flattener);
  }
  return atomOf(linearFormOf(term, flattener), values, flattener);
}
