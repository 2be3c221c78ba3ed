/** Notes which constraints fill a capacity with weighted items, for the cuts of patterns. */

import { GT } from "../../engine/literal.ts";
import { type Bin, Sum } from "../sum.ts";
import type { ProgramBuilder } from "./builder.ts";

/** Notes each side of a sum that some values would break. */
export function noteSum(
  builder: ProgramBuilder,
  variables: readonly number[],
  coeffs: readonly number[],
  low: number,
  high: number,
): void {
  if (coeffs.every((coeff) => Math.abs(coeff) === 1)) return;
  const [least, most] = builder.rangeOf(builder.linear(variables, coeffs));
  if (!Number.isFinite(least)) return;
  if (high < most) noteSide(builder, variables, coeffs, high);
  if (low > least) noteSide(builder, variables, coeffs.map((coeff) => -coeff), -low);
}

/**
 * Notes `Σ coeffs[i] * variables[i] ≤ limit`. Of the terms that make room, the largest opens the
 * bin if it has two values, and the others are taken at their most.
 */
function noteSide(
  builder: ProgramBuilder,
  variables: readonly number[],
  coeffs: readonly number[],
  limit: number,
): void {
  const { store } = builder;
  const open = [...variables.keys()].filter((i) => !store.isFixed(variables[i]));
  if (!open.some((i) => coeffs[i] > 1)) return;
  const span = (i: number): number => store.max(variables[i]) - store.min(variables[i]);
  const capacity = variables.reduce(
    (rest, x, i) => rest - coeffs[i] * (coeffs[i] > 0 ? store.min(x) : store.max(x)),
    limit,
  );
  const items = open.filter((i) => coeffs[i] > 0).map((i) => ({
    weight: coeffs[i],
    amount: builder.value(variables[i]).plus(new Sum(-store.min(variables[i]))),
    most: span(i),
  }));
  const [lid] = open.filter((i) => coeffs[i] < 0 && store.size(variables[i]) === 2)
    .sort((i, j) => coeffs[i] * span(i) - coeffs[j] * span(j));
  if (lid === undefined) return noteBin(builder, items, new Sum(1), [0, capacity]);
  const isOpen = builder.literal({
    x: variables[lid],
    relation: GT,
    value: store.min(variables[lid]),
  });
  noteBin(builder, items, isOpen, [Math.max(0, capacity + coeffs[lid] * span(lid)), capacity]);
}

export function noteBin(
  builder: ProgramBuilder,
  items: Bin["items"],
  isOpen: Sum,
  capacities: Bin["capacities"],
): void {
  const total = items.reduce((sum, { weight, most }) => sum + weight * most, 0);
  const isExact = total < 2 ** 40 && capacities[1] >= 0 && capacities[1] < 2 ** 40;
  if (isExact && items.length > 0) builder.bins.push({ items, isOpen, capacities });
}
