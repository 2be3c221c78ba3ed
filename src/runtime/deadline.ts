/** A timer given a longer delay fires at once. */
const LONGEST_DELAY_MS = 2 ** 31 - 1;

/**
 * Aborts `controller` in `ms`, or now if that is not positive. The result cancels the timer, which
 * does not keep the process alive.
 */
export function deadline(controller: AbortController, ms: number): () => void {
  const abort = (): void => controller.abort(new DOMException("time is up", "TimeoutError"));
  if (ms <= 0) abort();
  if (ms <= 0 || ms > LONGEST_DELAY_MS) return () => {};
  const timer = AbortSignal.timeout(Math.ceil(ms));
  timer.addEventListener("abort", abort);
  return () => timer.removeEventListener("abort", abort);
}

/** What `work` gives, or the signal's reason as soon as there is one. The work is left behind. */
export function unlessAborted<Result>(
  signal: AbortSignal,
  work: () => Promise<Result>,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener("abort", () => reject(signal.reason));
    work().then(resolve, reject);
  });
}
