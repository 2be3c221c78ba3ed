/** Options whose value is a list or a range, and the grid that they span. */

import { checkOptions, type Option, type OptionTable } from "../../jobs/option_table.ts";
import type { Spot } from "./spot.ts";

/** One value for each option. An option that is left out has no entry. */
export type Point = Readonly<Record<string, unknown>>;

/** The most points of one entry: beyond it, a step was probably mistyped. */
const MAX_POINTS = 1e6;
const RANGE_KEYS = ["from", "to", "step"];

/** Every combination of the values that `members` gives to the table's options, in table order. */
export function pointsOf(members: ReadonlyMap<string, Spot>, table: OptionTable): Point[] {
  let points: Point[] = [{}];
  for (const [name, option] of Object.entries(table)) {
    const spot = members.get(name);
    if (!spot) continue;
    const values = axisOf(spot, name, option);
    if (points.length * values.length > MAX_POINTS) spot.fail(`over ${MAX_POINTS} combinations`);
    points = points.flatMap((point) =>
      values.map((value) => value === null || value === false ? point : { ...point, [name]: value })
    );
  }
  return points;
}

export function isAxis(spot: Spot | undefined): boolean {
  return spot?.type === "array" || spot?.type === "object";
}

/** The value of an option that cannot be an axis. */
export function single<Value>(
  members: ReadonlyMap<string, Spot>,
  table: OptionTable,
  name: string,
): Value | undefined {
  const spot = members.get(name);
  if (isAxis(spot)) spot!.fail("expected one value, not a list");
  return spot && checked(spot, name, table[name], spot.value) as Value;
}

/** A point in words, such as `ac=ac3 countChecks`. */
export function wordsOf(point: Point): string[] {
  return Object.entries(point).map(([name, value]) => value === true ? name : `${name}=${value}`);
}

function axisOf(spot: Spot, name: string, option: Option): unknown[] {
  const values = new Set<unknown>();
  for (const item of spot.items()) {
    if (item.type === "array") item.fail("expected a value, found a list in a list");
    for (const value of item.type === "object" ? rangeOf(item) : [item.value]) {
      if (values.has(value)) item.fail(`${value} is listed twice`);
      values.add(value === null ? null : checked(item, name, option, value));
    }
  }
  return [...values];
}

function checked(spot: Spot, name: string, option: Option, value: unknown): unknown {
  return spot.within(() => checkOptions({ [name]: option }, { [name]: value }))[name];
}

function rangeOf(spot: Spot): number[] {
  const members = spot.members(RANGE_KEYS);
  const [from, to, step = 1] = RANGE_KEYS.map((key) => members.get(key)?.value);
  if (typeof from !== "number" || typeof to !== "number" || typeof step !== "number") {
    return spot.fail('a range is { "from": NUMBER, "to": NUMBER, "step": NUMBER }');
  }
  if (step <= 0 || to < from) spot.fail("a range goes upwards, by a positive step");
  const length = Math.floor((to - from) / step + 1e-9) + 1;
  if (length > MAX_POINTS) spot.fail(`the range has over ${MAX_POINTS} values`);
  // Rounded, so that 0.1 + 2 * 0.1 names the same instances as 0.3 does.
  return Array.from({ length }, (_, i) => Number((from + i * step).toPrecision(15)));
}
