/** Recognises the disjunctions in which one of two tasks comes first. */

import { highOf, lowOf } from "../../../model/ranges.ts";
import type { Flattener } from "../flattener.ts";
import { type Atom, type Formula, pairsIn, restricted } from "./formula.ts";
import { boundsOfSum } from "./linear_form.ts";

export interface Ordering {
  /** Two inequalities on times, which cannot both hold. */
  readonly orders: readonly [Atom, Atom];
  /** The other ways in which the disjunction can hold. */
  readonly escapes: readonly Formula[];
}

export function orderingOf(parts: readonly Formula[], flattener: Flattener): Ordering | undefined {
  const orders: Atom[] = [], escapes: Formula[] = [];
  for (const part of parts) {
    const halves = part.type === "atom" && isOnTimes(part, flattener) ? halvesOf(part) : [];
    if (halves.length === 0) escapes.push(part);
    else orders.push(...halves);
  }
  const [a, b] = orders;
  return orders.length === 2 && exclude(a, b, flattener) ? { orders: [a, b], escapes } : undefined;
}

function isOnTimes({ variables, coeffs }: Atom, flattener: Flattener): boolean {
  if (variables.length > 3 || coeffs.some((coeff) => Math.abs(coeff) !== 1)) return false;
  const times = variables.filter((x) => {
    const domain = flattener.domainOf(x);
    return highOf(domain) - lowOf(domain) >= flattener.params.leastTimeSpan;
  });
  return times.length >= 2;
}

/** The inequalities of which the atom is the disjunction, if it is one and no mere disequation. */
function halvesOf(atom: Atom): Atom[] {
  const { values, universe } = atom;
  const reachesEnds = Number(values[0] === universe[0]) + Number(values.at(-1) === universe[1]);
  if (values.length !== 2 * reachesEnds || values[2] - values[1] === 2) return [];
  return pairsIn(values).map((half) => restricted(atom, half) as Atom);
}

/** Whether the sum of two inequalities, each as an upper limit, cannot hold. */
function exclude(a: Atom, b: Atom, flattener: Flattener): boolean {
  const total = new Map<Atom["variables"][number], number>();
  let limit = 0;
  for (const { variables, coeffs, values, universe } of [a, b]) {
    const sign = values[0] === universe[0] ? 1 : -1;
    limit += sign > 0 ? values[1] : -values[0];
    variables.forEach((x, i) => total.set(x, (total.get(x) ?? 0) + sign * coeffs[i]));
  }
  const sum = { variables: [...total.keys()], coeffs: [...total.values()] };
  return boundsOfSum(sum, flattener)[0] > limit;
}
