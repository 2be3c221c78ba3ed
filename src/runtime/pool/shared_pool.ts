/** The pool from which the jobs of this thread get their helpers. */

import { coreCount } from "../platform.ts";
import { Pool } from "./pool.ts";
import type { Scheduler } from "./protocol.ts";

let pool: Pool | undefined;
let borrowed: Scheduler | undefined;

/** This thread's own pool, with a worker for each other core. */
export function sharedPool(): Pool {
  return pool ??= new Pool({ size: coreCount() - 1 });
}

/** The shared pool or, on a worker, the pool that the worker belongs to. */
export function currentScheduler(): Scheduler {
  return borrowed ?? sharedPool();
}

export function borrowWorkersFrom(scheduler: Scheduler): void {
  borrowed = scheduler;
}
