/** What most lowerings do with their lists of terms. */

import { UnsupportedError } from "../../../model/errors.ts";
import {
  highOf,
  intersection,
  interval,
  lowOf,
  MAX_VALUE,
  type Ranges,
  sizeOf,
  unionOf,
} from "../../../model/ranges.ts";
import type { Term, Variable } from "../../../model/term.ts";
import type { Flattener } from "../flattener.ts";

/** The most bits that a propagator may spend on copies of its domains. */
const MAX_ROW_BITS = 1 << 27;
const MAX_UNIVERSE = 1 << 18;

export function variablesFor(terms: readonly Term[], flattener: Flattener): Variable[] {
  return terms.map((term) => flattener.variableOf(term));
}

/** A constant or a variable for the term, which is then defined even if it is not used again. */
export function flatten(term: Term, flattener: Flattener): number | Variable {
  return typeof term === "number" ? term : flattener.variableOf(term);
}

export function lowestOf(x: Variable, flattener: Flattener): number {
  return lowOf(flattener.domainOf(x));
}

export function highestOf(x: Variable, flattener: Flattener): number {
  return highOf(flattener.domainOf(x));
}

/** Narrows each variable to the values of its position, with a bitset. False if that refutes. */
export function narrowToBits(
  list: readonly Variable[],
  valuesAt: (position: number) => Ranges,
  flattener: Flattener,
): boolean {
  for (let p = 0; p < list.length; p++) {
    const domain = flattener.domainOf(list[p]);
    const left = intersection(domain, valuesAt(p));
    if (sizeOf(left) < sizeOf(domain)) flattener.narrow(list[p], left);
    if (left.length === 0) return false;
  }
  if (flattener.needBits(list)) return true;
  throw new UnsupportedError("a choice among more than a million positions or transitions");
}

export function assume(predicate: Term, flattener: Flattener): void {
  flattener.add({ kind: "intension", predicate });
}

/** Whether the term equals one of the values. */
export function isOneOf(term: Term, values: readonly Term[]): Term {
  if (values.length === 0) return 0;
  return { op: values.length === 1 ? "eq" : "in", args: [term, ...values] };
}

/** Every value of the terms `list[p] + offsets[p]`. */
export function valuesOfList(
  list: readonly Variable[],
  flattener: Flattener,
  offsets: readonly number[] = [],
): Ranges {
  const domains = list.map((x, p) => {
    const domain = flattener.domainOf(x);
    return offsets[p] ? domain.map((bound) => bound + offsets[p]) : domain;
  });
  return unionOf(new Set(domains));
}

/** The universe for a propagator that copies `rows` domains, if it is small enough. */
export function universeOf(values: Ranges, rows: number): Ranges | undefined {
  if (lowOf(values) < -MAX_VALUE || highOf(values) > MAX_VALUE) return undefined;
  const hull = interval(lowOf(values), highOf(values));
  // Without holes, a domain is copied by shifting its words.
  const universe = sizeOf(hull) <= 2 * sizeOf(values) + 32 ? hull : values;
  const size = sizeOf(universe);
  return size <= MAX_UNIVERSE && size * rows <= MAX_ROW_BITS ? universe : undefined;
}

export function areConstants(terms: readonly Term[]): terms is readonly number[] {
  return terms.every((term) => typeof term === "number");
}

export function totalOf(numbers: readonly number[]): number {
  return numbers.reduce((sum, number) => sum + number, 0);
}
