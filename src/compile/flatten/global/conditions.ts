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
import type { Flattener } from "../flattener.ts";
import { assume, flatten } from "./lists.ts";

export function equalTo(operand: Term): Condition {
  return { op: "eq", operand };
}

/** The same condition on a constant or a variable, so that its operand is surely defined. */
export function flattenCondition(condition: Condition, flattener: Flattener): Condition {
  if ("values" in condition) return condition;
  return { op: condition.op, operand: flatten(condition.operand, flattener) };
}

/** The values from `low` to `high` that can meet the condition. */
export function admitted(
  condition: Condition,
  low: number,
  high: number,
  flattener: Flattener,
): Ranges {
  const all = interval(low, high);
  if ("values" in condition) {
    return (condition.op === "in" ? intersection : difference)(all, condition.values);
  }
  const operand = flatten(condition.operand, flattener);
  const values = typeof operand === "number" ? [operand, operand] : flattener.domainOf(operand);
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
  flattener: Flattener,
): Variable {
  const values = admitted(condition, low, high, flattener);
  if ("values" in condition || isConstant(condition)) return flattener.newVariable(values);
  const operand = flattener.variableOf(condition.operand);
  if (condition.op === "eq") {
    flattener.narrow(operand, values);
    return operand;
  }
  const x = flattener.newVariable(values);
  assume(operation(condition.op, x, operand), flattener);
  return x;
}

/** As `variableMeeting` for a count from 0 to `high`, without a variable where bounds suffice. */
export function quantityMeeting(
  condition: Condition,
  high: number,
  flattener: Flattener,
): Quantity {
  const values = admitted(condition, 0, high, flattener);
  if (isConstant(condition) && values.length === 2) {
    return { x: -1, low: values[0], high: values[1] };
  }
  return { x: variableMeeting(condition, 0, high, flattener).id, low: 0, high };
}
