/** The keys of a plan that hold plain values. The reader and the JSON Schema both go by them. */

import type { Option, OptionTable } from "../../jobs/option_table.ts";
import {
  GOAL_OPTIONS,
  READ_OPTIONS,
  SHAVE_OPTIONS,
  SOLVE_OPTIONS,
  TIMEOUT_OPTION,
} from "../../jobs/options.ts";

function text(help: string): Option {
  return { type: "string", value: "TEXT", help };
}

const TIMEOUT: Option = { ...TIMEOUT_OPTION, help: "the seconds that one run may take" };
const MEASURE_MEMORY: Option = {
  type: "boolean",
  help: "record the peak memory of each run, which then gets a process of its own",
};
const GROUP = text("a heading under which the report sums up these instances");

export const PLAN_KEYS: OptionTable = {
  $schema: text("where editors find this schema"),
  title: text("the title of the report"),
  timeout: TIMEOUT,
  measureMemory: MEASURE_MEMORY,
};

export const FILE_KEYS: OptionTable = {
  group: GROUP,
  family: text("the family of these instances (default: the start of each file's name)"),
  ...READ_OPTIONS,
};

export const GENERATOR_KEYS: OptionTable = {
  group: GROUP,
  samples: {
    type: "integer",
    value: "N",
    minimum: 1,
    maximum: 1e7,
    help: "how many instances for each combination of the parameters",
  },
};

export const RUN_KEYS: OptionTable = {
  name: text("what the results call this configuration; the values of its axes are added"),
  timeout: TIMEOUT,
  measureMemory: MEASURE_MEMORY,
};

/** The options that may be axes, for each kind of run. */
export const RUN_AXES: Readonly<Record<"solve" | "shave" | "external", OptionTable>> = {
  solve: { ...SOLVE_OPTIONS, ...GOAL_OPTIONS },
  shave: SHAVE_OPTIONS,
  external: {
    threads: { ...SOLVE_OPTIONS.threads, help: "how many cores to set aside for the solver" },
    seed: { ...SOLVE_OPTIONS.seed, help: "what {seed} stands for" },
    shave: { ...SOLVE_OPTIONS.shave, help: "shave first, and give the solver what is left" },
    k: SHAVE_OPTIONS.k,
    kCounts: SHAVE_OPTIONS.kCounts,
    ac: SHAVE_OPTIONS.ac,
    varOrder: SHAVE_OPTIONS.varOrder,
    valOrder: SHAVE_OPTIONS.valOrder,
  },
};
