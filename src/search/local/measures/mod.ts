/** States each constraint, and the cost, as nodes of the circuit. */

import type { Constraint, ConstraintKind } from "../../../model/constraint.ts";
import type { Instance, Objective } from "../../../model/instance.ts";
import type { Task } from "../../../runtime/task.ts";
import { affine, type Form, nodeForm, sumOf } from "../circuit/form.ts";
import { IDENTITY } from "../circuit/node.ts";
import { type Plan, Unsuited } from "../circuit/plan.ts";
import { ARITHMETIC_MEASURES, scaled } from "./arithmetic.ts";
import { AUTOMATON_MEASURES } from "./automata.ts";
import { COUNTING_MEASURES, distinctCount } from "./counting.ts";
import { extremumOf } from "./operations.ts";
import { ORDER_MEASURES } from "./orders.ts";
import { TABLE_MEASURES } from "./tables.ts";
import type { Measure, Measures, Translation } from "./translation.ts";

const MEASURES: Measures = {
  ...ARITHMETIC_MEASURES,
  ...AUTOMATON_MEASURES,
  ...COUNTING_MEASURES,
  ...ORDER_MEASURES,
  ...TABLE_MEASURES,
  // Long lists differ by chance, so this is left to the check of each solution.
  allDifferentLists(): void {},
};

const CONSTRAINTS_PER_STEP = 64;

/** Gives every constraint its penalties, or throws `Unsuited`. */
export function* measureConstraints({ constraints }: Instance, to: Translation): Task<void> {
  if (!constraints.every(({ kind }) => kind in MEASURES)) throw new Unsuited();
  for (let i = 0; i < constraints.length; i++) {
    (MEASURES[constraints[i].kind] as Measure<ConstraintKind>)(constraints[i] as Constraint, to);
    if (i % CONSTRAINTS_PER_STEP === 0) yield;
  }
  yield* to.finish();
}

/** The objective, negated if it is to be maximised. */
export function costForm({ direction, type, list, coeffs }: Objective, to: Translation): Form {
  const terms = scaled(to, list, coeffs);
  if (type === "product") throw new Unsuited();
  const value = type === "sum"
    ? flattened(to.plan, sumOf(terms))
    : type === "nValues"
    ? distinctCount(to, terms, [])
    : extremumOf(to.plan, terms, type === "maximum" ? 1 : -1);
  return affine(value, direction === "minimize" ? 1 : -1, 0);
}

/** The same sum without its partial sums, which then need not be kept up to date. */
function flattened(plan: Plan, { nodes, coeffs, constant }: Form): Form {
  const parts = nodes.map((node) => {
    const { kind, input, histogram } = plan.nodes[node];
    return kind === IDENTITY && !histogram ? input : nodeForm(node);
  });
  return affine(sumOf(parts, coeffs), 1, constant);
}
