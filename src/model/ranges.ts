/** Sets of integers, and the operations on them. */

/**
 * A set of integers as closed intervals, flat and ascending: `[low0, high0, low1, high1, …]`.
 * Intervals neither overlap nor touch, so equal sets have equal arrays.
 */
export type Ranges = readonly number[];

/** The largest magnitude of a variable's value. Sums and products may go beyond it. */
export const MAX_VALUE = 2 ** 31 - 2;

/** The integers from `low` to `high`, both included. */
export function interval(low: number, high: number): Ranges {
  return low <= high ? [low + 0, high + 0] : [];
}

/** The union of intervals given in any order. */
export function fromIntervals(intervals: Iterable<readonly [number, number]>): Ranges {
  const ranges: number[] = [];
  for (const [low, high] of [...intervals].sort((a, b) => a[0] - b[0])) {
    if (low <= high) append(ranges, low, high);
  }
  return ranges;
}

export function unionOf(sets: Iterable<Ranges>): Ranges {
  const intervals: [number, number][] = [];
  for (const ranges of sets) {
    for (let i = 0; i < ranges.length; i += 2) intervals.push([ranges[i], ranges[i + 1]]);
  }
  return fromIntervals(intervals);
}

/** The set of values given in any order. */
export function fromValues(values: Iterable<number>): Ranges {
  const ranges: number[] = [];
  for (const value of Float64Array.from(values).sort()) append(ranges, value, value);
  return ranges;
}

/** Adding 0 turns -0 into 0. */
function append(ranges: number[], low: number, high: number): void {
  const last = ranges.length - 1;
  if (last > 0 && low <= ranges[last] + 1) ranges[last] = Math.max(ranges[last], high) + 0;
  else ranges.push(low + 0, high + 0);
}

export function sizeOf(ranges: Ranges): number {
  let size = 0;
  for (let i = 0; i < ranges.length; i += 2) size += ranges[i + 1] - ranges[i] + 1;
  return size;
}

export function lowOf(ranges: Ranges): number {
  return ranges[0];
}

export function highOf(ranges: Ranges): number {
  return ranges[ranges.length - 1];
}

/** Every value, ascending. */
export function valuesOf(ranges: Ranges): number[] {
  const values: number[] = [];
  for (let i = 0; i < ranges.length; i += 2) {
    for (let value = ranges[i]; value <= ranges[i + 1]; value++) values.push(value);
  }
  return values;
}

export function includes(ranges: Ranges, value: number): boolean {
  let from = 0;
  let to = ranges.length >> 1;
  while (from < to) {
    const middle = (from + to) >> 1;
    if (ranges[2 * middle + 1] < value) from = middle + 1;
    else to = middle;
  }
  return 2 * from < ranges.length && ranges[2 * from] <= value;
}

export function intersection(a: Ranges, b: Ranges): Ranges {
  const common: number[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const low = Math.max(a[i], b[j]);
    const high = Math.min(a[i + 1], b[j + 1]);
    if (low <= high) common.push(low, high);
    if (a[i + 1] < b[j + 1]) i += 2;
    else j += 2;
  }
  return common;
}

/** The values of `a` that are not in `b`. */
export function difference(a: Ranges, b: Ranges): Ranges {
  const gaps = [-Infinity, ...b.map((bound, i) => i % 2 === 0 ? bound - 1 : bound + 1), Infinity];
  return intersection(a, gaps);
}
