/** Chooses how reduced domains are written. */

import { type Constraint, STAR, type Table } from "../../../model/constraint.ts";
import type { Instance } from "../../../model/instance.ts";
import { difference, type Ranges, unionOf } from "../../../model/ranges.ts";
import { scopeOf } from "../../../model/scope.ts";
import type { Term, Variable } from "../../../model/term.ts";
import { remember } from "../../../runtime/remember.ts";
import { isConnective, isTest } from "../../../model/term_bounds.ts";
import type { Sheet } from "./sheet.ts";

/**
 * A variable is declared with its reduced domain where that is safe. The others keep their
 * declared domain, and each is narrowed by a unary table. With `declareAll`, that is left for
 * the variables that keep a symbol in being.
 */
export function narrowByTables(
  { variables, constraints }: Instance,
  sheet: Sheet,
  declareAll: boolean,
): void {
  const whole = new Set<Variable>();
  const starred = new Map<Table, boolean>();
  for (const constraint of declareAll ? [] : constraints) {
    if (!takesAnyDomains(constraint, starred)) {
      for (const each of scopeOf(constraint)) whole.add(each);
    }
  }
  // A symbol exists only through a domain, and an expression may still name it.
  const symbolic = sheet.symbols ? variables.filter((variable) => variable.symbolic) : [];
  const kept = unionOf(symbolic.map(({ id }) => sheet.domains[id]));
  for (const variable of symbolic) if (exceeds(variable.domain, kept)) whole.add(variable);
  for (const variable of whole) {
    if (!exceeds(variable.domain, sheet.domains[variable.id])) continue;
    sheet.member(variable, variable.domain);
    sheet.declared[variable.id] = variable.domain;
  }
}

function exceeds(a: Ranges, b: Ranges): boolean {
  return difference(a, b).length > 0;
}

/**
 * With uneven or tiny declared domains, ACE 2.6 and cosoco 2.6 refuse many global constraints,
 * starred tables and logical expressions, or find them unsatisfiable when they are not.
 */
function takesAnyDomains(constraint: Constraint, starred: Map<Table, boolean>): boolean {
  switch (constraint.kind) {
    case "member":
    case "predicate":
    case "instantiation":
    case "sum":
      return true;
    case "extension":
      return !remember(starred, constraint.table, () => constraint.table.cells.includes(STAR));
    case "intension":
      return !usesTruth(constraint.predicate, true);
    default:
      return false;
  }
}

function usesTruth(term: Term, isRoot: boolean): boolean {
  if (typeof term === "number" || term.op === "var") return false;
  return isConnective(term.op) || (!isRoot && isTest(term.op)) ||
    term.args.some((arg) => usesTruth(arg, false));
}
