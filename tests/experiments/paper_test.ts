/** What a paper takes from a report: pooled seeds, fair comparisons, LaTeX and SVG. */

import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { join } from "@std/path";
import { CHECKS, TIME } from "../../src/experiments/analysis/metrics.ts";
import { significanceOf } from "../../src/experiments/analysis/significance.ts";
import { loadStudy } from "../../src/experiments/analysis/study.ts";
import { summaryOf, type Table } from "../../src/experiments/analysis/summary.ts";
import { viewsOf } from "../../src/experiments/analysis/views.ts";
import { filesFor } from "../../src/experiments/report/files.ts";
import { Folder } from "../../src/experiments/results/folder.ts";
import type { Row } from "../../src/experiments/results/row.ts";
import { findProgram } from "../../src/experiments/running/processes.ts";
import { UsageError } from "../../src/model/errors.ts";
import { arcwise } from "../support/command.ts";
import { copyFixture, rowsOf, runPlan, studyOf, testInFolder } from "./support.ts";

const PDFLATEX = findProgram("pdflatex", ".");
const AWKWARD = '[a]_#$%&~^\\{<|>"Régin 漢';

const sat = (ms: number, more?: Partial<Row>): Partial<Row> => ({
  status: "sat",
  task: "solve",
  ms,
  timeout: 1,
  ...more,
});
const late = sat(1000, { status: "unknown", complete: false });

function columnOf({ head, rows }: Table, name: string): string[] {
  return rows.map((cells) => cells[head.indexOf(name)]?.text);
}

Deno.test("seeds are pooled into the median run, and no failure is lost", () => {
  const study = studyOf(
    ["a seed=1", "a seed=2", "a seed=3", "b seed=1"],
    [sat(9, { checks: 1 }), sat(1, { checks: 7 }), sat(2, { checks: 8 }), sat(5)],
    [sat(3), late, sat(4), sat(5)],
    [sat(3), late, { ...late, status: "crash" }, sat(5)],
  );
  const [view] = viewsOf(study);
  assertEquals(view.configurations, ["a", "b seed=1"]);
  assertEquals(view.cases.map(({ rows: [row] }) => row!.ms), [2, 4, 1000]);
  assertEquals(view.cases[0].rows[0]!.checks, 7);
  const summary = summaryOf(view);
  assertEquals(["runs", "solved", "failed"].map((name) => columnOf(summary, name)[0]), [
    "9",
    "2",
    "1",
  ]);
  assertEquals(viewsOf(study, true), [study]);
});

Deno.test("the virtual best takes each instance's best solver, and no shave", () => {
  const shave = sat(1, { status: "unknown", task: "sac", inverseConsistent: true });
  const summary = summaryOf(
    studyOf(["a", "b", "sac"], [sat(10), late, shave], [sat(50), sat(30), shave], [
      late,
      sat(20),
      shave,
    ]),
  );
  assertEquals(columnOf(summary, "configuration"), ["a", "b", "sac", "virtual best"]);
  assertEquals(columnOf(summary, "solved"), ["2", "2", "0", "3"]);
  assertEquals(columnOf(summary, "only shaved"), ["0", "0", "3", "0"]);
  assertEquals(columnOf(summary, "inverse consistent"), ["0", "0", "3", "0"]);
  assertEquals(columnOf(summary, "PAR-2"), ["687 ms", "683 ms", "", "20 ms"]);
  assert(!summary.rows[2].concat(summary.rows[3]).some(({ best }) => best));
});

Deno.test("significanceOf() pairs instances, and counts a time-out as a loss", () => {
  const pairs = [1, 2, 3, 4, 5, 6].map((ms) => [sat(2 * ms), sat(ms)]);
  const study = studyOf(["a", "b"], ...pairs, [late, sat(900)], [late, late]);
  const table = significanceOf(study, TIME, 0);
  const shown = ["instances", "median", "95% interval", "ratio", "better", "worse", "p"];
  assertEquals(
    shown.map((name) => columnOf(table, name)[1]),
    ["6", "3.5 ms", "1 ms to 6 ms", "0.5", "7", "0", "0.016"],
  );
  assertEquals(significanceOf(study, CHECKS, 0).rows, []);
});

testInFolder("the two meanings of k never share a table, in older rows either", async (folder) => {
  const wksac = { command: "shave", level: "wksac" };
  await runPlan(folder, {
    instances: [{ generate: "model-b", n: 6, d: 3, e: 8, tightness: 0.3, samples: 2 }],
    runs: [
      { name: "default", ...wksac, k: [1, 3] },
      { name: "ordered", ...wksac, k: 3, varOrder: "dom" },
      { shave: "wksac", k: 3, kCounts: "assignments" },
    ],
  });
  const parts = () =>
    viewsOf(loadStudy(new Folder(join(folder, "out"))))
      .map(({ kCounts, configurations }) => [kCounts, ...configurations]);
  const expected = [
    ["choices", "default k=1", "default k=3"],
    ["assignments", "default k=1", "ordered", "solve shave=wksac k=3 kCounts=assignments"],
  ];
  assertEquals(parts(), expected);
  assert(rowsOf(folder).some(({ luckySolutions }) => luckySolutions! > 0));
  const file = join(folder, "out/results.csv");
  Deno.writeTextFileSync(file, Deno.readTextFileSync(file).replace(",kCounts,", ",other,"));
  assertEquals(parts(), expected);
});

testInFolder("report writes what the ending of --out names", async (folder) => {
  copyFixture(folder);
  const { stdout } = await arcwise(["report", folder, "--out", join(folder, "paper/")]);
  assertStringIncludes(stdout, " files in ");
  const read = (name: string): string => Deno.readTextFileSync(join(folder, "paper", name));
  assertStringIncludes(read("by-instance-time.tex"), "tiny.xml & ");
  assert(
    /^<svg [^>]*xmlns="http:\/\/www.w3.org\/2000\/svg".*<\/svg>\n$/s.test(read("cactus-time.svg")),
  );
  const views = viewsOf(loadStudy(new Folder(folder)));
  assertEquals(filesFor(views, { path: "p.svg" })!.get("p.svg"), read("cactus-time.svg"));
  assertEquals(filesFor(views, { path: "page.html" }), undefined);
  assertThrows(() => filesFor(views, { path: "results.csv" }), UsageError, "--out writes");
  assertThrows(() => filesFor(views, { path: "t.tex", only: ["sum"] }), UsageError, "summary");
});

testInFolder("the LaTeX compiles, alone and in a paper, whatever the names", async (folder) => {
  const names = [AWKWARD, "*", ..."abcdefghijklm"];
  const cases = Array.from(
    { length: 40 },
    (_, i) => names.map((_, j) => sat(1 + i + j, { instance: `${AWKWARD}${i}` })),
  );
  const only = ["summary", "statistics-time", "by-instance-time"];
  const text = filesFor([studyOf(names, ...cases)], { path: "t.tex", only })!.get("t.tex")!;
  Deno.writeTextFileSync(join(folder, "t.tex"), text);
  Deno.writeTextFileSync(
    join(folder, "paper.tex"),
    String.raw`\documentclass{article}\begin{document}\input{t}\typeout{went on}\end{document}`,
  );
  for (const [file, sign] of [["t.tex", "Output written"], ["paper.tex", "went on"]]) {
    const args = ["-halt-on-error", "-interaction=nonstopmode", file];
    const { success, stdout } = await new Deno.Command(PDFLATEX!, { args, cwd: folder }).output();
    const log = new TextDecoder().decode(stdout);
    assert(success && log.includes(sign), log);
  }
}, !PDFLATEX);
