/** Submits the shares of a sweep to Slurm, as job arrays. */

import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "@std/path";
import { UsageError } from "../../model/errors.ts";
import { writeWhole } from "../../runtime/whole_file.ts";
import { groupBy } from "../analysis/study.ts";
import { onDisk } from "../disk.ts";
import { Grid, WHOLE } from "../plan/grid.ts";
import type { Plan } from "../plan/plan.ts";
import type { Folder } from "../results/folder.ts";
import { holderOf } from "../results/lock.ts";
import { isWanted } from "./claims.ts";
import { commandFor, findProgram, mainModule } from "./processes.ts";
import { mostTasksInArray, queuedTasks } from "./slurm_queue.ts";
import { missingRuns } from "./sweep.ts";

export interface Submission {
  /** Into how many shares the sweep is cut. */
  readonly count: number;
  readonly retry: boolean;
  /** What follows `arcwise sweep` in each task, but for `--shard` and `--jobs`. */
  readonly sweepArguments: readonly string[];
  /** The cores that a task uses, if not all that Slurm gives it. */
  readonly jobs?: number;
  /** The user's own. They come after ours, and so prevail. */
  readonly sbatchOptions: readonly string[];
}

/** One call of `sbatch`. Its task `i` does share `offset + i`, as Slurm limits the indices. */
export interface JobArray {
  readonly offset: number;
  /** The last word is the script. */
  readonly command: readonly string[];
}

/** Slurm remembers a task's script, so the script's name is what ties a queued task to its share. */
const SCRIPT_NAME = /^job-(\d+)-of-(\d+)\.sh$/;

function scriptName(offset: number, count: number): string {
  return `job-${offset + 1}-of-${count}.sh`;
}

/** The shares with runs missing: those that a sweep is writing, those that Slurm holds, the rest. */
export function openShares(
  plan: Plan,
  folder: Folder,
  { count, retry }: Submission,
): Record<"running" | "queued" | "idle", number[]> {
  // The queue comes first: a task that ends meanwhile has then written its rows.
  const inQueue = queuedShares(folder, count);
  const grid = new Grid(plan);
  const { ledger } = missingRuns(grid, folder, { share: WHOLE, retry });
  const unfinished = new Set<number>();
  for (let run = 0; run < grid.runs; run++) {
    if (isWanted(ledger, run)) unfinished.add(grid.shareOf(run, count));
  }
  const [running, queued, idle]: number[][] = [[], [], []];
  for (const index of [...unfinished].sort((a, b) => a - b)) {
    if (holderOf(folder.fileOf({ index, count }))) running.push(index);
    else (inQueue.has(index) ? queued : idle).push(index);
  }
  return { running, queued, idle };
}

function queuedShares(folder: Folder, count: number): Set<number> {
  const shares = new Set<number>();
  const scripts = scriptsFolder(folder);
  for (const { index, script } of queuedTasks()) {
    const [, first, of] = SCRIPT_NAME.exec(basename(script))?.map(Number) ?? [];
    if (first === undefined || !isSameFolder(dirname(script), scripts)) continue;
    if (of !== count) {
      throw new UsageError(`Slurm still holds tasks of --slurm ${of}: use that, or cancel them`);
    }
    shares.add(first - 1 + index);
  }
  return shares;
}

function scriptsFolder(folder: Folder): string {
  return resolve(folder.path, "slurm");
}

function isSameFolder(a: string, b: string): boolean {
  return a === b || existsSync(a) && existsSync(b) && realpathSync(a) === realpathSync(b);
}

/** As many arrays as the cluster's limit makes necessary for some shares, which ascend. */
export function jobArrays(
  plan: Plan,
  folder: Folder,
  shares: readonly number[],
  { count, jobs = 1, sbatchOptions }: Submission,
): JobArray[] {
  const throttle = sbatchOptions.find((word) => /^--array=%\d+$/.test(word));
  const passed = sbatchOptions.filter((word) => word !== throttle);
  const clash = passed.find((word) => /^(-a|--array|--wrap)/.test(word));
  if (clash) throw new UsageError(`${clash} cannot be passed to sbatch: --slurm makes the array`);
  const cores = Math.max(jobs, ...plan.configurations.map(({ threads }) => threads));
  const scripts = scriptsFolder(folder);
  const most = mostTasksInArray();
  const parts = groupBy(shares, (share) => most * Math.floor((share - 1) / most));
  // The arrays divide the tasks that may run at once between them.
  const atOnce = throttle && Math.floor(Number(throttle.split("%")[1]) / parts.size);
  const limit = throttle ? `%${atOnce || 1}` : "";
  return [...parts].map(([offset, part]) => ({
    offset,
    command: [
      "sbatch",
      "--job-name=arcwise",
      `--array=${indexList(part.map((share) => share - offset))}${limit}`,
      "--ntasks=1",
      `--cpus-per-task=${cores}`,
      `--output=${join(scripts.replaceAll("%", "%%"), "%A_%a.out")}`,
      ...passed,
      join(scripts, scriptName(offset, count)),
    ],
  }));
}

/** Writes each array's script and runs its command, which prints for itself. */
export function submit(
  plan: Plan,
  folder: Folder,
  arrays: readonly JobArray[],
  submission: Submission,
): void {
  const sbatch = findProgram("sbatch", ".");
  if (!sbatch) throw new UsageError("sbatch is not on PATH; without Slurm, use --shard I/N");
  folder.record(plan);
  for (const { offset, command: [, ...args] } of arrays) {
    const script = args.at(-1)!;
    onDisk(script, () => {
      mkdirSync(dirname(script), { recursive: true });
      writeWhole(script, [scriptOf(offset, submission)]);
    });
    const { status } = spawnSync(sbatch, args, { stdio: ["ignore", "inherit", "inherit"] });
    if (status !== 0) throw new UsageError(`sbatch failed with exit code ${status}`);
  }
}

function scriptOf(offset: number, { count, jobs, sweepArguments }: Submission): string {
  const words = [...commandFor(mainModule()), "sweep", ...sweepArguments];
  return `#!/bin/sh
exec ${words.map(shellWord).join(" ")} \\
  --shard "$((${offset} + SLURM_ARRAY_TASK_ID))/${count}" \\
  --jobs "${jobs ?? "${SLURM_CPUS_PER_TASK:-1}"}"
`;
}

export function shellWord(word: string): string {
  return /^[\w/.,:=%+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** 1, 2, 3 and 7 give `1-3,7`. */
function indexList(indices: readonly number[]): string {
  return indices.map((index, i) => {
    const [joinsLast, joinsNext] = [indices[i - 1] === index - 1, indices[i + 1] === index + 1];
    return joinsLast ? (joinsNext ? "" : `-${index}`) : `,${index}`;
  }).join("").slice(1);
}
