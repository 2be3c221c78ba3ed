/** Describes the machine that a sweep runs on. */

import os from "node:os";
import process from "node:process";
import { coreCount } from "../../runtime/platform.ts";

/** Where times were taken. What the runtime may not ask the system is left out. */
export interface Machine {
  readonly host: string;
  readonly cpu?: string;
  readonly cores: number;
  readonly memoryGiB?: number;
  readonly system: string;
  readonly runtime: string;
}

export function thisMachine(): Machine {
  const { deno, node } = process.versions;
  return {
    host: hostName(),
    cpu: ifAllowed(() => os.cpus()[0].model.trim()),
    cores: coreCount(),
    memoryGiB: ifAllowed(() => Math.round(os.totalmem() / 2 ** 30)),
    system: `${process.platform} ${process.arch}`,
    runtime: deno ? `Deno ${deno}` : `Node ${node}`,
  };
}

export function hostName(): string {
  return ifAllowed(os.hostname)?.replace(/[^\w.-]/g, "_") ?? "localhost";
}

function ifAllowed<Value>(ask: () => Value): Value | undefined {
  try {
    return ask();
  } catch {
    return undefined;
  }
}
