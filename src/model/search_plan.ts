/** The search that a modeller asks for, as FlatZinc's annotations state it. */

import type { Variable } from "./term.ts";

/** How the next variable of a phase is picked among those that still have a choice. */
export const VARIABLE_CHOICES = [
  "input_order",
  "first_fail",
  "anti_first_fail",
  "smallest",
  "largest",
  "occurrence",
  "most_constrained",
  "max_regret",
  "dom_w_deg",
  "random_order",
] as const;

/** Which part of the variable's domain is tried first. */
export const VALUE_CHOICES = [
  "indomain_min",
  "indomain_max",
  "indomain_middle",
  "indomain_median",
  "indomain_random",
  "indomain_split",
  "indomain_reverse_split",
  "indomain_interval",
  "outdomain_min",
  "outdomain_max",
  "outdomain_median",
  "outdomain_random",
] as const;

/** Variables that are all assigned before those of the next phase. */
export interface SearchPhase {
  readonly variables: readonly Variable[];
  readonly variableChoice: typeof VARIABLE_CHOICES[number];
  readonly valueChoice: typeof VALUE_CHOICES[number];
}

/** Run `i` may fail `scale` times a factor: 1, `i`, `base` to the `i`, or Luby's `i`th number. */
export interface RestartPlan {
  readonly sequence: "constant" | "linear" | "geometric" | "luby";
  readonly scale: number;
  readonly base: number;
}

/** Advice only: it never changes which assignments are solutions. */
export interface SearchPlan {
  readonly phases: readonly SearchPhase[];
  readonly restarts?: RestartPlan;
  /** Values to try first. They may be partial, or no solution. */
  readonly warmStart: ReadonlyMap<Variable, number>;
}
