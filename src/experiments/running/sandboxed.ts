/** The inside of a sandbox: runs come as lines of JSON on stdin, and dispatches go to stdout. */

import { rmSync, writeSync } from "node:fs";
import process from "node:process";
import { createInterface } from "node:readline";
import type { Run } from "../plan/plan.ts";
import { attempt, type RunObserver } from "./attempt.ts";
import { attemptExternal } from "./external.ts";
import { ownPeakMB } from "./memory.ts";
import { signalGroup } from "./processes.ts";
import type { Dispatch } from "./sandbox.ts";

export function serveSandbox(): void {
  const scratch = process.argv[2];
  let solver: number | undefined;

  /** The sweep is gone, perhaps by `kill -9`, and nothing of ours may outlive it. */
  function leave(): never {
    signalGroup(solver, "SIGKILL");
    rmSync(scratch, { recursive: true, force: true });
    process.exit(0);
  }

  function send(dispatch: Dispatch): void {
    for (;;) {
      try {
        return void writeSync(1, `${JSON.stringify(dispatch)}\n`);
      } catch (error) {
        if ((error as { code?: string }).code !== "EAGAIN") leave();
      }
    }
  }

  const observer: RunObserver = {
    clock: (clock) => send({ clock }),
    note: (note) => send({ note }),
  };
  const onSolver = (pid?: number): void => send({ solver: (solver = pid) ?? null });
  createInterface({ input: process.stdin }).on("close", leave).on("line", async (line) => {
    const run: Run = JSON.parse(line);
    const { configuration } = run;
    const result = configuration.command === "external"
      ? await attemptExternal(run, configuration, { ...observer, scratch, onSolver })
      : await attempt(run, new AbortController(), observer);
    if (configuration.measureMemory && configuration.command !== "external") {
      result.peakMB = ownPeakMB();
    }
    send({ result, bytes: process.memoryUsage().rss });
  });
}
