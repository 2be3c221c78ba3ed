/** Where the modules are that a sweep starts. */

export const SWEEP_WORKER: string = import.meta.resolve("../../../workers/sweep.ts");
export const SANDBOX_PROGRAM: string = import.meta.resolve("../../../workers/sandbox.ts");

/** Never called. It puts them in the module graph, so that `deno install` caches them. */
export function inModuleGraph(): Promise<unknown>[] {
  return [import("../../../workers/sweep.ts"), import("../../../workers/sandbox.ts")];
}
