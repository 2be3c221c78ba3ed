/** Restates constraints as predicates, and their negations as constraints. */

import type { Condition, Constraint } from "../../../model/constraint.ts";
import { operation, type Term } from "../../../model/term.ts";
import { someTerm } from "../../substitution.ts";
import { among, folded, isPartial, meets, weighted } from "../basic/terms.ts";

const OPPOSITES = { lt: "ge", le: "gt", ge: "lt", gt: "le", eq: "ne", ne: "eq" } as const;

/** The term that says what a constraint says, for the kinds that are lowered as one anyway. */
export function predicateOf(constraint: Constraint): Term | undefined {
  switch (constraint.kind) {
    case "intension":
      return constraint.predicate;
    case "sum":
      return meets(
        folded("add", weighted(constraint.list, constraint.coeffs)),
        constraint.condition,
      );
    case "member": {
      const inside = among(constraint.term, constraint.values);
      return constraint.supports ? inside : operation("not", inside);
    }
    case "instantiation":
      return allOf(constraint.list.map((term, i) => operation("eq", term, constraint.values[i])));
    case "minimum":
    case "maximum": {
      const { kind, list, condition } = constraint;
      return list.length > 0
        ? meets(folded(kind === "minimum" ? "min" : "max", list), condition)
        : 0;
    }
    case "ordered": {
      const { list, lengths, op } = constraint;
      if (someTerm(constraint, isPartial)) return undefined;
      const endOf = (i: number): Term => lengths ? operation("add", list[i], lengths[i]) : list[i];
      return allOf(list.slice(1).map((next, i) => operation(op, endOf(i), next)));
    }
    default:
      return undefined;
  }
}

/** A constraint that holds exactly if this one does not, where one propagates well. */
export function negationOf(constraint: Constraint): Constraint | undefined {
  // An undefined term would make both false.
  if (someTerm(constraint, isPartial)) return undefined;
  switch (constraint.kind) {
    case "extension":
      return { ...constraint, supports: !constraint.supports };
    case "count":
    case "nValues":
      return { ...constraint, condition: opposite(constraint.condition) };
    case "allDifferent": {
      const { list, except } = constraint;
      if (except.length > 0) return undefined;
      return { kind: "nValues", list, except, condition: { op: "lt", operand: list.length } };
    }
    case "allEqual":
      return { ...constraint, kind: "nValues", condition: { op: "gt", operand: 1 } };
    case "lex":
      return constraint.lists.length === 2
        ? { ...constraint, op: OPPOSITES[constraint.op] }
        : undefined;
    case "element": {
      const { list, index, startIndex, condition } = constraint;
      const misses = list.map((term, i) => {
        const miss = meets(term, opposite(condition));
        return index === undefined
          ? miss
          : operation("or", operation("ne", index, startIndex + i), miss);
      });
      return { kind: "intension", predicate: allOf(misses) };
    }
    case "knapsack": {
      const { list, weights, weightCondition, profits, profitCondition } = constraint;
      const parts: Constraint[] = [
        { kind: "sum", list, coeffs: weights, condition: opposite(weightCondition) },
        { kind: "sum", list, coeffs: profits, condition: opposite(profitCondition) },
      ];
      return { kind: "logic", op: "or", parts };
    }
    default: {
      const predicate = predicateOf(constraint);
      return predicate === undefined
        ? undefined
        : { kind: "intension", predicate: operation("not", predicate) };
    }
  }
}

function opposite(condition: Condition): Condition {
  return "values" in condition
    ? { op: condition.op === "in" ? "notin" : "in", values: condition.values }
    : { op: OPPOSITES[condition.op], operand: condition.operand };
}

function allOf(conditions: readonly Term[]): Term {
  return folded("and", conditions, 1);
}
