/** Conditions on quantities whose bounds are known. */

import type { Condition } from "../../../model/constraint.ts";
import {
  difference,
  highOf,
  intersection,
  interval,
  lowOf,
  type Ranges,
} from "../../../model/ranges.ts";
import { operation, type Term, type Variable } from "../../../model/term.ts";
import type { Quantity } from "../../../propagators/counting/quantity.ts";
import type { Draft } from "../flattener.ts";
import { assume, flatten } from "./lists.ts";

export function equalTo(operand: Term): Condition {
  return { op: "eq", operand };
}

/** The same condition on a constant or a variable, so that its operand is surely defined. */
export function flattenCondition(condition: Condition, draft: Draft): Condition {
  if ("values" in condition) return condition;
  return { op: condition.op, operand: flatten(condition.operand, draft) };
}

/** The values from `low` to `high` that can meet the condition. */
export function admitted(condition: Condition, low: number, high: number, draft: Draft): Ranges {
  const all = interval(low, high);
  if ("values" in condition) {
    return (condition.op === "in" ? intersection : difference)(all, condition.values);
  }
  const operand = flatten(condition.operand, draft);
  const values = typeof operand === "number" ? [operand, operand] : draft.domainOf(operand);
  switch (condition.op) {
    case "lt":
      return interval(low, Math.min(high, highOf(values) - 1));
    case "le":
      return interval(low, Math.min(high, highOf(values)));
    case "ge":
      return interval(Math.max(low, lowOf(values)), high);
    case "gt":
      return interval(Math.max(low, lowOf(values) + 1), high);
    case "eq":
      return intersection(all, values);
    case "ne":
      return typeof operand === "number" ? difference(all, values) : all;
  }
}

/** Whether `admitted` says all there is to say. */
export function isConstant(condition: Condition): boolean {
  return "values" in condition || typeof condition.operand === "number";
}

/** A variable that meets the condition, for a quantity from `low` to `high` to be tied to. */
export function variableMeeting(
  condition: Condition,
  low: number,
  high: number,
  draft: Draft,
): Variable {
  const values = admitted(condition, low, high, draft);
  if ("values" in condition || isConstant(condition)) return draft.newVariable(values);
  const operand = draft.variableOf(condition.operand);
  if (condition.op === "eq") {
    draft.narrow(operand, values);
    return operand;
  }
  const x = draft.newVariable(values);
  assume(operation(condition.op, x, operand), draft);
  return x;
}

/** As `variableMeeting` for a count from 0 to `high`, without a variable where bounds suffice. */
export function quantityMeeting(condition: Condition, high: number, draft: Draft): Quantity {
  const values = admitted(condition, 0, high, draft);
  if (isConstant(condition) && values.length === 2) {
    return { x: -1, low: values[0], high: values[1] };
  }
  return { x: variableMeeting(condition, 0, high, draft).id, low: 0, high };
}
