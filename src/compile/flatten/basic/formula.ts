/** Conditions in a normal form: conjunctions, disjunctions and equivalences of linear atoms. */

import {
  difference,
  fromIntervals,
  intersection,
  type Ranges,
  unionOf,
} from "../../../model/ranges.ts";
import { remember } from "../../../runtime/remember.ts";
import { commonFactor } from "../../integers.ts";
import type { Flattener } from "../flattener.ts";
import { boundsOfSum, type LinearForm, type Sum } from "./linear_form.ts";

/** The sum is among `values`. Its coefficients have no common factor, and the first is positive. */
export interface Atom extends Sum {
  readonly type: "atom";
  /** Holds every value that the sum can take. */
  readonly universe: Ranges;
  /** Some of the universe, but not all. */
  readonly values: Ranges;
}

/** Without parts, `all` is true and `any` is false. No part is such a constant. */
interface Junction {
  readonly type: "all" | "any";
  readonly parts: readonly Formula[];
}

interface Equivalence {
  readonly type: "same";
  readonly parts: readonly [Formula, Formula];
}

export type Formula = Atom | Junction | Equivalence;

export const TRUE: Formula = { type: "all", parts: [] };
export const FALSE: Formula = { type: "any", parts: [] };

/** The form is among `values`, whose ends may be infinite. */
export function atomOf(form: LinearForm, values: Ranges, flattener: Flattener): Formula {
  const { variables, constant } = form;
  const factor = form.coeffs.reduce(commonFactor, 0) * Math.sign(form.coeffs[0]) || 1;
  const coeffs = factor === 1 ? form.coeffs : form.coeffs.map((coeff) => coeff / factor);
  const universe = variables.length === 1
    ? flattener.domainOf(variables[0])
    : boundsOfSum({ variables, coeffs }, flattener);
  return restricted({ variables, coeffs, universe }, solved(values, factor, constant));
}

/** The integers `n` for which `factor * n + constant` is among the values. */
function solved(values: Ranges, factor: number, constant: number): Ranges {
  if (factor === 1) return constant === 0 ? values : values.map((end) => end - constant);
  if (factor === -1) return values.map((end) => constant - end).reverse();
  return fromIntervals(
    pairsIn(values).map(([low, high]) => [
      Math.ceil(((factor > 0 ? low : high) - constant) / factor),
      Math.floor(((factor > 0 ? high : low) - constant) / factor),
    ]),
  );
}

/** The atom with other values. */
export function restricted(atom: Omit<Atom, "type" | "values">, wanted: Ranges): Formula {
  const { variables, coeffs, universe } = atom;
  const values = intersection(universe, wanted);
  if (values.length === 0) return FALSE;
  if (values.length === universe.length && values.every((end, i) => end === universe[i])) {
    return TRUE;
  }
  return { type: "atom", variables, coeffs, universe, values };
}

export function negation(formula: Formula): Formula {
  if (formula.type === "atom") return complement(formula);
  if (formula.type === "same") return equivalence(formula.parts[0], negation(formula.parts[1]));
  if (formula.parts.length === 0) return formula === TRUE ? FALSE : TRUE;
  return { type: formula.type === "all" ? "any" : "all", parts: formula.parts.map(negation) };
}

export function complement(atom: Atom): Atom {
  const { variables, coeffs, universe, values } = atom;
  return { type: "atom", variables, coeffs, universe, values: difference(universe, values) };
}

/** Flattens, drops constants, and makes one atom of those on the same sum. */
export function junction(type: Junction["type"], formulas: readonly Formula[]): Formula {
  const [neutral, decisive] = type === "all" ? [TRUE, FALSE] : [FALSE, TRUE];
  const bySum = new Map<string, Atom[]>();
  const parts: Formula[] = [];
  for (const formula of formulas) {
    for (const part of formula.type === type ? formula.parts : [formula]) {
      if (part.type === "atom") remember(bySum, keyOfSum(part), () => []).push(part);
      else parts.push(part);
    }
  }
  for (const atoms of bySum.values()) {
    const part = atoms.length === 1 ? atoms[0] : merged(type, atoms);
    if (part !== neutral) parts.push(part);
  }
  if (parts.includes(decisive)) return decisive;
  return parts.length > 1 ? { type, parts } : parts[0] ?? neutral;
}

export function equivalence(a: Formula, b: Formula): Formula {
  if (a === TRUE || a === FALSE) return a === TRUE ? b : negation(b);
  if (b === TRUE || b === FALSE) return equivalence(b, a);
  return { type: "same", parts: [a, b] };
}

export function keyOfSum({ variables, coeffs }: Sum): string {
  let key = "";
  for (let i = 0; i < variables.length; i++) key += `${coeffs[i]}%${variables[i].id} `;
  return key;
}

export function pairsIn(ranges: Ranges): [low: number, high: number][] {
  const pairs: [number, number][] = [];
  for (let i = 0; i < ranges.length; i += 2) pairs.push([ranges[i], ranges[i + 1]]);
  return pairs;
}

function merged(type: Junction["type"], atoms: readonly Atom[]): Formula {
  const sets = atoms.map(({ values }) => values);
  const values = type === "all" ? sets.reduce(intersection) : unionOf(sets);
  return restricted(atoms[0], values);
}
