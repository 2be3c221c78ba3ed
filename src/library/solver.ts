/** A warm pool of workers with a queue, for a server or a page. */

import { offload } from "../jobs/offload.ts";
import { checkOptions } from "../jobs/option_table.ts";
import { SOLVE_OPTIONS } from "../jobs/options.ts";
import { UsageError } from "../model/errors.ts";
import { anyOf } from "../runtime/deadline.ts";
import { coreCount } from "../runtime/platform.ts";
import { Pool } from "../runtime/pool/pool.ts";
import { fields } from "./checks.ts";
import { type findConflict, findConflictBy } from "./conflicts.ts";
import type { Runner } from "./runner.ts";
import { Search } from "./search.ts";
import { type shave, shaveBy } from "./shaving.ts";
import type { countSolutions, solutions, solve } from "./solving.ts";
import { workspaceOf } from "./workspace.ts";

/**
 * Runs jobs off the calling thread, in the order of the calls. Each method is like the function of
 * its name. A time-out includes the wait in the queue.
 */
export interface Solver extends AsyncDisposable {
  /** Finds a solution, or the best one. */
  readonly solve: typeof solve;
  /** Lists the solutions. */
  readonly solutions: typeof solutions;
  /** Counts the solutions. */
  readonly countSolutions: typeof countSolutions;
  /** Finds values that are in no solution. */
  readonly shave: typeof shave;
  /** Finds out why there is no solution. */
  readonly findConflict: typeof findConflict;
  /** Stops the jobs, which give what they have, and ends the workers. */
  close(): Promise<void>;
}

/**
 * Starts a solver with `threads` workers, by default one for each core. They keep the process alive
 * until it is closed.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { createSolver, Model, range } from "@arcwise/arcwise";
 *
 * const model = new Model();
 * model.maximize(model.intVar(range(1, 9)));
 *
 * await using solver = createSolver({ threads: 1 });
 * assertEquals((await solver.solve(model)).objective, 9);
 * ```
 */
export function createSolver(options: { readonly threads?: number } = {}): Solver {
  checkOptions({ threads: SOLVE_OPTIONS.threads }, fields("createSolver", options, "threads"));
  const { threads = coreCount() } = options;
  const pool = new Pool({ size: threads });
  const closing = new AbortController();
  /** The steps of jobs that someone waits for. */
  const steps = new Set<Promise<unknown>>();
  pool.warm(["job"]);

  const run: Runner = (name, [instance, settings, ...rest], hooks) => {
    if (closing.signal.aborted) throw new UsageError("the solver is closed");
    const args = [instance, { threads, ...settings as object }, ...rest] as never;
    const stream = offload(pool, name, args, {
      ...hooks,
      signal: anyOf(hooks.signal, closing.signal),
    });
    const next = (stream as AsyncGenerator).next.bind(stream);
    return Object.assign(stream, {
      next(): Promise<unknown> {
        const step = next(), forget = (): boolean => steps.delete(step);
        steps.add(step);
        step.then(forget, forget);
        return step;
      },
    });
  };

  async function close(): Promise<void> {
    closing.abort();
    while (steps.size > 0) {
      await Promise.allSettled(steps);
      // A caller that takes each solution asks for the next one only now.
      await new Promise((resolve) => setTimeout(resolve));
    }
    pool.close(new UsageError("the solver is closed"));
  }

  return {
    solve: async (model, options = {}) =>
      await new Search(workspaceOf("solve", model), "best", options).result(run),
    solutions: (model, options = {}) =>
      new Search(workspaceOf("solutions", model), "all", options).stream(run),
    countSolutions: async (model, options = {}) =>
      await new Search(workspaceOf("countSolutions", model), "count", options).result(run),
    shave: (model, options = {}) => shaveBy(run, model, options),
    findConflict: (model, options = {}) => findConflictBy(run, model, options),
    close,
    // Older runtimes have no such symbol, and compilers then use this one.
    [Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose")]: close,
  } as Solver;
}
