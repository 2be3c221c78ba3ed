/** Ranges and sets of integers, as users give them. */

import { UsageError } from "../model/errors.ts";
import { fromIntervals, type Ranges } from "../model/ranges.ts";
import { listOf, safeInteger } from "./checks.ts";
import type { Range } from "./types.ts";

/** The most values that are ever spelled out from intervals. */
export const MAX_LISTED_VALUES = 2 ** 24;

class Interval implements Range {
  constructor(readonly low: number, readonly high: number) {}

  *[Symbol.iterator](): Iterator<number> {
    for (let value = this.low; value <= this.high; value++) yield value;
  }
}

/**
 * The integers from `low` to `high`, both included.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { range } from "@arcwise/arcwise";
 *
 * assertEquals([...range(1, 3)], [1, 2, 3]);
 * ```
 */
export function range(low: number, high: number): Range {
  return new Interval(safeInteger("range", low), safeInteger("range", high));
}

export function isRange(value: unknown): value is Range {
  return value instanceof Interval;
}

/** As `listOf`, for values, which may come as a range. */
export function listOfValues(caller: string, values: unknown, length?: number): unknown[] {
  if (isRange(values) && values.high - values.low >= MAX_LISTED_VALUES) {
    throw new UsageError(
      `${caller}: range(${values.low}, ${values.high}) has too many values to list`,
    );
  }
  return listOf(caller, values, length);
}

/** An `IntSet` as intervals, without listing the values of its ranges. */
export function rangesOf(caller: string, set: unknown): Ranges {
  return fromIntervals((isRange(set) ? [set] : listOf(caller, set)).map((item) => {
    if (isRange(item)) return [item.low, item.high];
    const value = safeInteger(caller, item);
    return [value, value];
  }));
}
