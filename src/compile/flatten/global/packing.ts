/** `cardinality`, `binPacking`, `binLoads` and `knapsack`. */

import type { Condition, Constraint } from "../../../model/constraint.ts";
import {
  difference,
  fromValues,
  highOf,
  interval,
  lowOf,
  MAX_VALUE,
  sizeOf,
  valuesOf,
} from "../../../model/ranges.ts";
import { operation, type Term, type Variable } from "../../../model/term.ts";
import { idsOf, meets } from "../basic/terms.ts";
import type { Flattener } from "../flattener.ts";
import {
  admitted,
  equalTo,
  flattenCondition,
  isConstant,
  quantityMeeting,
  variableMeeting,
} from "./conditions.ts";
import {
  areConstants,
  assume,
  flatten,
  isOneOf,
  totalOf,
  valuesOfList,
  variablesFor,
} from "./lists.ts";

/** An item with more values than this is not followed value by value. */
const MAX_ITEM_VALUES = 1 << 14;

/** Items, and the condition on the load of each of some distinct bins. */
interface Packing {
  readonly list: readonly Variable[];
  readonly sizes: readonly number[];
  readonly bins: readonly number[];
  readonly loads: readonly Condition[];
}

export function lowerCardinality(
  constraint: Constraint<"cardinality">,
  flattener: Flattener,
): void {
  const { occurs, closed } = constraint;
  const list = variablesFor(constraint.list, flattener);
  const values = constraint.values.map((value) => flatten(value, flattener));
  const counted = areConstants(values) ? fromValues(values) : undefined;
  for (const x of closed ? list : []) {
    if (counted) flattener.narrow(x, counted);
    else assume(isOneOf(x, values), flattener);
  }
  if (areConstants(values) && new Set(values).size === values.length) {
    return pack({ list, sizes: list.map(() => 1), bins: values, loads: occurs }, flattener);
  }
  values.forEach((value, i) => {
    flattener.add({ kind: "count", list, values: [value], condition: occurs[i] });
  });
}

export function lowerBinLoads(constraint: Constraint<"binLoads">, flattener: Flattener): void {
  const { sizes, loads } = constraint;
  const list = variablesFor(constraint.list, flattener);
  for (const x of list) flattener.narrow(x, interval(0, loads.length - 1));
  pack({ list, sizes, bins: loads.map((_, bin) => bin), loads }, flattener);
}

export function lowerBinPacking(constraint: Constraint<"binPacking">, flattener: Flattener): void {
  const { sizes } = constraint;
  const list = variablesFor(constraint.list, flattener);
  const condition = flattenCondition(constraint.condition, flattener);
  if (list.length === 0) return;
  const used = valuesOfList(list, flattener);
  const total = totalOf(sizes);
  // An empty bin meets an upper limit that some bin in use does. Otherwise it is told by its load.
  const isLimit = condition.op === "le" || condition.op === "lt";
  const countable = sizes.every((size) => size >= (isLimit ? 0 : 1)) && total <= MAX_VALUE;
  if (!countable || sizeOf(used) > MAX_ITEM_VALUES) {
    for (const x of list) constrainLoad(list, sizes, x, condition, flattener);
    return;
  }
  const bins = valuesOf(used);
  const loads = bins.map(() => {
    if (isLimit) return condition;
    const load = flattener.newVariable(interval(0, total));
    assume(
      operation("or", operation("eq", load, 0), meets(load, condition)),
      flattener,
    );
    return equalTo(load);
  });
  pack({ list, sizes, bins, loads }, flattener);
}

export function lowerKnapsack(constraint: Constraint<"knapsack">, flattener: Flattener): void {
  const { list, weights, weightCondition, profits, profitCondition } = constraint;
  flattener.add({ kind: "sum", list, coeffs: weights, condition: weightCondition });
  flattener.add({ kind: "sum", list, coeffs: profits, condition: profitCondition });
}

function constrainLoad(
  list: readonly Variable[],
  sizes: readonly number[],
  bin: Term,
  condition: Condition,
  flattener: Flattener,
): void {
  flattener.add({
    kind: "sum",
    list: list.map((x) => isOneOf(x, [bin])),
    coeffs: sizes,
    condition,
  });
}

function pack(packing: Packing, flattener: Flattener): void {
  const { list, sizes, bins } = packing;
  const total = totalOf(sizes);
  const suits = total <= MAX_VALUE && sizes.every((size) => size >= 0) &&
    list.every((x) => sizeOf(flattener.domainOf(x)) <= MAX_ITEM_VALUES);
  if (!suits) {
    bins.forEach((bin, b) => constrainLoad(list, sizes, bin, packing.loads[b], flattener));
    return;
  }
  if (bins.length === 0) return;
  flattener.needBits(list);
  const loads = flattener.forSpeed ? withImpliedTotal(packing, total, flattener) : packing.loads;
  const items = list.map((_, i) => i).filter((i) => sizes[i] > 0)
    .sort((i, j) => sizes[j] - sizes[i]);
  const ascending = bins.map((_, b) => b).sort((a, b) => bins[a] - bins[b]);
  const spec = {
    list: idsOf(items.map((i) => list[i])),
    sizes: items.map((i) => sizes[i]),
    bins: ascending.map((b) => bins[b]),
    loads: ascending.map((b) => quantityMeeting(loads[b], total, flattener)),
  };
  flattener.post({ kind: "binLoads", ...spec });
  // A bin that need not be filled can always stay as it is.
  const mustFill = spec.loads.some(({ x, low }) => x >= 0 || low > 0);
  if (flattener.forSpeed && mustFill && spec.sizes[0] > 1) {
    flattener.post({ kind: "subsetSums", ...spec, rationed: true });
  }
}

/** States that the loads add up to what the items bring, and returns them as the sum has them. */
function withImpliedTotal(
  packing: Packing,
  total: number,
  flattener: Flattener,
): readonly Condition[] {
  const { list, sizes, bins, loads } = packing;
  const closed = difference(valuesOfList(list, flattener), fromValues(bins)).length === 0;
  const ranges = loads.map((load) => admitted(load, 0, total, flattener));
  if (ranges.some((values) => values.length === 0)) return loads;
  const least = totalOf(ranges.map(lowOf));
  const most = totalOf(ranges.map(highOf));
  if (loads.every(isConstant)) {
    if (least > total || closed && most < total) flattener.refute();
    if (!closed && sizes.every((size) => size === 1)) {
      const condition: Condition = { op: "in", values: interval(least, most) };
      flattener.add({ kind: "count", list, values: bins, condition });
    }
    // The sum would need a variable for each load, and could hardly prune.
    if (least === most || least === 0 && (!closed || most >= 2 * total)) return loads;
  }
  const variables = loads.map((load) => variableMeeting(load, 0, total, flattener));
  const condition: Condition = { op: closed ? "eq" : "le", operand: total };
  flattener.add({ kind: "sum", list: variables, condition });
  return variables.map(equalTo);
}
