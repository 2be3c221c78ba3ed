/** What a command needs of its process, under Deno or Node. */

import { builtin } from "./platform/node.ts";

/** A standard stream. `write` blocks, takes as many bytes as it can and says how many. */
export interface Stream {
  write(bytes: Uint8Array): number;
  isTerminal(): boolean;
}

export interface Host {
  readonly args: readonly string[];
  readonly stdout: Stream;
  readonly stderr: Stream;
  stdin(): AsyncIterable<Uint8Array>;
  /** It may throw for a signal that the system lacks. */
  onSignal(name: "SIGINT" | "SIGTERM", listener: () => void): void;
  exit(code: number): never;
}

export const host: Host = typeof Deno !== "undefined"
  ? {
    args: Deno.args,
    stdout: denoStream("stdout"),
    stderr: denoStream("stderr"),
    stdin: () => Deno.stdin.readable,
    onSignal: (name, listener) => Deno.addSignalListener(name, listener),
    exit: (code) => Deno.exit(code),
  }
  : {
    args: globalThis.process.argv.slice(2),
    stdout: nodeStream(1),
    stderr: nodeStream(2),
    stdin: () => globalThis.process.stdin,
    onSignal: (name, listener) => globalThis.process.on(name, listener),
    exit: (code) => globalThis.process.exit(code),
  };

function denoStream(name: "stdout" | "stderr"): Stream {
  return {
    write: (bytes) => Deno[name].writeSync(bytes),
    isTerminal: () => Deno[name].isTerminal(),
  };
}

function nodeStream(descriptor: number): Stream {
  return {
    write: (bytes) => builtin("node:fs").writeSync(descriptor, bytes),
    isTerminal: () => builtin("node:tty").isatty(descriptor),
  };
}
