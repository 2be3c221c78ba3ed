/** `ordered`, `lex`, `precedence`, `minimumArg` and `maximumArg`. */

import type { Constraint } from "../../../model/constraint.ts";
import { difference, fromValues } from "../../../model/ranges.ts";
import { operation, type Term, type Variable } from "../../../model/term.ts";
import { folded, idsOf, meets } from "../basic/terms.ts";
import type { Flattener } from "../flattener.ts";
import { equalTo, flattenCondition, variableMeeting } from "./conditions.ts";
import { assume, flatten, valuesOfList, variablesFor } from "./lists.ts";

export function lowerOrdered(constraint: Constraint<"ordered">, flattener: Flattener): void {
  const list = constraint.list.map((term) => flatten(term, flattener));
  const lengths = constraint.lengths?.map((term) => flatten(term, flattener));
  for (let i = 1; i < list.length; i++) {
    const length = lengths?.[i - 1] ?? 0;
    const end = length === 0 ? list[i - 1] : operation("add", list[i - 1], length);
    assume(operation(constraint.op, end, list[i]), flattener);
  }
}

export function lowerLex(constraint: Constraint<"lex">, flattener: Flattener): void {
  const { op } = constraint;
  const lists = constraint.lists.map((list) => variablesFor(list, flattener));
  if (op === "ge" || op === "gt") lists.reverse();
  for (let i = 1; i < lists.length; i++) {
    orderLists(lists[i - 1], lists[i], op === "lt" || op === "gt", flattener);
  }
}

function orderLists(a: Variable[], b: Variable[], strictly: boolean, flattener: Flattener): void {
  // A list comes before a longer one that it begins.
  const strict = a.length === b.length ? strictly : a.length > b.length;
  const telling = (_: Variable, i: number): boolean =>
    i < a.length && i < b.length && a[i].id !== b[i].id;
  const lower = a.filter(telling);
  const upper = b.filter(telling);
  if (lower.length === 1) assume(operation(strict ? "lt" : "le", lower[0], upper[0]), flattener);
  else flattener.post({ kind: "lex", lower: idsOf(lower), upper: idsOf(upper), strict });
}

export function lowerPrecedence(constraint: Constraint<"precedence">, flattener: Flattener): void {
  const { covered } = constraint;
  const list = variablesFor(constraint.list, flattener);
  // A value that is listed again would have to precede itself, and each position introduces at
  // most one value. Neither those values nor the ones after them can occur.
  const lastRanks = new Map(constraint.values.map((value, rank) => [value, rank]));
  const cut = constraint.values.findIndex((value, rank) =>
    rank === list.length || lastRanks.get(value) !== rank
  );
  const values = cut < 0 ? constraint.values : constraint.values.slice(0, cut);
  if (cut >= 0) {
    if (covered) return flattener.refute();
    const barred = fromValues(constraint.values.slice(cut));
    for (const x of list) flattener.narrow(x, difference(flattener.domainOf(x), barred));
  }
  if (values.length > 0) flattener.post({ kind: "precedence", list: idsOf(list), values, covered });
}

export function lowerArg(
  constraint: Constraint<"minimumArg" | "maximumArg">,
  flattener: Flattener,
): void {
  const { startIndex, rank } = constraint;
  const list = variablesFor(constraint.list, flattener);
  if (list.length === 0) return flattener.refute();
  const condition = flattenCondition(constraint.condition, flattener);
  const extreme = flattener.newVariable(valuesOfList(list, flattener));
  const kind = constraint.kind === "minimumArg" ? "minimum" : "maximum";
  flattener.add({ kind, list, condition: equalTo(extreme) });
  const lastIndex = startIndex + list.length - 1;
  if (rank === "any") {
    const cases = list.map((x, i): Term => {
      const wanted = meets(startIndex + i, condition);
      return operation("and", operation("eq", x, extreme), wanted);
    });
    return assume(folded("or", cases), flattener);
  }
  const index = variableMeeting(condition, startIndex, lastIndex, flattener);
  flattener.add({ kind: "element", list, index, startIndex, condition: equalTo(extreme) });
  list.forEach((x, i) => {
    const notPassed = operation(rank === "first" ? "le" : "ge", index, startIndex + i);
    assume(operation("or", operation("ne", x, extreme), notPassed), flattener);
  });
}
