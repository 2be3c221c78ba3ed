/** Which constraints are small enough to become tables. */

import { sizeOf } from "../../../model/ranges.ts";
import type { Variable } from "../../../model/term.ts";
import { MAX_TINY_VALUES } from "../../../propagators/support/capacities.ts";
import { type Flattener, MAX_RELATION } from "../flattener.ts";

const FOR_SPEED = { values: 1 << 13, pairs: 1 << 14, tuples: 1 << 12 };
const FOR_STRENGTH = { values: 1 << 20, pairs: MAX_RELATION, tuples: 100_000 };
/** After so many tuples in all, which take some seconds, strength gives way to speed. */
const TUPLE_BUDGET = 2 ** 29;
/** A relation with no good alternative may pass the limit this many times, and all such this many. */
const STRETCH = { each: 1 << 6, all: 1 << 9 };

/** Up to how many tuples a constraint is tabulated. Tests lower these to reach what lies beyond. */
export class Limits {
  /** Of one variable. */
  values: number;
  /** Of two variables. */
  pairs: number;
  /** Of more. */
  tuples: number;
  #spent: number = 0;
  #stretched: number = 0;

  constructor({ forSpeed }: Flattener) {
    const limits = forSpeed ? FOR_SPEED : FOR_STRENGTH;
    this.values = limits.values;
    this.pairs = limits.pairs;
    this.tuples = limits.tuples;
  }

  /** Whether to tabulate a relation beyond the limit, whose parts would propagate badly. */
  stretchesTo(pairs: number): boolean {
    if (pairs > Math.min(STRETCH.each * this.pairs, MAX_RELATION)) return false;
    if (this.#stretched + pairs > STRETCH.all * this.pairs) return false;
    this.#stretched += pairs;
    return true;
  }

  /** Counts tuples that are tabulated. */
  spend(tuples: number): void {
    if ((this.#spent += tuples) > TUPLE_BUDGET) Object.assign(this, FOR_SPEED);
  }
}

/** How many tuples the domains make. */
export function spaceOf(variables: readonly Variable[], flattener: Flattener): number {
  let space = 1;
  for (let i = 0; i < variables.length; i++) space *= sizeOf(flattener.domainOf(variables[i]));
  return space;
}

/** Whether a constraint on these distinct variables is small enough to tabulate. */
export function isSmall(variables: readonly Variable[], flattener: Flattener): boolean {
  const { values, pairs, tuples } = flattener.shared(Limits);
  const { length } = variables;
  return length === 0 ||
    spaceOf(variables, flattener) <= (length === 1 ? values : length === 2 ? pairs : tuples);
}

/** Whether a table on these variables is best propagated by a look-up. */
export function isTiny(variables: readonly Variable[], flattener: Flattener): boolean {
  return flattener.forSpeed && variables.length <= MAX_TINY_VALUES &&
    isSmall(variables, flattener) &&
    variables.reduce((count, x) => count + sizeOf(flattener.domainOf(x)), 0) <= MAX_TINY_VALUES;
}

/** Whether a term on these variables is small enough to tabulate with a column for its value. */
export function isSmallFunction(variables: readonly Variable[], flattener: Flattener): boolean {
  const { tuples } = flattener.shared(Limits);
  // With one variable, every value has a tuple of its own, and no word holds two alike.
  return spaceOf(variables, flattener) <=
    (variables.length === 1 && flattener.forSpeed ? tuples / 8 : tuples);
}
