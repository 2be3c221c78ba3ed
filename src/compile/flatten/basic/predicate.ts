/** Lowers a function of the user's. */

import type { Constraint } from "../../../model/constraint.ts";
import type { Flattener } from "../flattener.ts";
import { tupleCount } from "./columns.ts";
import { isSmall } from "./limits.ts";
import { listingOf, tupleAt } from "./rows.ts";
import { postTable } from "./tables.ts";
import { Tabulation } from "./tabulation.ts";
import { idsOf } from "./terms.ts";

/** A function of the user's becomes a table if it is small, and is forward checked otherwise. */
export function lowerPredicate(
  { list, accepts }: Constraint<"predicate">,
  flattener: Flattener,
): void {
  if (list.length === 0) return accepts([]) ? undefined : flattener.refute();
  const variables = [...new Set(list)];
  if (!isSmall(variables, flattener)) {
    return flattener.post({ kind: "predicate", list: idsOf(list), accepts });
  }
  const positions = list.map((x) => variables.indexOf(x));
  const domains = flattener.shared(Tabulation).valuesOf(variables);
  const tuple = new Int32Array(variables.length);
  const truths = new Uint8Array(tupleCount(domains)).map((_, rank) => {
    tupleAt(rank, domains, tuple, 0);
    return accepts(positions.map((position) => tuple[position])) ? 1 : 0;
  });
  const { table, supports } = listingOf(truths, domains);
  postTable(variables, table, supports, flattener);
}
