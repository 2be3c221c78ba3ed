import type { Constraint } from "../../../model/constraint.ts";
import type { Draft } from "../flattener.ts";
import { tupleCount } from "./columns.ts";
import { isSmall } from "./limits.ts";
import { listingOf, tupleAt } from "./rows.ts";
import { postTable } from "./tables.ts";
import { Tabulation } from "./tabulation.ts";
import { idsOf } from "./terms.ts";

/** A function of the user's becomes a table if it is small, and is forward checked otherwise. */
export function lowerPredicate({ list, accepts }: Constraint<"predicate">, draft: Draft): void {
  if (list.length === 0) return accepts([]) ? undefined : draft.refute();
  const variables = [...new Set(list)];
  if (!isSmall(variables, draft)) {
    return draft.post({ kind: "predicate", list: idsOf(list), accepts });
  }
  const positions = list.map((x) => variables.indexOf(x));
  const domains = draft.shared(Tabulation).valuesOf(variables);
  const tuple = new Int32Array(variables.length);
  const truths = new Uint8Array(tupleCount(domains)).map((_, rank) => {
    tupleAt(rank, domains, tuple, 0);
    return accepts(positions.map((position) => tuple[position])) ? 1 : 0;
  });
  const { table, supports } = listingOf(truths, domains);
  postTable(variables, table, supports, draft);
}
