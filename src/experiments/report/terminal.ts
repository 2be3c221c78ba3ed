/** A report's summary as plain text. */

import type { Contradiction } from "../analysis/contradictions.ts";
import { TIME } from "../analysis/metrics.ts";
import { significanceOf } from "../analysis/significance.ts";
import { groupBy, type Study } from "../analysis/study.ts";
import {
  BEST_BOUND,
  breakdownOf,
  caveatsOf,
  SOLVED,
  summaryOf,
  type Table,
} from "../analysis/summary.ts";
import { headingOf, type View } from "../analysis/views.ts";
import { counted } from "../wording.ts";
import { baselineIn } from "./series.ts";

const MAX_CONTRADICTIONS = 20;
/** Beyond this, a table with a column for each configuration no longer fits a terminal. */
const MAX_WIDTH = 140;

export function contradictionText(contradictions: readonly Contradiction[]): string {
  const lines = contradictions.slice(0, MAX_CONTRADICTIONS)
    .map(({ instance, reason }) => `  ${instance}: ${reason}\n`);
  if (contradictions.length > lines.length) lines.push("  The report lists more.\n");
  return `${counted(contradictions.length, "contradiction")}:\n${lines.join("")}`;
}

/** For each view: the summary, the statistics of time, and what was solved under each heading. */
export function summaryText(views: readonly View[], families: boolean, baseline?: string): string {
  const parts = views.flatMap((view) => {
    const heading = headingOf(view);
    const tables = tablesOf(view, families, baselineIn(view, baseline));
    return heading ? [`${heading}:\n`, ...tables] : tables;
  });
  return [...parts, ...caveatsOf(views[0]).map((caveat) => `${caveat}\n`)].join("\n");
}

function tablesOf(study: Study, families: boolean, baseline: number): string[] {
  const parts = [tableText(summaryOf(study))];
  const { head: [, ...head], rows } = significanceOf(study, TIME, baseline);
  if (study.cases.length > 1 && rows.length > 0) {
    parts.push(tableText({ head: [TIME.name, ...head], rows }));
  }
  for (const by of families ? ["group", "family"] as const : ["group"] as const) {
    if (by === "group" && groupBy(study.cases, ({ about }) => about.group).size < 2) continue;
    for (const comparison of [SOLVED, BEST_BOUND]) {
      const { head: [, ...head], rows } = breakdownOf(study, by, comparison);
      const text = tableText({ head: [`${comparison.name}, by ${by}`, ...head], rows });
      if (rows.length > 0 && (families || text.indexOf("\n") <= MAX_WIDTH)) parts.push(text);
    }
  }
  return parts;
}

function tableText({ head, rows }: Table): string {
  const lines = [head, ...rows.map((cells) => cells.map(({ text }) => text))];
  const widths = head.map((_, j) =>
    lines.reduce((width, line) => Math.max(width, line[j].length), 0)
  );
  const pad = (text: string, j: number): string =>
    j === 0 ? text.padEnd(widths[j]) : text.padStart(widths[j]);
  return lines.map((line) => `${line.map(pad).join("  ").trimEnd()}\n`).join("");
}
