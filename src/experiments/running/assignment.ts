/** What a sweep tells its workers, and what they count. */

import type { Plan } from "../plan/plan.ts";
import type { Row } from "../results/row.ts";
import type { Ledger } from "./claims.ts";

/** What the workers count: the runs that ended, and those of them out of time or gone wrong. */
export const TALLIES = ["done", "unfinished", "failed"] as const;

/** What a sweep gives each of its workers. */
export interface Assignment {
  readonly plan: Plan;
  readonly ledger: Ledger;
  /** The cells of the shared tallies. */
  readonly cells: BigInt64Array;
}

/** What a worker sends back. */
export interface Delivery {
  /** New rows, as CSV. */
  readonly lines: string;
  /** The rows of instances on which it has not seen all configurations agree. */
  readonly unsettled: readonly Row[];
}
