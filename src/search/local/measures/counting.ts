/** The measures that rest on how many terms have each value. Each value has its own penalty. */

import type { Condition } from "../../../model/constraint.ts";
import { fromValues, highOf, interval, lowOf } from "../../../model/ranges.ts";
import { isVariable, type Term } from "../../../model/term.ts";
import { affine, constantForm, type Form, minus, sumOf } from "../circuit/form.ts";
import { EXCESS, IS_POSITIVE } from "../circuit/node.ts";
import { Unsuited } from "../circuit/plan.ts";
import { demandWithin, truthOf } from "./conditions.ts";
import { anyOf } from "./operations.ts";
import type { Measures, Translation } from "./translation.ts";

const NONE = constantForm(0);

export const COUNTING_MEASURES: Measures = {
  allDifferent: ({ list, except }, to) => to.later(() => demandDistinct(to, list, except)),
  count: ({ list, values, condition }, to) => to.claim(() => countOf(to, list, values), condition),
  nValues: ({ list, except, condition }, to) =>
    to.claim(() => distinctCount(to, to.formsOf(list), except), condition),
  cardinality({ list, values, occurs, closed }, to): void {
    if (!values.every((value) => typeof value === "number")) throw new Unsuited();
    const conditions = values.map((value, i) => [value as number, occurs[i]] as const);
    claimLoads(to, list, list.map(() => 1), conditions, closed);
    const exact = new Map(
      conditions.flatMap(([value, condition]) =>
        condition.op === "eq" && typeof condition.operand === "number"
          ? [[value, condition.operand]]
          : []
      ),
    );
    if (exact.size < values.length) return;
    const rest = [...exact.values()].reduce((left, count) => left - count, list.length);
    to.later(() =>
      to.quotas.push({ forms: to.formsOf(list), capacityOf: (value) => exact.get(value) ?? rest })
    );
  },
  binLoads: ({ list, sizes, loads }, to) => claimLoads(to, list, sizes, [...loads.entries()], true),
  binPacking({ list, sizes, condition }, to): void {
    // A bin that is not in use is exempt, which changes nothing under an upper limit.
    const limit = condition.op === "le" ? condition.operand : -1;
    if (typeof limit !== "number" || limit < 0 || sizes.some(isNegative)) throw new Unsuited();
    to.later(() =>
      to.plan.histogram(to.formsOf(list), sizes, EXCESS, -limit)
        .forEach((excess) => to.plan.forbid(excess))
    );
  },
  channel({ list, start, other, otherStart }, to): void {
    if (list.length !== other.length) throw new Unsuited();
    to.later(() => demandDistinct(to, list, []));
    // Among distinct terms, the load of a value is the position of the one that has it.
    const loads = loadsOf(to, list, list.map((_, i) => i + 1));
    const positions = interval(otherStart, otherStart + other.length - 1);
    to.later(() => list.forEach((term) => demandWithin(to.plan, to.formOf(term), positions)));
    other.forEach((operand, j) =>
      to.claim(() => affine(loads().get(j + otherStart) ?? NONE, 1, start - 1), {
        op: "eq",
        operand,
      })
    );
  },
  channelValue({ list, startIndex, value }, to): void {
    if (!list.every(isBit)) throw new Unsuited();
    const values = interval(startIndex, startIndex + list.length - 1);
    to.claim(() => to.formOf(value), { op: "in", values });
    list.forEach((operand, i) =>
      to.claim(() => truthOf(to.plan, affine(to.formOf(value), 1, -startIndex - i), "eq"), {
        op: "eq",
        operand,
      })
    );
  },
};

/** How many values the forms have between them. */
export function distinctCount(
  { plan }: Translation,
  forms: readonly Form[],
  except: readonly number[],
): Form {
  const used = plan.histogram(forms, forms.map(() => 1), IS_POSITIVE);
  for (const value of except) used.delete(value);
  return sumOf([...used.values()]);
}

function countOf(to: Translation, list: readonly Term[], values: readonly Term[]): Form {
  const { plan } = to;
  const [forms, wanted] = [to.formsOf(list), to.formsOf(values)];
  return sumOf(
    forms.map((form) =>
      anyOf(plan, wanted.map((value) => truthOf(plan, minus(form, value), "eq")))
    ),
  );
}

function demandDistinct(to: Translation, list: readonly Term[], except: readonly number[]): void {
  const forms = to.formsOf(list);
  to.plan.histogram(forms, forms.map(() => 1), EXCESS, -1).forEach((excess, value) => {
    if (!except.includes(value)) to.plan.forbid(excess);
  });
  to.quotas.push({ forms, capacityOf: (value) => except.includes(value) ? Infinity : 1 });
}

/** The loads meet their conditions. If `closed`, no other value is taken. */
function claimLoads(
  to: Translation,
  list: readonly Term[],
  sizes: readonly number[],
  conditions: readonly (readonly [number, Condition])[],
  closed: boolean,
): void {
  const loads = loadsOf(to, list, sizes);
  for (const [value, condition] of conditions) {
    to.claim(() => loads().get(value) ?? NONE, condition);
  }
  if (!closed) return;
  const values = fromValues(conditions.map(([value]) => value));
  for (const term of list) to.claim(() => to.formOf(term), { op: "in", values });
}

/** The sum of the sizes of the terms that have each value, made when it is first asked for. */
function loadsOf(
  to: Translation,
  list: readonly Term[],
  sizes: readonly number[],
): () => Map<number, Form> {
  if (sizes.some(isNegative)) throw new Unsuited();
  let loads: Map<number, Form> | undefined;
  return () => loads ??= to.plan.histogram(to.formsOf(list), sizes);
}

function isBit(term: Term): boolean {
  return isVariable(term) && lowOf(term.domain) >= 0 && highOf(term.domain) <= 1;
}

function isNegative(size: number): boolean {
  return size < 0;
}
