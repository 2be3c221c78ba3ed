/** The `explain` command. */

import { writeXcsp3 } from "../formats/xcsp3/write.ts";
import { explainInstance } from "../jobs/explain.ts";
import { type Culprit, culpritAt } from "../model/constraint_text.ts";
import { flagOf } from "../jobs/option_table.ts";
import { checkSolveSettings, EXPLAIN_OPTIONS } from "../jobs/options.ts";
import type { ExplainOutcome, Progress } from "../jobs/outcome.ts";
import type { Command } from "./command.ts";
import { writeDocument } from "./destination.ts";
import { ABOUT_FILE } from "./input.ts";
import { interruption } from "./interruption.ts";
import { JOB_OPTIONS, type JobOptions, optionsIn, readInTime, STATUS_LINES } from "./job.ts";
import { print, showStatus, warn } from "./output.ts";

const NOT_STARTED: ExplainOutcome = { status: "unknown", minimal: false, conflict: [] };

export const command: Command = {
  operands: ["FILE"],
  about: `Says why there is no solution: it lists constraints that cannot hold together, and would
    without any one of them. A time-out, SIGINT or SIGTERM ends the run with the smallest such list
    so far, which may not be minimal. ${ABOUT_FILE}`,
  options: {
    out: { type: "string", value: "PATH", help: "write the conflict as an XCSP3 instance" },
    ...JOB_OPTIONS,
    ...EXPLAIN_OPTIONS,
  },
  examples: ["explain roster.xml", "explain scen11-f12.xml --timeout 60 --out conflict.xml"],
  run: ({ operands: [file], options }) => explain(file, options),
};

async function explain(file: string, options: JobOptions): Promise<number> {
  const settings = checkSolveSettings(optionsIn(EXPLAIN_OPTIONS, options), flagOf);
  const signal = interruption(options.timeout);
  const { instance } = await readInTime(file, options, signal);
  const onProgress = options.quiet
    ? undefined
    : ({ removed }: Progress): void =>
      showStatus(`explaining: ${instance!.constraints.length - removed} constraints left`);
  const { status, minimal, conflict } = instance
    ? await explainInstance(instance, settings, { signal, onProgress })
    : NOT_STARTED;
  const culprits = conflict.map((position) => culpritAt(instance!, position));
  if (options.json) print(`${JSON.stringify({ status, minimal, conflict: culprits })}\n`);
  else {
    print(STATUS_LINES[status] + culprits.map(lineOf).join(""));
    if (status === "unsat") print(`d CONFLICT ${conflict.length}\n`);
    if (!minimal) print("d INCOMPLETE\n");
  }
  if (options.out === undefined) return 0;
  if (status === "unsat") return writeDocument(options.out, writeXcsp3(instance!.subset(conflict)));
  warn(`arcwise: ${options.out} is not written, for no conflict was found`);
  return 0;
}

function lineOf({ name, line, text }: Culprit): string {
  return `${line === null ? "" : `line ${line}: `}${name}: ${text}\n`;
}
