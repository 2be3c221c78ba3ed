// Revises clauses. The parameters are, for each position, the selection of its literal.

import { afterSelection, keepSelected, meets, none } from "./masks.ts";
import { type Constraint, fail, memberOf, parametersOf, spend } from "./state.ts";

export function reviseClause(clause: Constraint, lanes: v128): void {
  let once = none();
  // A lane is done with once two of its literals can hold.
  for (let p = 0, at = parametersOf(clause); p < clause.arity; p++, at = afterSelection(at)) {
    const possible = meets(memberOf(clause, p), at, lanes);
    lanes = v128.andnot(lanes, v128.and(once, possible));
    once = v128.or(once, possible);
    spend(4);
    if (!v128.any_true(lanes)) return;
  }
  fail(v128.andnot(lanes, once));
  lanes = v128.and(lanes, once);
  for (let p = 0, at = parametersOf(clause); p < clause.arity; p++, at = afterSelection(at)) {
    const x = memberOf(clause, p), last = meets(x, at, lanes);
    if (v128.any_true(v128.and(last, x.open))) keepSelected(x, at, last);
    lanes = v128.xor(lanes, last);
    if (!v128.any_true(lanes)) return;
  }
}
