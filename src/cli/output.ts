/** The standard streams. Writes block, so that nothing waits in a buffer when the process exits. */

import { UsageError } from "../model/errors.ts";
import { host, type Stream } from "../runtime/host.ts";

const encoder = new TextEncoder();
const ERASE_LINE = "\r\x1b[K";
let statusShown = false;

/** Writes to stdout. When its reader has gone, as `head` does, the process ends quietly. */
export function print(text: string): void {
  showStatus("");
  try {
    write(host.stdout, text);
  } catch (error) {
    if (codeOf(error) === "EPIPE") host.exit(0);
    throw new UsageError(`cannot write the output: ${(error as Error).message}`);
  }
}

/** Writes a line to stderr. */
export function warn(line: string): void {
  showStatus("");
  writeToStderr(`${line}\n`);
}

/** Replaces the line of progress on stderr, if that is a terminal. Any other output erases it. */
export function showStatus(line: string): void {
  if (line === "" ? !statusShown : !host.stderr.isTerminal()) return;
  statusShown = line !== "";
  // A line that wrapped could not be erased.
  writeToStderr(ERASE_LINE + line.slice(0, 79));
}

function writeToStderr(text: string): void {
  try {
    write(host.stderr, text);
  } catch {
    // There is nowhere left to report it.
  }
}

function write(stream: Stream, text: string): void {
  for (let bytes = encoder.encode(text); bytes.length > 0;) {
    try {
      bytes = bytes.subarray(stream.write(bytes));
    } catch (error) {
      // A full pipe that the parent process has made non-blocking.
      if (codeOf(error) !== "EAGAIN" && (error as Error).name !== "WouldBlock") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

function codeOf(error: unknown): string | undefined {
  return (error as { code?: string }).code;
}
