/** What the phases of a local search have in common. */

import type { Params } from "../../runtime/params/mod.ts";
import type { Task } from "../../runtime/task.ts";

/** How often a turn yields, each time after `WORK_PER_STEP`. */
export const STEPS_PER_TURN = 25;

/** What a local search does until there is a solution, or from then on. */
export interface Phase {
  /** From 0 to 1, how much more time seems worth spending. */
  readonly weight: number;
  /**
   * True if it has left in `found`, by node, the variables of a solution that is worth offering.
   */
  turn(found: Float64Array): Task<boolean>;
}

/** The weight that is left of a record after some work. */
export function freshness(work: number, params: Params): number {
  return 1 / (1 + (work / params.localPatience) ** 2);
}
