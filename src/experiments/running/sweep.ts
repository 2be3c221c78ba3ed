/** Runs what is missing of a plan. */

import { InputError } from "../../model/errors.ts";
import { Counters } from "../../runtime/pool/counters.ts";
import { Pool } from "../../runtime/pool/pool.ts";
import { WorkerGroup } from "../../runtime/pool/worker_group.ts";
import { Grid, type Share } from "../plan/grid.ts";
import type { Plan } from "../plan/plan.ts";
import { Appender } from "../results/appender.ts";
import type { Folder } from "../results/folder.ts";
import { Lock } from "../results/lock.ts";
import { isWorthRetrying, type Row } from "../results/row.ts";
import { type Assignment, type Delivery, TALLIES } from "./assignment.ts";
import { isWanted, type Ledger, newLedger, setWanted } from "./claims.ts";
import { SWEEP_WORKER } from "./entries.ts";

export interface SweepOptions {
  readonly share: Share;
  /** How many cores to keep busy. A run with several threads counts for as many. */
  readonly jobs: number;
  /** Whether a run that failed without an answer is still to do. */
  readonly retry: boolean;
  readonly signal?: AbortSignal;
  readonly onProgress?: (tally: Tally) => void;
  /** If the share had no rows before, hears every row that may be part of a contradiction. */
  readonly onUnsettled?: (rows: readonly Row[]) => void;
}

/** How many runs the share has, how many had a row before, and what came of the others. */
export type Tally = Record<"runs" | "before" | typeof TALLIES[number], number>;

/** Which runs of a share have no row yet. */
export function missingRuns(
  grid: Grid,
  folder: Folder | undefined,
  { share, retry }: Pick<SweepOptions, "share" | "retry">,
): { ledger: Ledger; runs: number; before: number } {
  const ledger = newLedger(grid);
  let [runs, before] = [0, 0];
  for (let run = 0; run < grid.runs; run++) {
    if (grid.shareOf(run, share.count) !== share.index) continue;
    setWanted(ledger, run, true);
    runs++;
  }
  for (const row of folder?.rows() ?? []) {
    const run = retry && isWorthRetrying(row) ? undefined : grid.runOf(row);
    if (run === undefined || !isWanted(ledger, run)) continue;
    setWanted(ledger, run, false);
    before++;
  }
  return { ledger, runs, before };
}

/** Does the runs of a share that have no row in the folder, and appends theirs as they end. */
export async function sweep(plan: Plan, folder: Folder, options: SweepOptions): Promise<Tally> {
  const file = folder.fileOf(options.share);
  const lock = await Lock.take(file);
  if (typeof lock === "string") {
    throw new InputError(`another sweep is writing it: ${lock}`, { file });
  }
  try {
    const grid = new Grid(plan);
    const { ledger, runs, before } = missingRuns(grid, folder, options);
    const tally = { runs, before, done: 0, unfinished: 0, failed: 0 };
    folder.record(plan);
    if (before === runs) return tally;
    folder.noteStart(plan);
    const appender = new Appender(file);
    const write = ({ lines, unsettled }: Delivery): void => {
      lock.confirm();
      if (lines) appender.append(lines);
      if (before === 0) options.onUnsettled?.(unsettled);
    };
    try {
      // Runs with equally many threads go together, so that the cores are never oversubscribed.
      for (const threads of new Set(plan.configurations.map(({ threads }) => threads))) {
        const [part, count] = partOf(grid, ledger, threads);
        const workers = Math.min(count, Math.max(1, Math.floor(options.jobs / threads)));
        if (options.signal?.aborted) break;
        await work({ plan, ledger: part }, workers, { ...options, tally, write });
      }
    } finally {
      appender.close();
    }
    return tally;
  } finally {
    lock.release();
  }
}

/** The wanted runs that have so many threads, and their number. */
function partOf(grid: Grid<Plan>, ledger: Ledger, threads: number): [Ledger, number] {
  const part = newLedger(grid);
  let count = 0;
  for (let run = 0; run < grid.runs; run++) {
    if (grid.plan.configurations[run % grid.width].threads !== threads) continue;
    if (!isWanted(ledger, run)) continue;
    setWanted(part, run, true);
    count++;
  }
  return [part, count];
}

interface Desk extends SweepOptions {
  readonly tally: Tally;
  readonly write: (delivery: Delivery) => void;
}

async function work(runs: Omit<Assignment, "cells">, workers: number, desk: Desk): Promise<void> {
  const { tally, signal } = desk;
  const earlier = { ...tally };
  const counters = new Counters(TALLIES, workers);
  const pool = new Pool({ size: workers, code: () => ({ url: SWEEP_WORKER }) });
  const group = new WorkerGroup<Assignment, Delivery>("sweep", pool);
  const stop = (): void => group.stop();
  signal?.addEventListener("abort", stop);
  try {
    group.onMessage = desk.write;
    while (group.size < workers) group.spawn({ ...runs, cells: counters.cells });
    while (group.working > 0) {
      await group.news(200);
      for (const name of TALLIES) tally[name] = earlier[name] + counters.total(name);
      desk.onProgress?.(tally);
    }
    group.rethrow();
    if (workers > 0 && group.retirements.length === workers) throw group.retirements[0];
  } finally {
    signal?.removeEventListener("abort", stop);
    group.close();
    pool.close();
  }
}
