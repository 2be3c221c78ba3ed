/** What a report measures, and how it averages. */

import type { Row } from "../results/row.ts";
import { duration, short } from "../wording.ts";
import { type Case, isFinished } from "./study.ts";

/** Something that runs are compared by. */
export interface Metric {
  readonly name: string;
  /** What it is, where the name does not say. */
  readonly about?: string;
  /** What an axis calls it. */
  readonly axis: string;
  /** Whether less is better. */
  readonly isCost: boolean;
  /** The least that a logarithmic axis shows. */
  readonly floor: number;
  of(row: Row): number | null;
  show(value: number): string;
}

function count(name: string, of: Metric["of"], isCost: boolean = true): Metric {
  return { name, axis: name, isCost, floor: 1, of, show: short };
}

function time(name: string, about: string, of: Metric["of"]): Metric {
  return { name, about, axis: `${name} (ms)`, isCost: true, floor: 0.01, of, show: duration };
}

export const TIME: Metric = time("time", "wall-clock time, reading included", (row) => row.ms);
export const CHECKS: Metric = count("checks", (row) => row.checks);

const METRICS: readonly Metric[] = [
  TIME,
  time(
    "engine time",
    "the time of shaving and search alone",
    (row) => row.shaveMs === null ? null : row.shaveMs + (row.searchMs ?? 0),
  ),
  CHECKS,
  count("validity checks", (row) => row.validityChecks),
  count("decisions", (row) => row.decisions),
  count("singleton tests", (row) => row.singletonTests),
  count("values removed", (row) => row.removed, false),
  count("lucky solutions", (row) => row.luckySolutions, false),
  {
    ...count("peak memory", (row) => row.peakMB),
    axis: "peak memory (MB)",
    show: (megabytes) => `${Math.round(megabytes)} MB`,
  },
];

/** Time, and the metrics that some run has. */
export function metricsOf(cases: readonly Case[]): Metric[] {
  return METRICS.filter((metric) =>
    metric === TIME || cases.some(({ rows }) => rows.some((row) => row && metric.of(row)))
  );
}

/** `undefined` if there are no values. */
export function mean(values: Iterable<number | null | undefined>): number | undefined {
  let [sum, length] = [0, 0];
  for (const value of values) {
    if (typeof value !== "number") continue;
    sum += value;
    length++;
  }
  return length > 0 ? sum / length : undefined;
}

/** The cases that each of some configurations has finished, with a value of the metric. */
export function finishedBy(
  cases: readonly Case[],
  columns: readonly number[],
  metric: Metric,
): Case[] {
  return cases.filter(({ rows }) =>
    columns.every((i) => isFinished(rows[i]) && metric.of(rows[i]) !== null)
  );
}

export function meanOf(cases: readonly Case[], column: number, metric: Metric): number | undefined {
  return mean(cases.map(({ rows }) => rows[column] && metric.of(rows[column])));
}

/**
 * Each configuration's mean, over the instances finished by all that finished any. Means over
 * different instances would flatter whoever finishes only the easy ones.
 */
export function fairMeans(
  cases: readonly Case[],
  width: number,
  metric: Metric,
): (number | undefined)[] {
  const all = Array.from({ length: width }, (_, i) => i);
  const columns = all.filter((i) => finishedBy(cases, [i], metric).length > 0);
  const common = finishedBy(cases, columns, metric);
  return all.map((i) => columns.includes(i) ? meanOf(common, i, metric) : undefined);
}

/** One configuration's total over another's, on the instances that both finished. */
export function ratioOf(
  cases: readonly Case[],
  column: number,
  baseline: number,
  metric: Metric,
): number | undefined {
  const common = finishedBy(cases, [column, baseline], metric);
  const ratio = meanOf(common, column, metric)! / meanOf(common, baseline, metric)!;
  return ratio > 0 && ratio < Infinity ? ratio : undefined;
}
