/** Constraints of scheduling and packing. */

import type { Term } from "../../model/term.ts";
import { callable, fields, flag, listOf, misuse } from "../checks.ts";
import { folded } from "../recognition.ts";
import { Arguments } from "../arguments.ts";
import { Measure } from "../quantities.ts";
import type { Constraint, IntLike, Quantity, Range } from "../types.ts";

/** An interval from `start` up to but without `start + length`. */
export interface Span {
  /** Where it begins. */
  readonly start: IntLike;
  /** How long it lasts. */
  readonly length: IntLike;
  /** Whether it takes place at all. By default it does. */
  readonly present?: IntLike;
}

/** A span during which some of a resource is in use. */
export interface Task extends Span {
  /** How much of the resource it uses. */
  readonly height: IntLike;
}

/**
 * No two spans overlap. A box in several dimensions is an array of spans. A box with a length of 0
 * may lie anywhere, unless `zeroIgnored` is false. In one dimension, `setup` gives the time that
 * must pass between a span and any later one.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { maximum, Model, noOverlap, range, solve } from "@arcwise/arcwise";
 *
 * const model = new Model();
 * const jobs = [3, 2, 4].map((length, i) => ({ start: model.intVar(`job${i}`, range(0, 20)), length }));
 * model.add(noOverlap(jobs));
 * model.minimize(maximum(jobs.map(({ start, length }) => start.add(length))));
 * assertEquals((await solve(model)).objective, 9);
 * ```
 */
export function noOverlap<Item extends Span>(
  boxes: readonly Item[] | readonly (readonly Span[])[],
  options: { zeroIgnored?: boolean; setup?: (before: Item, after: Item) => number } = {},
): Constraint {
  const read = new Arguments("noOverlap");
  const spans = listOf(read.caller, boxes).map((box) => [box].flat() as Item[]);
  const origins = read.rows(spans.map((box) => box.map((span) => span?.start)), "terms");
  const lengths = read.rows(spans.map((box) => box.map((span) => span.length)), "terms");
  const { zeroIgnored, setup } = fields(read.caller, options, "zeroIgnored", "setup");
  if (setup !== undefined) {
    callable(read.caller, setup);
    if (spans.some((box) => box.length !== 1)) throw misuse(read.caller, "plain spans", spans[0]);
  }
  const setups = setup &&
    spans.map(([a], i) => read.integers(spans.map(([b], j) => i === j ? 0 : setup(a, b))));
  const constraint = {
    kind: "noOverlap",
    origins,
    lengths,
    zeroIgnored: flag(read.caller, zeroIgnored, true),
    present: presenceOf(read, spans),
    setups,
  } as const;
  return read.state(spans.length < 2 ? [] : constraint);
}

/** For each box, whether all its spans are present; `undefined` if none can be absent. */
function presenceOf(read: Arguments, boxes: readonly (readonly Span[])[]): Term[] | undefined {
  const present = boxes.map((box) =>
    folded("and", read.terms(box.flatMap(({ present }) => present ?? [])), 1)
  );
  return present.every((term) => term === 1) ? undefined : present;
}

/** The load at each moment that some task covers: `cumulative(tasks).le(capacity)`. */
export function cumulative(tasks: readonly Task[]): Quantity {
  const read = new Arguments("cumulative");
  const list = listOf(read.caller, tasks) as Task[];
  const [origins, lengths, heights] = (["start", "length", "height"] as const)
    .map((key) => read.terms(list.map((task) => task?.[key])));
  const present = presenceOf(read, list.map((task) => [task]));
  return new Measure(
    read,
    (condition) => ({ kind: "cumulative", origins, lengths, heights, present, condition }),
  );
}

/** The load of each bin in use, where item `i` is in `bins[i]`: `binPacking(bins, sizes).le(10)`. */
export function binPacking(bins: readonly IntLike[], sizes: readonly number[]): Quantity {
  const read = new Arguments("binPacking");
  const list = read.terms(bins);
  const items = { list, sizes: read.integers(sizes, list.length, 0) };
  return new Measure(read, (condition) => ({ kind: "binPacking", ...items, condition }));
}

/** Item `i` is in `bins[i]`, and bin `b`, counted from 0, has a load that `loads[b]` gives. */
export function binLoads(
  bins: readonly IntLike[],
  sizes: readonly number[],
  loads: readonly (IntLike | Range)[],
): Constraint {
  const read = new Arguments("binLoads");
  const list = read.terms(bins);
  return read.state({
    kind: "binLoads",
    list,
    sizes: read.integers(sizes, list.length, 0),
    loads: listOf(read.caller, loads).map((load) => read.target(load)),
  });
}

/** So many of each item weigh at most `maxWeight` and bring at least `minProfit`. */
export function knapsack(
  amounts: readonly IntLike[],
  items: {
    weights: readonly number[];
    maxWeight: IntLike;
    profits: readonly number[];
    minProfit: IntLike;
  },
): Constraint {
  const read = new Arguments("knapsack");
  const list = read.terms(amounts);
  fields(read.caller, items, "weights", "maxWeight", "profits", "minProfit");
  return read.state({
    kind: "knapsack",
    list,
    weights: read.integers(items.weights, list.length),
    weightCondition: { op: "le", operand: read.term(items.maxWeight) },
    profits: read.integers(items.profits, list.length),
    profitCondition: { op: "ge", operand: read.term(items.minProfit) },
  });
}
