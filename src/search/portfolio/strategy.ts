/** What a member of the portfolio is, and what it shares with the others. */

import type { Task } from "../../runtime/task.ts";
import type { SharedClauses } from "./shared_clauses.ts";
import type { Incumbent } from "./incumbent.ts";
import type { Random } from "../../runtime/random.ts";

/** One way to look for solutions, which takes turns with others. */
export interface Strategy {
  /** What it has spent, in the unit of `store.work`. */
  readonly work: number;
  readonly decisions: number;
  readonly failures: number;
  /** How well it is doing, from 0 to 1, which scales its share of the work. At 0 it is done. */
  readonly weight?: number;
  /** A short stretch of search. It offers what it finds to the incumbent, and may close it. */
  turn(): Task<void>;
}

/** What a strategy has in common with the others, on its thread and elsewhere. */
export interface SharedState {
  readonly incumbent: Incumbent;
  readonly sharedClauses: SharedClauses;
  readonly random: Random;
  /** Whether it should differ from the first thread's, rather than start from the model's order. */
  readonly diverse: boolean;
  /** The user's values for the declared variables, or `NO_VALUE`. */
  readonly hint?: Int32Array;
}
