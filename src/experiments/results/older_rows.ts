/** What a row lacks if it was written before its column existed. */

import type { Point } from "../plan/axes.ts";
import { kCountsOf } from "../plan/question.ts";
import type { Start } from "./folder.ts";

/** A configuration's name shows its options, or those that are axes: the plan has the others. */
export function impliedKCounts(name: string, start: Start | undefined): string {
  const pairs = [...name.matchAll(/ (\w+)=(\S+)/g)].map(([, key, value]) => [key, value]);
  const shown: Point = Object.fromEntries(pairs);
  const title = name.replace(/( \w+=\S+| countChecks)+$/, "");
  const entry = ([start?.plan?.runs].flat() as (Point | undefined)[]).find((entry) =>
    (entry?.name === name || entry?.name === title) &&
    Object.keys(shown).every((key) => key in entry!)
  );
  const fixed = Object.entries(entry ?? {}).filter(([, value]) => typeof value !== "object");
  return kCountsOf({ ...Object.fromEntries(fixed), ...shown });
}
