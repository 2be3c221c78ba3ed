/** How every long call is followed and stopped. */

import { checkOptions } from "../jobs/option_table.ts";
import { TIMEOUT_OPTION } from "../jobs/options.ts";
import { deadline, unlessAborted } from "../runtime/deadline.ts";
import { callable, isObject, misuse } from "./checks.ts";

const PROGRESS_MS = 100;

/** The options of every asynchronous call. */
export interface CallOptions<State = { readonly elapsedMs: number }> {
  /** Stops the call. */
  readonly signal?: AbortSignal;
  /** Stops the call after this many seconds. */
  readonly timeout?: number;
  /** Hears the call's state about ten times a second. If it throws, so does the call. */
  readonly onProgress?: (progress: State) => void;
}

/** Checks the options that all calls have, and parts them from the others. */
export function splitOptions<State>(
  caller: string,
  options: CallOptions<State>,
): [CallOptions<State>, Record<string, unknown>] {
  if (!isObject(options) || options instanceof AbortSignal) {
    throw misuse(caller, "an object of options", options);
  }
  const { signal, timeout, onProgress, ...others } = options as CallOptions<State>;
  checkOptions({ timeout: TIMEOUT_OPTION }, { timeout });
  if (signal !== undefined && !(signal instanceof AbortSignal)) {
    throw misuse(caller, "an AbortSignal", signal);
  }
  if (onProgress !== undefined) callable(caller, onProgress);
  return [{ signal, timeout, onProgress }, others];
}

/** One signal for the caller's and for the time-out. `release` it when the call ends. */
export class Limit extends AbortController {
  readonly release: () => void;

  constructor({ signal, timeout = Infinity }: Pick<CallOptions, "signal" | "timeout">) {
    super();
    const forward = (): void => this.abort(signal!.reason);
    if (signal?.aborted) forward();
    signal?.addEventListener("abort", forward);
    const cancel = deadline(this, 1000 * timeout);
    this.release = () => {
      cancel();
      signal?.removeEventListener("abort", forward);
    };
  }
}

/** Runs work that has no partial result: once stopped, it rejects at once with the reason. */
export async function allOrNothing<Result>(
  options: CallOptions,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const limit = new Limit(options);
  const start = performance.now();
  const timer = options.onProgress && setInterval(() => {
    try {
      options.onProgress!({ elapsedMs: performance.now() - start });
    } catch (error) {
      limit.abort(error);
    }
  }, PROGRESS_MS);
  try {
    return await unlessAborted(limit.signal, () => work(limit.signal));
  } finally {
    clearInterval(timer);
    limit.release();
  }
}
