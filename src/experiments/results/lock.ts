/** Keeps two sweeps from writing one share. */

import * as fs from "node:fs";
import process from "node:process";
import { basename, dirname, join } from "@std/path";
import { InputError } from "../../model/errors.ts";
import { onDisk } from "../disk.ts";
import { hostName } from "./machine.ts";

const HEARTBEAT_MS = 5_000;
/** A claim that has been silent for so long is dead, on whichever machine it was made. */
const SILENCE_MS = 120_000;
const ATTEMPTS = 4;

/**
 * The right to write one results file, on any file system that a cluster shares. Each process
 * leaves a claim of its own, `locks/FILE@HOST@PID`, and then looks for others. Of two that do so
 * at once, at least one sees the other and withdraws.
 */
export class Lock {
  readonly #heartbeat: ReturnType<typeof setInterval>;

  private constructor(private readonly file: string, private readonly claim: string) {
    this.#heartbeat = setInterval(() => this.#touch(), HEARTBEAT_MS);
  }

  /** The lock, or the words for who has it. */
  static async take(file: string): Promise<Lock | string> {
    const claim = join(claimsFolder(file), [basename(file), hostName(), process.pid].join("@"));
    for (let attempt = 1;; attempt++) {
      onDisk(dirname(claim), () => {
        fs.mkdirSync(dirname(claim), { recursive: true });
        fs.writeFileSync(claim, "");
      });
      const holder = holderOf(file, claim);
      if (holder === undefined) return new Lock(file, claim);
      fs.rmSync(claim, { force: true });
      if (attempt === ATTEMPTS) return holder;
      await new Promise((resolve) => setTimeout(resolve, 100 * Math.random()));
    }
  }

  /** Throws if this process was suspended for so long that another took over. */
  confirm(): void {
    if (this.#touch()) return;
    throw new InputError("another process has taken over its lock", { file: this.file });
  }

  release(): void {
    clearInterval(this.#heartbeat);
    fs.rmSync(this.claim, { force: true });
  }

  #touch(): boolean {
    try {
      fs.utimesSync(this.claim, new Date(), new Date());
      return true;
    } catch (error) {
      return (error as { code?: string }).code !== "ENOENT";
    }
  }
}

/** Who is writing the file, apart from the claim `own`. Dead claims are cleared away. */
export function holderOf(file: string, own?: string): string | undefined {
  const folder = claimsFolder(file);
  for (const name of fs.existsSync(folder) ? fs.readdirSync(folder) : []) {
    const [target, host, pid] = name.split("@");
    const claim = join(folder, name);
    if (target !== basename(file) || claim === own) continue;
    const silence = Date.now() - (fs.statSync(claim, { throwIfNoEntry: false })?.mtimeMs ?? 0);
    if (silence < SILENCE_MS) {
      const wait = `if it has died, its lock lapses in ${
        Math.ceil((SILENCE_MS - silence) / 1000)
      } s`;
      if (host !== hostName()) return `process ${pid} on ${host}; ${wait}`;
      if (isAlive(Number(pid))) return `process ${pid}`;
    }
    fs.rmSync(claim, { force: true });
  }
}

function claimsFolder(file: string): string {
  return join(dirname(file), "locks");
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as { code?: string }).code !== "ESRCH";
  }
}
