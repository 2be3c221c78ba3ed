/** What the jobs take besides their settings, and what they give back. */

import type { Ranges } from "../model/ranges.ts";

/** A job's state while it runs. */
export interface Progress {
  /** What the job is doing. */
  readonly phase: "compile" | "shave" | "search";
  /** Time since the job began. */
  readonly elapsedMs: number;
  /** Assignments tried so far. */
  readonly decisions: number;
  /** Solutions found so far. */
  readonly solutions: number;
  /** The best objective so far, if any. */
  readonly objective: number | null;
  /** No solution has a better objective than this. It is `null` without one. */
  readonly bound: number | null;
  /** The round of shaving, from 1. */
  readonly pass: number;
  /** Values tested so far. */
  readonly tested: number;
  /** Values removed so far. */
  readonly removed: number;
}

/** How the caller follows and stops a job. */
export interface Hooks {
  /** Ends the job early, with what it has and `complete: false`. */
  readonly signal?: AbortSignal;
  /** Called about ten times a second. */
  readonly onProgress?: (progress: Progress) => void;
}

/** What is wanted of a search. Times are in seconds. */
export interface Goal {
  /**
   * `best` is one solution or, under an objective, ever better ones. `all` is every solution, up to
   * `limit`. `count` is their number. The last two ignore the objective, unless `optimal` is set.
   */
  readonly want: "best" | "all" | "count";
  readonly limit?: number;
  readonly optimal?: boolean;
  /** The ids of the variables on which listed or counted solutions must differ, if not all. */
  readonly project?: readonly number[];
  /** Values to start from, made by `hintOf`. */
  readonly hint?: Int32Array;
  /** Stop once the bound is within this share of the objective's size. */
  readonly gap?: number;
  /** Stop at a solution that is at least this good. */
  readonly target?: number;
  /** Stop this long after the last better solution. */
  readonly stall?: number;
  /** Stop after this long, but not without a solution. */
  readonly settleAfter?: number;
  /** Give up after this many steps of the search. They are counted, so a run repeats. */
  readonly steps?: number;
  /** When the caller's signal will come, so that objectives in order can share the time. */
  readonly timeout?: number;
}

/** A solution that has passed the checker. */
export interface Found {
  /** By variable id. */
  readonly values: Int32Array;
  readonly objective: number | null;
  /** The value of each objective, in order. */
  readonly objectives: readonly number[];
  /** The first objective's bound when it was found. */
  readonly bound: number | null;
}

/** What a search cost. */
export interface SolveStats {
  /** Declared variables. */
  readonly variables: number;
  /** Stated constraints. */
  readonly constraints: number;
  /** Threads allowed. */
  readonly threads: number;
  /** Assignments `x = a`; refutations are not counted. */
  readonly decisions: number;
  /** Propagations that ended in a contradiction. */
  readonly failures: number;
  /** Constraint checks, if they were counted. */
  readonly checks: number | null;
  /** Validity checks, if they were counted. */
  readonly validityChecks: number | null;
  /** Time to turn the model into a network. */
  readonly compileMs: number;
  /** Time of the shaving that was asked for. */
  readonly shaveMs: number;
  /** Time of the search. */
  readonly searchMs: number;
}

export interface SolveOutcome {
  readonly status: "sat" | "optimal" | "unsat" | "unknown";
  /** False when a signal or the goal's limit cut the job short. */
  readonly complete: boolean;
  /** The best solution, or the first. */
  readonly best: Found | null;
  /** No solution has a better objective than this. It is `null` if none is optimised. */
  readonly bound: number | null;
  /** How many solutions were found or counted. */
  readonly solutions: bigint;
  readonly stats: SolveStats;
}

/** What shaving cost. */
export interface ShaveStats {
  /** Threads allowed. */
  readonly threads: number;
  /** Values put to a test. */
  readonly singletonTests: number;
  /** Constraint checks, if they were counted. */
  readonly checks: number | null;
  /** Validity checks, if they were counted. */
  readonly validityChecks: number | null;
  /** Time to turn the model into a network. */
  readonly compileMs: number;
  /** Time of the first arc consistency, of what is built only for shaving, and of the tests. */
  readonly shaveMs: number;
}

/** What shaving found, but for the domains and the solution. */
export interface ShaveSummary {
  /** `unsat` after a wipe-out, `sat` when a solution turned up, else `unknown`. */
  readonly status: "sat" | "unsat" | "unknown";
  /** False when shaving was stopped. What it removed until then is still in no solution. */
  readonly complete: boolean;
  /** How many values were declared. */
  readonly values: number;
  /** How many were removed: all of them after a wipe-out. */
  readonly removed: number;
  /** How many of those plain arc consistency removed, before any test. */
  readonly removedByAc: number;
  /** How many tests ended in a solution with a value that no earlier one had. */
  readonly luckySolutions: number;
  /** Whether every value left is known to be in a solution. */
  readonly inverseConsistent: boolean;
  /** What shaving cost. */
  readonly stats: ShaveStats;
}

export interface ShaveOutcome extends ShaveSummary {
  /** The first lucky solution, by variable id. It has passed the checker. */
  readonly solution: Int32Array | null;
  /** What is left, by variable id. */
  readonly domains: readonly Ranges[];
}

export interface ExplainOutcome {
  /** `unknown` if the job was stopped before it knew whether there is a solution. */
  readonly status: "sat" | "unsat" | "unknown";
  /** Whether the conflict is known to have a solution without any one of its constraints. */
  readonly minimal: boolean;
  /** Positions in the instance's constraints, ascending. It is empty unless the status is `unsat`. */
  readonly conflict: readonly number[];
}
