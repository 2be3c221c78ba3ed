/** The table that says how sure a comparison is: intervals, and a paired test against a baseline. */

import { isShaving } from "../plan/question.ts";
import { short } from "../wording.ts";
import { finishedBy, mean, type Metric } from "./metrics.ts";
import { holmAdjusted, meanMargin, median, medianInterval, signedRankTest } from "./statistics.ts";
import { anyRowOf, type Case, isFinished, runsOf, type Study } from "./study.ts";
import type { Table } from "./summary.ts";

const HEAD = [
  "configuration",
  "instances",
  "median",
  "95% interval",
  "mean",
  "seed spread",
  "ratio",
  "ratio's interval",
  "better",
  "worse",
  "p",
];

export function significanceNote(baseline: string): string {
  return "Medians and means are over the instances that every configuration finished, with 95% " +
    `confidence intervals. The ratio to ${baseline} is a geometric mean over those that both ` +
    "finished. p is from Wilcoxon's signed-rank test, with Holm's correction; an instance that " +
    "only one of the two finished counts as the widest win.";
}

/** One row for each configuration that has the metric. Columns that say nothing are left out. */
export function significanceOf(
  { cases, configurations }: Study,
  metric: Metric,
  baseline: number,
): Table {
  const columns = [...configurations.keys()]
    .filter((column) => finishedBy(cases, [column], metric).length > 0);
  const common = finishedBy(cases, columns, metric);
  const shaves = (column: number): boolean => isShaving(anyRowOf(cases, column)?.task ?? "");
  const rivals = columns.filter((column) =>
    columns.includes(baseline) && column !== baseline && shaves(column) === shaves(baseline)
  );
  const logRatios = rivals.map((column) => logRatiosOf(cases, column, baseline, metric));
  const ps = holmAdjusted(logRatios.map(signedRankTest));
  const lines = columns.map((column) => {
    const i = rivals.indexOf(column);
    return [
      configurations[column],
      ...centreOf(common.map(({ rows }) => metric.of(rows[column]!)!), metric),
      spreadOf(cases, column, metric),
      ...i < 0 ? [] : contestOf(logRatios[i], ps[i], metric),
    ];
  });
  const shown = [...HEAD.keys()].filter((j) => lines.some((line) => line[j]));
  return {
    head: shown.map((j) => HEAD[j]),
    rows: lines.map((line) => shown.map((j) => ({ text: line[j] ?? "" }))),
  };
}

function centreOf(values: readonly number[], { show }: Metric): string[] {
  if (values.length === 0) return ["0", "", "", ""];
  const margin = meanMargin(values);
  return [
    String(values.length),
    show(median(values)!),
    medianInterval(values)?.map(show).join(" to ") ?? "",
    show(mean(values)!) + (margin === undefined ? "" : ` ± ${show(margin)}`),
  ];
}

/** On a typical instance, the highest seed's value over the lowest one's. */
function spreadOf(cases: readonly Case[], column: number, metric: Metric): string {
  const spread = median(cases.flatMap((each) => {
    const values = runsOf(each, column).filter(isFinished)
      .map((row) => Math.max(metric.floor, metric.of(row) ?? 0));
    return values.length > 1 ? [Math.max(...values) / Math.min(...values)] : [];
  }));
  return spread === undefined ? "" : `×${short(spread)}`;
}

/** For each instance, the logarithm of one's value over the other's: infinite if one gave up. */
function logRatiosOf(
  cases: readonly Case[],
  column: number,
  baseline: number,
  metric: Metric,
): number[] {
  const worst = metric.isCost ? Infinity : -Infinity;
  return cases.flatMap(({ rows }) => {
    const [own, other] = [rows[column], rows[baseline]].map((row) => {
      if (!isFinished(row)) return row ? worst : NaN;
      const value = metric.of(row);
      return value === null ? NaN : Math.log(Math.max(metric.floor, value));
    });
    return Number.isNaN(own - other) ? [] : [own - other];
  });
}

function contestOf(logRatios: readonly number[], p: number, { isCost }: Metric): string[] {
  const finite = logRatios.filter(Number.isFinite);
  const [centre, margin] = [mean(finite), meanMargin(finite)];
  const ratio = (logarithm: number): string => short(Math.exp(logarithm));
  const [lower, higher] = [-1, 1]
    .map((sign) => String(logRatios.filter((value) => Math.sign(value) === sign).length));
  return [
    centre === undefined ? "" : ratio(centre),
    margin === undefined ? "" : `${ratio(centre! - margin)} to ${ratio(centre! + margin)}`,
    ...isCost ? [lower, higher] : [higher, lower],
    p < 0.001 ? "< 0.001" : p.toFixed(3),
  ];
}
