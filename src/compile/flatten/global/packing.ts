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
import type { Draft } from "../flattener.ts";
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

export function lowerCardinality(constraint: Constraint<"cardinality">, draft: Draft): void {
  const { occurs, closed } = constraint;
  const list = variablesFor(constraint.list, draft);
  const values = constraint.values.map((value) => flatten(value, draft));
  const counted = areConstants(values) ? fromValues(values) : undefined;
  for (const x of closed ? list : []) {
    if (counted) draft.narrow(x, counted);
    else assume(isOneOf(x, values), draft);
  }
  if (areConstants(values) && new Set(values).size === values.length) {
    return pack({ list, sizes: list.map(() => 1), bins: values, loads: occurs }, draft);
  }
  values.forEach((value, i) => {
    draft.add({ kind: "count", list, values: [value], condition: occurs[i] });
  });
}

export function lowerBinLoads(constraint: Constraint<"binLoads">, draft: Draft): void {
  const { sizes, loads } = constraint;
  const list = variablesFor(constraint.list, draft);
  for (const x of list) draft.narrow(x, interval(0, loads.length - 1));
  pack({ list, sizes, bins: loads.map((_, bin) => bin), loads }, draft);
}

export function lowerBinPacking(constraint: Constraint<"binPacking">, draft: Draft): void {
  const { sizes } = constraint;
  const list = variablesFor(constraint.list, draft);
  const condition = flattenCondition(constraint.condition, draft);
  if (list.length === 0) return;
  const used = valuesOfList(list, draft);
  const total = totalOf(sizes);
  // An empty bin meets an upper limit that some bin in use does. Otherwise it is told by its load.
  const isLimit = condition.op === "le" || condition.op === "lt";
  const countable = sizes.every((size) => size >= (isLimit ? 0 : 1)) && total <= MAX_VALUE;
  if (!countable || sizeOf(used) > MAX_ITEM_VALUES) {
    for (const x of list) constrainLoad(list, sizes, x, condition, draft);
    return;
  }
  const bins = valuesOf(used);
  const loads = bins.map(() => {
    if (isLimit) return condition;
    const load = draft.newVariable(interval(0, total));
    assume(
      operation("or", operation("eq", load, 0), meets(load, condition)),
      draft,
    );
    return equalTo(load);
  });
  pack({ list, sizes, bins, loads }, draft);
}

export function lowerKnapsack(constraint: Constraint<"knapsack">, draft: Draft): void {
  const { list, weights, weightCondition, profits, profitCondition } = constraint;
  draft.add({ kind: "sum", list, coeffs: weights, condition: weightCondition });
  draft.add({ kind: "sum", list, coeffs: profits, condition: profitCondition });
}

function constrainLoad(
  list: readonly Variable[],
  sizes: readonly number[],
  bin: Term,
  condition: Condition,
  draft: Draft,
): void {
  draft.add({ kind: "sum", list: list.map((x) => isOneOf(x, [bin])), coeffs: sizes, condition });
}

function pack(packing: Packing, draft: Draft): void {
  const { list, sizes, bins } = packing;
  const total = totalOf(sizes);
  const suits = total <= MAX_VALUE && sizes.every((size) => size >= 0) &&
    list.every((x) => sizeOf(draft.domainOf(x)) <= MAX_ITEM_VALUES);
  if (!suits) {
    bins.forEach((bin, b) => constrainLoad(list, sizes, bin, packing.loads[b], draft));
    return;
  }
  if (bins.length === 0) return;
  draft.needBits(list);
  const loads = draft.forSpeed ? withImpliedTotal(packing, total, draft) : packing.loads;
  const items = list.map((_, i) => i).filter((i) => sizes[i] > 0)
    .sort((i, j) => sizes[j] - sizes[i]);
  const ascending = bins.map((_, b) => b).sort((a, b) => bins[a] - bins[b]);
  draft.post({
    kind: "binLoads",
    list: idsOf(items.map((i) => list[i])),
    sizes: items.map((i) => sizes[i]),
    bins: ascending.map((b) => bins[b]),
    loads: ascending.map((b) => quantityMeeting(loads[b], total, draft)),
  });
}

/** States that the loads add up to what the items bring, and returns them as the sum has them. */
function withImpliedTotal(packing: Packing, total: number, draft: Draft): readonly Condition[] {
  const { list, sizes, bins, loads } = packing;
  const closed = difference(valuesOfList(list, draft), fromValues(bins)).length === 0;
  const ranges = loads.map((load) => admitted(load, 0, total, draft));
  if (ranges.some((values) => values.length === 0)) return loads;
  const least = totalOf(ranges.map(lowOf));
  const most = totalOf(ranges.map(highOf));
  if (loads.every(isConstant)) {
    if (least > total || closed && most < total) draft.refute();
    if (!closed && sizes.every((size) => size === 1)) {
      const condition: Condition = { op: "in", values: interval(least, most) };
      draft.add({ kind: "count", list, values: bins, condition });
    }
    // The sum would need a variable for each load, and could hardly prune.
    if (least === most || least === 0 && (!closed || most >= 2 * total)) return loads;
  }
  const variables = loads.map((load) => variableMeeting(load, 0, total, draft));
  const condition: Condition = { op: closed ? "eq" : "le", operand: total };
  draft.add({ kind: "sum", list: variables, condition });
  return variables.map(equalTo);
}
