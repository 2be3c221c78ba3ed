/** Small facts about terms, and ways to make them. */

import type { Condition } from "../../../model/constraint.ts";
import { highOf, lowOf, type Ranges } from "../../../model/ranges.ts";
import { operation, type Operator, type Term, type Variable } from "../../../model/term.ts";
import { isCondition } from "../../../propagators/arithmetic/program.ts";
import type { Flattener } from "../flattener.ts";

/** Below this, the span of the difference of two terms is still exact. */
const MAX_MAGNITUDE = 2 ** 51;
const CONNECTIVES: ReadonlySet<string> = new Set(["not", "and", "or", "imp", "iff", "xor"]);

/** The text of a term. A variable is named by its position in `variables`, or else by its id. */
export function shapeOf(term: Term, variables?: readonly Variable[]): string {
  if (typeof term === "number") return `${term}`;
  if (term.op === "var") return `%${variables ? variables.indexOf(term) : term.id}`;
  let shape = `${term.op}(`;
  for (let i = 0; i < term.args.length; i++) shape += `${shapeOf(term.args[i], variables)},`;
  return `${shape})`;
}

export function idsOf(variables: readonly Variable[]): number[] {
  return variables.map((x) => x.id);
}

export function asCondition(term: Term): Term {
  return isCondition(term) ? term : operation("ne", term, 0);
}

/** An associative operator on any number of operands. */
export function folded(op: Operator, args: readonly Term[], ifEmpty: Term = 0): Term {
  return args.length > 1 ? { op, args } : args[0] ?? ifEmpty;
}

export function weighted(list: readonly Term[], coeffs?: readonly Term[]): readonly Term[] {
  return coeffs
    ? list.map((term, i) => coeffs[i] === 1 ? term : operation("mul", coeffs[i], term))
    : list;
}

/** The condition that a term is among some values. */
export function among(term: Term, values: Ranges): Term {
  const parts: Term[] = [];
  for (let i = 0; i < values.length; i += 2) {
    const [low, high] = [values[i], values[i + 1]];
    parts.push(
      low === high
        ? operation("eq", term, low)
        : operation("and", operation("ge", term, low), operation("le", term, high)),
    );
  }
  return folded("or", parts, operation("in", term));
}

export function meets(term: Term, condition: Condition): Term {
  if ("operand" in condition) return operation(condition.op, term, condition.operand);
  const inside = among(term, condition.values);
  return condition.op === "in" ? inside : operation("not", inside);
}

/** The value of a constant or of a fixed variable. */
export function fixedValue(term: Term, flattener: Flattener): number | undefined {
  if (typeof term === "number") return term;
  if (term.op !== "var") return undefined;
  const domain = flattener.domainOf(term);
  return lowOf(domain) === highOf(domain) ? lowOf(domain) : undefined;
}

/** The term with constants in place of its fixed variables. */
export function withoutFixed(term: Term, flattener: Flattener): Term {
  if (typeof term === "number" || term.op === "var") return fixedValue(term, flattener) ?? term;
  return { op: term.op, args: term.args.map((arg) => withoutFixed(arg, flattener)) };
}

/** Whether the term is a weighted sum of variables and constants. */
export function isLinear(term: Term): boolean {
  if (typeof term === "number" || term.op === "var") return true;
  const { op, args } = term;
  const fits = op === "add" || op === "sub" || op === "neg" ||
    op === "mul" && args.filter((arg) => typeof arg !== "number").length <= 1;
  return fits && args.every(isLinear);
}

/** Whether the term is made of connectives over variables and comparisons of linear terms. */
export function isLogical(term: Term): boolean {
  if (typeof term === "number" || term.op === "var") return true;
  if (CONNECTIVES.has(term.op)) return term.args.every(isLogical);
  return isCondition(term) && term.args.every(isLinear);
}

/** Whether some assignment may leave the term undefined, judging by its form. */
export function isPartial(term: Term): boolean {
  if (typeof term === "number" || term.op === "var") return false;
  const { op, args } = term;
  const divides = op === "div" || op === "mod" || op === "pow";
  return divides && !(typeof args[1] === "number" && args[1] > 0) || args.some(isPartial);
}

/** A bound on the term's absolute value, or `Infinity` if any part may pass `MAX_MAGNITUDE`. */
export function magnitudeOf(term: Term, flattener: Pick<Flattener, "domainOf">): number {
  if (typeof term === "number") return Math.abs(term);
  if (term.op === "var") {
    const domain = flattener.domainOf(term);
    return Math.max(-lowOf(domain), highOf(domain));
  }
  const { op, args } = term;
  let magnitude = magnitudeOf(args[0], flattener);
  for (let i = 1; i < args.length && magnitude < MAX_MAGNITUDE; i++) {
    const next = magnitudeOf(args[i], flattener);
    if (next === Infinity) return next;
    if (op === "add" || op === "sub" || op === "dist") magnitude += next;
    else if (op === "mul") magnitude = Math.max(1, magnitude) * Math.max(1, next);
    else if (op === "pow") magnitude = Math.max(1, magnitude) ** next;
    else magnitude = Math.max(magnitude, next);
  }
  if (op === "sqr") magnitude *= magnitude;
  return magnitude >= MAX_MAGNITUDE ? Infinity : isCondition(term) ? 1 : magnitude;
}
