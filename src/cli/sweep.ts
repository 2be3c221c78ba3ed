/** The command `sweep`. */

import { resolve } from "@std/path";
import { contradictionsAmong } from "../experiments/analysis/contradictions.ts";
import { Grid, type Share, WHOLE } from "../experiments/plan/grid.ts";
import type { Plan } from "../experiments/plan/plan.ts";
import { readPlan } from "../experiments/plan/read.ts";
import { contradictionText } from "../experiments/report/terminal.ts";
import { Folder } from "../experiments/results/folder.ts";
import { rowsIn } from "../experiments/results/reader.ts";
import type { Row } from "../experiments/results/row.ts";
import { findProgram } from "../experiments/running/processes.ts";
import * as slurm from "../experiments/running/slurm.ts";
import { missingRuns, sweep, type Tally } from "../experiments/running/sweep.ts";
import { counted, duration } from "../experiments/wording.ts";
import { InputError, UsageError } from "../model/errors.ts";
import { coreCount } from "../runtime/platform.ts";
import type { Command } from "./command.ts";
import { interruption } from "./interruption.ts";
import { print, showStatus } from "./output.ts";

interface Options {
  readonly out?: string;
  readonly root?: string;
  readonly jobs?: number;
  readonly shard?: string;
  readonly slurm?: number;
  readonly retry?: boolean;
  readonly dryRun?: boolean;
  readonly quiet?: boolean;
}

const BAR_WIDTH = 20;

export const command: Command = {
  operands: ["PLAN"],
  rest: "SBATCH_OPTIONS",
  about: `Runs every instance of a plan under every configuration, and appends one row for each to
    DIR/results.csv. Run again, it does only what is missing. It exits with 1 if answers
    contradict each other or a solution is wrong.`,
  options: {
    out: { type: "string", value: "DIR", help: "the folder for the results" },
    root: { type: "string", value: "DIR", help: "where the instances are (default: by the plan)" },
    jobs: {
      type: "integer",
      value: "N",
      minimum: 1,
      maximum: 1024,
      help: "how many cores to keep busy (default: all); a run with T threads takes T",
    },
    shard: { type: "string", value: "I/N", help: "do only the I-th of N shares, from 1" },
    slurm: { type: "integer", value: "N", minimum: 1, help: "submit N shares as a job array" },
    retry: {
      type: "boolean",
      help: "also do again the runs that ended as error, crash or unsupported",
    },
    dryRun: { type: "boolean", help: "say how many runs there are, and do none" },
    quiet: { type: "boolean", help: "show no progress" },
  },
  examples: [
    "sweep plan.json --dry-run",
    "sweep plan.json --out results",
    "sweep plan.json --out results --shard 2/3",
    "sweep plan.json --out results --slurm 50 -- --partition=long --time=4:00:00",
  ],
  async run({ operands: [file], options: given, rest }): Promise<number> {
    const options: Options = given;
    const share = shareOf(options.shard);
    if (options.slurm && options.shard) throw new UsageError("--slurm makes the shards by itself");
    if (!options.slurm && rest.length > 0) throw new UsageError("options after -- need --slurm");
    if (options.out === undefined && (!options.dryRun || options.slurm)) {
      throw new UsageError("--out is missing: name a folder for the results");
    }
    const plan = await readPlan(file, options.root);
    const folder = options.out === undefined ? undefined : new Folder(options.out);
    if (options.dryRun) describe(plan, folder, share, options);
    if (options.slurm) submit(file, plan, folder!, options, rest);
    else if (!options.dryRun) return runHere(file, plan, folder!, share, options);
    return 0;
  },
};

function shareOf(text: string | undefined): Share {
  if (text === undefined) return WHOLE;
  const [, index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.map(Number) ?? [];
  if (1 <= index && index <= count) return { index, count };
  throw new UsageError(`--shard takes I/N with I from 1 to N, found ${text}`);
}

function describe(plan: Plan, folder: Folder | undefined, share: Share, options: Options): void {
  const grid = new Grid(plan);
  const { runs, before } = missingRuns(grid, folder, { share, retry: options.retry ?? false });
  const factors = `${counted(grid.instances, "instance")} x ${
    counted(grid.width, "configuration")
  }`;
  print(`${counted(grid.runs, "run")}: ${factors}\n`);
  for (const { name } of plan.configurations) print(`  ${name}\n`);
  if (share.count > 1) print(`${counted(runs, "run")} in share ${options.shard}\n`);
  if (before > 0) print(`${before} done, ${runs - before} to do\n`);
}

function submit(
  file: string,
  plan: Plan,
  folder: Folder,
  { slurm: count = 1, root, jobs, retry = false, dryRun }: Options,
  sbatchOptions: readonly string[],
): void {
  const sweepArguments = [resolve(file), "--out", resolve(folder.path)];
  if (root !== undefined) sweepArguments.push("--root", resolve(root));
  if (retry) sweepArguments.push("--retry");
  const submission = { count, retry, jobs, sweepArguments, sbatchOptions };
  const { running, queued, idle } = slurm.openShares(plan, folder, submission);
  const done = count - running.length - queued.length - idle.length;
  print(`${done} of ${count} shares done, ${running.length} running, `);
  print(`${queued.length > 0 ? `${queued.length} queued, ` : ""}${idle.length} to submit\n`);
  if (idle.length === 0) return dryRun ? undefined : folder.record(plan);
  const arrays = slurm.jobArrays(plan, folder, idle, submission);
  if (!dryRun) return slurm.submit(plan, folder, arrays, submission);
  for (const { command } of arrays) print(`${command.map(slurm.shellWord).join(" ")}\n`);
}

/** Gives the exit code. */
async function runHere(
  file: string,
  plan: Plan,
  folder: Folder,
  share: Share,
  { jobs = coreCount(), retry = false, quiet }: Options,
): Promise<number> {
  // Only here: on a cluster, a solver may be installed on the nodes alone.
  for (const job of plan.configurations) {
    if (job.command !== "external" || findProgram(job.words[0], job.folder)) continue;
    const reason = `cannot find the program ${job.words[0]}, which "${job.name}" runs`;
    throw new InputError(reason, { file });
  }
  const signal = interruption();
  const start = performance.now();
  const onProgress = quiet ? undefined : (tally: Tally): void => {
    showStatus(progressLine(tally, performance.now() - start));
  };
  const unsettled: Row[] = [];
  const onUnsettled = (rows: readonly Row[]): void => void unsettled.push(...rows);
  const tally = await sweep(plan, folder, { share, jobs, retry, signal, onProgress, onUnsettled });
  const { runs, before, done, unfinished, failed } = tally;
  const notes = Object.entries({
    "done before": before,
    "out of time": unfinished,
    failed,
    "left to do": runs - before - done,
  }).filter(([, count]) => count > 0).map(([note, count]) => `, ${count} ${note}`);
  print(`${counted(done, "run")} in ${duration(performance.now() - start)}${notes.join("")}\n`);
  if (failed > 0) print(`The column "message" of ${folder.fileOf(share)} says what failed.\n`);
  // A share leaves the other shares' files alone: there may be thousands, all being written.
  const rows = share.count > 1 ? rowsIn(folder.fileOf(share)) : folder.rows();
  const contradictions = contradictionsAmong(before > 0 ? rows : unsettled, new Grid(plan));
  if (contradictions.length > 0) print(contradictionText(contradictions));
  if (before + done < runs) print("The same command resumes the sweep.\n");
  else print(`Next: arcwise report ${slurm.shellWord(folder.path)}\n`);
  return contradictions.length > 0 ? 1 : 0;
}

function progressLine({ runs, before, done, failed }: Tally, elapsedMs: number): string {
  const bar = "█".repeat(Math.floor(BAR_WIDTH * (before + done) / runs)).padEnd(BAR_WIDTH, "░");
  const left = done > 0 ? `, ${duration(elapsedMs * (runs - before - done) / done)} left` : "";
  return `${bar} ${before + done}/${runs}${failed > 0 ? `, ${failed} failed` : ""}${left}`;
}
