/** Eliminates variables through linear equations. Each step keeps every solution. */

import { interval, sizeOf } from "../../model/ranges.ts";
import { commonFactor, solveCongruence } from "../integers.ts";
import { activityOf, MAX_REACH, reachOf, type Row } from "./rows.ts";
import { AS_OPERAND, IN_PLAN, KEPT, type WorkingModel } from "./working_model.ts";

/** Turns `±x + c * y = k` into a replacement of `x`. The row cancels when it is next simplified. */
export function mergeAffineVariables(model: WorkingModel): void {
  for (const { variables, coeffs, low, high, result } of model.rows) {
    if (variables.length !== 2 || low !== high) continue;
    const [a, b] = variables.map((x) => model.resolved(x) ?? { y: x, factor: 1, offset: 0 });
    const pair = [a.y, b.y], weights = [coeffs[0] * a.factor, coeffs[1] * b.factor];
    const shifts = [coeffs[0] * a.offset, coeffs[1] * b.offset];
    if (a.y === b.y || [...weights, ...shifts].some((n) => Math.abs(n) > MAX_REACH / 4)) continue;
    const total = low - shifts[0] - shifts[1];
    // What the user computed from the other goes first, and else the later variable.
    for (const i of result === variables[0] ? [0, 1] : [1, 0]) {
      const sign = weights[i];
      const affine = { y: pair[1 - i], factor: -sign * weights[1 - i], offset: sign * total + 0 };
      const isAlias = affine.factor === 1 && affine.offset === 0;
      if (Math.abs(sign) !== 1 || !mayReplace(pair[i], isAlias, model)) continue;
      model.replace(pair[i], affine);
      break;
    }
  }
}

function mayReplace(x: number, byAlias: boolean, model: WorkingModel): boolean {
  return (model.uses[x] & (byAlias ? KEPT : KEPT | IN_PLAN | AS_OPERAND)) === 0;
}

/**
 * Where the other coefficients of an equation share a factor, a variable lies in one class of
 * remainders. It becomes `modulus * y + remainder`, and bounds no longer creep from gap to gap.
 */
export function applyDivisibility(model: WorkingModel): void {
  for (const { variables, coeffs, low, high } of model.rows) {
    if (low !== high || variables.some((x) => model.eliminated[x])) continue;
    const later = coeffs.map(() => 0);
    for (let i = coeffs.length - 1; i > 0; i--) later[i - 1] = commonFactor(later[i], coeffs[i]);
    for (let i = 0, earlier = 0; i < coeffs.length; earlier = commonFactor(earlier, coeffs[i++])) {
      const x = variables[i], modulus = commonFactor(earlier, later[i]);
      if (modulus === 1 || commonFactor(modulus, coeffs[i]) > 1) continue;
      const remainder = solveCongruence(coeffs[i], low, modulus);
      const first = Math.ceil((model.low(x) - remainder) / modulus);
      const last = Math.floor((model.high(x) - remainder) / modulus);
      const offset = remainder + first * modulus;
      if (first >= last) model.narrow(x, interval(offset, first === last ? offset : -Infinity));
      else if (mayReplace(x, false, model)) {
        const y = model.newVariable(interval(first, last));
        model.replace(x, { y, factor: modulus, offset: remainder });
      } else model.narrow(x, interval(offset, remainder + last * modulus));
    }
  }
}

/**
 * A variable that only one equation uses is whatever that leaves for it, so the equation becomes a
 * range. If the variable was the whole cost, the sum that defines it becomes the cost.
 */
export function eliminateSingletons(model: WorkingModel): void {
  const counts = new Int32Array(model.variables.length);
  for (const { variables } of model.rows) for (const x of variables) counts[x]++;
  const inCost = model.cost?.variables ?? [];
  if (inCost.length > 1) { for (const x of inCost) counts[x]++; }
  const sole = inCost.length === 1 ? inCost[0] : -1;
  for (const row of model.rows) {
    const { variables, coeffs } = row;
    if (row.low !== row.high || variables.length < 3) continue;
    const isFree = (x: number, i: number): boolean =>
      counts[x] === 1 && model.uses[x] === 0 && Math.abs(coeffs[i]) === 1 && model.isInterval(x) &&
      (x === sole || x === row.result || sizeOf(model.domains[x]) > 2);
    const own = variables.indexOf(sole);
    const moved = own >= 0 && isFree(sole, own) && moveIntoCost(row, own, model);
    const at = moved ? own : variables.findIndex((x, i) => x !== sole && isFree(x, i));
    if (at < 0) continue;
    dropColumn(row, at, model);
    // The counts know nothing of the cost's new variables.
    if (moved) return;
  }
}

function moveIntoCost(row: Row, at: number, model: WorkingModel): boolean {
  const { coeffs: [weight], constant } = model.cost!;
  const factor = weight * row.coeffs[at];
  // A bound of the variable's own on the cheap side would no longer bound the cost.
  const x = row.variables[at], [least, most] = activityOf(row, model.domains);
  const slack = factor > 0 ? most - row.low : row.low - least;
  if (slack > model.high(x) - model.low(x)) return false;
  const reach = Math.abs(factor) * (reachOf(row, model.domains) + Math.abs(row.low));
  if (reach + Math.abs(constant) >= MAX_REACH) return false;
  model.cost = {
    variables: row.variables.toSpliced(at, 1),
    coeffs: row.coeffs.toSpliced(at, 1).map((coeff) => -factor * coeff),
    constant: constant + factor * row.low,
  };
  return model.costChanged = true;
}

function dropColumn(row: Row, at: number, model: WorkingModel): void {
  const x = row.variables[at], sign = row.coeffs[at], total = row.low;
  const variables = row.variables.toSpliced(at, 1), coeffs = row.coeffs.toSpliced(at, 1);
  const ends = [total - sign * model.low(x), total - sign * model.high(x)];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  Object.assign(row, { variables, coeffs: coeffs.slice(), low, high, source: undefined });
  model.eliminate([x], (values) => {
    values[x] = sign * variables.reduce((left, y, i) => left - coeffs[i] * values[y], total);
  });
}
