/** What a configuration asks of an instance. It decides which rows may be compared. */

import { type Point, wordsOf } from "./axes.ts";
import type { Job } from "./plan.ts";

/** Options that change the right answer. */
const QUALIFIERS = ["bound", "optimal", "project"];

/** The column `task`: `solve`, `count`, `list` or a level of shaving, then any qualifiers. */
export function taskOf(job: Job): string {
  const given = Object.entries({ ...job.settings, ...job.command === "solve" && job.goal })
    .filter(([name, value]) => QUALIFIERS.includes(name) && value !== undefined && value !== false);
  return [kindOf(job), ...wordsOf(Object.fromEntries(given))].join(" ");
}

export function isShaving(task: string): boolean {
  return !/^(solve|count|list|$)/.test(task);
}

/** What `k` counts under some options, or "" where that makes no difference. */
export function kCountsOf({ level, shave, k, kCounts, varOrder }: Point): string {
  if ((level ?? shave) !== "wksac" || Number(k) === 1) return "";
  return String(kCounts ?? (varOrder === undefined ? "choices" : "assignments"));
}

function kindOf(job: Job): string {
  if (job.command === "external") return "solve";
  if (job.command === "shave") {
    const { level = "sac", k } = job.settings;
    return level === "wksac" && k === 1 ? "sac" : level;
  }
  const { goal } = job;
  if (goal.want === "best") return "solve";
  return goal.want === "all" && goal.limit !== undefined ? "list" : "count";
}
