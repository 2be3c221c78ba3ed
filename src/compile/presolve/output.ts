/** Turns the working model into an instance again. */

import type { Constraint } from "../../model/constraint.ts";
import { Instance, type Objective } from "../../model/instance.ts";
import type { Ranges } from "../../model/ranges.ts";
import type { Term, Variable } from "../../model/term.ts";
import { remember } from "../../runtime/remember.ts";
import type { Task } from "../../runtime/task.ts";
import { aimsOf, substituted } from "../substitution.ts";
import { constraintOf } from "./rows.ts";
import type { WorkingModel } from "./working_model.ts";

const CONSTRAINTS_PER_STEP = 2048;

export function* instanceOf(model: WorkingModel): Task<Instance> {
  const { instance: original } = model;
  const variables = narrowedVariables(model);
  const { arrays, symbols } = original;
  const instance = Object.assign(new Instance(), { variables, arrays, symbols });
  const termFor = ({ id }: Variable): Term => model.termFor(id, variables);
  const stated = [...model.others, ...model.rows].sort((a, b) => a.position - b.position || 0);
  for (let i = 0; i < stated.length; i++) {
    const item = stated[i];
    const worded = "constraint" in item ? item.constraint : item.source;
    const constraint: Constraint = "constraint" in item || worded
      ? substituted(worded!, termFor)
      : constraintOf(item, variables);
    instance.addConstraint(constraint, original.origins[item.position]);
    if (i % CONSTRAINTS_PER_STEP === 0) yield;
  }
  Object.assign(instance, aimsOf(original, termFor));
  if (model.costChanged) instance.objective = objectiveOf(model, variables);
  return instance;
}

/** A variable that is gone keeps its id, with a single value. Equal domains are one object. */
function narrowedVariables(model: WorkingModel): Variable[] {
  const shared = new Map<string, Ranges>();
  return model.variables.map((x) => {
    const domain = model.eliminated[x.id]
      ? [model.low(x.id), model.low(x.id)]
      : model.domains[x.id];
    if (domain === x.domain) return x;
    return { ...x, domain: remember(shared, domain.join(), () => domain) };
  });
}

function objectiveOf({ cost, instance }: WorkingModel, variables: readonly Variable[]): Objective {
  const { direction } = instance.objective!;
  const sign = direction === "minimize" ? 1 : -1;
  const list: Term[] = cost!.variables.map((x) => variables[x]);
  const coeffs = cost!.coeffs.map((coeff) => sign * coeff);
  if (cost!.constant !== 0 || list.length === 0) {
    list.push(sign * cost!.constant + 0);
    coeffs.push(1);
  }
  return { direction, type: "sum", list, coeffs };
}
