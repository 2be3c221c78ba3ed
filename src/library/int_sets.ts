import { fromIntervals, type Ranges } from "../model/ranges.ts";
import { listOf, safeInteger } from "./checks.ts";
import type { Range } from "./types.ts";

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

/** An `IntSet` as intervals, without listing the values of its ranges. */
export function rangesOf(caller: string, set: unknown): Ranges {
  return fromIntervals((isRange(set) ? [set] : listOf(caller, set)).map((item) => {
    if (isRange(item)) return [item.low, item.high];
    const value = safeInteger(caller, item);
    return [value, value];
  }));
}
