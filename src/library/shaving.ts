/** Removing the values that are in no solution. */

import { checkShaveSettings } from "../jobs/options.ts";
import type { Progress, ShaveSummary } from "../jobs/outcome.ts";
import type { ShaveSettings } from "../runtime/settings.ts";
import { type CallOptions, signalOf, splitOptions } from "./calls.ts";
import type { Model } from "./model.ts";
import { type Domains, DomainsLeft, FoundSolution, type Solution, sourceOf } from "./results.ts";
import { drain, HERE, type Runner } from "./runner.ts";
import { workspaceOf } from "./workspace.ts";

/** How to shave, and when to stop. */
export interface ShaveOptions extends ShaveSettings, CallOptions<Progress> {}

/** What shaving left. */
export interface ShaveResult extends ShaveSummary {
  /** The first lucky solution, if a test found one. */
  readonly solution: Solution | null;
  /** The values that are left. */
  readonly domains: Domains;
}

/**
 * Finds values that are in no solution. The model is not changed, and its objective counts only
 * under a `bound`.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Model, shave } from "@arcwise/arcwise";
 *
 * const model = new Model();
 * const [a, b] = model.intVars("pair", 2, [1, 2]);
 * const c = model.intVar("c", [1, 2, 3]);
 * model.add(a.ne(b), b.ne(c), a.ne(c));
 * assertEquals((await shave(model, { level: "sac" })).domains.get(c), [3]);
 * ```
 */
export function shave(model: Model, options: ShaveOptions = {}): Promise<ShaveResult> {
  return shaveBy(HERE, model, options);
}

export async function shaveBy(
  run: Runner,
  model: Model,
  options: ShaveOptions,
): Promise<ShaveResult> {
  const workspace = workspaceOf("shave", model), declared = workspace.handles.size;
  const [call, raw] = splitOptions("shave", options);
  const settings = checkShaveSettings(raw);
  const hooks = { signal: signalOf(call), onProgress: call.onProgress };
  const outcome = await drain(run("shave", [workspace.snapshot(), settings], hooks));
  return {
    ...outcome,
    solution: outcome.solution &&
      new FoundSolution(workspace, outcome.solution.subarray(0, declared)),
    domains: new DomainsLeft(workspace, sourceOf(outcome.domains.slice(0, declared))),
  };
}
