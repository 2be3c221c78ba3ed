/** The command `report`. */

import { mkdirSync } from "node:fs";
import process from "node:process";
import { join } from "@std/path";
import { contradictionsIn } from "../experiments/analysis/contradictions.ts";
import { loadStudy } from "../experiments/analysis/study.ts";
import { type View, viewsOf } from "../experiments/analysis/views.ts";
import { onDisk } from "../experiments/disk.ts";
import { columnCalled, labelsOf } from "../experiments/report/series.ts";
import { contradictionText, summaryText } from "../experiments/report/terminal.ts";
import { Folder } from "../experiments/results/folder.ts";
import { counted } from "../experiments/wording.ts";
import { UsageError } from "../model/errors.ts";
import { host } from "../runtime/host.ts";
import { writeWhole } from "../runtime/whole_file.ts";
import type { Command } from "./command.ts";
import { print } from "./output.ts";

interface Options {
  readonly baseline?: string;
  readonly families?: boolean;
  readonly out?: string;
  readonly only?: string;
  readonly eachSeed?: boolean;
}

export const command: Command = {
  operands: ["DIR"],
  about: `Merges a sweep's shares into DIR/results.csv, prints a summary and writes DIR/report.html,
    with tables and plots. It exits with 1 if answers contradict each other or a solution is wrong.`,
  options: {
    baseline: {
      type: "string",
      value: "NAME",
      help: "the configuration that the others are compared with (default: the first)",
    },
    families: { type: "boolean", help: "also print what was solved in each family of instances" },
    out: {
      type: "string",
      value: "PATH",
      help: "write the page (.html, or - for stdout), tables (.tex), a figure (.svg) or, to a " +
        "folder, every table and figure",
    },
    only: {
      type: "string",
      value: "NAMES",
      help: "the tables or figures to write, such as by-instance-checks or cactus-time",
    },
    eachSeed: { type: "boolean", help: "show each seed on its own, rather than pool them" },
  },
  examples: [
    "report results",
    "report results --families",
    'report results --baseline "ac3d comp"',
    "report results --out table.tex --only by-instance-checks",
    "report results --out paper/",
  ],
  async run({ operands: [path], options: given }): Promise<number> {
    const { out = join(path, "report.html"), baseline, ...options }: Options = given;
    const folder = new Folder(path);
    await folder.merge();
    const study = loadStudy(folder);
    // To name one seed as the baseline is to ask for each on its own.
    const views = viewsOf(study, options.eachSeed || baseline?.includes("seed="));
    checkBaseline(views, baseline);
    const contradictions = contradictionsIn(study);
    const { filesFor } = await import("../experiments/report/files.ts");
    const { pageOf } = await import("../experiments/report/page.ts");
    const files = filesFor(views, { path: out, only: options.only?.split(","), baseline }) ??
      new Map([[out, pageOf(study, contradictions, baseline, views)]]);
    if (out === "-") print(files.get(out)!);
    else {
      if (!files.has(out)) onDisk(out, () => mkdirSync(out, { recursive: true }));
      for (const [file, text] of files) onDisk(file, () => writeWhole(file, [text]));
      if (contradictions.length > 0) print(`${inRed(contradictionText(contradictions))}\n`);
      const written = files.has(out) ? out : `${counted(files.size, "file")} in ${out}`;
      print(`${summaryText(views, options.families === true, baseline)}\nWrote ${written}\n`);
    }
    return contradictions.length > 0 ? 1 : 0;
  },
};

function checkBaseline(views: readonly View[], name: string | undefined): void {
  if (name === undefined || views.some((view) => columnCalled(view, name) >= 0)) return;
  const labels = new Set(views.flatMap(({ configurations }) => labelsOf(configurations)));
  throw new UsageError(`--baseline takes one of ${[...labels].join(", ")}; found ${name}`);
}

function inRed(text: string): string {
  return host.stdout.isTerminal() && !process.env.NO_COLOR ? `\x1b[31m${text}\x1b[0m` : text;
}
