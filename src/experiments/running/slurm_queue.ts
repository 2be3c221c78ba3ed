/** Asks Slurm what it holds and what it allows. Where it is not installed, it holds nothing. */

import { spawnSync } from "node:child_process";
import { UsageError } from "../../model/errors.ts";
import { findProgram } from "./processes.ts";

/** One task of a job array that is waiting or running. */
export interface QueuedTask {
  readonly index: number;
  /** The path of its script, as it was given to `sbatch`. */
  readonly script: string;
}

/** Slurm's own default. An array's indices must stay below it. */
const DEFAULT_MAX_ARRAY_SIZE = 1001;

export function queuedTasks(): QueuedTask[] {
  const lines = ask("squeue", ["--me", "--all", "--array", "--noheader", "--format=%K %o"]);
  return [...lines.matchAll(/^(\d+) (.*)$/gm)]
    .map(([, index, script]) => ({ index: Number(index), script }));
}

/** The most tasks that one array may have, if they are numbered from 1. */
export function mostTasksInArray(): number {
  const settings = ask("scontrol", ["show", "config"]);
  const size = /^MaxArraySize\s*=\s*(\d+)/m.exec(settings)?.[1] ?? DEFAULT_MAX_ARRAY_SIZE;
  const tasks = /\bmax_array_tasks=(\d+)/.exec(settings)?.[1] ?? Infinity;
  const most = Math.min(Number(size) - 1, Number(tasks));
  if (most < 1) throw new UsageError("this cluster allows no job arrays; use --shard I/N");
  return most;
}

function ask(name: string, args: readonly string[]): string {
  const program = findProgram(name, ".");
  if (!program) return "";
  const { status, stdout, stderr } = spawnSync(program, args, {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status === 0) return stdout;
  throw new UsageError(`${name} failed, so nothing was submitted: ${stderr?.trim()}`);
}
