/**
 * Cuts for bins that are filled with items of the same weights. They give the bound of Gilmore and
 * Gomory, who have a column for each pattern that fits a bin, without any such column.
 */

import type { Store } from "../../engine/store.ts";
import { remember } from "../../runtime/remember.ts";
import type { Task } from "../../runtime/task.ts";
import { bestPacking, type Packing } from "../knapsack/dynamic_program.ts";
import { type Box, MAX_REACH, type Row } from "../program.ts";
import { STEPS_PER_WORK } from "../relaxation.ts";
import { DualSimplex } from "../simplex/dual_simplex.ts";
import { Tableau } from "../simplex/tableau.ts";
import { type Bin, Sum } from "../sum.ts";

/** A price is a multiple of one over this, which all denominators up to 16 divide. */
const RESOLUTION = 720720 * 16;
/** The least excess over all bins, in bins, that is worth cutting off. */
const MIN_EXCESS = 1e-4;

/** Groups the bins that have at least half of their weights in common. Lone ones are left out. */
export function familiesOf(bins: readonly Bin[]): Bin[][] {
  const familyOf = new Map<number, Bin[]>(), families = new Set<Bin[]>();
  for (const bin of bins.toSorted((a, b) => b.items.length - a.items.length)) {
    const weights = [...new Set(bin.items.map(({ weight }) => weight))];
    const family = Map.groupBy(weights, (weight) => familyOf.get(weight)).entries()
      .find(([each, shared]) => each && 2 * shared.length >= weights.length)?.[0] ?? [];
    if (family.push(bin) > 1) families.add(family);
    for (const weight of weights) remember(familyOf, weight, () => family);
  }
  return [...families];
}

/**
 * Looks for a price for each weight under which the point's items cost more than its bins can hold,
 * and returns for each bin the cut that limits the price of its contents. A small linear program
 * suggests the prices. What a bin can hold is found exactly, by dynamic programming.
 */
export function* patternCuts(
  store: Store,
  bins: readonly Bin[],
  root: Box,
  point: Float64Array,
): Task<Row[]> {
  const demands = new Map<number, number>(), counts = new Map<number, number>();
  const supplies = new Map<number, number>();
  const add = (to: Map<number, number>, key: number, amount: number) =>
    to.set(key, (to.get(key) ?? 0) + amount);
  for (const { items, isOpen, capacities: [closed, open] } of bins) {
    const own = new Map<number, number>();
    for (const { weight, amount, most } of items) {
      add(demands, weight, amount.at(point));
      add(own, weight, most);
    }
    own.forEach((count, weight) => counts.set(weight, Math.max(count, counts.get(weight) ?? 0)));
    add(add(supplies, open, isOpen.at(point)), closed, 1 - isOpen.at(point));
    store.work += 20 * items.length;
  }
  const isExact = counts.entries().every(([weight, count]) =>
    Math.max(weight, RESOLUTION) * count * counts.size <= MAX_REACH
  );
  if (!isExact || demands.size + supplies.size > store.params.lpMaxPrices) return [];
  const found = yield* pricesFor(store, demands, counts, supplies);
  if (!found) return [];
  return bins.flatMap(({ items, isOpen, capacities }) => {
    const [closed, open] = capacities.map((capacity) => found.holds.get(capacity)!);
    const sum = new Sum().add(isOpen, closed - open);
    for (const { weight, amount } of items) sum.add(amount, found.prices.get(weight)!);
    store.work += 40 * items.length;
    return sum.toRow(root, -Infinity, closed) ?? [];
  });
}

/** In integers: the price of each weight, and the most that each capacity holds at these prices. */
interface Prices {
  readonly prices: Map<number, number>;
  readonly holds: Map<number, number>;
}

/** The program has a column for each price and each capacity, and takes in patterns as rows. */
function* pricesFor(
  store: Store,
  demands: Map<number, number>,
  counts: Map<number, number>,
  supplies: Map<number, number>,
): Task<Prices | undefined> {
  const weights = [...demands.keys()], capacities = [...supplies.keys()].sort((a, b) => a - b);
  const costs = Float64Array.from([
    ...weights.map((weight) => -demands.get(weight)!),
    ...capacities.map((capacity) => supplies.get(capacity)!),
  ], (cost, j) => cost + 1e-8 * (1 + j * 0.618 % 1));
  const n = costs.length, tableau = new Tableau(n, costs.map(() => 1), costs);
  const simplex = new DualSimplex(tableau), lastWork = store.work + store.params.lpWorkPerPatterns;
  tableau.upper.fill(1, 0, n);
  tableau.lower[n - 1] = 1;
  let best: Prices | undefined, bestExcess = MIN_EXCESS, patterns: Row[] = [];
  do {
    tableau.steps = 0;
    tableau.changeRows(() => true, patterns);
    simplex.onRefactorised();
    const outcome = simplex.solve(-bestExcess, (lastWork - store.work) * STEPS_PER_WORK);
    store.work += Math.ceil(tableau.steps / STEPS_PER_WORK);
    if (outcome !== "optimal") break;
    const values = tableau.values.slice(0, n).map((v) => Math.min(1, Math.max(0, v)) * RESOLUTION);
    const prices = new Map(weights.map((weight, j) => [weight, Math.floor(values[j] + 0.01)]));
    const items = weights.map((weight) => ({
      weight,
      profit: prices.get(weight)!,
      count: counts.get(weight)!,
    }));
    const holds = new Map<number, number>();
    let excess = items.reduce((sum, { weight, profit }) => sum + profit * demands.get(weight)!, 0);
    patterns = [];
    for (const [c, capacity] of capacities.entries()) {
      const packing = yield* bestPacking(items, capacity, 1, lastWork - store.work);
      store.work += 200 + packing.steps;
      holds.set(capacity, packing.bound);
      excess -= packing.bound * supplies.get(capacity)!;
      const j = weights.length + c;
      if (packing.profit > values[j] + 1e-6 * RESOLUTION) patterns.push(rowOf(packing, j));
    }
    if (excess > bestExcess * RESOLUTION) {
      [best, bestExcess] = [{ prices, holds }, excess / RESOLUTION];
    }
    yield;
  } while (patterns.length > 0 && store.work < lastWork);
  return best;
}

/** The prices of a pattern add up to no more than column `j`. */
function rowOf({ counts }: Packing, j: number): Row {
  const taken = [...counts.keys()].filter((k) => counts[k] > 0);
  const coeffs = Float64Array.from([...taken.map((k) => counts[k]), -1]);
  return { columns: Int32Array.from([...taken, j]), coeffs, low: -1, high: 0, reach: Infinity };
}
