/** Scales a program's columns and perturbs its costs, for the sake of the simplex method. */

import { Random } from "../../runtime/random.ts";
import type { Program } from "../program.ts";

/** All perturbations together change the cost of no point by more than this. */
export const PERTURBATION = 0.02;

/** For each column, about the unit in which its entries are as large as the others in its rows. */
export function columnScalesOf({ columns: { length }, rows, root }: Program): Float64Array {
  const logs = new Float64Array(length);
  for (let pass = 0; pass < 3; pass++) {
    const sums = new Float64Array(length), counts = new Float64Array(length);
    for (const { columns, coeffs } of rows) {
      let mean = 0;
      for (let k = 0; k < columns.length; k++) {
        mean += (bitsOf(coeffs[k]) + logs[columns[k]]) / columns.length;
      }
      for (let k = 0; k < columns.length; k++) {
        sums[columns[k]] += mean - bitsOf(coeffs[k]);
        counts[columns[k]]++;
      }
    }
    for (let j = 0; j < length; j++) {
      // A unit below 1 or above the range would put the tolerances out of proportion.
      const most = Math.min(13, bitsOf(root.upper[j] - root.lower[j]));
      logs[j] = Math.max(0, Math.min(most, sums[j] / (counts[j] || 1)));
    }
  }
  return logs.map((log) => 1 << Math.round(log));
}

/** The whole part of the binary logarithm. `Math.log2` may differ from one machine to another. */
function bitsOf(value: number): number {
  const size = Math.max(1, Math.abs(value));
  return size < 2 ** 32 ? 31 - Math.clz32(size) : 63 - Math.clz32(size / 2 ** 32);
}

/** The program's cost is about `offset + unit * (costs · scaled columns)`. */
export interface ScaledCosts {
  readonly costs: Float64Array;
  readonly unit: number;
  readonly offset: number;
}

/** Costs of at most 1 with no two alike, since ties make the dual simplex method stall. */
export function scaledCostsOf({ cost, root }: Program, scales: Float64Array): ScaledCosts {
  const costs = new Float64Array(scales.length);
  cost.columns.forEach((j, k) => costs[j] = cost.coeffs[k]);
  const random = new Random(0);
  let offset = cost.constant, unit = 0;
  for (let j = 0; j < costs.length; j++) {
    const range = Math.max(1, root.upper[j] - root.lower[j]);
    const nudge = PERTURBATION * (1 + random.fraction()) / (2 * costs.length * range);
    offset -= costs[j] < 0 ? -nudge * root.upper[j] : nudge * root.lower[j];
    costs[j] = (costs[j] + (costs[j] < 0 ? -nudge : nudge)) * scales[j];
    unit = Math.max(unit, Math.abs(costs[j]));
  }
  return { costs: costs.map((each) => each / unit), unit: unit || 1, offset };
}
