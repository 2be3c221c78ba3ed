/** Pools configurations that differ only in their seed: their runs are repeats of one experiment. */

import { type Column, hasFailed, type Row } from "../results/row.ts";
import { median } from "./statistics.ts";
import { type Case, groupBy, isFinished, type Study } from "./study.ts";

const SEED = / seed=-?\d+(?= |$)/;

/** Of each of these, a run that was cut short counts as having more than any that finished. */
const MEASURES = [
  "ms",
  "readMs",
  "compileMs",
  "shaveMs",
  "searchMs",
  "peakMB",
  "decisions",
  "failures",
  "checks",
  "validityChecks",
  "singletonTests",
  "removed",
  "luckySolutions",
] as const satisfies readonly Column[];

/**
 * The study with one median row for each instance and pool. The instance stays the unit of every
 * statistic, so more seeds make a row surer and never make a test more significant by their number.
 */
export function withSeedsPooled(study: Study): Study {
  const { configurations, cases } = study;
  const seedless = (column: number): string => configurations[column].replace(SEED, "");
  const pools = [...groupBy(configurations.keys(), seedless).values()];
  if (pools.length === configurations.length) return study;
  const names = pools.map(([first, second]) =>
    second === undefined ? configurations[first] : seedless(first)
  );
  const pooled = cases.map(({ about, rows }): Case => {
    const repeats = pools.map((columns) => columns.flatMap((column) => rows[column] ?? []));
    return { about, repeats, rows: repeats.map((runs, i) => medianRun(runs, names[i])) };
  });
  return { ...study, configurations: names, cases: pooled };
}

/** It has finished if more than half of the runs have. */
function medianRun(runs: readonly Row[], configuration: string): Row | undefined {
  if (runs.length < 2) return runs[0];
  const standing = (row: Row): number => isFinished(row) ? 0 : hasFailed(row) ? 2 : 1;
  const ranked = runs.toSorted((a, b) => standing(a) - standing(b) || a.ms! - b.ms!);
  const middle: Row = { ...ranked[runs.length >> 1], configuration };
  if (hasFailed(middle)) return middle;
  for (const name of MEASURES) {
    const counted = (row: Row): number => row[name] ?? Infinity;
    const value = median(
      runs.map((row) => standing(row) > standing(middle) ? Infinity : counted(row)),
    )!;
    if (value < Infinity) middle[name] = value;
  }
  const sign = runs.some(({ direction }) => direction === "maximize") ? -1 : 1;
  middle.objective = worseMiddle(runs, "objective", sign);
  middle.bound = worseMiddle(runs, "bound", -sign);
  return middle;
}

/** A median that some run has reached. `sign` is 1 if less is better. */
function worseMiddle(
  runs: readonly Row[],
  name: "objective" | "bound",
  sign: number,
): number | null {
  const reached = runs.flatMap((row) => hasFailed(row) ? [] : row[name] ?? []);
  return reached.sort((a, b) => sign * (a - b))[runs.length >> 1] ?? null;
}
