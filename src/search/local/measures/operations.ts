/** The value of an expression. One that may be undefined does not suit. */

import { includes, interval } from "../../../model/ranges.ts";
import type { Operator } from "../../../model/term.ts";
import { affine, type Form, isConstant, minus, not, sumOf } from "../circuit/form.ts";
import { Binary, Extremum, Selection } from "../circuit/gates.ts";
import { MAGNITUDE } from "../circuit/node.ts";
import { type Plan, Unsuited } from "../circuit/plan.ts";
import { truthOf } from "./conditions.ts";
import { Grid, tabulate } from "./tabulate.ts";

export function formOfOperation(plan: Plan, op: Operator, forms: readonly Form[]): Form {
  const [a, b] = forms;
  const truths = (): Form[] => forms.map((form) => asTruth(plan, form));
  const equalsFirst = (): Form[] => forms.slice(1).map((x) => truthOf(plan, minus(a, x), "eq"));
  switch (op) {
    case "neg":
      return affine(a, -1, 0);
    case "add":
      return sumOf(forms);
    case "sub":
      return minus(a, b);
    case "abs":
      return plan.apply(MAGNITUDE, a);
    case "dist":
      return plan.apply(MAGNITUDE, minus(a, b));
    case "sqr":
      return productOf(plan, a, a);
    case "mul":
      return forms.reduce((product, form) => productOf(plan, product, form));
    case "div":
    case "mod": {
      if (includes(plan.valuesOf(b), 0)) throw new Unsuited();
      const most = Math.max(...plan.boundsOf(a).map(Math.abs));
      return binary(plan, a, b, op === "div" ? quotient : remainder, [-most, most]);
    }
    case "min":
    case "max":
      return extremumOf(plan, forms, op === "max" ? 1 : -1);
    case "if":
      return selectionOf(plan, [forms[2], b], asTruth(plan, a));
    case "ne":
      if (forms.length > 2) throw new Unsuited();
      return truthOf(plan, minus(a, b), op);
    case "lt":
    case "le":
    case "ge":
    case "gt":
      return truthOf(plan, minus(a, b), op);
    case "eq":
      return allOf(plan, equalsFirst());
    case "in":
      return anyOf(plan, equalsFirst());
    case "notin":
      return not(anyOf(plan, equalsFirst()));
    case "not":
      return not(asTruth(plan, a));
    case "and":
      return allOf(plan, truths());
    case "or":
      return anyOf(plan, truths());
    case "imp":
      return truthOf(plan, sumOf(truths(), [1, -1]), "le");
    case "xor":
      return tabulate(plan, [sumOf(truths())], (count) => count & 1);
    case "iff":
      return tabulate(plan, [sumOf(truths())], (count) => Number(count % forms.length === 0));
    case "pow":
      throw new Unsuited();
  }
}

/** 1 if the form is not 0, else 0. */
export function asTruth(plan: Plan, form: Form): Form {
  const [low, high] = plan.boundsOf(form);
  return low >= 0 && high <= 1 ? form : truthOf(plan, form, "ne");
}

export function allOf(plan: Plan, truths: readonly Form[]): Form {
  return truthOf(plan, affine(sumOf(truths), 1, -truths.length), "ge");
}

export function anyOf(plan: Plan, truths: readonly Form[]): Form {
  return truthOf(plan, sumOf(truths), "gt");
}

export function productOf(plan: Plan, a: Form, b: Form): Form {
  if (isConstant(a)) return sumOf([b], [a.constant]);
  if (isConstant(b)) return sumOf([a], [b.constant]);
  if (
    a === b && new Grid(plan, [a]).size <= plan.params.localLookupCells &&
    plan.boundsOf(a).every(isShort)
  ) {
    return tabulate(plan, [a], (value) => value * value);
  }
  const corners = plan.boundsOf(a).flatMap((x) => plan.boundsOf(b).map((y) => x * y));
  return binary(plan, a, b, product, [Math.min(...corners), Math.max(...corners)]);
}

/** The greatest form if `sign` is 1, the least if it is -1. */
export function extremumOf(plan: Plan, forms: readonly Form[], sign: number): Form {
  if (forms.length === 0) throw new Unsuited();
  const pick = sign > 0 ? Math.max : Math.min;
  return plan.gate(
    new Extremum(forms.map((form) => plan.nodeOf(form)), sign),
    forms.map((form) => plan.boundsOf(form))
      .reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]),
  );
}

/** The form at a position counted from 0, or the nearest to it. */
export function selectionOf(plan: Plan, forms: readonly Form[], position: Form): Form {
  const [low, high] = forms.map((form) => plan.boundsOf(form))
    .reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])]);
  const operands = [...forms, position].map((form) => plan.nodeOf(form));
  return plan.gate(new Selection(operands), interval(low, high));
}

function binary(
  plan: Plan,
  a: Form,
  b: Form,
  apply: (a: number, b: number) => number,
  bounds: readonly number[],
): Form {
  return new Grid(plan, [a, b]).size <= plan.params.localLookupCells && bounds.every(isShort)
    ? tabulate(plan, [a, b], apply)
    : plan.gate(new Binary([plan.nodeOf(a), plan.nodeOf(b)], apply), bounds);
}

function isShort(value: number): boolean {
  return Math.abs(value) < 2 ** 15;
}

function product(a: number, b: number): number {
  return a * b;
}

function quotient(a: number, b: number): number {
  return (a - a % b) / b;
}

function remainder(a: number, b: number): number {
  return a % b;
}
