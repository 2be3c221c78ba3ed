/** How a signal or a time-out stops a command. */

import { deadline } from "../runtime/deadline.ts";
import { host } from "../runtime/host.ts";
import { postponeTurns } from "../runtime/platform.ts";

/** A signal waits until the process is this old. Most runs are over by then. */
const UNDISTURBED_MS = 400;

/**
 * A signal that SIGINT and SIGTERM abort, in place of ending the process, and so does the moment
 * `timeout` seconds after the process began. A second Ctrl-C ends the process.
 */
export function interruption(timeout?: number): AbortSignal {
  const controller = new AbortController();
  let interruptedAt = Infinity;
  onSignal("SIGINT", () => {
    // A terminal and a launcher such as `npx` both deliver the same key press.
    if (performance.now() - interruptedAt > 500) host.exit(130);
    interruptedAt = Math.min(interruptedAt, performance.now());
    controller.abort();
  });
  onSignal("SIGTERM", () => controller.abort());
  if (timeout !== undefined) deadline(controller, 1000 * timeout - performance.now());
  postponeTurns(Math.min(UNDISTURBED_MS, 1000 * (timeout ?? Infinity)));
  return controller.signal;
}

function onSignal(name: "SIGINT" | "SIGTERM", listener: () => void): void {
  try {
    host.onSignal(name, listener);
  } catch {
    // Deno refuses a signal that the system lacks, as Windows does SIGTERM. It cannot come, then.
  }
}
