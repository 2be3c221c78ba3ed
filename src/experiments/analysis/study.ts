/** A sweep's valid rows, by instance and configuration. */

import { InputError } from "../../model/errors.ts";
import { remember } from "../../runtime/remember.ts";
import { Grid, KEY } from "../plan/grid.ts";
import { isShaving } from "../plan/question.ts";
import type { Folder, Start } from "../results/folder.ts";
import { impliedKCounts } from "../results/older_rows.ts";
import { hasFailed, type Row } from "../results/row.ts";

/** One instance, and its run under each configuration. */
export interface Case {
  /** Any of its rows, for the columns that describe the instance. */
  readonly about: Row;
  readonly rows: (Row | undefined)[];
  /** Where seeds are pooled: for each configuration, the runs that its row is the median of. */
  readonly repeats?: readonly (readonly Row[])[];
}

/** The rows of a folder that its latest plan asks for, one for each run. */
export interface Study {
  readonly title: string | undefined;
  readonly configurations: readonly string[];
  readonly cases: readonly Case[];
  /** How many runs of the plan have no row. */
  readonly missing: number;
  /** How many rows are of earlier plans. */
  readonly leftOut: number;
  readonly starts: readonly Start[];
}

export function loadStudy(folder: Folder): Study {
  const { manifest } = folder;
  const grid = manifest && new Grid(manifest);
  const configurations = manifest?.configurations.map(({ name }) => name) ?? [];
  const columns = new Map(manifest?.configurations.map(({ id }, i) => [id, i]));
  const cases = new Map<number | string, Case>();
  const texts = new Map<string, string>();
  const meanings = new Map<number, string>();
  let [kept, leftOut] = [0, 0];
  for (const row of folder.rows()) {
    const run = grid?.runOf(row);
    if (grid && run === undefined) {
      leftOut++;
      continue;
    }
    const number = grid && Math.floor(run! / grid.width);
    const { group = row.group, family = row.family } = grid?.subject(number!).source ?? {};
    [row.group, row.family] = [group, family];
    // Equal texts are held once: the largest studies have millions of rows.
    for (const name of ["instance", "configuration", "group", "family", "task"] as const) {
      row[name] = remember(texts, row[name], () => row[name]);
    }
    const [, source, sample, configuration] = KEY.exec(row.key)!;
    const column = remember(
      columns,
      configuration,
      () => configurations.push(row.configuration) - 1,
    );
    row.kCounts ||= remember(meanings, column, () => impliedKCounts(row.configuration, manifest));
    const instance = number ?? `${source} ${sample}`;
    const { rows } = remember(cases, instance, (): Case => ({ about: row, rows: [] }));
    const earlier = rows[column];
    if (!earlier) kept++;
    if (!earlier || rankOf(row) > rankOf(earlier)) rows[column] = row;
  }
  if (kept === 0) {
    const reason = leftOut > 0 ? "no row is of the latest plan" : "there are no results here";
    throw new InputError(`${reason}; arcwise sweep makes them`, { file: folder.path });
  }
  return {
    title: manifest?.plan?.title,
    configurations,
    cases: [...cases].sort(([a], [b]) => a < b ? -1 : 1).map(([, each]) => compacted(each)),
    missing: (grid?.runs ?? kept) - kept,
    leftOut,
    starts: folder.history(),
  };
}

/** Rows come in scattered order. Copied in the order of the many passes to come, they stay in cache. */
function compacted(each: Case): Case {
  const rows = each.rows.splice(0).map((row) => row && { ...row });
  return { about: rows.find(Boolean)!, rows };
}

/** Of two rows for one run, the better stands, but a wrong answer is never hidden. */
function rankOf(row: Row): number {
  if (row.status === "wrong") return 3;
  return hasFailed(row) ? 0 : row.complete ? 2 : 1;
}

/** Whether the run did what it was asked in time. A shave may do that and decide nothing. */
export function isFinished(row: Row | undefined): row is Row & { complete: true } {
  return row !== undefined && row.complete && !hasFailed(row);
}

export function isSolved(row: Row | undefined): row is Row & { complete: true } {
  return isFinished(row) && row.status !== "unknown";
}

/** Every run of a configuration on an instance: one for each seed. */
export function runsOf({ rows, repeats }: Case, column: number): readonly Row[] {
  return repeats?.[column] ?? (rows[column] ? [rows[column]] : []);
}

/** Any row of a configuration, for the columns that describe it. */
export function anyRowOf(cases: readonly Case[], column: number): Row | undefined {
  return cases.find(({ rows }) => rows[column])?.rows[column];
}

/** Whether some of the rows are of shaving and some of solvers. */
export function mixesShavingAndSolving(cases: readonly Case[]): boolean {
  const has = (shaving: boolean): boolean =>
    cases.some(({ rows }) => rows.some((row) => row && isShaving(row.task) === shaving));
  return has(true) && has(false);
}

/** Whether the runs found that the instance has a solution, or `undefined` if none knows. */
export function isSatisfiable({ rows }: Case): boolean | undefined {
  if (rows.some((row) => row?.status === "sat" || row?.status === "optimal")) return true;
  return rows.some((row) => row?.status === "unsat") ? false : undefined;
}

/** The objectives that runs reached, signed so that less is better. */
export function costsOf({ rows }: Case): (number | undefined)[] {
  const direction = rows.find((row) => row?.direction)?.direction;
  return Array.from(rows, (row) => {
    if (!direction || !row || row.objective === null || hasFailed(row)) return undefined;
    return direction === "maximize" ? -row.objective : row.objective;
  });
}

export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) remember(groups, keyOf(item), (): Item[] => []).push(item);
  return groups;
}
