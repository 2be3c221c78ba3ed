/** What the threads of one search are told. */

import type { Ranges } from "../model/ranges.ts";
import type { RestartPlan, SearchPhase } from "../model/search_plan.ts";
import type { FlatModel } from "../compile/flat_model.ts";
import type { OrderSettings, SolveSettings } from "../runtime/settings.ts";

/** In a guide or a hint: nothing is known of the variable. */
export const NO_VALUE = -(2 ** 31);

export const COUNTER_NAMES = [
  "decisions",
  "failures",
  "solutions",
  "checks",
  "validityChecks",
] as const;
export type CounterName = typeof COUNTER_NAMES[number];

/** A phase of a search plan, with its variables by number. */
export interface FlatPhase extends Omit<SearchPhase, "variables"> {
  readonly variables: readonly number[];
}

/** All that a thread needs to take part in a search. The typed arrays are shared memory. */
export interface SearchConfig {
  readonly flatModel: FlatModel;
  readonly settings: OrderSettings & Pick<SolveSettings, "strategy">;
  /**
   * `portfolio`: strategies that restart and learn, each on the whole problem. `kernel`: one tree,
   * split among the threads and walked inside the kernel. `loop`: the same, by the search loop.
   * `mac`: the textbook search, on one thread.
   */
  readonly method: "portfolio" | "kernel" | "loop" | "mac";
  /** Whether the search goes on after a solution. Under a cost it always does. */
  readonly want: "best" | "all" | "count";
  /** What shaving has left, if it ran. */
  readonly shaved: readonly Ranges[] | undefined;
  /** Values to start from, by declared variable, or `NO_VALUE`. */
  readonly hint?: Int32Array;
  /** The variables on which listed or counted solutions must differ, if not all. */
  readonly project?: readonly number[];
  /** The least cost that the propagated domains allow. */
  readonly leastCost: number;
  readonly threads: number;
  /** The variables that the modeller suggests to branch on. */
  readonly decisions: readonly number[];
  /** The search that the modeller asks for, if any. */
  readonly phases: readonly FlatPhase[];
  readonly restarts?: RestartPlan;
  readonly incumbent: Int32Array;
  /** The cells of the `SharedClauses` of a portfolio, or of the `TreeShare` of the other methods. */
  readonly exchange: Int32Array;
  /** One word, in which a portfolio of several threads posts a subproblem for all to search. */
  readonly notice: Int32Array | undefined;
  readonly counters: BigInt64Array;
}

/** Whether the user has asked for the modeller's search by name. */
export function followsPlan({ strategy }: Pick<SolveSettings, "strategy">): boolean {
  return strategy?.split(",").includes("plan") ?? false;
}
