/** Finding out why a model has no solution. */

import { checkOptions } from "../jobs/option_table.ts";
import { EXPLAIN_OPTIONS } from "../jobs/options.ts";
import type { Hooks, Progress } from "../jobs/outcome.ts";
import { culpritAt } from "../model/constraint_text.ts";
import type { EngineSettings } from "../runtime/settings.ts";
import { type CallOptions, signalOf, splitOptions } from "./calls.ts";
import { assumedRules, type Hint } from "./hints.ts";
import type { Model } from "./model.ts";
import { drain, HERE, type Runner } from "./runner.ts";
import type { Rule } from "./statement.ts";
import type { Requirement } from "./types.ts";
import { type Workspace, workspaceOf } from "./workspace.ts";

/** A constraint as its author would know it. */
export interface Culprit {
  /** The name that `named` gave it, its id or note in a file, or else its kind. */
  readonly name: string;
  /** What it says. */
  readonly text: string;
  /** Its line, if it comes from a file. */
  readonly line?: number;
}

/** How to look for a conflict, and when to stop. */
export interface ConflictOptions
  extends Pick<EngineSettings, "threads" | "seed" | "params">, CallOptions<Progress> {
  /** What is taken for granted in this call, and so is never part of the conflict. */
  readonly assume?: Requirement | Hint;
}

/** Why there is no solution. */
export interface ConflictResult {
  /** `unknown` if the call was stopped before it knew whether there is a solution. */
  readonly status: "sat" | "unsat" | "unknown";
  /** Constraints that have no solution together. It is empty if the model has one. */
  readonly conflict: Culprit[];
  /** Whether none of them can be spared. A call that is stopped gives the smallest set so far. */
  readonly minimal: boolean;
}

/**
 * Finds a minimal set of the model's constraints that has no solution.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { findConflict, Model, named, range } from "@arcwise/arcwise";
 *
 * const model = new Model();
 * const age = model.intVar("age", range(0, 120));
 * model.add(named("adult", age.ge(18)), age.ne(40), named("child's fare", age.lt(12)));
 * assertEquals((await findConflict(model)).conflict, [
 *   { name: "adult", text: "age >= 18" },
 *   { name: "child's fare", text: "age < 12" },
 * ]);
 * ```
 */
export function findConflict(model: Model, options: ConflictOptions = {}): Promise<ConflictResult> {
  return findConflictBy(HERE, model, options);
}

export async function findConflictBy(
  run: Runner,
  model: Model,
  options: ConflictOptions,
): Promise<ConflictResult> {
  const workspace = workspaceOf("findConflict", model);
  const [call, { assume, ...raw }] = splitOptions("findConflict", options);
  const settings = checkOptions(EXPLAIN_OPTIONS, raw);
  const hooks = { signal: signalOf(call), onProgress: call.onProgress };
  return await conflictUnder(run, workspace, assumedRules(workspace, assume), settings, hooks);
}

export async function conflictUnder(
  run: Runner,
  workspace: Workspace,
  assumed: readonly Rule[],
  settings: EngineSettings,
  hooks: Hooks,
): Promise<ConflictResult> {
  const stated = workspace.byRule(), instance = workspace.snapshot({ assumed }, stated);
  const granted = [...instance.constraints.keys()].slice(stated.constraints.length);
  const outcome = await drain(run("explain", [instance, { ...settings, granted }], hooks));
  const conflict = outcome.conflict.map((position) => {
    const { name, text, line } = culpritAt(stated, position);
    return line === null ? { name, text } : { name, text, line };
  });
  return { ...outcome, conflict };
}
