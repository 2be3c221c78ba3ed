/** Linear constraints as rows: reading them from the model's kinds, and stating them again. */

import type { Condition, Constraint } from "../../model/constraint.ts";
import { highOf, lowOf, type Ranges } from "../../model/ranges.ts";
import { isVariable, type Term, type Variable } from "../../model/term.ts";

/** `constant + Σ coeffs[i] * variables[i]`, with the variables by id. */
export interface Terms {
  variables: number[];
  coeffs: number[];
  constant: number;
}

/** `low ≤ Σ coeffs[i] * variables[i] ≤ high`. An end may be infinite. */
export interface Row {
  variables: number[];
  coeffs: number[];
  low: number;
  high: number;
  /** The place in the instance of the constraint that it comes from. */
  readonly position: number;
  /** The user's wording, for as long as that says the same. */
  source?: Constraint;
  /** The variable that the user wrote alone on one side of an equation. Local search computes it. */
  readonly result?: number;
}

/** No sum of a row may pass this, so that two of them still add up exactly. */
export const MAX_REACH = 2 ** 52;

/** The values of `left - right` under each comparison. */
const GAPS: Readonly<Record<string, readonly [number, number] | undefined>> = {
  lt: [-Infinity, -1],
  le: [-Infinity, 0],
  ge: [0, Infinity],
  gt: [1, Infinity],
  eq: [0, 0],
};

/** The row that a constraint states, if it is linear. A variable may occur in it twice. */
export function rowOf(
  source: Constraint,
  position: number,
  domains: readonly Ranges[],
): Row | undefined {
  const terms: Terms = { variables: [], coeffs: [], constant: 0 };
  let ends: Ranges | undefined;
  let result: Term | undefined;
  if (source.kind === "sum") {
    const { list, coeffs, condition } = source;
    if (!addWeighted(terms, list, coeffs)) return undefined;
    if ("values" in condition) {
      if (condition.op === "in" && condition.values.length === 2) ends = condition.values;
    } else if (addTerm(terms, result = condition.operand, -1)) ends = GAPS[condition.op];
  } else if (source.kind === "intension") {
    const { predicate } = source;
    if (typeof predicate === "number" || predicate.op === "var") return undefined;
    const { op, args } = predicate;
    if (args.length !== 2 || !GAPS[op]) return undefined;
    if (addTerm(terms, args[0], 1) && addTerm(terms, args[1], -1)) ends = GAPS[op];
    result = args[isVariable(args[0]) ? 0 : 1];
  }
  if (!ends) return undefined;
  const { variables, coeffs, constant } = terms;
  const [low, high] = [ends[0] - constant, ends[1] - constant];
  const id = result !== undefined && isVariable(result) ? result.id : undefined;
  const row = { variables, coeffs, low, high, position, source, result: id };
  return Math.abs(constant) + reachOf(row, domains) < MAX_REACH ? row : undefined;
}

/** Adds a weighted list, or returns false if that is not linear. */
export function addWeighted(
  terms: Terms,
  list: readonly Term[],
  coeffs?: readonly Term[],
): boolean {
  for (let i = 0; i < list.length; i++) {
    const coeff = coeffs ? coeffs[i] : 1;
    if (typeof coeff !== "number" || !addTerm(terms, list[i], coeff)) return false;
  }
  return true;
}

/** Adds a multiple of a term, or returns false if that is not linear or would be rounded. */
export function addTerm(terms: Terms, term: Term, factor: number): boolean {
  if (!(Math.abs(factor) < MAX_REACH)) return false;
  if (typeof term === "number") {
    terms.constant += factor * term;
    return Math.abs(factor * term) < MAX_REACH && Math.abs(terms.constant) < MAX_REACH;
  }
  switch (term.op) {
    case "var":
      terms.variables.push(term.id);
      terms.coeffs.push(factor);
      return true;
    case "add":
      return term.args.every((arg) => addTerm(terms, arg, factor));
    case "neg":
      return addTerm(terms, term.args[0], 0 - factor);
    case "sub":
      return addTerm(terms, term.args[0], factor) && addTerm(terms, term.args[1], 0 - factor);
    case "mul": {
      let open: Term | undefined;
      for (const arg of term.args) {
        if (typeof arg === "number") factor *= arg;
        else if (open === undefined) open = arg;
        else return false;
      }
      return addTerm(terms, open ?? 1, factor);
    }
    default:
      return false;
  }
}

/** A bound on every partial sum, and on every coefficient. */
export function reachOf(
  { variables, coeffs }: Pick<Terms, "variables" | "coeffs">,
  domains: readonly Ranges[],
): number {
  let reach = 0;
  for (let i = 0; i < variables.length; i++) {
    const domain = domains[variables[i]];
    reach += Math.abs(coeffs[i]) * Math.max(1, -lowOf(domain), highOf(domain));
  }
  return reach;
}

/** The least and the greatest value that the bounds allow the sum. */
export function activityOf(
  { variables, coeffs }: Pick<Terms, "variables" | "coeffs">,
  domains: readonly Ranges[],
): [least: number, most: number] {
  let least = 0, most = 0;
  for (let i = 0; i < variables.length; i++) {
    const domain = domains[variables[i]], coeff = coeffs[i];
    least += coeff * (coeff > 0 ? lowOf(domain) : highOf(domain));
    most += coeff * (coeff > 0 ? highOf(domain) : lowOf(domain));
  }
  return [least, most];
}

export function constraintOf(row: Row, variables: readonly Variable[]): Constraint {
  const { low, high } = row;
  const list: Term[] = row.variables.map((x) => variables[x]);
  const at = low === high ? row.variables.indexOf(row.result ?? -1) : -1;
  if (at >= 0 && Math.abs(row.coeffs[at]) === 1) {
    const sign = row.coeffs[at];
    const coeffs = row.coeffs.map((coeff) => 0 - sign * coeff);
    const condition: Condition = { op: "eq", operand: list[at] };
    [list[at], coeffs[at]] = [sign * low + 0, 1];
    return { kind: "sum", list, coeffs, condition };
  }
  return { kind: "sum", list, coeffs: row.coeffs, condition: conditionOf(low, high) };
}

function conditionOf(low: number, high: number): Condition {
  if (low === high) return { op: "eq", operand: low };
  if (low === -Infinity) return { op: "le", operand: high };
  return high === Infinity ? { op: "ge", operand: low } : { op: "in", values: [low, high] };
}
