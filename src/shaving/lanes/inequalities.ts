/** States sums, counts and clauses for the lanes. */

import type { Domains } from "../../engine/domains.ts";
import { EQ, LE, type Literal, NE } from "../../engine/literal.ts";
import type { Charge, Choice, LaneProgram, LinearTerms } from "../../kernels/lanes/program.ts";
import { type Ranges, valuesOf } from "../../model/ranges.ts";
import type { FlatConstraintNamed } from "./flat_kinds.ts";

const NO_TERMS: LinearTerms = { variables: [], coeffs: [] };

export function choiceOf({ x, relation, value }: Literal): Choice {
  if (relation === EQ) return { x, values: [value, value] };
  if (relation === NE) return { x, values: allBut(value) };
  return { x, values: relation === LE ? [-Infinity, value] : [value + 1, Infinity] };
}

export function oppositeOf({ x, relation, value }: Literal): Choice {
  return choiceOf({ x, relation: relation ^ 1, value });
}

/** States for the lanes the flat constraints that add something up, or that are clauses. */
export class Inequalities {
  constructor(private readonly program: LaneProgram) {}

  inside(terms: LinearTerms, low: number, high: number, escape?: Choice): void {
    if (high < Infinity) this.program.atMost(terms, [], high, escape);
    if (low === -Infinity) return;
    const coeffs = terms.coeffs.map((coeff) => -coeff);
    this.program.atMost({ variables: terms.variables, coeffs }, [], -low, escape);
  }

  outside(terms: LinearTerms, low: number, high: number, escape?: Choice): void {
    if (low === -Infinity) this.inside(terms, high + 1, Infinity, escape);
    else if (high === Infinity) this.inside(terms, -Infinity, low - 1, escape);
    else this.program.outside(terms, low, high, escape);
  }

  reifiedSum(sum: FlatConstraintNamed<"reifiedSum">): void {
    this.inside(sum, sum.low, sum.high, oppositeOf(sum.control));
    this.outside(sum, sum.low, sum.high, choiceOf(sum.control));
  }

  clauses({ clauses }: FlatConstraintNamed<"clauses">): void {
    for (let at = 0; at < clauses.length;) {
      const literals: Choice[] = [];
      for (let left = clauses[at++]; left > 0; left--, at += 3) {
        literals.push(
          choiceOf({ x: clauses[at], relation: clauses[at + 1], value: clauses[at + 2] }),
        );
      }
      this.program.clause(literals);
    }
  }

  /** For each value of the first variable, some variable differs from it. */
  notAllEqual({ list }: FlatConstraintNamed<"notAllEqual">, domains: Domains): void {
    for (const value of valuesOf(domains.rangesOf(list[0]))) {
      this.program.clause(list.map((x) => ({ x, values: allBut(value) })));
    }
  }

  count({ list, inside, outside, total }: FlatConstraintNamed<"count">): void {
    this.#load(list, list.map(() => 1), inside, outside, total);
  }

  binLoads({ list, sizes, bins, loads }: FlatConstraintNamed<"binLoads">): void {
    bins.forEach((bin, i) => this.#load(list, sizes, [bin, bin], allBut(bin), loads[i]));
  }

  /** The sizes of the items `inside` add up to the load, and so those `outside` to the rest. */
  #load(
    items: readonly number[],
    sizes: readonly number[],
    inside: Ranges,
    outside: Ranges,
    { x, low, high }: FlatConstraintNamed<"count">["total"],
  ): void {
    const all = sizes.reduce((sum, size) => sum + size, 0);
    const unless = (values: Ranges): Charge[] =>
      items.map((x, p) => ({ x, values, weight: sizes[p] }));
    if (x >= 0) {
      this.program.atMost({ variables: [x], coeffs: [-1] }, unless(outside), 0);
      this.program.atMost({ variables: [x], coeffs: [1] }, unless(inside), all);
      return;
    }
    if (high < all) this.program.atMost(NO_TERMS, unless(outside), high);
    if (low > 0) this.program.atMost(NO_TERMS, unless(inside), all - low);
  }
}

function allBut(value: number): Ranges {
  return [-Infinity, value - 1, value + 1, Infinity];
}
