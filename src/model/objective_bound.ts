/** Turns a bound on the objective into a constraint. */

import type { Condition, Constraint } from "./constraint.ts";
import { UsageError } from "./errors.ts";
import { Instance, type Objective } from "./instance.ts";
import { operation, type Term } from "./term.ts";

/**
 * A copy of the instance with only the solutions whose first objective is at least as good as
 * `bound`. Without a bound it is the instance itself.
 */
export function withBound(instance: Instance, bound: number | undefined): Instance {
  if (bound === undefined) return instance;
  const { objective, constraints, origins } = instance;
  if (!objective) throw new UsageError("a bound means nothing for a model without an objective");
  const copy: Instance = Object.assign(new Instance(), instance, {
    constraints: constraints.slice(),
    origins: origins.slice(),
  });
  copy.addConstraint(atLeastAsGood(objective, bound), { note: "the bound on the objective" });
  return copy;
}

function atLeastAsGood({ direction, type, list, coeffs }: Objective, bound: number): Constraint {
  const op = direction === "minimize" ? "le" : "ge";
  const condition: Condition = { op, operand: bound };
  if (type === "sum") return { kind: "sum", list, coeffs, condition };
  const terms = list.map((term, i): Term => coeffs ? operation("mul", coeffs[i], term) : term);
  if (type === "nValues") return { kind: "nValues", list: terms, except: [], condition };
  if (type !== "product") return { kind: type, list: terms, condition };
  const product: Term = terms.length > 1 ? { op: "mul", args: terms } : terms[0] ?? 1;
  return { kind: "intension", predicate: operation(op, product, bound) };
}
