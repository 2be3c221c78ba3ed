/**
 * A process that does runs for one worker. A thread cannot be killed, and one that exhausts its
 * memory takes the whole sweep with it; this can, and does not.
 */

import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { createInterface } from "node:readline";
import { join } from "@std/path";
import { deadline } from "../../runtime/deadline.ts";
import type { Run } from "../plan/plan.ts";
import type { Measures } from "../results/row.ts";
import { SANDBOX_PROGRAM } from "./entries.ts";
import { commandFor, GRACE_MS, signalGroup, Tail } from "./processes.ts";

/** A line of JSON from the sandbox. */
export type Dispatch =
  | { readonly clock: boolean }
  | { readonly note: Measures }
  | { readonly solver: number | null }
  | { readonly result: Measures; readonly bytes: number };

/** The least that is allowed for generating, decompressing or checking, which no time-out counts. */
const UNTIMED_MS = 300_000;
/** A process that has grown beyond this is replaced, so that no run pays for the one before. */
const MAX_BYTES = 2 ** 29;

export class Sandbox {
  #child: ChildProcessWithoutNullStreams | undefined;
  #scratch: string = "";
  #solver: number | undefined;
  #onDispatch: (dispatch: Dispatch) => void = () => {};
  #onDeath: (cause: string) => void = () => {};

  /** What the run measured, or what is known of it if it died or had to be killed. */
  attempt(run: Run, stop: AbortSignal): Promise<Measures> {
    // A process knows only the peak of its whole life.
    if (run.configuration.measureMemory) this.close();
    const child = this.#child ??= this.#start();
    const timeoutMs = 1000 * (run.configuration.timeout ?? Infinity);
    // The sandbox kills an external solver by itself, and needs time for that.
    const graceMs = run.configuration.command === "external" ? 3 * GRACE_MS : GRACE_MS;
    return new Promise((resolve) => {
      let known: Measures = {};
      let start = performance.now();
      let cancel = (): void => {};
      const end = (measures: Measures, keep: boolean = false): void => {
        cancel();
        this.#onDispatch = this.#onDeath = stop.onabort = () => {};
        if (!keep) this.close();
        resolve({ ms: performance.now() - start, ...measures });
      };
      const watch = (timed: boolean): void => {
        const watchdog = new AbortController();
        const message = timed
          ? "killed, as it overshot its time-out"
          : "killed outside its timed part";
        watchdog.signal.onabort = () => end({ ...known, message });
        cancel();
        cancel = deadline(watchdog, timed ? timeoutMs + graceMs : Math.max(timeoutMs, UNTIMED_MS));
        if (timed) start = performance.now();
      };
      this.#onDispatch = (dispatch) => {
        if ("clock" in dispatch) watch(dispatch.clock);
        else if ("note" in dispatch) known = dispatch.note;
        else if ("solver" in dispatch) this.#solver = dispatch.solver ?? undefined;
        else end(dispatch.result, dispatch.bytes < MAX_BYTES);
      };
      this.#onDeath = (message) => end({ ...known, status: "crash", message });
      stop.onabort = () => end({});
      watch(false);
      child.stdin.write(`${JSON.stringify(run)}\n`);
    });
  }

  close(): void {
    if (!this.#child) return;
    signalGroup(this.#solver, "SIGKILL");
    signalGroup(this.#child.pid, "SIGKILL");
    this.#child = this.#solver = undefined;
    rmSync(this.#scratch, { recursive: true, force: true, maxRetries: 3 });
  }

  #start(): ChildProcessWithoutNullStreams {
    this.#scratch = mkdtempSync(join(tmpdir(), "arcwise-"));
    const [program, ...args] = commandFor(SANDBOX_PROGRAM);
    // Detached, so that Ctrl-C reaches the sweep alone and is not taken for a crash.
    const child = spawn(program, [...args, this.#scratch], { detached: true, windowsHide: true });
    const errors = new Tail();
    const die = (cause: string): void => {
      if (this.#child !== child) return;
      this.#onDeath(cause);
      this.close();
    };
    createInterface({ input: child.stdout }).on("line", (line) => {
      if (this.#child === child && /^\{.*\}$/.test(line)) this.#onDispatch(JSON.parse(line));
    });
    child.stderr.on("data", (chunk) => errors.add(chunk));
    // A broken pipe means that it has died, which `close` reports better.
    child.stdin.on("error", () => {});
    child.on("error", (error) => die(error.message));
    child.on("close", (code, signal) => {
      if (/out of memory|allocation failed/i.test(errors.text)) die("out of memory");
      else if (signal === "SIGKILL") die("ended by SIGKILL, probably for want of memory");
      else die(errors.epitaph(code, signal));
    });
    return child;
  }
}
