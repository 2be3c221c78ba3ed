/** Recognises the constraints that under a condition are best held as a bit matrix. */

import type { Constraint } from "../../../model/constraint.ts";
import { isVariable, type Variable, variablesOf } from "../../../model/term.ts";
import { Derivations } from "../../../runtime/derivations.ts";
import { isSmall, Limits, spaceOf } from "../basic/limits.ts";
import { pairsOf } from "../basic/pairs.ts";
import { Tabulation } from "../basic/tabulation.ts";
import { asCondition, isLogical, magnitudeOf } from "../basic/terms.ts";
import { type BinarySource, type Flattener, MAX_RELATION } from "../flattener.ts";

export interface StatedRelation {
  readonly x: Variable;
  readonly y: Variable;
  /** The pairs with which the constraint has the given truth. */
  source(truth: boolean): BinarySource;
}

export function relationOf(
  constraint: Constraint,
  flattener: Flattener,
): StatedRelation | undefined {
  if (constraint.kind === "extension") return tableRelation(constraint, flattener);
  if (constraint.kind !== "intension") return undefined;
  const condition = asCondition(constraint.predicate);
  // Clauses and sums explain better than a matrix.
  if (isLogical(condition) || magnitudeOf(condition, flattener) === Infinity) return undefined;
  const variables = [...variablesOf([condition])];
  if (variables.length !== 2 || !isSmall(variables, flattener)) return undefined;
  const source = (truth: boolean): BinarySource => {
    const holding = flattener.shared(Tabulation).relationOf(condition, variables);
    if (truth) return holding;
    return flattener.shared(Derivations).of(holding, "complement", (): BinarySource => ({
      key: {},
      tabulate: (xValues, yValues) => holding.tabulate(xValues, yValues).map((bit) => bit ^ 1),
    }));
  };
  return { x: variables[0], y: variables[1], source };
}

function tableRelation(
  { list, table, supports }: Constraint<"extension">,
  flattener: Flattener,
): StatedRelation | undefined {
  const [x, y] = list;
  if (list.length !== 2 || !isVariable(x) || !isVariable(y) || x === y) return undefined;
  if (spaceOf([x, y], flattener) > MAX_RELATION || flattener.shared(Limits).pairs === 0) {
    return undefined;
  }
  const source = (truth: boolean): BinarySource =>
    flattener.shared(Derivations)
      .of(table, `pairs ${supports === truth}`, () => pairsOf(table, supports === truth));
  return { x, y, source };
}
