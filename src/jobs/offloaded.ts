/** A worker's side of a whole job, and the messages between it and the caller. */

import { InputError, type Place, UnsupportedError, UsageError } from "../model/errors.ts";
import { Instance } from "../model/instance.ts";
import type { WorkerContext } from "../runtime/pool/serve.ts";
import { type JobCall, runHere } from "./catalogue.ts";
import type { Progress } from "./outcome.ts";

/** How many items the job may find before the caller has taken them. */
const ITEMS_AHEAD = 64;

/** The caller has taken an item; or it wants the job to end with what it has. */
export type Command = "taken" | "abort";

export type JobEvent =
  | { readonly type: "began" }
  | { readonly type: "progress"; readonly progress: Progress }
  | { readonly type: "item"; readonly item: unknown }
  | { readonly type: "refused"; readonly refusal: Refusal };

/** One of our own errors as data, for a copy of an error loses its class and its fields. */
export type Refusal =
  | { readonly reason: string; readonly place: Place }
  | { readonly feature: string }
  | { readonly usage: string };

export function errorOf(refusal: Refusal): Error {
  if ("reason" in refusal) return new InputError(refusal.reason, refusal.place);
  if ("feature" in refusal) return new UnsupportedError(refusal.feature);
  return new UsageError(refusal.usage);
}

function refusalOf(error: unknown): Refusal {
  if (error instanceof InputError) return { reason: error.reason, place: error.place };
  if (error instanceof UnsupportedError) return { feature: error.feature };
  if (error instanceof UsageError) return { usage: error.message };
  throw error;
}

export async function runOffloaded(
  { name, args: [copy, ...others] }: JobCall,
  context: WorkerContext<JobEvent>,
): Promise<unknown> {
  const controller = new AbortController();
  let ahead = 0;
  let wake = (): void => {};
  context.listen((command) => {
    if (command as Command === "abort") controller.abort();
    else ahead--;
    wake();
  });
  context.send({ type: "began" });
  const stream = runHere({ name, args: [Object.assign(new Instance(), copy), ...others] }, {
    signal: controller.signal,
    onProgress: (progress) => context.send({ type: "progress", progress }),
  });
  try {
    for (;;) {
      const step = await stream.next();
      if (step.done) return step.value;
      context.send({ type: "item", item: step.value });
      ahead++;
      while (ahead >= ITEMS_AHEAD && !controller.signal.aborted) {
        await new Promise<void>((resolve) => wake = resolve);
      }
    }
  } catch (error) {
    context.send({ type: "refused", refusal: refusalOf(error) });
  }
}
