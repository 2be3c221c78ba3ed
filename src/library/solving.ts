import { checkOptions } from "../jobs/option_table.ts";
import { checkSolveSettings, LIMIT_OPTION } from "../jobs/options.ts";
import type { Found, Goal, Progress, SolveStats } from "../jobs/outcome.ts";
import { streamSolutions } from "../jobs/solve.ts";
import type { SolveSettings } from "../runtime/settings.ts";
import { type CallOptions, signalOf, splitOptions } from "./calls.ts";
import { callable } from "./checks.ts";
import type { Model } from "./model.ts";
import { FoundSolution, type Solution } from "./results.ts";
import { workspaceOf } from "./workspace.ts";

/** How to search, and when to stop. */
export interface SolveOptions extends SolveSettings, CallOptions<Progress> {}

/** How a search ended. */
export interface SolveResult {
  /** `optimal` is proved; `unknown` means that the search was stopped before any solution. */
  readonly status: "sat" | "optimal" | "unsat" | "unknown";
  /** False when a signal or a limit cut the search short. */
  readonly complete: boolean;
  /** The best solution found, or the first. */
  readonly solution: Solution | null;
  /** Its objective, if the model has one. */
  readonly objective: number | null;
  /** How many solutions were found or counted, rounded if beyond 2^53. */
  readonly solutions: number;
  /** The same number with all its digits, for `BigInt`. */
  readonly exactSolutions: string;
  /** What the search cost. */
  readonly stats: SolveStats;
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
  options: SolveOptions & { readonly onSolution?: (solution: Solution) => void } = {},
): Promise<SolveResult> {
  const [call, { onSolution, ...settings }] = splitOptions("solve", options);
  if (onSolution !== undefined) callable("solve", onSolution);
  return await drain(search("solve", model, settings, { want: "best" }, call), options.onSolution);
}

/**
 * Every solution, or up to the number `solutions`, each found when it is asked for. An objective is
 * ignored. `break` ends the search; a signal or a time-out ends the loop, without an error.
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
  options: SolveOptions & { readonly solutions?: number } = {},
): AsyncGenerator<Solution, SolveResult, void> {
  const [call, { solutions, ...settings }] = splitOptions("solutions", options);
  checkOptions({ solutions: LIMIT_OPTION }, { solutions });
  return search("solutions", model, settings, { want: "all", limit: options.solutions }, call);
}

/**
 * Counts the solutions, over every declared variable. An objective is ignored. When stopped, it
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
  options: SolveOptions = {},
): Promise<SolveResult> {
  const [call, settings] = splitOptions("countSolutions", options);
  return await drain(search("countSolutions", model, settings, { want: "count" }, call));
}

/** Checks the call and takes the model as it is now. The search starts at the first `next`. */
function search(
  caller: string,
  model: Model,
  raw: Record<string, unknown>,
  goal: Goal,
  call: CallOptions<Progress>,
): AsyncGenerator<Solution, SolveResult, void> {
  const workspace = workspaceOf(caller, model);
  const settings = checkSolveSettings(raw);
  const instance = workspace.snapshot();
  const solutionOf = ({ values }: Found): Solution => new FoundSolution(workspace, values);
  return async function* (): AsyncGenerator<Solution, SolveResult, void> {
    const hooks = { signal: signalOf(call), onProgress: call.onProgress };
    const stream = streamSolutions(instance, settings, goal, hooks);
    try {
      let step = await stream.next();
      for (; !step.done; step = await stream.next()) yield solutionOf(step.value);
      const { status, complete, best, solutions, stats } = step.value;
      return {
        status,
        complete,
        solution: best && solutionOf(best),
        objective: best?.objective ?? null,
        solutions: Number(solutions),
        exactSolutions: String(solutions),
        stats,
      };
    } finally {
      await stream.return(undefined as never);
    }
  }();
}

async function drain(
  stream: AsyncGenerator<Solution, SolveResult, void>,
  onSolution?: (solution: Solution) => unknown,
): Promise<SolveResult> {
  try {
    for (;;) {
      const step = await stream.next();
      if (step.done) return step.value;
      await onSolution?.(step.value);
    }
  } finally {
    await stream.return(undefined as never);
  }
}
