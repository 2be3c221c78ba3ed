/** The measures of expressions, sums and the like. */

import type { Condition } from "../../../model/constraint.ts";
import { highOf, interval, lowOf } from "../../../model/ranges.ts";
import { isVariable, type Term } from "../../../model/term.ts";
import { affine, type Form, isConstant, not, sumOf } from "../circuit/form.ts";
import { Unsuited } from "../circuit/plan.ts";
import { demandWithin } from "./conditions.ts";
import { asTruth, extremumOf, productOf, selectionOf } from "./operations.ts";
import { orderLists } from "./orders.ts";
import { tabulate } from "./tabulate.ts";
import type { Measures, Translation } from "./translation.ts";

export const ARITHMETIC_MEASURES: Measures = {
  intension: ({ predicate }, to) => state(to, predicate),
  member: ({ term, values, supports }, to) =>
    to.claim(() => to.formOf(term), { op: supports ? "in" : "notin", values }),
  instantiation: ({ list, values }, to) =>
    list.forEach((term, i) => to.claim(() => to.formOf(term), { op: "eq", operand: values[i] })),
  sum: ({ list, coeffs, condition }, to) => claimSum(to, list, coeffs, condition),
  knapsack({ list, weights, weightCondition, profits, profitCondition }, to): void {
    claimSum(to, list, weights, weightCondition);
    claimSum(to, list, profits, profitCondition);
  },
  minimum: ({ list, condition }, to) =>
    to.claim(() => extremumOf(to.plan, to.formsOf(list), -1), condition),
  maximum: ({ list, condition }, to) =>
    to.claim(() => extremumOf(to.plan, to.formsOf(list), 1), condition),
  element({ list, index, startIndex, condition }, to): void {
    if (index === undefined) throw new Unsuited();
    to.claim(() => cellOf(to, [list], [0, index], [0, startIndex]), condition);
  },
  elementMatrix: ({ matrix, row, column, startRow, startColumn, condition }, to) =>
    to.claim(() => cellOf(to, matrix, [row, column], [startRow, startColumn]), condition),
};

/** The terms `coeffs[i] * list[i]`. */
export function scaled(to: Translation, list: readonly Term[], coeffs?: readonly Term[]): Form[] {
  return to.formsOf(list)
    .map((form, i) => coeffs ? productOf(to.plan, to.formOf(coeffs[i]), form) : form);
}

function state(to: Translation, predicate: Term): void {
  const { plan } = to;
  const truth = (term: Term): Form => asTruth(plan, to.formOf(term));
  if (typeof predicate !== "number" && predicate.op !== "var") {
    const { op, args, args: [a, b] } = predicate;
    switch (op) {
      case "and":
        return args.forEach((term) => state(to, term));
      case "or":
        return to.later(() => plan.forbid(not(sumOf(args.map(truth)))));
      case "imp":
        return to.later(() => plan.forbid(sumOf(args.map(truth), [1, -1])));
      case "lt":
      case "le":
      case "ge":
      case "gt":
        return orderLists(to, [a], [b], op);
      case "eq":
      case "ne": {
        if (args.length > 2) break;
        const [quantity, operand] = to.isOpen(b) ? [a, b] : [b, a];
        return to.claim(() => to.formOf(quantity), { op, operand });
      }
    }
  }
  to.later(() => plan.forbid(not(truth(predicate))));
}

function claimSum(
  to: Translation,
  list: readonly Term[],
  coeffs: readonly Term[] | undefined,
  condition: Condition,
): void {
  const at = condition.op === "eq" ? totalAmong(to, list, condition.operand) : -1;
  const sign = coeffs?.[at] ?? 1;
  if (condition.op === "eq" && at >= 0 && (sign === 1 || sign === -1)) {
    const others = list.map((term, i) => i === at ? 0 : term);
    const rest = (): Form => sumOf(scaled(to, others, coeffs));
    return to.claim(
      () => sumOf([to.formOf(condition.operand), rest()], [sign, -sign]),
      { op: "eq", operand: list[at] },
    );
  }
  to.claim(() => sumOf(scaled(to, list, coeffs)), condition);
  if (condition.op !== "eq" || typeof condition.operand !== "number" || coeffs) return;
  const total = condition.operand;
  to.later(() => noteQuota(to, to.formsOf(list), total));
}

/** The position of an open variable that is far wider than the other terms, or -1. */
function totalAmong(to: Translation, list: readonly Term[], operand: Term): number {
  if (to.isOpen(operand)) return -1;
  const widths = list.map((term) =>
    isVariable(term) ? highOf(term.domain) - lowOf(term.domain) : 1
  );
  const at = widths.indexOf(widths.reduce((a, b) => Math.max(a, b), 0));
  return at >= 0 && to.isOpen(list[at]) && widths.every((w, i) => i === at || 2 * w <= widths[at])
    ? at
    : -1;
}

/** A sum of forms over the same two values fixes how many have each. */
function noteQuota(to: Translation, all: readonly Form[], total: number): void {
  const forms = all.filter((form) => !isConstant(form));
  if (forms.length === 0) return;
  const values = to.plan.valuesOf(forms[0]);
  const [low, high] = [lowOf(values), highOf(values)];
  const pair = String(high === low + 1 ? [low, high] : [low, low, high, high]);
  if (forms.some((form) => String(to.plan.valuesOf(form)) !== pair)) return;
  const highs = (total - sumOf(all).constant - low * forms.length) / (high - low);
  to.quotas.push({ forms, capacityOf: (value) => value === high ? highs : forms.length - highs });
}

function cellOf(
  to: Translation,
  matrix: readonly (readonly Term[])[],
  indices: readonly Term[],
  starts: readonly number[],
): Form {
  const { plan } = to;
  const lengths = [matrix.length, matrix[0]?.length ?? 0];
  if (lengths[1] === 0) throw new Unsuited();
  const positions = indices.map((index, i) => affine(to.formOf(index), 1, -starts[i]));
  positions.forEach((position, i) => demandWithin(plan, position, interval(0, lengths[i] - 1)));
  const cells = matrix.flat();
  if (!cells.every((cell) => typeof cell === "number")) {
    return selectionOf(plan, to.formsOf(cells), sumOf(positions, [lengths[1], 1]));
  }
  const [first] = cells as number[];
  return tabulate(plan, positions, (row, column) => matrix[row]?.[column] as number ?? first);
}
