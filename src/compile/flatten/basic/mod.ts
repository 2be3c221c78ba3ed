import type { Constraint } from "../../../model/constraint.ts";
import type { Objective } from "../../../model/instance.ts";
import { difference, interval } from "../../../model/ranges.ts";
import { isVariable, operation, type Term } from "../../../model/term.ts";
import type { Linear } from "../../flat_model.ts";
import type { BasicKind, Draft, Lowerer, Lowerings } from "../flattener.ts";
import { Definitions } from "./definition.ts";
import { lowerElement, lowerElementMatrix } from "./element.ts";
import { lowerIntension } from "./intension.ts";
import { linearFormOf } from "./linear_form.ts";
import { lowerPredicate } from "./predicate.ts";
import { postTable } from "./tables.ts";
import { folded, idsOf, isPartial, meets, weighted } from "./terms.ts";

const OPERATORS = { sum: "add", product: "mul", minimum: "min", maximum: "max" } as const;

export const BASIC_LOWERINGS: Lowerings<BasicKind> & Lowerer = {
  term: (term, draft) => draft.shared(Definitions).variableOf(term),
  objective: lowerObjective,
  intension: ({ predicate }, draft) => lowerIntension(predicate, draft),
  predicate: lowerPredicate,
  extension: ({ list, table, supports }, draft) =>
    postTable(list.map((term) => draft.variableOf(term)), table, supports, draft),
  member({ term, values, supports }, draft): void {
    if (isVariable(term)) draft.narrow(term, supports ? values : difference(term.domain, values));
    else lowerIntension(meets(term, { op: supports ? "in" : "notin", values }), draft);
  },
  instantiation({ list, values }, draft): void {
    list.forEach((term, i) => {
      if (isVariable(term)) draft.narrow(term, interval(values[i], values[i]));
      else lowerIntension(operation("eq", term, values[i]), draft);
    });
  },
  sum: ({ list, coeffs, condition }, draft) =>
    lowerIntension(meets(folded("add", weighted(list, coeffs)), condition), draft),
  element: lowerElement,
  elementMatrix: lowerElementMatrix,
  minimum: lowerExtremum,
  maximum: lowerExtremum,
};

function lowerExtremum(constraint: Constraint<"minimum" | "maximum">, draft: Draft): void {
  const { kind, list, condition } = constraint;
  if (list.length === 0) draft.refute();
  else lowerIntension(meets(folded(OPERATORS[kind], list), condition), draft);
}

function lowerObjective(objective: Objective, draft: Draft, asCost?: boolean): Linear | undefined {
  const { type, list, coeffs = [] } = objective;
  if (list.length === 0 && (type === "minimum" || type === "maximum")) draft.refute();
  if (!asCost) {
    // A term's stand-in has a value only where the term is defined.
    for (const term of [...list, ...coeffs].filter(isPartial)) linearFormOf(term, draft);
    return undefined;
  }
  const value = valueOf(objective, draft);
  const cost = objective.direction === "minimize" ? value : operation("neg", value);
  const form = linearFormOf(cost, draft);
  return { ...form, variables: idsOf(form.variables) };
}

function valueOf({ type, list, coeffs }: Objective, draft: Draft): Term {
  const terms = weighted(list, coeffs);
  if (type === "nValues") {
    const operand = draft.newVariable(interval(0, list.length));
    draft.add({ kind: "nValues", list: terms, except: [], condition: { op: "eq", operand } });
    return operand;
  }
  return folded(OPERATORS[type], terms, type === "product" ? 1 : 0);
}
