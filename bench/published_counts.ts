/**
 * Sets arcwise's check counts beside the published ones.
 *
 *     deno run -A bench/published_counts.ts domino [LARGEST]
 *     deno run -A bench/published_counts.ts celar TABLE CORPUS [PATTERN]
 *
 * TABLE holds Tables 6.1 to 6.6 of van Dongen, "Lightweight MAC Algorithms" (2003), tab-separated
 * under a header: instance (a folder in CORPUS), arc_consistent, ac, arc_order, checks. PATTERN
 * picks instances. The exit code is 1 if a count is further off than it should be.
 */

import { readInstance } from "../src/formats/mod.ts";
import { generate } from "../src/generators/mod.ts";
import { shaveInstance } from "../src/jobs/shave.ts";
import { solveInstance } from "../src/jobs/solve.ts";
import type { AcSettings } from "../src/runtime/settings.ts";

/** One published count, and ours. */
export interface Cell {
  readonly name: string;
  readonly published: number;
  readonly checks: number;
  /** `undefined` where the paper says too little for the count to be reproduced. */
  readonly agrees: boolean | undefined;
}

/** Table 1 of Lecoutre and Hemery, "A Study of Residual Supports in Arc Consistency" (2007). */
const DOMINO_ALGORITHMS = ["ac3", "ac3rm", "ac2001", "ac3.2"] as const;
const DOMINO_CHECKS: readonly (readonly [number, readonly number[]])[] = [
  [100, [18e6, 990e3, 1485e3, 990e3]],
  [300, [1377e6, 27e6, 40e6, 27e6]],
  [500, [10542e6, 125e6, 187e6, 125e6]],
  [800, [68778e6, 511e6, 767e6, 511e6]],
];

/** On these, the count depends on details of the search tree that van Dongen does not give. */
const UNDERDETERMINED = /scen(05|11)$/;

export async function* dominoCells(largest: number): AsyncIterable<Cell> {
  for (const [n, row] of DOMINO_CHECKS.filter(([n]) => n <= largest)) {
    const instance = generate({ family: "domino", n, d: n });
    for (const [column, ac] of DOMINO_ALGORITHMS.entries()) {
      const { stats } = await shaveInstance(instance, { level: "ac", ac, countChecks: true });
      const [published, checks] = [row[column], stats.checks!];
      const agrees = Math.abs(checks / published - 1) <= 0.03;
      yield { name: `domino-${n}-${n} ${ac}`, published, checks, agrees };
    }
  }
}

export async function* celarCells(
  table: string,
  corpus: string,
  pattern: RegExp,
): AsyncIterable<Cell> {
  const rows = Deno.readTextFileSync(table).trim().split("\n").slice(1)
    .map((line) => line.split("\t")).filter(([folder]) => pattern.test(folder));
  for (const [folder, ofFolder] of Map.groupBy(rows, ([folder]) => folder)) {
    const instance = await readInstance(`${corpus}/${folder}`);
    for (const [, consistent, ac, arcOrder, count] of ofFolder) {
      const settings = { ac, arcOrder, countChecks: true } as AcSettings;
      const { stats } = consistent === "yes"
        ? await solveInstance(instance, { ...settings, search: "mac" }, { want: "best" })
        : await shaveInstance(instance, { ...settings, level: "ac" });
      const [published, checks] = [Number(count), stats.checks!];
      const agrees = consistent === "yes"
        ? Math.abs(checks / published - 1) <= 0.05
        : isRounding(published, checks);
      const name = `${folder} ${ac} ${arcOrder}`;
      yield { name, published, checks, agrees: UNDERDETERMINED.test(folder) ? undefined : agrees };
    }
  }
}

/** Whether `printed` is `exact` to four digits. A half may go either way. */
function isRounding(printed: number, exact: number): boolean {
  return Math.abs(printed - exact) <= 10 ** (String(printed).length - 4) / 2;
}

async function report(cells: AsyncIterable<Cell>): Promise<void> {
  const verdicts = { agrees: 0, DIFFERS: 0, open: 0 };
  for await (const { name, published, checks, agrees } of cells) {
    const verdict = agrees === undefined ? "open" : agrees ? "agrees" : "DIFFERS";
    verdicts[verdict]++;
    console.log([name, published, checks, (checks / published).toFixed(4), verdict].join("\t"));
  }
  console.log(verdicts);
  Deno.exitCode = verdicts.DIFFERS > 0 ? 1 : 0;
}

if (import.meta.main) {
  const [which, first, corpus, pattern = ""] = Deno.args;
  if (which === "domino") await report(dominoCells(Number(first ?? Infinity)));
  else if (which === "celar" && corpus) await report(celarCells(first, corpus, RegExp(pattern)));
  else {
    console.error("usage: published_counts.ts domino [LARGEST] | celar TABLE CORPUS [PATTERN]");
    Deno.exitCode = 2;
  }
}
