/** The rows of each kind of flat constraint. A kind that is not listed is left out, which is sound. */

import { GT, LE, type Literal } from "../../engine/literal.ts";
import { includes } from "../../model/ranges.ts";
import type { FlatConstraint } from "../../propagators/catalogue.ts";
import { mostOf, type Quantity } from "../../propagators/counting/quantity.ts";
import { NO_NODE } from "../../propagators/scheduling/signed.ts";
import { remember } from "../../runtime/remember.ts";
import { hallSeparator } from "../cuts/hall.ts";
import { subtourSeparator } from "../cuts/subtour.ts";
import { Sum } from "../sum.ts";
import { noteBin, noteSum } from "./bins.ts";
import type { ProgramBuilder } from "./builder.ts";
import { postAbsolute, postExpression } from "./expressions.ts";
import { postTable } from "./tables.ts";

type Of<Kind> = Extract<FlatConstraint, { kind: Kind }>;
type Writers = {
  readonly [Kind in FlatConstraint["kind"]]?: (builder: ProgramBuilder, it: Of<Kind>) => void;
};

/** The kinds that are linear as they stand. They come first, where not all constraints fit. */
export const LINEAR_WRITERS: Writers = {
  sumInside(to, { variables, coeffs, low, high }) {
    to.post(to.linear(variables, coeffs), low, high);
    noteSum(to, variables, coeffs, low, high);
  },
  atMost(to, { variables, coeffs, limit }) {
    to.post(to.linear(variables, coeffs), -Infinity, limit);
    noteSum(to, variables, coeffs, -Infinity, limit);
  },
  equal: (to, { x, y, offset }) => to.post(to.linear([x, y], [1, -1]), offset, offset),
  difference(to, { x, y, z, offset, absolute }) {
    if (absolute) postAbsolute(to, to.value(z), to.linear([x, y], [1, -1]));
    else to.post(to.linear([z, x, y], [1, -1, 1]), offset, offset);
  },
};

export const OTHER_WRITERS: Writers = {
  enforcedSum: (to, { variables, coeffs, low, high, control }) =>
    to.postIf(to.literal(control), to.linear(variables, coeffs), low, high),
  enforcedAtMost: (to, { variables, coeffs, limit, control }) =>
    to.postIf(to.literal(control), to.linear(variables, coeffs), -Infinity, limit),
  reifiedSum: (to, { variables, coeffs, low, high, control }) =>
    postReified(to, control, to.linear(variables, coeffs), low, high),
  reifiedEqual: (to, { x, y, offset, control }) =>
    postReified(to, control, to.linear([x, y], [1, -1]), offset, offset),
  precedences(to, { precedences }) {
    for (const { from, offset, gap, to: after, guard, level } of precedences) {
      if (!to.hasRoomFor(0)) return;
      const signed = (node: number): Sum =>
        node === NO_NODE ? new Sum() : to.linear([node >> 1], [node & 1 ? -1 : 1]);
      const room = signed(after).add(signed(from), -1).add(signed(offset), -1);
      const applies = guard === NO_NODE ? new Sum(1) : to.literal(
        guard & 1
          ? { x: guard >> 1, relation: LE, value: 0 - level }
          : { x: guard >> 1, relation: GT, value: level - 1 },
      );
      to.postIf(applies, room, gap, Infinity);
    }
  },
  clauses(to, { clauses }) {
    for (let at = 0; at < clauses.length && to.hasRoomFor(0);) {
      const met = new Sum();
      for (let left = clauses[at++]; left > 0; left--, at += 3) {
        met.add(to.literal({ x: clauses[at], relation: clauses[at + 1], value: clauses[at + 2] }));
      }
      to.post(met, 1, Infinity);
    }
  },
  extremum(to, { list, result, largest }) {
    const sign = largest ? 1 : -1, signed = (x: number): Sum => to.linear([x], [sign]);
    const floors = list.map((x) => largest ? to.store.min(x) : -to.store.max(x));
    const rest = signed(result);
    list.forEach((x, i) => {
      to.post(signed(result).add(signed(x), -1), 0, Infinity);
      rest.add(signed(x), -1).addConstant(floors[i]);
    });
    to.post(rest, -Infinity, floors.reduce((a, b) => Math.max(a, b)));
    to.usages.push({
      list: new Set(list),
      of: (value) =>
        to.literal({ x: result, relation: largest ? GT : LE, value: value - Number(largest) }),
    });
  },
  element(to, { list, index, start, value }) {
    if (!to.isEnumerable(index)) return;
    const { store } = to, cellAt = (position: number): number => list[position - start];
    const beyond = (bound: "min" | "max"): Sum =>
      to.value(value).plus(to.image(index, (position) => store[bound](cellAt(position))), -1);
    const open = to.domainOf(index).filter((position) => !store.isFixed(cellAt(position)));
    if (open.length === 0) return to.post(beyond("min"), 0, 0);
    to.post(beyond("min"), 0, Infinity);
    to.post(beyond("max"), -Infinity, 0);
    for (const position of open) {
      to.postIf(to.equals(index, position), to.linear([value, cellAt(position)], [1, -1]), 0, 0);
    }
  },
  expression: postExpression,
  table: (to, spec) => postTable(to, spec, true),
  tinyTable: (to, spec) => postTable(to, spec, true),
  conflicts: (to, spec) => postTable(to, spec, false),
  count(to, { list, inside, total }) {
    if (!fits(to, list)) return;
    const count = new Sum();
    for (const x of list) count.add(to.image(x, (value) => Number(includes(inside, value))));
    postQuantity(to, count, total);
  },
  binLoads(to, { list, sizes, bins, loads }) {
    if (!fits(to, list)) return;
    const holders = holdersOf(to, list);
    bins.forEach((bin, b) => {
      const load = new Sum();
      for (const [i, holds] of holders.get(bin) ?? []) load.add(holds, sizes[i]);
      postQuantity(to, load, loads[b]);
      to.deferred.push(() => {
        const most = mostOf(to.store, loads[b]), held = [...holders.get(bin) ?? []];
        const usage = to.usages.find((each) => held.every(([i]) => each.list.has(list[i])));
        const isOpen = usage?.of(bin) ?? new Sum(1);
        if (usage) to.post(load.plus(isOpen, -most), -Infinity, 0);
        const items = held.map(([i, amount]) => ({ weight: sizes[i], amount, most: 1 }));
        if (sizes[0] > 1) noteBin(to, items, isOpen, [0, most]);
      });
    });
  },
  nValues(to, { list, offsets, except, total }) {
    if (!fits(to, list)) return;
    const count = new Sum(), used = new Map<number, Sum>();
    if (!offsets?.some((offset) => offset !== 0)) {
      to.usages.push({ list: new Set(list), of: (value) => used.get(value) });
    }
    for (const [value, holders] of holdersOf(to, list, offsets)) {
      if (except.includes(value)) continue;
      const isUsed = to.hidden(0, 1);
      used.set(value, isUsed);
      count.add(isUsed);
      for (const holds of holders.values()) to.post(isUsed.plus(holds, -1), 0, Infinity);
      to.post(totalOf(holders.values()).add(isUsed, -1), 0, Infinity);
    }
    postQuantity(to, count, total);
  },
  distinctValues: (to, { list, offsets, except }) =>
    void to.deferred.push(() => {
      const encoded = list.filter((x) => to.isEncoded(x));
      if (2 * encoded.length >= list.length && fits(to, list)) {
        const holders = holdersOf(to, list, offsets);
        const isPermutation = except.length === 0 && holders.size === list.length;
        for (const [value, each] of holders) {
          if (!except.includes(value)) to.post(totalOf(each.values()), Number(isPermutation), 1);
        }
      } else if (except.length === 0) to.separators.push(hallSeparator(to, list, offsets));
    }),
  channel(to, { list, start, other, otherStart }) {
    if (!fits(to, [...list, ...other])) return;
    list.forEach((x, i) =>
      other.forEach((y, j) => {
        const gap = to.equals(y, i + start).plus(to.equals(x, j + otherStart), -1);
        to.post(gap, 0, list.length === other.length ? 0 : Infinity);
      })
    );
  },
  channelValue(to, { list, start, value }) {
    list.forEach((x, i) => to.post(to.equals(x, 1).plus(to.equals(value, i + start), -1), 0, 0));
  },
  circuit(to, { list, start }) {
    if (!fits(to, list)) return;
    const arcs = list.map((x) => to.domainOf(x).map((v) => [v - start, to.equals(x, v)] as const));
    to.separators.push(subtourSeparator(to.root, arcs));
  },
};

/** Whether each value of each variable can have a column. */
function fits(to: ProgramBuilder, list: readonly number[]): boolean {
  return list.every((x) => to.isEnumerable(x)) &&
    to.hasRoomFor(list.reduce((entries, x) => entries + 6 * to.store.size(x), 0));
}

/** For each value, by position in the list, the sums that say that a term takes it. */
function holdersOf(
  to: ProgramBuilder,
  list: readonly number[],
  offsets: readonly number[] = [],
): Map<number, Map<number, Sum>> {
  const holders = new Map<number, Map<number, Sum>>();
  list.forEach((x, i) => {
    for (const value of to.domainOf(x)) {
      remember(holders, value + (offsets[i] ?? 0), () => new Map()).set(i, to.equals(x, value));
    }
  });
  return holders;
}

function totalOf(sums: Iterable<Sum>): Sum {
  const total = new Sum();
  for (const sum of sums) total.add(sum);
  return total;
}

function postQuantity(to: ProgramBuilder, sum: Sum, { x, low, high }: Quantity): void {
  if (x < 0) to.post(sum, low, high);
  else to.post(sum.plus(to.value(x), -1), 0, 0);
}

/** To be outside an interval is linear only if the sum can leave it on one side alone. */
function postReified(
  to: ProgramBuilder,
  control: Literal,
  sum: Sum,
  low: number,
  high: number,
): void {
  const isInside = to.literal(control), isOutside = new Sum(1).add(isInside, -1);
  const [least, most] = to.rangeOf(sum);
  to.postIf(isInside, sum, low, high);
  if (low <= least) to.postIf(isOutside, sum, high + 1, Infinity);
  else if (high >= most) to.postIf(isOutside, sum, -Infinity, low - 1);
}
