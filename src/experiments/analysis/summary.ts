/** The tables and caveats that the terminal and the page both show. */

import { isShaving } from "../plan/question.ts";
import { hasFailed, type Row } from "../results/row.ts";
import { counted } from "../wording.ts";
import { fairMeans, mean, type Metric, metricsOf, TIME } from "./metrics.ts";
import {
  type Case,
  costsOf,
  groupBy,
  isFinished,
  isSolved,
  mixesShavingAndSolving,
  runsOf,
  type Study,
} from "./study.ts";
import { bestRowOf, rivalsAmong, VIRTUAL_BEST } from "./virtual_best.ts";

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

export type Heading = "group" | "family" | "instance";

type Values = readonly (number | undefined)[];

const NOTES = {
  "solved": "A run has solved an instance if it gave the answer in time.",
  "only shaved": "Only shaved counts the shaves that finished and decided nothing.",
  "best bound": "Best bound counts the instances where no other run reached a better objective.",
  "PAR-2": "PAR-2 averages over all instances, with twice the time-out for an unfinished one.",
  "mean time": "The means are over the instances that every configuration finished.",
  [VIRTUAL_BEST]: "The virtual best takes the best solver's run on each instance.",
};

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

/** For one instance: the objective that each configuration reached, and the bound that it proved. */
export const OBJECTIVE: Comparison = objectiveComparison("objective", 1);
export const BOUND: Comparison = objectiveComparison("bound", -1);

/** `sign` is 1 if more is better when maximising. */
function objectiveComparison(name: "objective" | "bound", sign: number): Comparison {
  return {
    name,
    cells([{ rows }], width): Cell[] {
      const values = Array.from({ length: width }, (_, i) => rows[i])
        .map((row) => row && !hasFailed(row) ? row[name] ?? undefined : undefined);
      const maximizes = rows.some((row) => row?.direction === "maximize");
      return cellsOf(values, String, maximizes ? sign : -sign);
    },
  };
}

export function meanComparison(metric: Metric): Comparison {
  return {
    name: `mean ${metric.name}`,
    cells(cases, width): Cell[] {
      // To cost less than a solver is no merit in a run that only shaves.
      const sign = !metric.isCost ? 1 : mixesShavingAndSolving(cases) ? 0 : -1;
      return cellsOf(fairMeans(cases, width, metric), metric.show, sign);
    },
  };
}

/** One row for each configuration, and one for the virtual best. Empty columns are left out. */
export function summaryOf({ cases, configurations }: Study): Table {
  const width = configurations.length;
  const columns = summaryColumns(cases, configurations);
  const rivals = rivalsAmong(cases, [...configurations.keys()]);
  if (rivals.length > 0) {
    // It is worked out apart, so that it takes no mark of the best from a real configuration.
    const extended = cases.map((each): Case => {
      const rows = [...each.rows];
      rows[width] = bestRowOf(each, rivals);
      return { about: each.about, rows };
    });
    for (const [name, cells] of summaryColumns(extended, [...configurations, VIRTUAL_BEST])) {
      const text = name === "runs" || name === "failed" ? "" : cells[width]?.text ?? "";
      columns.get(name)?.push({ text });
    }
  }
  const shown = [...columns].filter(([, cells], i) =>
    i < 3 || cells.some(({ text }) => !/^0?$/.test(text))
  );
  return {
    head: shown.map(([name]) => name),
    rows: shown[0][1].map((_, i) => shown.map(([, cells]) => cells[i])),
  };
}

function summaryColumns(cases: readonly Case[], names: readonly string[]): Map<string, Cell[]> {
  const width = names.length;
  const tally = (test: (row: Row) => boolean): Cell[] =>
    cellsOf(counts(cases, width, test), String, 0);
  const tallyRuns = (test: (row: Row) => boolean): Cell[] =>
    names.map((_, i) => ({
      text: String(cases.reduce((sum, each) => sum + runsOf(each, i).filter(test).length, 0)),
    }));
  const isMixed = mixesShavingAndSolving(cases);
  const penalised = names.map((_, i) => {
    const rows = cases.map(({ rows }) => rows[i]);
    return isMixed && rows.some((row) => row && isShaving(row.task))
      ? undefined
      : penalisedMean(rows);
  });
  const allFinished = cases.every(({ rows }) => rows.every((row) => !row || isFinished(row)));
  const metrics = metricsOf(cases).filter(({ name }) => !/engine|validity|singleton/.test(name));
  return new Map([
    ["configuration", names.map((text) => ({ text }))],
    ["runs", tallyRuns(() => true)],
    ["solved", SOLVED.cells(cases, width)],
    ["sat", tally((row) => row.complete && row.status === "sat")],
    ["optimal", tally((row) => row.complete && row.status === "optimal")],
    ["unsat", tally((row) => row.complete && row.status === "unsat")],
    ["only shaved", tally((row) => isFinished(row) && row.status === "unknown")],
    ["inverse consistent", tally((row) => row.inverseConsistent)],
    ["best bound", BEST_BOUND.cells(cases, width)],
    ["timed out", tally((row) => !row.complete && !hasFailed(row))],
    ["failed", tallyRuns(hasFailed)],
    ["PAR-2", cellsOf(allFinished ? names.map(() => undefined) : penalised, TIME.show, -1)],
    ...metrics.map(meanComparison)
      .map(({ name, cells }): [string, Cell[]] => [name, cells(cases, width)]),
  ]);
}

/** What the summary's columns and rows mean, for those that it has. */
export function summaryNote({ head, rows }: Table): string {
  const present = new Set([...head, rows.at(-1)![0].text]);
  return Object.entries(NOTES).flatMap(([name, note]) => present.has(name) ? [note] : []).join(" ");
}

/** What is worth showing by group or family, or by instance. */
export function comparisonsBy(by: Heading, cases: readonly Case[]): Comparison[] {
  const means = metricsOf(cases).map(meanComparison);
  if (by !== "instance") return [SOLVED, BEST_BOUND, ...means];
  return [
    OBJECTIVE,
    BOUND,
    ...means.map((each) => ({ ...each, name: each.name.replace("mean ", "") })),
  ];
}

/** One row for each group, family or instance that has something to show. */
export function breakdownOf(
  { cases, configurations }: Study,
  by: Heading,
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
export function caveatsOf({ cases, missing, leftOut, starts }: Study): string[] {
  const versions = new Set(starts.map(({ arcwise }) => arcwise));
  const processors = new Set(starts.map(({ machine }) => machine.cpu));
  const seeds = cases.reduce(
    (most, { repeats = [] }) => Math.max(most, ...repeats.map(({ length }) => length)),
    1,
  );
  return [
    seeds > 1 &&
    `Up to ${seeds} seeds are pooled: each instance counts once, with the median of its runs.`,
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
  return mean(rows.map((row) => isFinished(row) ? row.ms : row && 2000 * row.timeout!));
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
