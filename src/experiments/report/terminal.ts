import type { Contradiction } from "../analysis/contradictions.ts";
import { groupBy, type Study } from "../analysis/study.ts";
import {
  BEST_BOUND,
  breakdownOf,
  caveatsOf,
  SOLVED,
  summaryOf,
  type Table,
} from "../analysis/summary.ts";
import { counted } from "../wording.ts";

const MAX_CONTRADICTIONS = 20;
/** Beyond this, a table with a column for each configuration no longer fits a terminal. */
const MAX_WIDTH = 140;

export function contradictionText(contradictions: readonly Contradiction[]): string {
  const lines = contradictions.slice(0, MAX_CONTRADICTIONS)
    .map(({ instance, reason }) => `  ${instance}: ${reason}\n`);
  if (contradictions.length > lines.length) lines.push("  The report lists more.\n");
  return `${counted(contradictions.length, "contradiction")}:\n${lines.join("")}`;
}

/** The summary, and what was solved in each group and, if asked for, in each family. */
export function summaryText(study: Study, families: boolean): string {
  const parts = [tableText(summaryOf(study))];
  for (const by of families ? ["group", "family"] as const : ["group"] as const) {
    if (by === "group" && groupBy(study.cases, ({ about }) => about.group).size < 2) continue;
    for (const comparison of [SOLVED, BEST_BOUND]) {
      const { head: [, ...head], rows } = breakdownOf(study, by, comparison);
      const text = tableText({ head: [`${comparison.name}, by ${by}`, ...head], rows });
      if (rows.length > 0 && (families || text.indexOf("\n") <= MAX_WIDTH)) parts.push(text);
    }
  }
  return [...parts, ...caveatsOf(study).map((caveat) => `${caveat}\n`)].join("\n");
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
