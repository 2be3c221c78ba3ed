/** How every long call is followed and stopped. */

import { checkOptions } from "../jobs/option_table.ts";
import { TIMEOUT_OPTION } from "../jobs/options.ts";
import { anyOf, timeoutSignal, unlessAborted } from "../runtime/deadline.ts";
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

/** Checks the options of a call that has no others. */
export function onlyCallOptions(caller: string, options: CallOptions): CallOptions {
  const [call, others] = splitOptions(caller, options);
  checkOptions({}, others);
  return call;
}

/** The call's signal and its time-out, from now, as one signal. */
export function signalOf({ signal, timeout = Infinity }: CallOptions<never>): AbortSignal {
  return anyOf(signal, timeoutSignal(1000 * timeout));
}

/** Runs work that has no partial result: once stopped, it rejects at once with the reason. */
export async function allOrNothing<Result>(
  options: CallOptions,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const failure = new AbortController();
  const signal = anyOf(signalOf(options), failure.signal);
  const start = performance.now();
  const timer = options.onProgress && setInterval(() => {
    try {
      options.onProgress!({ elapsedMs: performance.now() - start });
    } catch (error) {
      failure.abort(error);
    }
  }, PROGRESS_MS);
  try {
    return await unlessAborted(signal, () => work(signal));
  } finally {
    clearInterval(timer);
  }
}
