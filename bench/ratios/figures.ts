/** What is read off runs. */

import { basename } from "@std/path";
import { median, type Run } from "./processes.ts";
import type { Figure, Tables } from "./tables.ts";

export function nameOf(file: string): string {
  return basename(file).replace(/\.xml.*/, "");
}

export function wholeTime(name: string, runs: readonly Run[]): Figure {
  const { ms, capped } = median(runs);
  return { name, value: ms, capped };
}

/** The time that arcwise reports in its JSON for shaving alone. */
export function shavingTime(name: string, runs: readonly Run[]): Figure {
  const times = runs.map(({ ms, output, capped }) => (
    { ms: capped ? ms : numberAfter('"shaveMs":', output), capped }
  ));
  const { ms, capped } = median(times);
  return { name, value: ms, capped };
}

/** The first number after `label`, or NaN. ACE groups digits with commas. */
export function numberAfter(label: string, output: string): number {
  const digits = new RegExp(`${label}(\\d+(,\\d{3})*(\\.\\d+)?)`).exec(output)?.[1];
  return Number(digits?.replaceAll(",", ""));
}

export function compareMemory(
  tables: Tables,
  work: string,
  file: string,
  ours: Run,
  ace: Run,
): void {
  const peak = (name: string, { peakMiB, capped }: Run): Figure => (
    { name, value: peakMiB!, capped }
  );
  tables.compare(
    `peak memory, ${work}`,
    nameOf(file),
    "MiB",
    peak("arcwise", ours),
    peak("ACE", ace),
  );
}
