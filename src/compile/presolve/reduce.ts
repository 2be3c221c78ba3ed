/** The order in which presolve's reductions run. */

import type { Assignment, Instance } from "../../model/instance.ts";
import type { Variable } from "../../model/term.ts";
import type { Params } from "../../runtime/params/mod.ts";
import type { Task } from "../../runtime/task.ts";
import { tightenBounds } from "./bounds.ts";
import { mergeCliques } from "./cliques.ts";
import { fixDominatedColumns, mergeDuplicateColumns } from "./columns.ts";
import { applyDivisibility, eliminateSingletons, mergeAffineVariables } from "./equations.ts";
import { instanceOf } from "./output.ts";
import { solvePolynomials } from "./polynomials.ts";
import { mergeParallelRows, simplifyRows } from "./simplification.ts";
import { breakBlockSymmetry } from "./symmetry.ts";
import { addImpliedTotals } from "./totals.ts";
import { breakValueSymmetry } from "./values.ts";
import { KEPT, TooLarge, WorkingModel } from "./working_model.ts";

/** It may assume simplified rows, and need not leave them so. */
type Reduction = (model: WorkingModel) => void;

/** Each runs in every round, and keeps every solution. */
const EXACT: readonly Reduction[] = [
  mergeParallelRows,
  mergeAffineVariables,
  applyDivisibility,
  eliminateSingletons,
];
/** Each runs in every round, and keeps the optimum. */
const DUAL: readonly Reduction[] = [fixDominatedColumns, mergeDuplicateColumns];

/** The reduced instance and the way back, or `undefined` if its numbers would be too large. */
export function* reduce(
  instance: Instance,
  params: Params,
  preserve: "solutions" | "optimum",
  keep: readonly Variable[],
): Task<{ instance: Instance; restore(values: Assignment): Int32Array } | undefined> {
  const model = new WorkingModel(instance, params);
  try {
    yield* model.read();
    model.mark(keep, KEPT);
    if (!model.refuted) yield* applyAll(model, preserve === "optimum");
    const { restorers } = model, { length } = instance.variables;
    return {
      instance: model.refuted ? contradictionOn(instance) : yield* instanceOf(model),
      restore(reduced: Assignment): Int32Array {
        const values = Int32Array.from(reduced);
        for (let step = restorers.length - 1; step >= 0; step--) restorers[step](values);
        return values.slice(0, length);
      },
    };
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}

function* applyAll(model: WorkingModel, mayDropSolutions: boolean): Task<void> {
  const repeated = mayDropSolutions ? [...EXACT, ...DUAL] : EXACT;
  yield* tightenBounds(model);
  yield* solvePolynomials(model);
  const unsimplified = model.progress;
  yield* simplifyRows(model);
  if (model.progress > unsimplified) yield* simplifyRows(model);
  yield* inRounds(repeated, model);
  const before = model.progress;
  yield* inTurn([addImpliedTotals], model);
  if (mayDropSolutions) {
    yield* inTurn([mergeCliques, breakBlockSymmetry, breakValueSymmetry], model);
  }
  if (model.progress > before) yield* inRounds(repeated, model);
}

function* inTurn(reductions: readonly Reduction[], model: WorkingModel): Task<void> {
  for (const reduction of reductions) {
    if (model.refuted) return;
    const before = model.progress;
    reduction(model);
    yield;
    if (model.progress > before) yield* simplifyRows(model);
  }
}

/** Repeats the reductions while they find enough to pay for another pass over the rows. */
function* inRounds(reductions: readonly Reduction[], model: WorkingModel): Task<void> {
  const { presolveRounds, rowsPerReduction } = model.params;
  for (let round = 0; round < presolveRounds; round++) {
    const start = model.progress;
    yield* inTurn(reductions, model);
    if ((model.progress - start) * rowsPerReduction <= model.rows.length) return;
  }
}

function contradictionOn(instance: Instance): Instance {
  const { objective, laterObjectives } = instance;
  const refuted = Object.assign(instance.subset([]), { objective, laterObjectives });
  refuted.addConstraint({ kind: "intension", predicate: 0 });
  return refuted;
}
