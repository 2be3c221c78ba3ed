/** Bounds from keeping one row whole, as a knapsack, and moving the others into the cost. */

import { EQ, type Literal } from "../../engine/literal.ts";
import type { Store } from "../../engine/store.ts";
import type { Task } from "../../runtime/task.ts";
import { Combination, MAX_SCALE } from "../combination.ts";
import { fractionality, HIDDEN, type Row, VALUE } from "../program.ts";
import type { Relaxation } from "../relaxation.ts";
import { bestPacking } from "./dynamic_program.ts";

const EPSILON = 1e-6;

export interface KnapsackBound {
  /** No solution costs less. */
  readonly bound: number;
  /** The best packing. Where the row is all that binds, it is an optimal solution. */
  readonly choice: readonly Literal[];
}

/** Tries each row that binds the root's optimal point, and spends less the more there are. */
export function* knapsackBounds(store: Store, relaxation: Relaxation): Task<KnapsackBound[]> {
  const { rows, point: { length } } = relaxation, { knapsackRows, knapsackWork } = store.params;
  const duals = relaxation.multipliers().map((dual) => -dual),
    combination = new Combination(length);
  const kept = [...rows.keys()].filter((i) => duals[i] !== 0 && isKnapsack(rows[i], relaxation));
  const bounds: KnapsackBound[] = [];
  for (const i of kept.length <= knapsackRows ? kept : []) {
    const multipliers = duals.with(i, 0), { cost } = relaxation.program;
    const scale = combination.combine(rows, multipliers, cost.reach, MAX_SCALE);
    if (scale < 1) continue;
    combination.add(cost, scale);
    const sign = Math.sign(duals[i]), work = knapsackWork / kept.length ** 2;
    const found = yield* solve(store, relaxation, combination, scale, rows[i], sign, work);
    if (found) bounds.push(found);
  }
  return bounds;
}

/** Whether whole numbers can make a difference: no column of weight 1 takes up the slack. */
function isKnapsack({ columns, coeffs }: Row, { point, lower, upper }: Relaxation): boolean {
  const isInner = (j: number) => point[j] > lower[j] + EPSILON && point[j] < upper[j] - EPSILON;
  return columns.some((j) => fractionality(point[j]) > EPSILON) &&
    columns.every((j, k) => Math.abs(coeffs[k]) > 1 || !isInner(j));
}

/** Minimises the combination under the row's upper side if `sign` is 1, and else its lower side. */
function* solve(
  store: Store,
  { lower, upper, program: { columns, cost } }: Relaxation,
  combination: Combination,
  scale: number,
  row: Row,
  sign: number,
  work: number,
): Task<KnapsackBound | undefined> {
  const { coeffs } = combination;
  let least = combination.least({ lower, upper }), capacity = sign > 0 ? row.high : -row.low;
  // Each column starts where it weighs least, and an item is one step from there.
  const items = Array.from(row.columns, (j, k) => {
    const weight = sign * row.coeffs[k], step = Math.sign(weight);
    const start = step > 0 ? lower[j] : upper[j];
    capacity -= weight * start;
    least += coeffs[j] * (start - (coeffs[j] > 0 ? lower[j] : upper[j]));
    const count = upper[j] - lower[j];
    return { j, start, step, weight: step * weight, profit: -step * coeffs[j], count };
  });
  if (capacity < 0) return undefined;
  const packing = yield* bestPacking(items, capacity, Math.ceil(0.9 * scale), work);
  store.work += packing.steps + row.columns.length + combination.support.size;
  const choice = items.flatMap(({ j, start, step, profit }, k): Literal[] => {
    const { x, relation, value } = columns[j], target = start + step * packing.counts[k];
    if (relation === HIDDEN || Math.abs(profit) < EPSILON * scale) return [];
    if (relation === VALUE) return [{ x, relation: EQ, value: target }];
    return [{ x, relation: target === 1 ? relation : relation ^ 1, value }];
  });
  const floor = least - packing.bound - combination.side;
  return { bound: Math.ceil(floor / scale) + cost.constant, choice };
}
