/** Comparisons, as truth values and as penalties that tell how far they are from holding. */

import type { Comparison } from "../../../model/constraint.ts";
import {
  difference,
  highOf,
  includes,
  intersection,
  interval,
  lowOf,
  type Ranges,
} from "../../../model/ranges.ts";
import { affine, constantForm, type Form, not } from "../circuit/form.ts";
import { IS_POSITIVE, IS_ZERO, MAGNITUDE } from "../circuit/node.ts";
import type { Plan } from "../circuit/plan.ts";
import { tabulate } from "./tabulate.ts";

/** A form that is positive exactly if `gap op 0` is false. */
export function faultOf(plan: Plan, gap: Form, op: Comparison): Form {
  switch (op) {
    case "le":
      return gap;
    case "lt":
      return affine(gap, 1, 1);
    case "ge":
      return affine(gap, -1, 0);
    case "gt":
      return affine(gap, -1, 1);
    case "eq":
      return plan.apply(MAGNITUDE, gap);
    case "ne":
      return plan.apply(IS_ZERO, gap);
  }
}

/** 1 if `gap op 0`, else 0. */
export function truthOf(plan: Plan, gap: Form, op: Comparison): Form {
  if (op === "eq") return plan.apply(IS_ZERO, gap);
  const fault = faultOf(plan, gap, op);
  return not(op === "ne" ? fault : plan.apply(IS_POSITIVE, fault));
}

export function demandWithin(plan: Plan, quantity: Form, allowed: Ranges): void {
  if (allowed.length === 0) return void plan.forbid(constantForm(1));
  const [low, high] = [lowOf(allowed), highOf(allowed)];
  plan.forbid(affine(quantity, 1, -high));
  plan.forbid(affine(quantity, -1, low));
  if (allowed.length === 2) return;
  const holes = intersection(plan.valuesOf(quantity), difference(interval(low, high), allowed));
  if (holes.length === 0) return;
  plan.forbid(tabulate(plan, [quantity], (value) => Number(includes(holes, value))));
}
