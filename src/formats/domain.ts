/** Reads a domain in the notation of both XCSP formats. */

import { UnsupportedError } from "../model/errors.ts";
import { fromIntervals, type Ranges } from "../model/ranges.ts";
import { END, type Scanner } from "./scanner.ts";

/** Reads integers and intervals `a..b` to the end of the text. */
export function scanDomain(scanner: Scanner): Ranges {
  if (scanner.text.includes("infinity")) throw new UnsupportedError("infinite domains");
  const intervals: [number, number][] = [];
  while (scanner.peek() !== END) {
    const low = scanner.value();
    const high = scanner.accept("..") ? scanner.value() : low;
    if (high < low) scanner.fail(`the interval ${low}..${high} is empty`);
    intervals.push([low, high]);
  }
  if (intervals.length === 0) scanner.source.fail("the domain is empty");
  return fromIntervals(intervals);
}
