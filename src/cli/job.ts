/** What `solve` and `shave` share: their options, reading against the clock, and their reports. */

import type { OptionTable } from "../jobs/option_table.ts";
import { READ_OPTIONS, TIMEOUT_OPTION } from "../jobs/options.ts";
import type { Progress } from "../jobs/outcome.ts";
import type { Instance } from "../model/instance.ts";
import { warmUp } from "./warm_up.ts";
import { type InputOptions, readInput } from "./input.ts";
import { showStatus } from "./output.ts";

export const JOB_OPTIONS: OptionTable = {
  timeout: TIMEOUT_OPTION,
  json: { type: "boolean", help: "print one JSON object" },
  quiet: { type: "boolean", help: "print no progress and no comment lines" },
  ...READ_OPTIONS,
};

export interface JobOptions extends InputOptions {
  readonly timeout?: number;
  readonly threads?: number;
  readonly params?: string;
  readonly json?: boolean;
  readonly quiet?: boolean;
  readonly out?: string;
}

export const STATUS_LINES = {
  sat: "s SATISFIABLE\n",
  optimal: "s OPTIMUM FOUND\n",
  unsat: "s UNSATISFIABLE\n",
  unknown: "s UNKNOWN\n",
} as const;

/** The statistics that all jobs have, for one that never started. */
export const NO_WORK = { threads: 1, checks: null, validityChecks: null, compileMs: 0, shaveMs: 0 };

/** The options that are in `table`. */
export function optionsIn(table: OptionTable, options: object): Record<string, unknown> {
  return Object.fromEntries(Object.entries(options).filter(([name]) => name in table));
}

/**
 * The instance, unless the signal comes first, and the time that reading took. Meanwhile a worker
 * gets ready for `roles`.
 */
export async function readInTime(
  file: string,
  options: JobOptions,
  signal: AbortSignal,
  roles: readonly string[] = [],
): Promise<{ instance?: Instance; readMs: number }> {
  if (!options.quiet) showStatus("reading");
  warmUp(file, roles, options);
  const start = performance.now();
  const instance = await readInput(file, options, signal).catch((error) => {
    if (error === signal.reason) return undefined;
    throw error;
  });
  return { instance, readMs: performance.now() - start };
}

/** Shows a job's progress on the terminal. */
export function showProgress(progress: Progress): void {
  const { phase, pass, tested, removed, decisions, solutions, objective, bound } = progress;
  const best = (objective === null ? "" : `, best ${objective}`) +
    (bound === null ? "" : `, bound ${bound}`);
  const state = {
    compile: "compiling",
    shave: `shaving: pass ${pass}, ${tested} values tested, ${removed} removed`,
    search: `searching: ${decisions} decisions, ${solutions} solutions${best}`,
  }[phase];
  showStatus(`${(performance.now() / 1000).toFixed(1)} s  ${state}`);
}

/** The statistics with their times rounded to the microsecond. */
export function rounded(stats: object): Record<string, number | null> {
  return Object.fromEntries(
    Object.entries(stats).map(([name, value]) => [name, value && Math.round(value * 1e3) / 1e3]),
  );
}

/** Two comment lines: the counts, and then the times. */
export function statsComments(stats: object): string {
  const [counts, times]: string[][] = [[], []];
  for (const [name, value] of Object.entries(stats)) {
    const words = name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
    if (name.endsWith("Ms")) times.push(`${name.slice(0, -2)} ${value.toFixed(1)} ms`);
    else if (value !== null) counts.push(`${words} ${value}`);
  }
  return `c ${counts.join(", ")}\nc ${times.join(", ")}\n`;
}
