/** The options of every job, and the combinations of them that mean nothing. */

import { FORMAT_NAMES } from "../formats/names.ts";
import { UsageError } from "../model/errors.ts";
import {
  AC_NAMES,
  ARC_ORDERS,
  type EngineSettings,
  K_COUNTS,
  LAST_MODES,
  LEVELS,
  RESIDUE_POLICIES,
  RESIDUE_UPDATES,
  SEARCHES,
  type ShaveSettings,
  type SolveSettings,
  STRATEGIES,
  VALUE_ORDERS,
  VARIABLE_KEYS,
} from "../runtime/settings.ts";
import { DEFAULT_PARAMS, overridesIn } from "../runtime/params/mod.ts";
import {
  checkOptions,
  type Option,
  type OptionTable,
  type Spelling,
  unknownName,
} from "./option_table.ts";
import type { Goal } from "./outcome.ts";

function choice(value: string, choices: readonly string[], help: string): Option {
  return { type: "string", value, choices, help };
}

function count(maximum: number, help: string): Option {
  return { type: "integer", value: "N", minimum: 1, maximum, help };
}

const ENGINE_OPTIONS: Record<keyof EngineSettings, Option> = {
  k: count(2 ** 31 - 1, "the k of wksac"),
  kCounts: choice(
    "WHAT",
    K_COUNTS,
    "what k counts (default: choices, unless a variable order is named)",
  ),
  threads: count(1024, "how many threads may work (default: all cores)"),
  seed: { type: "integer", value: "N", help: "with one thread, the same seed repeats a run" },
  ac: choice("NAME", AC_NAMES, "the arc-consistency algorithm (default: auto, the SIMD kernels)"),
  arcOrder: choice("NAME", ARC_ORDERS, "which arc a named algorithm revises next (default: fifo)"),
  last: choice("HOW", LAST_MODES, "how ac6 and ac7 restore their last values"),
  residues: count(1024, "how many residues ac3r and ac3rm keep for each value"),
  residuePolicy: choice("NAME", RESIDUE_POLICIES, "which residue a new one replaces"),
  residueUpdate: choice("HOW", RESIDUE_UPDATES, "when the residues are put in order again"),
  countChecks: { type: "boolean", help: "count the checks that a named algorithm makes" },
  varOrder: {
    type: "string",
    value: "KEYS",
    choices: VARIABLE_KEYS,
    joined: true,
    help: "the variable order: the first key decides and the next ones break ties",
  },
  valOrder: choice("NAME", VALUE_ORDERS, "the value order"),
  params: { type: "string", value: "LIST", help: "tuning numbers to override, as name=value,…" },
};

export const SOLVE_OPTIONS: Readonly<Record<keyof SolveSettings, Option>> = {
  search: choice("NAME", SEARCHES, "whatever solves fastest (default), or the textbook search"),
  strategy: {
    type: "string",
    value: "NAMES",
    choices: STRATEGIES,
    joined: true,
    help: "only these members of the default search's portfolio",
  },
  shave: choice("LEVEL", ["sac", "wksac"], "shave before the search"),
  ...ENGINE_OPTIONS,
};

export const SHAVE_OPTIONS: Readonly<Record<keyof ShaveSettings, Option>> = {
  level: choice("LEVEL", LEVELS, "the consistency to enforce (default: sac)"),
  bound: {
    type: "integer",
    value: "COST",
    help: "keep only the solutions that are at least so good",
  },
  ...ENGINE_OPTIONS,
};

export const EXPLAIN_OPTIONS: OptionTable = {
  threads: ENGINE_OPTIONS.threads,
  seed: ENGINE_OPTIONS.seed,
  params: ENGINE_OPTIONS.params,
};

export const GENERATOR_OPTIONS: OptionTable = {
  n: { type: "integer", value: "N", help: "how many variables" },
  d: { type: "integer", value: "N", help: "how many values each has" },
  e: { type: "integer", value: "N", help: "how many constraints" },
  density: { type: "number", value: "SHARE", help: "or the share of scopes that have one" },
  arity: { type: "integer", value: "N", help: "variables in a constraint (default: 2)" },
  tightness: {
    type: "number",
    value: "SHARE",
    help: "the share of forbidden tuples: exact in model B, a probability per tuple in model D",
  },
  seed: { type: "integer", value: "N", help: "which instance of the class (default: 0)" },
};

export const READ_OPTIONS: OptionTable = {
  format: choice("NAME", FORMAT_NAMES, "the input's format (default: told from its content)"),
  colors: count(2 ** 20, "how many colours a DIMACS graph may use"),
};

export const LIMIT_OPTION: Option = {
  type: "integer",
  value: "N",
  minimum: 1,
  help: "print up to this many solutions",
};

/** When an optimisation may stop before its proof. */
export interface StopOptions {
  /** Stop once the bound is within this share of the objective: 0.01 is one percent. */
  readonly gap?: number;
  /** Stop at a solution whose objective is at least this good. */
  readonly target?: number;
  /** Stop this many seconds after the last better solution. */
  readonly stall?: number;
}

export const STOP_OPTIONS: Readonly<Record<keyof StopOptions, Option>> = {
  gap: {
    type: "number",
    value: "RATIO",
    minimum: 0,
    help: "stop once the bound is within this share of the objective",
  },
  target: { type: "number", value: "COST", help: "stop at a solution that is at least this good" },
  stall: {
    type: "number",
    value: "SECONDS",
    minimum: 0,
    help: "stop this long after the last better solution",
  },
};

/** What is wanted of a search, if not the proved best solution. */
export interface GoalOptions extends StopOptions {
  readonly count?: boolean;
  readonly all?: boolean;
  readonly solutions?: number;
}

export const GOAL_OPTIONS: Readonly<Record<keyof GoalOptions, Option>> = {
  count: { type: "boolean", help: "count the solutions" },
  all: { type: "boolean", help: "print every solution" },
  solutions: LIMIT_OPTION,
  ...STOP_OPTIONS,
};

/** The goal, but for a hint and a projection, of which it checks only that they mean something. */
export function goalOf(
  options: GoalOptions & { optimal?: boolean; project?: unknown; hint?: unknown },
  spell: Spelling = String,
): Goal {
  const { solutions: limit, optimal, gap, target, stall } = options;
  const given = (...names: (keyof typeof options)[]): string[] =>
    names.filter((name) => options[name] !== undefined && options[name] !== false);
  const [many, second = many && given("gap", "target", "stall", "hint")[0]] = given(
    "count",
    "all",
    "solutions",
  );
  if (second) throw new UsageError(`${spell(many)} and ${spell(second)} exclude each other`);
  if (many) return { want: many === "count" ? "count" : "all", limit, optimal };
  const [stray] = given("optimal", "project");
  if (!stray) return { want: "best", gap, target, stall };
  const needed = `${spell("all")}, ${spell("solutions")} or ${spell("count")}`;
  throw new UsageError(`${spell(stray)} means nothing without ${needed}`);
}

/** Not a setting: whoever starts a job turns it into a signal, with `deadline`. */
export const TIMEOUT_OPTION: Option = {
  type: "number",
  value: "SECONDS",
  minimum: 0,
  help: "stop after this long, with what has been found",
};

/** The settings in `raw`. It throws a `UsageError` if one is wrong or means nothing. */
export function checkSolveSettings(
  raw: Readonly<Record<string, unknown>>,
  spell: Spelling = String,
): SolveSettings {
  const settings: SolveSettings = checkOptions(SOLVE_OPTIONS, raw, spell);
  refuse(settings, spell, [...AC_NEEDS, [["k", "kCounts"], "shave", ["wksac"]]]);
  const { search, threads = 1 } = settings;
  if (search === "mac" && threads > 1) {
    const textbook = `${spell("search")} mac, which has one thread`;
    throw new UsageError(`${spell("threads")} ${threads} means nothing with ${textbook}`);
  }
  const overruling = search === "mac"
    ? "search"
    : (["ac", "varOrder", "valOrder"] as const).find((name) =>
      (settings[name] ?? "auto") !== "auto"
    );
  if (settings.strategy && overruling) {
    const other = `${spell(overruling)} ${settings[overruling]}, which has no portfolio`;
    throw new UsageError(`${spell("strategy")} means nothing with ${other}`);
  }
  return settings;
}

/** As `checkSolveSettings`, for shaving. */
export function checkShaveSettings(
  raw: Readonly<Record<string, unknown>>,
  spell: Spelling = String,
): ShaveSettings {
  const settings: ShaveSettings = checkOptions(SHAVE_OPTIONS, raw, spell);
  refuse(settings, spell, [
    ...AC_NEEDS,
    [["k", "kCounts"], "level", ["wksac"]],
    [["varOrder", "valOrder"], "level", ["wksac", "inverse"]],
  ]);
  return settings;
}

type Name = keyof SolveSettings | keyof ShaveSettings;

/** Some options mean something only when another has one of some values. */
type Need = readonly [options: readonly Name[], other: Name, values: readonly string[]];

const AC_NEEDS: readonly Need[] = [
  [["arcOrder", "countChecks"], "ac", AC_NAMES.filter((name) => name !== "auto")],
  [["last"], "ac", ["ac6", "ac7"]],
  [["residues", "residuePolicy", "residueUpdate"], "ac", ["ac3r", "ac3rm"]],
];

function refuse(settings: SolveSettings & ShaveSettings, spell: Spelling, needs: Need[]): void {
  for (const [names, other, values] of needs) {
    const name = names.find((name) => settings[name] !== undefined && settings[name] !== false);
    if (name === undefined || values.includes(settings[other] as string)) continue;
    const wanted = values.join(", ").replace(/, (?=[^,]*$)/, " or ");
    throw new UsageError(`${spell(name)} means nothing unless ${spell(other)} is ${wanted}`);
  }
  for (const [name, value] of settings.params ? overridesIn(settings.params) : []) {
    if (!Object.hasOwn(DEFAULT_PARAMS, name)) {
      throw unknownName("tuning number", name, Object.keys(DEFAULT_PARAMS));
    }
    if (!(value >= 0)) {
      throw new UsageError(`${name} in ${spell("params")} takes a number from 0 up`);
    }
  }
  // A residue's validity changes during search, so no order by it can be fixed beforehand.
  if (settings.residueUpdate === "static" && settings.residuePolicy?.startsWith("valid")) {
    const policy = `${spell("residuePolicy")} ${settings.residuePolicy}`;
    throw new UsageError(`${policy} means nothing with ${spell("residueUpdate")} static`);
  }
}
