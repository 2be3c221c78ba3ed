/** The lowerings of the constraints that most models use. */

import type { Constraint } from "../../../model/constraint.ts";
import type { Objective } from "../../../model/instance.ts";
import { difference, interval } from "../../../model/ranges.ts";
import { isVariable, operation, type Term } from "../../../model/term.ts";
import type { Linear } from "../../flat_model.ts";
import type { BasicKind, Flattener, Lowerer, Lowerings } from "../flattener.ts";
import { Definitions } from "./definition.ts";
import { lowerElement, lowerElementMatrix } from "./element.ts";
import { lowerIntension } from "./intension.ts";
import { linearFormOf } from "./linear_form.ts";
import { lowerPredicate } from "./predicate.ts";
import { postTable } from "./tables.ts";
import { folded, idsOf, isPartial, meets, weighted } from "./terms.ts";

const OPERATORS = { sum: "add", product: "mul", minimum: "min", maximum: "max" } as const;

export const BASIC_LOWERINGS: Lowerings<BasicKind> & Lowerer = {
  term: (term, flattener) => flattener.shared(Definitions).variableOf(term),
  objective: lowerObjective,
  intension: ({ predicate }, flattener) => lowerIntension(predicate, flattener),
  predicate: lowerPredicate,
  extension: ({ list, table, supports }, flattener) =>
    postTable(list.map((term) => flattener.variableOf(term)), table, supports, flattener),
  member({ term, values, supports }, flattener): void {
    if (isVariable(term)) {
      flattener.narrow(term, supports ? values : difference(term.domain, values));
    } else lowerIntension(meets(term, { op: supports ? "in" : "notin", values }), flattener);
  },
  instantiation({ list, values }, flattener): void {
    list.forEach((term, i) => {
      if (isVariable(term)) flattener.narrow(term, interval(values[i], values[i]));
      else lowerIntension(operation("eq", term, values[i]), flattener);
    });
  },
  sum: ({ list, coeffs, condition }, flattener) =>
    lowerIntension(meets(folded("add", weighted(list, coeffs)), condition), flattener),
  element: lowerElement,
  elementMatrix: lowerElementMatrix,
  minimum: lowerExtremum,
  maximum: lowerExtremum,
};

function lowerExtremum(constraint: Constraint<"minimum" | "maximum">, flattener: Flattener): void {
  const { kind, list, condition } = constraint;
  if (list.length === 0) flattener.refute();
  else lowerIntension(meets(folded(OPERATORS[kind], list), condition), flattener);
}

function lowerObjective(
  objective: Objective,
  flattener: Flattener,
  asCost?: boolean,
): Linear | undefined {
  const { type, list, coeffs = [] } = objective;
  if (list.length === 0 && (type === "minimum" || type === "maximum")) flattener.refute();
  if (!asCost) {
    // A term's stand-in has a value only where the term is defined.
    for (const term of [...list, ...coeffs].filter(isPartial)) linearFormOf(term, flattener);
    return undefined;
  }
  const value = valueOf(objective, flattener);
  const cost = objective.direction === "minimize" ? value : operation("neg", value);
  const form = linearFormOf(cost, flattener);
  return { ...form, variables: idsOf(form.variables) };
}

function valueOf({ type, list, coeffs }: Objective, flattener: Flattener): Term {
  const terms = weighted(list, coeffs);
  if (type === "nValues") {
    const operand = flattener.newVariable(interval(0, list.length));
    flattener.add({ kind: "nValues", list: terms, except: [], condition: { op: "eq", operand } });
    return operand;
  }
  return folded(OPERATORS[type], terms, type === "product" ? 1 : 0);
}
