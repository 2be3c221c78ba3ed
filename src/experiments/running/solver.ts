/** Runs an outside solver as a process. */

import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { stripVTControlCharacters } from "node:util";
import { deadline } from "../../runtime/deadline.ts";
import { watchGroup } from "./memory.ts";
import { findProgram, GRACE_MS, signalGroup, Tail } from "./processes.ts";

/** How a solver's process went. */
export interface Transcript {
  /** Its last `o` and `s` lines, and its last solution. */
  readonly output: string;
  readonly ms: number;
  readonly peakMB: number | null;
  readonly timedOut: boolean;
  /** How it ended, and its last words on stderr. */
  readonly epitaph: string;
}

/** How long output may trail behind a process that has ended. */
const DRAIN_MS = 500;

/** Runs a command without a shell. When its time is up it gets SIGTERM, and later SIGKILL. */
export function runSolver(
  [name, ...args]: readonly string[],
  folder: string,
  { timeoutMs, measureMemory }: { timeoutMs: number; measureMemory: boolean },
  onStart: (pid?: number) => void,
): Promise<Transcript> {
  return new Promise((resolve, reject) => {
    const start = performance.now();
    // In a process group of its own, so that signals also reach what a wrapper script starts.
    const solver = spawn(findProgram(name, folder) ?? name, args, {
      cwd: folder,
      detached: true,
      stdio: ["ignore", "pipe", "pipe"],
    });
    onStart(solver.pid);
    const endWatch = measureMemory && solver.pid ? watchGroup(solver.pid) : undefined;
    const kept = new KeptLines();
    const errors = new Tail();
    const limit = new AbortController();
    const cancel = deadline(limit, Math.max(1, timeoutMs));
    let last: ReturnType<typeof setTimeout> | undefined;
    let ms: number | undefined;

    function finish(): void {
      cancel();
      clearTimeout(last);
      signalGroup(solver.pid, "SIGKILL");
      solver.removeAllListeners("exit").removeAllListeners("close");
      resolve({
        output: kept.text,
        ms: ms ?? performance.now() - start,
        peakMB: endWatch?.() ?? null,
        timedOut: limit.signal.aborted,
        epitaph: errors.epitaph(solver.exitCode, solver.signalCode),
      });
    }

    limit.signal.onabort = () => {
      signalGroup(solver.pid, "SIGTERM");
      last = setTimeout(finish, GRACE_MS);
    };
    createInterface({ input: solver.stdout }).on("line", (line) => kept.add(line));
    solver.stderr.on("data", (chunk) => errors.add(chunk));
    solver.on("exit", () => {
      // A wrapper dies of SIGTERM at once, while the solver behind it still has its say.
      if (limit.signal.aborted) return;
      cancel();
      ms = performance.now() - start;
      last = setTimeout(() => {
        signalGroup(solver.pid, "SIGKILL");
        last = setTimeout(finish, GRACE_MS);
      }, DRAIN_MS);
    });
    solver.on("close", finish);
    solver.on("error", (error) => {
      cancel();
      reject(error);
    });
  });
}

/** What counts of an output that may hold a million solutions. */
class KeptLines {
  readonly #verdicts: Map<string, string> = new Map();
  #whole: string[] = [];
  #begun: string[] = [];

  add(coloured: string): void {
    const line = stripVTControlCharacters(coloured).trim();
    const tag = /^[osv](?=\s)/.exec(line)?.[0];
    if (tag === "o" || tag === "s") this.#verdicts.set(tag, line);
    if (tag !== "v") return;
    this.#begun.push(line);
    if (line.includes("</instantiation")) [this.#whole, this.#begun] = [this.#begun, []];
  }

  get text(): string {
    return [...this.#whole, ...this.#begun, ...this.#verdicts.values()].join("\n");
  }
}
