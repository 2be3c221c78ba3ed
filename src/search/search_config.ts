import type { Ranges } from "../model/ranges.ts";
import type { FlatModel } from "../compile/flat_model.ts";
import type { OrderSettings } from "../runtime/settings.ts";

export const COUNTER_NAMES = [
  "decisions",
  "failures",
  "solutions",
  "checks",
  "validityChecks",
] as const;
export type CounterName = typeof COUNTER_NAMES[number];

/** All that a thread needs to take part in a search. The typed arrays are shared memory. */
export interface SearchConfig {
  readonly flatModel: FlatModel;
  readonly settings: OrderSettings;
  /**
   * `portfolio`: strategies that restart and learn, each on the whole problem. `dive`: one tree,
   * split among the threads and walked inside the kernel. `loop`: the same, by the search loop.
   * `mac`: the textbook search, on one thread.
   */
  readonly method: "portfolio" | "dive" | "loop" | "mac";
  /** Whether the search goes on after a solution. Under a cost it always does. */
  readonly want: "best" | "all" | "count";
  /** What shaving has left, if it ran. */
  readonly shaved: readonly Ranges[] | undefined;
  /** Sets of variables that the modeller declared together. */
  readonly groups: readonly (readonly number[])[];
  readonly incumbent: Int32Array;
  /** The cells of the `SharedClauses` of a portfolio, or of the `TreeShare` of the other methods. */
  readonly exchange: Int32Array;
  /** One word, in which a portfolio of several threads posts a core for all to search. */
  readonly notice: Int32Array | undefined;
  readonly counters: BigInt64Array;
}
