/** Reductions on variables that only rows and the cost use. They keep the optimum, and no more. */

import { interval, MAX_VALUE } from "../../model/ranges.ts";
import { remember } from "../../runtime/remember.ts";
import { AS_OPERAND, IN_FORMULA, KEPT, type WorkingModel } from "./working_model.ts";

const UP = 1;
const DOWN = 2;

/** Fixes each variable at the end that no row and no cost minds. */
export function fixDominatedColumns(model: WorkingModel): void {
  const locks = new Uint8Array(model.variables.length);
  const lock = (variables: number[], coeffs: number[], low: number, high: number): void => {
    const rising = (high < Infinity ? UP : 0) | (low > -Infinity ? DOWN : 0);
    const falling = (high < Infinity ? DOWN : 0) | (low > -Infinity ? UP : 0);
    variables.forEach((x, i) => locks[x] |= coeffs[i] > 0 ? rising : falling);
  };
  for (const { variables, coeffs, low, high } of model.rows) lock(variables, coeffs, low, high);
  if (model.cost) lock(model.cost.variables, model.cost.coeffs, -Infinity, 0);
  locks.forEach((locked, x) => {
    if (locked === 0 || locked === UP + DOWN) return;
    if (model.uses[x] & (IN_FORMULA | AS_OPERAND | KEPT)) return;
    const end = locked === UP ? model.low(x) : model.high(x);
    model.narrow(x, interval(end, end));
  });
}

/** Replaces variables with the same coefficients in every row and in the cost by their sum. */
export function mergeDuplicateColumns(model: WorkingModel): void {
  const sums = model.cost ? [...model.rows, model.cost] : model.rows;
  // Partition refinement: each sum splits the classes by the coefficient that they have in it.
  const classes = new Int32Array(model.variables.length);
  let classCount = 0;
  for (const { variables, coeffs } of sums) {
    const splits = new Map<number, Map<number, number>>();
    variables.forEach((x, i) => {
      if (model.uses[x] !== 0 || !model.isInterval(x)) return;
      const byCoeff = remember(splits, classes[x], () => new Map<number, number>());
      classes[x] = remember(byCoeff, coeffs[i], () => ++classCount);
    });
  }
  const groups = new Map<number, number[]>();
  classes.forEach((id, x) => id > 0 && remember(groups, id, () => []).push(x));
  /** For the first of a group, the sum; for the others, -1. */
  const successors = new Map<number, number>();
  for (const group of groups.values()) {
    const total = group.length > 1 ? sumOf(group, model) : undefined;
    if (total !== undefined) group.forEach((x, i) => successors.set(x, i === 0 ? total : -1));
  }
  for (const sum of sums) {
    if (!sum.variables.some((x) => successors.has(x))) continue;
    const renamed = sum.variables.map((x) => successors.get(x) ?? x);
    sum.coeffs = sum.coeffs.filter((_, i) => renamed[i] >= 0);
    sum.variables = renamed.filter((x) => x >= 0);
    if ("position" in sum) sum.source = undefined;
    else model.costChanged = true;
  }
}

/** A new variable for the sum of a group, if that fits. A solution fills the first members first. */
function sumOf(group: readonly number[], model: WorkingModel): number | undefined {
  const lows = group.map((x) => model.low(x)), highs = group.map((x) => model.high(x));
  const [least, most] = [lows, highs].map((ends) => ends.reduce((a, b) => a + b));
  if (least < -MAX_VALUE || most > MAX_VALUE) return undefined;
  const total = model.newVariable(interval(least, most));
  model.eliminate(group, (values) => {
    let spare = values[total] - least;
    group.forEach((x, i) => {
      values[x] = Math.min(highs[i], lows[i] + spare);
      spare -= values[x] - lows[i];
    });
  });
  return total;
}
