/** Terms as weighted sums of variables. What is not linear in them becomes a variable. */

import { highOf, interval, lowOf, MAX_VALUE } from "../../../model/ranges.ts";
import { operation, type Term, type Variable } from "../../../model/term.ts";
import { type Flattener, Overflow } from "../flattener.ts";
import { fixedValue, folded, magnitudeOf, weighted } from "./terms.ts";
import { boundsOf, postWhole } from "./whole.ts";

/** `Σ coeffs[i] * variables[i]`, over distinct variables in order of id. No coefficient is 0. */
export interface Sum {
  readonly variables: readonly Variable[];
  readonly coeffs: readonly number[];
}

export interface LinearForm extends Sum {
  readonly constant: number;
}

/** A value beyond 32 bits is held in two variables, as the digits of this base. */
const DIGIT = 2 ** 23;

/** Every part of the term must then be defined. No partial sum of the result passes 2^53. */
export function linearFormOf(term: Term, flattener: Flattener): LinearForm {
  const terms: { x: Variable; coeff: number }[] = [];
  let constant = 0;
  const add = (part: Term, factor: number): void => {
    const value = fixedValue(part, flattener);
    if (typeof part === "number" || value !== undefined) {
      constant = exact(constant + exact(factor * value!));
    } else if (part.op === "var") terms.push({ x: part, coeff: factor });
    else if (part.op === "add") part.args.forEach((arg) => add(arg, factor));
    else if (part.op === "neg") add(part.args[0], 0 - factor);
    else if (part.op === "sub") {
      add(part.args[0], factor);
      add(part.args[1], 0 - factor);
    } else if (part.op === "mul") {
      const open = part.args.filter((arg) => fixedValue(arg, flattener) === undefined);
      for (const arg of part.args) factor = exact(factor * (fixedValue(arg, flattener) ?? 1));
      add(open.length > 1 ? standIn({ op: "mul", args: open }, flattener) : open[0] ?? 1, factor);
    } else add(standIn(part, flattener), factor);
  };
  add(term, 1);
  if (terms.some(({ x }, i) => i > 0 && terms[i - 1].x.id > x.id)) {
    terms.sort((a, b) => a.x.id - b.x.id);
  }
  const variables: Variable[] = [];
  const coeffs: number[] = [];
  for (let i = 0, coeff = 0; i < terms.length; i++) {
    coeff = exact(coeff + terms[i].coeff);
    if (coeff === 0 || i + 1 < terms.length && terms[i + 1].x === terms[i].x) continue;
    variables.push(terms[i].x);
    coeffs.push(coeff);
    coeff = 0;
  }
  let reach = Math.abs(constant);
  variables.forEach((x, i) => {
    const domain = flattener.domainOf(x);
    reach += Math.abs(coeffs[i]) * (Math.max(0, highOf(domain)) - Math.min(0, lowOf(domain)));
  });
  exact(reach);
  return { variables, coeffs, constant };
}

export function boundsOfSum(
  { variables, coeffs }: Sum,
  flattener: Flattener,
): [low: number, high: number] {
  let [low, high] = [0, 0];
  for (let i = 0; i < variables.length; i++) {
    const domain = flattener.domainOf(variables[i]);
    low += coeffs[i] * (coeffs[i] > 0 ? lowOf(domain) : highOf(domain));
    high += coeffs[i] * (coeffs[i] > 0 ? highOf(domain) : lowOf(domain));
  }
  return [low, high];
}

export function termOfSum({ variables, coeffs }: Sum): Term {
  return folded("add", weighted(variables, coeffs));
}

/** A linear term that equals one that is not. */
function standIn(term: Term, flattener: Flattener): Term {
  if (magnitudeOf(term, flattener) <= MAX_VALUE) return flattener.variableOf(term);
  const [low, high] = boundsOf(term, flattener);
  if (low >= -MAX_VALUE && high <= MAX_VALUE) return flattener.variableOf(term);
  const [first, last] = [low, high].map((bound) => Math.floor(exact(bound) / DIGIT));
  const upper = operation("mul", DIGIT, flattener.newVariable(interval(first, last)));
  const digits = operation("add", upper, flattener.newVariable(interval(0, DIGIT - 1)));
  postWhole(operation("eq", digits, term), flattener);
  return digits;
}

/** Adding 0 turns -0 into 0. */
function exact(value: number): number {
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) throw new Overflow("a sum beyond 2^53");
  return value + 0;
}
