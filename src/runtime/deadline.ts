/** A timer given a longer delay fires at once. */
const LONGEST_DELAY_MS = 2 ** 31 - 1;

/** Aborts `controller` in `ms`, or now if that is not positive. The result cancels the timer. */
export function deadline(controller: AbortController, ms: number): () => void {
  const abort = (): void => controller.abort(new DOMException("time is up", "TimeoutError"));
  if (ms <= 0) abort();
  if (ms <= 0 || ms > LONGEST_DELAY_MS) return () => {};
  const timer = setTimeout(abort, ms);
  return () => clearTimeout(timer);
}
