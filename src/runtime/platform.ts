/** Picks the platform that this code runs on, and gives the services that rest on it. */

import { denoPlatform } from "./platform/deno.ts";
import { nodePlatform } from "./platform/node.ts";
import type { Platform } from "./platform/types.ts";
import { webPlatform } from "./platform/web.ts";

export const platform: Platform = typeof Deno !== "undefined"
  ? denoPlatform()
  : globalThis.process?.versions?.node
  ? nodePlatform()
  : webPlatform();

/** A busy Deno looks for signals only once in this many rounds of its event loop. */
const ROUNDS_PER_SIGNAL = typeof Deno !== "undefined" ? 32 : 1;
/** One round is due for each stretch of work this long, so that a signal never waits long. */
const ROUND_MS = 6;

let turnsStartAt = 0;
let lastTurnAt = 0;

/** Resolves once pending timers and messages have been served and, soon enough, signals. */
export async function nextTurn(): Promise<void> {
  const now = performance.now();
  if (now < turnsStartAt) return;
  let rounds = Math.min(ROUNDS_PER_SIGNAL, Math.round((now - lastTurnAt) / ROUND_MS));
  do await platform.round(); while (--rounds > 0);
  lastTurnAt = performance.now();
}

/**
 * Makes `nextTurn` serve nothing on this thread until `performance.now()` is `ms`. Under Deno the
 * first real turn loads Node's timers, which takes as long as a small search.
 */
export function postponeTurns(ms: number): void {
  turnsStartAt = ms;
}

/** How many threads can work on one job at a time. */
export function coreCount(): number {
  return platform.canShareMemory ? platform.coreCount() : 1;
}

/** Zeroed memory for all threads of a job. Where none can be shared, a job has one thread. */
export function sharedBytes(count: number): ArrayBufferLike {
  return platform.canShareMemory ? new SharedArrayBuffer(count) : new ArrayBuffer(count);
}

/** Sleeps for up to `ms` while `cells[at]` is `value`. A page's own thread may not, and goes on. */
export function nap(cells: Int32Array, at: number, value: number, ms: number): void {
  if (platform.canBlock) Atomics.wait(cells, at, value, ms);
}
