/**
 * Where the code of the solver's workers is. The packaged builds replace this module: the library's
 * holds that code as text, which no bundler can lose.
 */

import type { WorkerCode } from "../platform/types.ts";

export function solverCode(): WorkerCode | Promise<WorkerCode> {
  return { url: import.meta.resolve("../../../workers/solver.ts") };
}

/** Never called. It puts the worker in the module graph, so that `deno install` caches it. */
export function inModuleGraph(): Promise<unknown> {
  return import("../../../workers/solver.ts");
}
