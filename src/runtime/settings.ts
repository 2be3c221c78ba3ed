/** The names by which users choose algorithms. Every layer reads them from here. */

/** @internal */
export const AC_NAMES = [
  "auto",
  "ac3",
  "ac3p",
  "ac3d",
  "ac3r",
  "ac3rm",
  "ac2001",
  "ac2001p",
  "ac3.2",
  "ac6",
  "ac7",
] as const;
/** @internal */
export const ARC_ORDERS = ["fifo", "lex", "rlex", "comp"] as const;
/** @internal */
export const LAST_MODES = ["save", "recompute"] as const;
/** @internal */
export const RESIDUE_POLICIES = [
  "fifo",
  "lifo",
  "level-min",
  "level-max",
  "dom-min",
  "dom-max",
  "valid-min",
  "valid-max",
] as const;
/** @internal */
export const RESIDUE_UPDATES = ["static", "dynamic", "fully-dynamic"] as const;
/** @internal */
export const VARIABLE_KEYS = [
  "lex",
  "dom",
  "deg",
  "ddeg",
  "dom/deg",
  "dom/ddeg",
  "dom/wdeg",
  "brelaz",
] as const;
/** @internal */
export const VALUE_ORDERS = ["lex", "svoh2", "random"] as const;
/** @internal */
export const SEARCHES = ["auto", "mac"] as const;
/** @internal */
export const K_COUNTS = ["choices", "assignments"] as const;
/** @internal */
export const STRATEGIES = [
  "restarts",
  "learning",
  "lns",
  "cores",
  "relaxation",
  "subproblem",
  "local",
  "probing",
  "repair",
  "plan",
] as const;
/** @internal */
export type StrategyName = typeof STRATEGIES[number];
/** @internal */
export const LEVELS = ["ac", "sac", "poac", "wksac", "inverse"] as const;

/** How arc consistency is enforced. */
export interface AcSettings {
  /** The algorithm; `auto`, the default, is the SIMD kernels. */
  readonly ac?: typeof AC_NAMES[number];
  /** Which arc is revised next; `fifo` by default. */
  readonly arcOrder?: typeof ARC_ORDERS[number];
  /** Whether `ac6` and `ac7` save their last values or recompute them on backtracking. */
  readonly last?: typeof LAST_MODES[number];
  /** How many residues `ac3r` and `ac3rm` keep for each value. */
  readonly residues?: number;
  /** Which residue a new one replaces. */
  readonly residuePolicy?: typeof RESIDUE_POLICIES[number];
  /** When the residues are put in order again. */
  readonly residueUpdate?: typeof RESIDUE_UPDATES[number];
  /** Whether to count constraint checks and validity checks. It needs a named `ac`. */
  readonly countChecks?: boolean;
}

/** In which order variables and values are tried. */
export interface OrderSettings {
  /** Keys joined by commas, such as `dom,ddeg`: the first decides and the next ones break ties. */
  readonly varOrder?: string;
  /** The order of a variable's values. */
  readonly valOrder?: typeof VALUE_ORDERS[number];
  /** With one thread, a run repeats exactly under the same seed. */
  readonly seed?: number;
}

/** What solving and shaving have in common. */
export interface EngineSettings extends AcSettings, OrderSettings {
  /** How many threads may work, the calling one included; all cores by default. */
  readonly threads?: number;
  /** The k of weak k-singleton arc consistency. */
  readonly k?: number;
  /**
   * What `k` counts: the variables that still have a choice, or every assignment, as in the paper.
   * The default is `choices`, or `assignments` under a `varOrder`.
   */
  readonly kCounts?: typeof K_COUNTS[number];
  /** Tuning numbers to override, as `name=value,name=value`. The names may change in any release. */
  readonly params?: string;
}

/** How to search. */
export interface SolveSettings extends EngineSettings {
  /** `auto`, the default, is whatever solves fastest; `mac` is the textbook search. */
  readonly search?: typeof SEARCHES[number];
  /** Only these members of the portfolio, joined by commas, such as `learning,lns`. */
  readonly strategy?: string;
  /** The shaving to do before the search. */
  readonly shave?: "sac" | "wksac";
}

/** How to shave. */
export interface ShaveSettings extends EngineSettings {
  /** The consistency to enforce; `sac` by default. */
  readonly level?: typeof LEVELS[number];
  /** Keeps only the solutions whose objective is at least this good. */
  readonly bound?: number;
}
