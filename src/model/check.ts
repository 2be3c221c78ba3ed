/** The solution checker. It follows the definitions, and shares no code with the propagators. */

import { holds } from "./check_rules.ts";
import type { Constraint } from "./constraint.ts";
import { Evaluator } from "./evaluate.ts";
import { type Exact, greatest, least, times } from "./evaluate_exact.ts";
import type { Assignment, Instance, Objective } from "./instance.ts";
import { objectivesOf } from "./objective.ts";
import { includes } from "./ranges.ts";
import { scopeOf } from "./scope.ts";
import type { Variable } from "./term.ts";
import { termText } from "./term_text.ts";

const MAX_SHOWN_VARIABLES = 12;
const MAX_SHOWN_CHARACTERS = 120;

/** Why the values are no solution of the instance, or `undefined` if they are one. */
export function violationOf(instance: Instance, values: Assignment): string | undefined {
  const { variables, constraints } = instance;
  for (const variable of variables) {
    const value = values[variable.id];
    if (!Number.isInteger(value)) return `${variable.name} has no integer value`;
    if (!includes(variable.domain, value)) {
      return `${binding(instance, variable, values)} is outside its domain`;
    }
  }
  const at = new Evaluator(values);
  for (let i = 0; i < constraints.length; i++) {
    if (holds(constraints[i], at)) continue;
    const scope = [...scopeOf(constraints[i])];
    const shown = scope.slice(0, MAX_SHOWN_VARIABLES).map((x) => binding(instance, x, values));
    if (scope.length > shown.length) shown.push(`and ${scope.length - shown.length} more`);
    const fault = at.defined ? "is violated" : "has an undefined term";
    const by = shown.length > 0 ? `: ${shown.join(", ")}` : "";
    return `constraint ${i + 1}, ${titleOf(constraints[i])}, ${fault}${by}`;
  }
  if (objectivesOf(instance).some((each) => Number.isNaN(objectiveOf(each, values)))) {
    return "the objective has an undefined term";
  }
  return undefined;
}

/** Whether the constraint holds. Only the values of its own variables are read. */
export function satisfies(constraint: Constraint, values: Assignment): boolean {
  return holds(constraint, new Evaluator(values));
}

/** The objective's value, rounded if it is beyond 2^53, or NaN if it is undefined. */
export function objectiveOf(objective: Objective, values: Assignment): number {
  const { type, list, coeffs } = objective;
  const at = new Evaluator(values);
  const terms = at.all(list).map((value, i) => coeffs ? times(at.of(coeffs[i]), value) : value);
  if (!at.defined) return NaN;
  switch (type) {
    case "sum":
      return Number(at.sum(list, coeffs));
    case "product":
      return Number(terms.reduce<Exact>(times, 1));
    case "minimum":
      return terms.length > 0 ? Number(least(terms)) : NaN;
    case "maximum":
      return terms.length > 0 ? Number(greatest(terms)) : NaN;
    case "nValues":
      return new Set(terms).size;
  }
}

function binding(instance: Instance, variable: Variable, values: Assignment): string {
  const value = values[variable.id];
  return `${variable.name} = ${(variable.symbolic ? instance.symbols[value] : value) ?? value}`;
}

function titleOf(constraint: Constraint): string {
  if (constraint.kind !== "intension") return constraint.kind;
  const text = termText(constraint.predicate);
  return text.length > MAX_SHOWN_CHARACTERS ? `${text.slice(0, MAX_SHOWN_CHARACTERS)}…` : text;
}
