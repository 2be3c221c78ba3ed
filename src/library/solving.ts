/** Finding the best solution, all of them, or their number. */

import type { StopOptions } from "../jobs/options.ts";
import type { Progress } from "../jobs/outcome.ts";
import type { SolveSettings } from "../runtime/settings.ts";
import type { CallOptions } from "./calls.ts";
import type { Hint } from "./hints.ts";
import type { Model } from "./model.ts";
import type { Solution } from "./results.ts";
import { HERE } from "./runner.ts";
import { type Score, Search, type SolveResult } from "./search.ts";
import type { Requirement, Var } from "./types.ts";
import { workspaceOf } from "./workspace.ts";

/** How to search, and when to stop. */
export interface SolveOptions extends SolveSettings, CallOptions<Progress> {
  /** What must hold in this call alone: conditions and constraints, or values. */
  readonly assume?: Requirement | Hint;
}

/** The options of `solve`. */
export interface BestOptions extends SolveOptions, StopOptions {
  /** Values to start from. They may be partial, or no longer a solution. `null` is no hint. */
  readonly hint?: Hint | null;
  /** Change as few hinted values as possible. The model's objectives only break ties. */
  readonly stayClose?: boolean;
}

/** A variable, or arrays of them. */
export type Variables = Var | readonly Variables[];

/** The options of `solutions` and `countSolutions`. */
export interface EnumerateOptions extends SolveOptions {
  /** Only the solutions with the best objectives. */
  readonly optimal?: boolean;
  /** Solutions count as one unless they differ on these variables. */
  readonly project?: Variables;
}

/**
 * Finds a solution, or the best one if the model has an objective. When stopped, it gives the best
 * so far, with `complete: false`. `onSolution` hears each improvement. The search waits for a
 * promise that it returns, and if it throws or rejects, so does the call.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Model, range, solve } from "@arcwise/arcwise";
 *
 * const model = new Model();
 * const [width, height] = model.intVars("side", 2, range(1, 20));
 * model.add(width.add(height).le(10));
 * model.maximize(width.mul(height));
 *
 * const { status, objective } = await solve(model, { timeout: 60 });
 * assertEquals([status, objective], ["optimal", 25]);
 * ```
 */
export async function solve(
  model: Model,
  options: BestOptions & { readonly onSolution?: (solution: Solution, score: Score) => void } = {},
): Promise<SolveResult> {
  return await new Search(workspaceOf("solve", model), "best", options).result(HERE);
}

/**
 * Every solution, or up to the number `solutions`, each found when it is asked for. An objective
 * counts only with `optimal`. `break` ends the search; a signal or a time-out ends the loop, without an error.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Model, range, solutions } from "@arcwise/arcwise";
 *
 * const model = new Model();
 * const x = model.intVar("x", range(-9, 9));
 * model.add(x.mul(x).eq(49));
 *
 * const roots = new Set<number>();
 * for await (const solution of solutions(model)) roots.add(solution.get(x));
 * assertEquals(roots, new Set([-7, 7]));
 * ```
 */
export function solutions(
  model: Model,
  options: EnumerateOptions & { readonly solutions?: number } = {},
): AsyncGenerator<Solution, SolveResult, void> {
  return new Search(workspaceOf("solutions", model), "all", options).stream(HERE);
}

/**
 * Counts the solutions, over every declared variable. An objective counts only with
 * `optimal`. When stopped, it
 * gives the count so far, with `complete: false`.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { countSolutions, Model, or } from "@arcwise/arcwise";
 *
 * const model = new Model();
 * model.add(or(model.boolVars("lamp", 4)));
 * assertEquals((await countSolutions(model)).solutions, 15);
 * ```
 */
export async function countSolutions(
  model: Model,
  options: EnumerateOptions = {},
): Promise<SolveResult> {
  return await new Search(workspaceOf("countSolutions", model), "count", options).result(HERE);
}
