/** Finding, starting and signalling child processes. */

import { statSync } from "node:fs";
import { delimiter } from "node:path";
import process from "node:process";
import { stripVTControlCharacters } from "node:util";
import { fromFileUrl, resolve } from "@std/path";

/** How long a run may take to end, once its time is up. */
export const GRACE_MS = 2000;

/** What the `arcwise` task grants. */
const DENO_FLAGS = [
  "--quiet",
  "--no-prompt",
  "--allow-read",
  "--allow-write",
  "--allow-run",
  "--allow-env",
  "--allow-ffi",
  "--allow-sys=hostname,cpus,systemMemoryInfo,osRelease",
];

/** The words that run one of our modules, by URL or path, on the runtime that is running now. */
export function commandFor(module: string): string[] {
  const script = module.startsWith("file:") ? fromFileUrl(module) : module;
  return [process.execPath, ...process.versions.deno ? ["run", ...DENO_FLAGS] : [], script];
}

/** What was run. Where Deno runs a module from a registry, `process.argv` holds a made-up path. */
export function mainModule(): string {
  return (globalThis as { Deno?: { mainModule: string } }).Deno?.mainModule ?? process.argv[1];
}

/** Where a program is: on `PATH`, or from `folder` if its name has a slash. */
export function findProgram(name: string, folder: string): string | undefined {
  const places = /[\\/]/.test(name) ? [""] : (process.env.PATH ?? "").split(delimiter);
  const endings = process.platform === "win32" ? ["", ".exe"] : [""];
  return places.flatMap((place) => endings.map((ending) => resolve(folder, place, name + ending)))
    .find((path) => {
      try {
        const status = statSync(path);
        return status.isFile() && (process.platform === "win32" || (status.mode & 0o111) !== 0);
      } catch {
        return false;
      }
    });
}

/** Signals a process that was started `detached`, and whatever it has started in turn. */
export function signalGroup(pid: number | undefined, signal: "SIGTERM" | "SIGKILL"): void {
  try {
    if (pid) process.kill(process.platform === "win32" ? pid : -pid, signal);
  } catch {
    // It has ended by itself.
  }
}

/** Keeps the end of a stream, and gives the last line of it that says something. */
export class Tail {
  text: string = "";

  add(chunk: unknown): void {
    this.text = (this.text + chunk).slice(-8192);
  }

  /** How a process ended, with its last words. Frames of a stack trace say too little. */
  epitaph(code: number | null, signal: string | null): string {
    const words = stripVTControlCharacters(this.text).split("\n")
      .filter((line) => /^\S/.test(line)).at(-1)?.trim().slice(0, 200);
    return (signal ? `ended by ${signal}` : `exit code ${code}`) + (words ? `: ${words}` : "");
  }
}
