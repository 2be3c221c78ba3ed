/** The rows, the other constraints and the objectives in one form, for finding symmetries. */

import type { Constraint } from "../../model/constraint.ts";
import type { Variable } from "../../model/term.ts";
import { remember } from "../../runtime/remember.ts";
import { forEachVariable, substituted } from "../substitution.ts";
import type { Row, Terms } from "./rows.ts";
import type { WorkingModel } from "./working_model.ts";

export interface Statement {
  /** Distinct. Those of a constraint leave out the fixed ones. */
  readonly variables: readonly number[];
  /** The row or the cost, if it is linear. */
  readonly sum?: Row | Terms;
  /** The constraint, if it is no row. An objective that is not linear has neither. */
  readonly constraint?: Constraint;
  /** Equal texts say the same, given the number that stands for each variable. */
  text(nameOf: (x: number) => number): string;
}

/** The operators and kinds whose operands or list may come in any order. */
const COMMUTATIVE: ReadonlySet<unknown> = new Set([
  ...["add", "mul", "min", "max", "eq", "ne", "and", "or", "xor", "iff", "dist"],
  ...["allDifferent", "allEqual", "count", "nValues", "cardinality", "minimum", "maximum", "sum"],
]);

export function statementsOf(model: WorkingModel): Statement[] {
  const { cost, instance: { objective, laterObjectives } } = model;
  const statements = [...model.rows, ...cost ? [cost] : []].map((sum): Statement => ({
    variables: sum.variables,
    sum,
    text: (nameOf) =>
      ("low" in sum ? `${sum.low}..${sum.high} ` : "cost ") +
      sum.variables.map((x, i) => `${sum.coeffs[i]}%${nameOf(x)}`).sort().join(),
  }));
  const identities = new Map<unknown, number>();
  const add = (stated: object, label: string): void => {
    const whole = substituted(stated, ({ id }) => model.termFor(id));
    const variables = new Set<number>();
    forEachVariable(whole, ({ id }) => model.isFixed(id) || variables.add(id));
    statements.push({
      variables: [...variables],
      constraint: "kind" in whole ? whole as Constraint : undefined,
      text: (nameOf) =>
        label +
        textOf(whole, ({ id }) =>
          model.isFixed(id) ? `${model.low(id)}` : `%${nameOf(id)}`, identities),
    });
  };
  for (const { constraint } of model.others) add(constraint, "");
  if (objective && !cost) add(objective, "first");
  laterObjectives.forEach((later, i) => add(later, `later ${i}`));
  return statements;
}

/** Tables and functions are told apart by identity. */
function textOf(
  part: unknown,
  nameOf: (x: Variable) => string,
  identities: Map<unknown, number>,
): string {
  if (typeof part === "function" || ArrayBuffer.isView(part)) {
    return `#${remember(identities, part, () => identities.size)}`;
  }
  if (typeof part !== "object" || part === null) return `${part}`;
  const inner = (each: unknown): string => textOf(each, nameOf, identities);
  if (Array.isArray(part)) return `[${part.map(inner)}]`;
  const fields = part as Record<string, unknown>;
  if (fields.op === "var") return nameOf(part as Variable);
  const unordered = COMMUTATIVE.has(fields.kind ?? fields.type ?? fields.op) && !fields.coeffs;
  let text = "";
  for (const [name, value] of Object.entries(fields)) {
    const sorts = unordered && (name === "args" || name === "list");
    text += `${name}:${sorts ? `[${(value as unknown[]).map(inner).sort()}]` : inner(value)};`;
  }
  return `{${text}}`;
}
