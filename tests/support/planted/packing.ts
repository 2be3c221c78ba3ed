/** Planted constraints that place things in time, in space or in bins. */

import type { Term } from "../../../src/model/term.ts";
import type { Plants } from "./constraints.ts";
import type { Planter } from "./planter.ts";

type PackingKind = "noOverlap" | "cumulative" | "binPacking" | "binLoads" | "knapsack";

export const PACKING_PLANTS: Plants<PackingKind> = {
  noOverlap(plant) {
    const { random } = plant;
    const shelves = random.pick([1, 1, 2, 3]), ends = plant.integers(shelves, 0, 2);
    const boxes = plant.integers(random.between(3, 8), random.pick([0, 1, 1]), 5).map((width) => {
      const shelf = random.below(shelves), start = ends[shelf] + random.pick([0, 0, 0, 1]);
      ends[shelf] = start + width;
      return shelves === 1 ? [[start, width]] : [[start, width], [2 * shelf, random.between(1, 2)]];
    });
    return {
      kind: "noOverlap",
      origins: boxes.map((box) => box.map(([start]) => plant.termAt(start))),
      lengths: boxes.map((box) => box.map(([, length]) => amount(plant, length))),
      zeroIgnored: random.chance(0.7),
    };
  },
  cumulative(plant) {
    const origins = plant.terms(3, 9), starts = plant.valuesOf(origins);
    const lengths = plant.integers(origins.length, 1, 5);
    const heights = plant.integers(origins.length, 0, 4);
    const loadAt = (time: number) =>
      total(heights, (i) => starts[i] <= time && time < starts[i] + lengths[i]);
    const withEnds = plant.random.chance(0.2);
    return {
      kind: "cumulative",
      origins,
      lengths: lengths.map((length) => amount(plant, length)),
      heights: heights.map((height) => amount(plant, height)),
      ends: withEnds ? starts.map((start, i) => plant.termAt(start + lengths[i])) : undefined,
      condition: { op: "le", operand: amount(plant, Math.max(...starts.map(loadAt))) },
    };
  },
  binPacking(plant) {
    const { list, sizes, loads } = packed(plant);
    const condition = { op: "le", operand: amount(plant, Math.max(...loads)) } as const;
    return { kind: "binPacking", list, sizes, condition };
  },
  binLoads(plant) {
    const { list, sizes, loads } = packed(plant);
    return { kind: "binLoads", list, sizes, loads: loads.map((load) => plant.condition(load)) };
  },
  knapsack(plant) {
    const list = plant.terms(3, 9), values = plant.valuesOf(list);
    const [weights, profits] = [0, 1].map(() => plant.integers(list.length, 1, 9));
    const [weight, profit] = [weights, profits]
      .map((coeffs) => values.reduce((sum, a, i) => sum + a * coeffs[i], 0));
    return {
      kind: "knapsack",
      list,
      weights,
      weightCondition: { op: "le", operand: amount(plant, weight) },
      profits,
      profitCondition: plant.condition(profit),
    };
  },
};

/** A constant, or at times a variable that is no smaller than 0 if `value` is not. */
function amount(plant: Planter, value: number): Term {
  const { random } = plant;
  if (random.chance(0.8) || plant.solution.length >= plant.size) return value;
  const low = Math.min(value, Math.max(0, value - random.below(3)));
  return plant.variable(value, [low, value + random.pick([1, 3, 3, 1500])]);
}

function total(amounts: readonly number[], counts: (i: number) => boolean): number {
  return amounts.reduce((sum, amount, i) => counts(i) ? sum + amount : sum, 0);
}

function packed(plant: Planter) {
  const count = plant.random.between(2, 4);
  const bins = plant.integers(plant.random.between(4, 9), 0, count - 1);
  const sizes = plant.integers(bins.length, 1, 7);
  const loads = Array.from({ length: count }, (_, bin) => total(sizes, (i) => bins[i] === bin));
  return { list: bins.map((bin) => plant.termAt(bin)), sizes, loads };
}
