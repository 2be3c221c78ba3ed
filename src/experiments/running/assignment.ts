import type { Plan } from "../plan/plan.ts";
import type { Ledger } from "./claims.ts";

/** What the workers count: the runs that ended, and those of them out of time or gone wrong. */
/** A run is `agreed` if one worker did all the runs of its instance, and saw no contradiction. */
export const TALLIES = ["done", "unfinished", "failed", "agreed"] as const;

/** What a sweep gives each of its workers. */
export interface Assignment {
  readonly plan: Plan;
  readonly ledger: Ledger;
  /** The cells of the shared tallies. */
  readonly cells: BigInt64Array;
}
