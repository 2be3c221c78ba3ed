/** The tables and caveats that the terminal and the page both show. */

import { hasFailed, type Row } from "../results/row.ts";
import { counted } from "../wording.ts";
import { fairMeans, mean, type Metric, metricsOf, TIME } from "./metrics.ts";
import { type Case, costsOf, groupBy, isSolved, type Study } from "./study.ts";

export interface Cell {
  readonly text: string;
  /** Whether it is the best of those that it is compared with, and they are not all equal. */
  readonly best?: boolean;
}

/** The first cell of a row names it. */
export interface Table {
  readonly head: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

/** How to compare the configurations on some instances. */
export interface Comparison {
  readonly name: string;
  cells(cases: readonly Case[], width: number): Cell[];
}

type Values = readonly (number | undefined)[];

export const SOLVED: Comparison = {
  name: "solved",
  cells: (cases, width) => cellsOf(counts(cases, width, isSolved), String, 1),
};

/** On how many optimisation instances a configuration reached the best objective that any did. */
export const BEST_BOUND: Comparison = {
  name: "best bound",
  cells(cases, width): Cell[] {
    const reached = new Array<number>(width).fill(0);
    for (const costs of cases.map(costsOf)) {
      const least = Math.min(...costs.map((cost) => cost ?? Infinity));
      costs.forEach((cost, i) => reached[i] += Number(cost === least));
    }
    return cellsOf(reached.map((count) => reached.some(Boolean) ? count : undefined), String, 1);
  },
};

/** For one instance: the objective that each configuration reached. */
export const OBJECTIVE: Comparison = {
  name: "objective",
  cells([each], width): Cell[] {
    const costs = costsOf(each);
    const objectives = Array.from(
      { length: width },
      (_, i) => costs[i] === undefined ? undefined : each.rows[i]!.objective!,
    );
    const maximizes = each.rows.some((row) => row?.direction === "maximize");
    return cellsOf(objectives, String, maximizes ? 1 : -1);
  },
};

export function meanComparison(metric: Metric): Comparison {
  return {
    name: `mean ${metric.name}`,
    cells: (cases, width) =>
      cellsOf(fairMeans(cases, width, metric), metric.show, metric.isCost ? -1 : 1),
  };
}

/** One row for each configuration. Columns that say nothing are left out. */
export function summaryOf({ cases, configurations }: Study): Table {
  const width = configurations.length;
  const tally = (test: (row: Row) => boolean): Cell[] =>
    cellsOf(counts(cases, width, test), String, 0);
  const perColumn = (valueOf: (rows: (Row | undefined)[]) => number | undefined): Values =>
    configurations.map((_, i) => valueOf(cases.map(({ rows }) => rows[i])));
  const allSolved = cases.every(({ rows }) => rows.every((row) => !row || isSolved(row)));
  const metrics = metricsOf(cases).filter(({ name }) => !/engine|validity|singleton/.test(name));
  const columns: [string, Cell[]][] = [
    ["configuration", configurations.map((text) => ({ text }))],
    ["runs", tally(() => true)],
    ["solved", SOLVED.cells(cases, width)],
    ["sat", tally((row) => row.complete && row.status === "sat")],
    ["optimal", tally((row) => row.complete && row.status === "optimal")],
    ["unsat", tally((row) => row.complete && row.status === "unsat")],
    ["best bound", BEST_BOUND.cells(cases, width)],
    ["timed out", tally((row) => !row.complete && !hasFailed(row))],
    ["failed", tally(hasFailed)],
    ["PAR-2", allSolved ? [] : cellsOf(perColumn(penalisedMean), TIME.show, -1)],
    ...metrics.map(meanComparison).map((
      { name, cells },
    ): [string, Cell[]] => [name, cells(cases, width)]),
  ];
  const shown = columns.filter(([, cells], i) =>
    i < 3 || cells.some(({ text }) => !/^0?$/.test(text))
  );
  return {
    head: shown.map(([name]) => name),
    rows: configurations.map((_, i) => shown.map(([, cells]) => cells[i])),
  };
}

/** One row for each group, family or instance that has something to show. */
export function breakdownOf(
  { cases, configurations }: Study,
  by: "group" | "family" | "instance",
  comparison: Comparison,
): Table {
  const rows = [...groupBy(cases, ({ about }) => about[by])].flatMap(([name, members]) => {
    const cells = comparison.cells(members, configurations.length);
    const size = by === "instance" ? [] : [{ text: String(members.length) }];
    return cells.some(({ text }) => text) ? [[{ text: name }, ...size, ...cells]] : [];
  });
  return { head: [by, ...by === "instance" ? [] : ["instances"], ...configurations], rows };
}

/** What a reader must know before trusting the tables. */
export function caveatsOf({ missing, leftOut, starts }: Study): string[] {
  const versions = new Set(starts.map(({ arcwise }) => arcwise));
  const processors = new Set(starts.map(({ machine }) => machine.cpu));
  return [
    missing > 0 && `The sweep is not finished: it lacks ${counted(missing, "run")}.`,
    leftOut > 0 && `Left out, as the plan has changed since: ${counted(leftOut, "row")}.`,
    versions.size > 1 &&
    `The rows come from several versions of arcwise: ${[...versions].join(", ")}.`,
    processors.size > 1 && "The times were taken on different processors.",
  ].filter((caveat) => caveat !== false);
}

function counts(cases: readonly Case[], width: number, test: (row: Row) => boolean): number[] {
  const counts = new Array<number>(width).fill(0);
  for (const { rows } of cases) rows.forEach((row, i) => counts[i] += Number(!!row && test(row)));
  return counts;
}

/** The mean time, where a run that did not finish costs twice its time-out. */
function penalisedMean(rows: readonly (Row | undefined)[]): number | undefined {
  if (rows.some((row) => row && !row.complete && row.timeout === null)) return undefined;
  return mean(rows.map((row) => isSolved(row) ? row.ms : row && 2000 * row.timeout!));
}

/** `sign` is 1 if more is better, -1 if less is, and 0 if neither. */
function cellsOf(values: Values, show: (value: number) => string, sign: number): Cell[] {
  const scores = values.filter((value) => value !== undefined).map((value) => sign * value);
  const top = Math.max(...scores);
  const contested = top > Math.min(...scores);
  return values.map((value) =>
    value === undefined
      ? { text: "" }
      : { text: show(value), best: contested && show(value) === show(sign * top) }
  );
}
