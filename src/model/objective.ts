/** An instance's objectives, and the constraints that can be made of one. */

import type { Constraint } from "./constraint.ts";
import { UsageError } from "./errors.ts";
import { Instance, type Objective } from "./instance.ts";
import type { Term } from "./term.ts";
import { isPartial } from "./term_bounds.ts";

/** The most important first. */
export function objectivesOf({ objective, laterObjectives }: Instance): Objective[] {
  return objective ? [objective, ...laterObjectives] : [];
}

/** The factor that turns the objective's value into a cost, which is to be minimised. */
export function signOf({ direction }: Objective): 1 | -1 {
  return direction === "minimize" ? 1 : -1;
}

/** Holds where the objective has this value or a better one. */
export function atLeastAsGood(objective: Objective, value: number): Constraint {
  const { type, list, coeffs } = objective;
  const condition = { op: signOf(objective) > 0 ? "le" : "ge", operand: value } as const;
  if (type === "sum") return { kind: type, list, coeffs, condition };
  const terms = list.map((term, i): Term => coeffs ? { op: "mul", args: [coeffs[i], term] } : term);
  if (type === "nValues") return { kind: type, list: terms, except: [], condition };
  if (type !== "product") return { kind: type, list: terms, condition };
  return { kind: "sum", list: [{ op: "mul", args: [1, 1, ...terms] }], condition };
}

/** A copy with only the solutions whose first objective reaches `bound`, if that is given. */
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

/** Constraints that hold exactly where the objective is defined. */
export function definednessOf({ list, coeffs = [] }: Objective): Constraint[] {
  return [...list, ...coeffs].filter(isPartial)
    .map((term) => ({ kind: "intension", predicate: { op: "eq", args: [term, term] } }));
}
