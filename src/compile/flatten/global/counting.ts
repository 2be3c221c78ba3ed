/** `count`, `nValues` and `allEqual`. */

import type { Constraint } from "../../../model/constraint.ts";
import { difference, fromValues, includes, sizeOf } from "../../../model/ranges.ts";
import { operation, type Term, type Variable } from "../../../model/term.ts";
import { folded, idsOf } from "../basic/terms.ts";
import type { Flattener } from "../flattener.ts";
import { admitted, isConstant, quantityMeeting } from "./conditions.ts";
import {
  areConstants,
  assume,
  flatten,
  isOneOf,
  universeOf,
  valuesOfList,
  variablesFor,
} from "./lists.ts";

export function lowerCount(constraint: Constraint<"count">, flattener: Flattener): void {
  const { condition } = constraint;
  const list = variablesFor(constraint.list, flattener);
  const values = constraint.values.map((value) => flatten(value, flattener));
  if (!areConstants(values)) {
    return flattener.add({ kind: "sum", list: list.map((x) => isOneOf(x, values)), condition });
  }
  const inside = fromValues(values);
  const outside = difference(valuesOfList(list, flattener), inside);
  const total = quantityMeeting(condition, list.length, flattener);
  flattener.post({ kind: "count", list: idsOf(list), inside, outside, total });
}

export function lowerNValues(constraint: Constraint<"nValues">, flattener: Flattener): void {
  const { except, condition } = constraint;
  const list = [...new Set(variablesFor(constraint.list, flattener))];
  if (except.length === 0 && isConstant(condition) && list.length > 1) {
    const counts = admitted(condition, 1, list.length, flattener);
    if (sizeOf(counts) === list.length - 1 && counts[0] === 2) {
      return flattener.post({ kind: "notAllEqual", list: idsOf(list) });
    }
    if (counts[0] === list.length) return flattener.add({ kind: "allDifferent", list, except });
    if (sizeOf(counts) === 1 && counts[0] === 1) return equate(list, flattener);
  }
  const universe = list.length > 0 && universeOf(valuesOfList(list, flattener), list.length);
  if (!universe) {
    return flattener.add({ kind: "sum", list: firstOccurrences(list, except), condition });
  }
  flattener.post({
    kind: "nValues",
    list: idsOf(list),
    universe,
    except: except.filter((value) => includes(universe, value)),
    total: quantityMeeting(condition, list.length, flattener),
  });
}

/** For each variable, whether it counts and no earlier one has its value. */
function firstOccurrences(list: readonly Variable[], except: readonly number[]): Term[] {
  return list.map((x, i) =>
    folded("and", [...except, ...list.slice(0, i)].map((other) => operation("ne", x, other)), 1)
  );
}

export function lowerAllEqual(
  { list, except }: Constraint<"allEqual">,
  flattener: Flattener,
): void {
  if (except.length === 0) equate(variablesFor(list, flattener), flattener);
  else flattener.add({ kind: "nValues", list, except, condition: { op: "le", operand: 1 } });
}

function equate(list: readonly Variable[], flattener: Flattener): void {
  for (let i = 1; i < list.length; i++) assume(operation("eq", list[i - 1], list[i]), flattener);
}
