/** Full arc consistency on small global constraints, where strength is part of the result. */

import { satisfies } from "../../../model/check.ts";
import type { Constraint } from "../../../model/constraint.ts";
import { scopeOf } from "../../../model/scope.ts";
import { isVariable } from "../../../model/term.ts";
import { isSmall, spaceOf } from "../basic/limits.ts";
import type { Flattener } from "../flattener.ts";

/** Trying a tuple on a definition is far slower than on an expression. */
const MAX_TUPLES = 1 << 12;

/** Replaces a small constraint by the table of its solutions, and says whether it did. */
export function tabulated(constraint: Constraint, flattener: Flattener): boolean {
  if (flattener.forSpeed) return false;
  const list = [...scopeOf(constraint)];
  if (list.length === 0 || !isSmall(list, flattener) || spaceOf(list, flattener) > MAX_TUPLES) {
    return false;
  }
  if (list.length > 2 && isArcConsistent(constraint, list.length)) return false;
  const values: number[] = [];
  const accepts = (tuple: readonly number[]): boolean => {
    list.forEach((x, p) => values[x.id] = tuple[p]);
    return satisfies(constraint, values);
  };
  flattener.add({ kind: "predicate", list, accepts });
  return true;
}

/** The usual constraints whose propagators need no table, given how many variables they have. */
function isArcConsistent(constraint: Constraint, variables: number): boolean {
  if (!["allDifferent", "regular", "mdd"].includes(constraint.kind)) return false;
  const { list } = constraint as Constraint<"allDifferent" | "regular" | "mdd">;
  return list.length === variables && list.every(isVariable);
}
