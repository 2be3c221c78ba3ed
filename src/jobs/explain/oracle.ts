/** What deletion asks of a solver. */

import type { Assignment } from "../../model/instance.ts";

export type Verdict =
  | { readonly status: "sat"; readonly values: Assignment }
  /** The core is a part of the constraints that were tried, and has no solution either. */
  | { readonly status: "unsat"; readonly core: readonly number[] }
  | { readonly status: "unknown" };

export const UNKNOWN: Verdict = { status: "unknown" };

/** Constraints by their position in the instance. */
export interface Question {
  /** Those that this and all later questions hold. */
  readonly held: readonly number[];
  readonly tried: readonly number[];
  /** Those that are left out now, and may come back. No others do. */
  readonly spared: readonly number[];
}

export interface Oracle {
  /** Whether the held and the tried constraints have a solution, within about this much work. */
  decide(question: Question, work: number): Promise<Verdict>;
}
