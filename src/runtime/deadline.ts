/** Signals that stop work. */

/** A timer given a longer delay fires at once. */
const LONGEST_DELAY_MS = 2 ** 31 - 1;

/** Node 20 would collect a time-out that only a combined signal refers to. */
const sources = new WeakMap<AbortSignal, readonly AbortSignal[]>();

/** Aborted in `ms`, or now if that is not positive. Unless it has a listener, no process waits for it. */
export function timeoutSignal(ms: number): AbortSignal | undefined {
  if (ms <= 0) return AbortSignal.abort(new DOMException("time is up", "TimeoutError"));
  return ms > LONGEST_DELAY_MS ? undefined : AbortSignal.timeout(Math.ceil(ms));
}

/** Aborted with the first of the signals that is. */
export function anyOf(...signals: (AbortSignal | undefined)[]): AbortSignal {
  const given = signals.filter((signal) => signal !== undefined);
  const combined = AbortSignal.any(given);
  sources.set(combined, given);
  return combined;
}

/** Aborts `controller` in `ms`, or now if that is not positive. The result cancels that. */
export function deadline(controller: AbortController, ms: number): () => void {
  const abort = (): void => controller.abort(timeoutSignal(0)!.reason);
  if (ms <= 0) abort();
  // A timer, for a signal's cannot be cleared: a sweep would hold one for each of its runs.
  const timer = ms > 0 && ms <= LONGEST_DELAY_MS ? setTimeout(abort, ms) : undefined;
  return () => clearTimeout(timer);
}

/** What `work` gives, or the signal's reason as soon as there is one. The work is left behind. */
export function unlessAborted<Result>(
  signal: AbortSignal,
  work: () => Promise<Result>,
): Promise<Result> {
  let cancel = (): void => {};
  return new Promise<Result>((resolve, reject) => {
    cancel = onAbort(signal, reject);
    if (!signal.aborted) work().then(resolve, reject);
  }).finally(cancel);
}

function onAbort(signal: AbortSignal | undefined, listener: (reason: unknown) => void): () => void {
  const notify = (): void => listener(signal!.reason);
  if (signal?.aborted) notify();
  signal?.addEventListener("abort", notify);
  return () => signal?.removeEventListener("abort", notify);
}
