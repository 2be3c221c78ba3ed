import process from "node:process";
import { join } from "@std/path";
import { contradictionsIn } from "../experiments/analysis/contradictions.ts";
import { loadStudy, type Study } from "../experiments/analysis/study.ts";
import { onDisk } from "../experiments/disk.ts";
import { labelsOf } from "../experiments/report/series.ts";
import { contradictionText, summaryText } from "../experiments/report/terminal.ts";
import { Folder } from "../experiments/results/folder.ts";
import { UsageError } from "../model/errors.ts";
import { host } from "../runtime/host.ts";
import { writeWhole } from "../runtime/whole_file.ts";
import type { Command } from "./command.ts";
import { print } from "./output.ts";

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
      help: "write the page here; with -, to stdout in place of the summary",
    },
  },
  examples: [
    "report results",
    "report results --families",
    'report results --baseline "ac3d comp"',
  ],
  async run({ operands: [path], options }): Promise<number> {
    const folder = new Folder(path);
    await folder.merge();
    const study = loadStudy(folder);
    const baseline = baselineOf(study, options.baseline as string | undefined);
    const contradictions = contradictionsIn(study);
    const { pageOf } = await import("../experiments/report/page.ts");
    const page = pageOf(study, contradictions, baseline);
    if (options.out === "-") print(page);
    else {
      const file = options.out as string ?? join(path, "report.html");
      onDisk(file, () => writeWhole(file, [page]));
      if (contradictions.length > 0) print(`${inRed(contradictionText(contradictions))}\n`);
      print(`${summaryText(study, options.families === true)}\nWrote ${file}\n`);
    }
    return contradictions.length > 0 ? 1 : 0;
  },
};

/** By its whole name, or by the short one that the figures give it. */
function baselineOf({ configurations }: Study, name: string | undefined): number {
  if (name === undefined) return 0;
  const labels = labelsOf(configurations);
  const column = (configurations.includes(name) ? configurations : labels).indexOf(name);
  if (column >= 0) return column;
  throw new UsageError(`--baseline takes one of ${labels.join(", ")}; found ${name}`);
}

function inRed(text: string): string {
  return host.stdout.isTerminal() && !process.env.NO_COLOR ? `\x1b[31m${text}\x1b[0m` : text;
}
