/** Brings rows into a normal form, and drops those that say nothing new. */

import { interval } from "../../model/ranges.ts";
import { remember } from "../../runtime/remember.ts";
import type { Task } from "../../runtime/task.ts";
import { commonFactor } from "../integers.ts";
import { tightenByRow } from "./bounds.ts";
import { activityOf, MAX_REACH, type Row, type Terms } from "./rows.ts";
import { TooLarge, type WorkingModel } from "./working_model.ts";

const TERMS_PER_STEP = 1 << 13;

/**
 * Afterwards each row has at least two variables, distinct and in order of id, and an end that the
 * bounds imply is infinite. A variable that this pass fixes may stay in rows until the next.
 */
export function* simplifyRows(model: WorkingModel): Task<void> {
  const kept: Row[] = [];
  let terms = 0;
  for (const row of model.rows) {
    if (model.refuted) return;
    terms += row.variables.length;
    if (simplify(row, model)) kept.push(row);
    if (terms < TERMS_PER_STEP) continue;
    terms = 0;
    yield;
  }
  model.rows = kept;
  const { cost } = model;
  if (cost) {
    const { variables, coeffs, constant, renamed } = collected(cost, model);
    model.cost = { variables, coeffs, constant: constant + cost.constant };
    model.costChanged ||= renamed;
  }
}

/** The sum over the variables that are left. `renamed` says that more than an alias was replaced. */
function collected(
  sum: Pick<Terms, "variables" | "coeffs">,
  model: WorkingModel,
): Terms & { renamed: boolean } {
  let variables: number[] = [], coeffs: number[] = [];
  let constant = 0, reach = 0, sorted = true, renamed = false;
  for (let i = 0; i < sum.variables.length; i++) {
    let x = sum.variables[i], coeff = sum.coeffs[i];
    const affine = model.resolved(x);
    if (affine) {
      renamed ||= affine.factor !== 1 || affine.offset !== 0;
      constant += coeff * affine.offset;
      reach += Math.abs(coeff * affine.offset);
      coeff *= affine.factor;
      x = affine.y;
    }
    reach += Math.abs(coeff) * Math.max(1, -model.low(x), model.high(x));
    if (model.isFixed(x)) constant += coeff * model.low(x);
    else if (coeff !== 0) {
      sorted &&= variables.length === 0 || variables[variables.length - 1] < x;
      variables.push(x);
      coeffs.push(coeff);
    }
  }
  if (reach >= MAX_REACH) throw new TooLarge();
  if (!sorted) {
    const totals = new Map<number, number>();
    variables.forEach((x, i) => totals.set(x, (totals.get(x) ?? 0) + coeffs[i]));
    variables = [...totals.keys()].filter((x) => totals.get(x) !== 0).sort((x, y) => x - y);
    coeffs = variables.map((x) => totals.get(x)!);
  }
  return { variables, coeffs, constant, renamed };
}

/** Returns whether the row is still needed. */
function simplify(row: Row, model: WorkingModel): boolean {
  const { variables, coeffs, constant, renamed } = collected(row, model);
  const factor = coeffs.reduce(commonFactor, 0) || 1;
  row.variables = variables;
  row.coeffs = factor === 1 ? coeffs : coeffs.map((coeff) => coeff / factor);
  row.low = Math.ceil((row.low - constant) / factor) + 0;
  row.high = Math.floor((row.high - constant) / factor) + 0;
  if (renamed) row.source = undefined;
  const [least, most] = activityOf(row, model.domains);
  if (Math.max(row.low, least) > Math.min(row.high, most)) model.refuted = true;
  else if (variables.length === 1) {
    const rising = row.coeffs[0] > 0;
    model.narrow(
      variables[0],
      rising ? interval(row.low, row.high) : interval(-row.high, -row.low),
    );
  }
  if (model.refuted || variables.length < 2) return false;
  if (row.low < row.high) {
    if (row.low <= least) row.low = -Infinity;
    if (row.high >= most) row.high = Infinity;
    if (row.low === -Infinity && row.high === Infinity) return false;
    if (row.low === -Infinity) reduceCoefficients(row, 1, most - row.high, model);
    else if (row.high === Infinity) reduceCoefficients(row, -1, row.low - least, model);
  }
  tightenByRow(row, model);
  return true;
}

/**
 * In an inequality that can be passed by at most `excess`, a larger coefficient does no more than
 * that one would. The smaller one makes a big-M row a tighter relaxation.
 */
function reduceCoefficients(row: Row, sign: number, excess: number, model: WorkingModel): void {
  row.coeffs.forEach((coeff, i) => {
    if (Math.abs(coeff) <= excess) return;
    const x = row.variables[i];
    const cut = coeff - Math.sign(coeff) * excess;
    const shift = cut * (sign * coeff > 0 ? model.high(x) : model.low(x));
    row.coeffs[i] -= cut;
    row.low -= shift;
    row.high -= shift;
    row.source = undefined;
  });
}

/** Makes one row of those on the same sum, so that two inequalities may turn out an equation. */
export function mergeParallelRows(model: WorkingModel): void {
  const byHash = new Map<number, Row>();
  model.rows = model.rows.filter((row) => {
    const { variables, coeffs } = row;
    const sign = Math.sign(coeffs[0]);
    let hash = 0;
    for (let i = 0; i < variables.length; i++) {
      hash = Math.imul(hash + variables[i], 0x2c1b3c6d) + sign * coeffs[i] | 0;
    }
    const known = remember(byHash, hash >> 1, () => row);
    const turn = sign * Math.sign(known.coeffs[0]);
    const isParallel = known !== row && known.variables.length === variables.length &&
      variables.every((x, i) => x === known.variables[i] && turn * coeffs[i] === known.coeffs[i]);
    if (!isParallel) return true;
    const low = Math.max(known.low, turn > 0 ? row.low : 0 - row.high);
    const high = Math.min(known.high, turn > 0 ? row.high : 0 - row.low);
    if (low !== known.low || high !== known.high) {
      Object.assign(known, { low, high, source: undefined });
      model.progress++;
    }
    model.refuted ||= low > high;
    return false;
  });
}
