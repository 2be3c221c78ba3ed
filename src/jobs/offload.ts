/** Runs a whole job on a worker of a pool, so that the calling thread stays free. */

import { UnsupportedError } from "../model/errors.ts";
import type { Report, Scheduler } from "../runtime/pool/protocol.ts";
import { type ArgumentsOf, type JobCall, type Jobs, runHere, type StreamOf } from "./catalogue.ts";
import { type Command, errorOf, type JobEvent } from "./offloaded.ts";
import type { Hooks } from "./outcome.ts";

/**
 * Yields and returns what the job does. It waits its turn from the first `next`, and gets helpers
 * from the same pool. It runs on this thread instead if no worker can start, or if its arguments
 * cannot be copied, as a predicate cannot.
 */
export function offload<Name extends keyof Jobs>(
  pool: Scheduler,
  name: Name,
  args: ArgumentsOf<Name>,
  hooks: Hooks = {},
): StreamOf<Name> {
  return run(pool, { name, args: args as unknown as JobCall["args"] }, hooks) as StreamOf<Name>;
}

async function* run(pool: Scheduler, call: JobCall, hooks: Hooks): AsyncGenerator {
  const ending = hooks.signal?.aborted ? undefined : yield* runOnWorker(pool, call, hooks);
  return ending ? ending.result : yield* runHere(call, hooks);
}

/** The result, or `undefined` if the job never began there. */
async function* runOnWorker(
  pool: Scheduler,
  call: JobCall,
  { signal, onProgress }: Hooks,
): AsyncGenerator<unknown, { result: unknown } | undefined> {
  const reports: Report[] = [];
  let wake = (): void => {};
  let hasBegun = false;
  const lease = pool.submit({ role: "job", input: call, thread: 0 }, (report) => {
    // A job that has ended frees its worker, however long its caller takes over the last items.
    if (report.type !== "message") queueMicrotask(() => lease.release());
    reports.push(report);
    wake();
  });
  const abort = (): void => {
    lease.send("abort" satisfies Command);
    wake();
  };
  signal?.addEventListener("abort", abort);
  try {
    for (;;) {
      const report = reports.shift();
      if (!report) {
        if (!hasBegun && signal?.aborted) return undefined;
        await new Promise<void>((resolve) => wake = resolve);
      } else if (report.type === "done") return { result: report.result };
      else if (report.type === "failed") {
        if (report.cause === "start") return undefined;
        if (report.cause === "fault") throw report.error;
        throw new UnsupportedError(`a job that needs more memory (${report.error.message})`);
      } else {
        const event = report.message as JobEvent;
        hasBegun = true;
        if (event.type === "refused") throw errorOf(event.refusal);
        if (event.type === "progress") onProgress?.(event.progress);
        if (event.type !== "item") continue;
        lease.send("taken" satisfies Command);
        yield event.item;
      }
    }
  } finally {
    signal?.removeEventListener("abort", abort);
    abort();
    lease.release();
  }
}
