/**
 * Tabulates terms, once for all that differ only in the names of their variables. No part of a
 * term may pass 2^53.
 */

import type { Table } from "../../../model/constraint.ts";
import { fromValues, includes, type Ranges, valuesOf } from "../../../model/ranges.ts";
import type { Term, Variable } from "../../../model/term.ts";
import { programOf } from "../../../propagators/arithmetic/program.ts";
import { remember } from "../../../runtime/remember.ts";
import type { BinarySource, Flattener } from "../flattener.ts";
import { truthsOn, valuesOn } from "./columns.ts";
import { Limits, spaceOf } from "./limits.ts";
import { type Listing, listingOf, tupleAt } from "./rows.ts";
import { shapeOf } from "./terms.ts";

/** A term as a table with its value in the last column, and the values in that column. */
export interface Graph {
  readonly table: Table;
  readonly image: Ranges;
}

export class Tabulation {
  readonly #domainKeys: Map<Ranges, string> = new Map();
  readonly #sources: Map<string, BinarySource> = new Map();
  readonly #listings: Map<string, Listing> = new Map();
  readonly #graphs: Map<string, Graph> = new Map();

  constructor(private readonly flattener: Flattener) {}

  /** The values of `x` under which a term on it alone is defined and among `values`. */
  preimage(term: Term, x: Variable, values: Ranges): Ranges {
    const domains = this.valuesOf([x]);
    const results = valuesOn(programOf(term, [x]), domains);
    return fromValues(domains[0].filter((_, index) => includes(values, results[index])));
  }

  /** A condition on two variables. */
  relationOf(condition: Term, variables: readonly Variable[]): BinarySource {
    const key = shapeOf(condition, variables);
    return remember(this.#sources, key, () => {
      const program = programOf(condition, variables);
      this.#spend(variables);
      return { key, tabulate: (xValues, yValues) => truthsOn(program, [xValues, yValues]) };
    });
  }

  listingOf(condition: Term, variables: readonly Variable[]): Listing {
    return remember(this.#listings, this.#keyOf(condition, variables), () => {
      const domains = this.valuesOf(variables);
      return listingOf(truthsOn(programOf(condition, variables), domains), domains);
    });
  }

  /** The term's values must fit into a variable. */
  graphOf(term: Term, variables: readonly Variable[]): Graph {
    return remember(this.#graphs, this.#keyOf(term, variables), () => {
      const domains = this.valuesOf(variables);
      const results = valuesOn(programOf(term, variables), domains);
      const defined = results.filter((result) => !Number.isNaN(result));
      const arity = variables.length + 1;
      const cells = new Int32Array(defined.length * arity);
      for (let tuple = 0, at = 0; tuple < results.length; tuple++) {
        if (Number.isNaN(results[tuple])) continue;
        tupleAt(tuple, domains, cells, at);
        cells[(at += arity) - 1] = results[tuple];
      }
      return { table: { arity, cells }, image: fromValues(defined) };
    });
  }

  /** The values of each variable, for a caller that will go through all their tuples. */
  valuesOf(variables: readonly Variable[]): Int32Array[] {
    this.#spend(variables);
    return variables.map((x) => new Int32Array(valuesOf(this.flattener.domainOf(x))));
  }

  /** A text that tells the current domains of the variables. */
  domainsKey(variables: readonly Variable[]): string {
    let key = "";
    for (const x of variables) {
      const domain = this.flattener.domainOf(x);
      key += remember(this.#domainKeys, domain, () => ` ${domain}`);
    }
    return key;
  }

  #spend(variables: readonly Variable[]): void {
    this.flattener.shared(Limits).spend(spaceOf(variables, this.flattener));
  }

  #keyOf(term: Term, variables: readonly Variable[]): string {
    return shapeOf(term, variables) + this.domainsKey(variables);
  }
}
