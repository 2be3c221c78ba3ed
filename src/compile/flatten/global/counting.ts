/** `count`, `nValues` and `allEqual`. */

import type { Constraint } from "../../../model/constraint.ts";
import { difference, fromValues, includes, sizeOf } from "../../../model/ranges.ts";
import { operation, type Term, type Variable } from "../../../model/term.ts";
import { folded, idsOf } from "../basic/terms.ts";
import type { Draft } from "../flattener.ts";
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

export function lowerCount(constraint: Constraint<"count">, draft: Draft): void {
  const { condition } = constraint;
  const list = variablesFor(constraint.list, draft);
  const values = constraint.values.map((value) => flatten(value, draft));
  if (!areConstants(values)) {
    return draft.add({ kind: "sum", list: list.map((x) => isOneOf(x, values)), condition });
  }
  const inside = fromValues(values);
  const outside = difference(valuesOfList(list, draft), inside);
  const total = quantityMeeting(condition, list.length, draft);
  draft.post({ kind: "count", list: idsOf(list), inside, outside, total });
}

export function lowerNValues(constraint: Constraint<"nValues">, draft: Draft): void {
  const { except, condition } = constraint;
  const list = [...new Set(variablesFor(constraint.list, draft))];
  if (except.length === 0 && isConstant(condition) && list.length > 1) {
    const counts = admitted(condition, 1, list.length, draft);
    if (sizeOf(counts) === list.length - 1 && counts[0] === 2) {
      return draft.post({ kind: "notAllEqual", list: idsOf(list) });
    }
    if (counts[0] === list.length) return draft.add({ kind: "allDifferent", list, except });
    if (sizeOf(counts) === 1 && counts[0] === 1) return equate(list, draft);
  }
  const universe = list.length > 0 && universeOf(valuesOfList(list, draft), list.length);
  if (!universe) return draft.add({ kind: "sum", list: firstOccurrences(list, except), condition });
  draft.post({
    kind: "nValues",
    list: idsOf(list),
    universe,
    except: except.filter((value) => includes(universe, value)),
    total: quantityMeeting(condition, list.length, draft),
  });
}

/** For each variable, whether it counts and no earlier one has its value. */
function firstOccurrences(list: readonly Variable[], except: readonly number[]): Term[] {
  return list.map((x, i) =>
    folded("and", [...except, ...list.slice(0, i)].map((other) => operation("ne", x, other)), 1)
  );
}

export function lowerAllEqual({ list, except }: Constraint<"allEqual">, draft: Draft): void {
  if (except.length === 0) equate(variablesFor(list, draft), draft);
  else draft.add({ kind: "nValues", list, except, condition: { op: "le", operand: 1 } });
}

function equate(list: readonly Variable[], draft: Draft): void {
  for (let i = 1; i < list.length; i++) assume(operation("eq", list[i - 1], list[i]), draft);
}
