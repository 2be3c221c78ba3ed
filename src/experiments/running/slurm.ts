import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import process from "node:process";
import { join, resolve } from "@std/path";
import { UsageError } from "../../model/errors.ts";
import { writeWhole } from "../../runtime/whole_file.ts";
import { onDisk } from "../disk.ts";
import { Grid, WHOLE } from "../plan/grid.ts";
import type { Plan } from "../plan/plan.ts";
import type { Folder } from "../results/folder.ts";
import { holderOf } from "../results/lock.ts";
import { isWanted } from "./claims.ts";
import { commandFor, findProgram } from "./processes.ts";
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

/** The shares that have runs missing, and those of them that no sweep is writing. */
export function openShares(
  plan: Plan,
  folder: Folder,
  { count, retry }: Submission,
): { unfinished: number[]; idle: number[] } {
  const grid = new Grid(plan);
  const { ledger } = missingRuns(grid, folder, { share: WHOLE, retry });
  const shares = new Set<number>();
  for (let run = 0; run < grid.runs; run++) {
    if (isWanted(ledger, run)) shares.add(grid.shareOf(run, count));
  }
  const unfinished = [...shares].sort((a, b) => a - b);
  const idle = unfinished.filter((index) => !holderOf(folder.fileOf({ index, count })));
  return { unfinished, idle };
}

/** The command that submits some shares as a job array. */
export function sbatchCommand(
  plan: Plan,
  folder: Folder,
  shares: readonly number[],
  { jobs = 1, sbatchOptions }: Submission,
): string[] {
  const throttle = sbatchOptions.find((word) => /^--array=%\d+$/.test(word));
  const passed = sbatchOptions.filter((word) => word !== throttle);
  const clash = passed.find((word) => /^(-a|--array|--wrap)/.test(word));
  if (clash) throw new UsageError(`${clash} cannot be passed to sbatch: --slurm makes the array`);
  const cores = Math.max(jobs, ...plan.configurations.map(({ threads }) => threads));
  const logs = resolve(folder.path, "slurm");
  return [
    "sbatch",
    "--job-name=arcwise",
    `--array=${indexList(shares)}${throttle?.replace("--array=", "") ?? ""}`,
    "--ntasks=1",
    `--cpus-per-task=${cores}`,
    `--output=${join(logs.replaceAll("%", "%%"), "%A_%a.out")}`,
    ...passed,
    join(logs, "job.sh"),
  ];
}

/** Writes the job's script, and runs `command`, which prints for itself. */
export function submit(
  plan: Plan,
  folder: Folder,
  command: string[],
  submission: Submission,
): void {
  const [name, ...args] = command;
  const sbatch = findProgram(name, ".");
  if (!sbatch) throw new UsageError("sbatch is not on PATH; without Slurm, use --shard I/N");
  const script = command.at(-1)!;
  folder.record(plan);
  onDisk(script, () => {
    mkdirSync(join(folder.path, "slurm"), { recursive: true });
    writeWhole(script, [scriptOf(submission)]);
  });
  const { status } = spawnSync(sbatch, args, { stdio: ["ignore", "inherit", "inherit"] });
  if (status !== 0) throw new UsageError(`sbatch failed with exit code ${status}`);
}

function scriptOf({ count, jobs, sweepArguments }: Submission): string {
  const words = [...commandFor(process.argv[1]), "sweep", ...sweepArguments];
  return `#!/bin/sh
exec ${words.map(shellWord).join(" ")} \\
  --shard "$SLURM_ARRAY_TASK_ID/${count}" --jobs "${jobs ?? "${SLURM_CPUS_PER_TASK:-1}"}"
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
