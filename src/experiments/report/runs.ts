/** The table of runs. The page gets it as data, and shows it a hundred rows at a time. */

import type { Study } from "../analysis/study.ts";
import { type Column, COLUMNS, hasFailed, type Row } from "../results/row.ts";
import { remember } from "../../runtime/remember.ts";
import { Markup, markup, section } from "./markup.ts";

const SHOWN: readonly Column[] = [
  "instance",
  "configuration",
  "status",
  "ms",
  "objective",
  "bound",
  "solutions",
  "decisions",
  "checks",
  "removed",
  "luckySolutions",
  "peakMB",
  "message",
];
/** More would keep a browser waiting. */
const MAX_RUNS = 200_000;

export function runsSection({ cases }: Study): Markup | undefined {
  const all = cases.flatMap(({ rows }) => rows.filter((row) => row !== undefined));
  const weight = (row: Row): number => hasFailed(row) ? Number.MAX_VALUE : row.ms ?? 0;
  const rows = all.length > MAX_RUNS
    ? all.sort((a, b) => weight(b) - weight(a)).slice(0, MAX_RUNS)
    : all;
  const names = SHOWN.filter((name) => rows.some((row) => row[name] !== null && row[name] !== ""));
  const data = JSON.stringify(names.map((name) => columnOf(rows, name))).replaceAll("<", "\\u003c");
  const cut = rows.length < all.length
    ? ` These are the ${MAX_RUNS} that failed or took longest.`
    : "";
  return section("Runs", `Click a heading to sort.${cut}`, [markup`<div id="runs">
<div class="tools"><input type="search" placeholder="Filter by words" aria-label="Filter the runs">
<output></output><button data-step="-1">Previous</button><button data-step="1">Next</button></div>
<div class="scroll"><table><thead><tr></tr></thead><tbody></tbody></table></div>
<script type="application/json">${new Markup(data)}</script></div>`]);
}

/** A column of text holds each distinct text once, and refers to it by number. */
function columnOf(rows: readonly Row[], name: Column): unknown {
  if (COLUMNS[name] === "integer" || COLUMNS[name] === "real") {
    return { name, cells: rows.map((row) => row[name]) };
  }
  const numbers = new Map<string, number>();
  const cells = rows.map((row) => {
    const text = name === "status" ? statusOf(row) : row[name] as string;
    return remember(numbers, text, () => numbers.size);
  });
  return { name, cells, texts: [...numbers.keys()] };
}

function statusOf(row: Row): string {
  if (hasFailed(row) || row.complete && row.status !== "unknown") return row.status;
  if (row.complete) return "shaved";
  return row.status === "unknown" ? "timed out" : `${row.status}, timed out`;
}
