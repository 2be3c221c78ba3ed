/** The `solve` command. */

import { flagOf } from "../jobs/option_table.ts";
import {
  checkSolveSettings,
  GOAL_OPTIONS,
  goalOf,
  type GoalOptions,
  SOLVE_OPTIONS,
} from "../jobs/options.ts";
import type { Goal, Progress, SolveOutcome } from "../jobs/outcome.ts";
import { streamSolutions } from "../jobs/solve.ts";
import { UsageError } from "../model/errors.ts";
import { Instance } from "../model/instance.ts";
import type { Command } from "./command.ts";
import { OUT_OPTION, writeTo } from "./destination.ts";
import { ABOUT_FILE } from "./input.ts";
import { interruption } from "./interruption.ts";
import {
  JOB_OPTIONS,
  type JobOptions,
  NO_WORK,
  optionsIn,
  readInTime,
  showProgress,
} from "./job.ts";
import { competitionReport, jsonReport } from "./solve_report.ts";

interface Options extends JobOptions, GoalOptions {
  readonly optimal?: boolean;
  readonly project?: string;
  readonly hint?: string;
}

/** The outcome when time is up before the instance is read. */
const NOT_STARTED: SolveOutcome = {
  status: "unknown",
  complete: false,
  best: null,
  bound: null,
  solutions: 0n,
  stats: { variables: 0, constraints: 0, decisions: 0, failures: 0, ...NO_WORK, searchMs: 0 },
};

export const command: Command = {
  operands: ["FILE"],
  about: `Finds a solution, or the best one if there is an objective, and prints it as in the XCSP3
    competition. A time-out, SIGINT or SIGTERM ends the run with the best so far. ${ABOUT_FILE}`,
  options: {
    ...GOAL_OPTIONS,
    optimal: { type: "boolean", help: "list or count only the best solutions" },
    project: {
      type: "string",
      value: "NAMES",
      help: "list or count solutions that differ on these variables or arrays",
    },
    hint: { type: "string", value: "FILE", help: "start from this answer, whole or in part" },
    out: OUT_OPTION,
    ...JOB_OPTIONS,
    ...SOLVE_OPTIONS,
  },
  examples: [
    "solve model.xml.lzma --timeout 60",
    "solve queens.xml --count --json",
    "solve roster.xml --hint yesterday.txt --gap 0.01",
    "solve celar/scen11 --shave sac",
    "solve model.xml --search mac --ac ac3rm --var-order dom,ddeg --count-checks",
  ],
  run: ({ operands: [file], options }) => solve(file, options),
};

async function solve(file: string, options: Options): Promise<number> {
  const settings = checkSolveSettings(optionsIn(SOLVE_OPTIONS, options), flagOf);
  const goal = goalOf(options, flagOf);
  if (file === "-" && options.hint === "-") throw new UsageError("only one input can be stdin");
  const signal = interruption(options.timeout);
  await writeTo(options.out, async (out) => {
    const roles = settings.search === "mac" || goal.want === "all" ? [] : ["search"];
    const { instance, readMs } = await readInTime(file, options, signal, roles);
    const report = options.json
      ? jsonReport(out, instance ?? new Instance(), goal)
      : competitionReport(out, instance ?? new Instance(), goal, options.quiet);
    const onProgress = (progress: Progress): void => {
      out.flush();
      if (!options.quiet) showProgress(progress);
    };
    const stream = instance &&
      streamSolutions(instance, settings, { ...goal, ...await steering(instance, options) }, {
        signal,
        onProgress,
      });
    let step = await stream?.next();
    for (; step && !step.done; step = await stream!.next()) await report.found(step.value);
    await report.end(step?.value ?? NOT_STARTED, readMs);
    return true;
  });
  return 0;
}

/** The parts of the goal that can be made only once the instance is read. */
async function steering(
  instance: Instance,
  { hint, project, timeout }: Options,
): Promise<Partial<Goal>> {
  const left = timeout && timeout - performance.now() / 1000;
  if (hint === undefined && project === undefined) return { timeout: left };
  const { hintOf, variablesNamed } = await import("../jobs/hints.ts");
  const { readHint } = await import("./answer_file.ts");
  return {
    timeout: left,
    hint: hint === undefined ? undefined : hintOf(instance, await readHint(instance, hint)),
    project: project === undefined
      ? undefined
      : variablesNamed(instance, project.split(",").map((name) => name.trim())),
  };
}
