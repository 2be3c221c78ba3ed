/** The `flatzinc` command, which speaks the protocol of the MiniZinc driver. */

import { type FlatZincModel, readFlatZinc } from "../formats/flatzinc/read.ts";
import { IntSet } from "../formats/flatzinc/items.ts";
import { solutionText } from "../formats/flatzinc/solution.ts";
import { contentOf } from "../formats/mod.ts";
import { inFile } from "../formats/source.ts";
import { flagOf, type OptionTable } from "../jobs/option_table.ts";
import { checkSolveSettings, SOLVE_OPTIONS } from "../jobs/options.ts";
import type { Goal, SolveOutcome } from "../jobs/outcome.ts";
import { streamSolutions } from "../jobs/solve.ts";
import { InputError, UnsupportedError } from "../model/errors.ts";
import type { Instance } from "../model/instance.ts";
import { type Term, variablesOf } from "../model/term.ts";
import { unlessAborted } from "../runtime/deadline.ts";
import type { SolveSettings } from "../runtime/settings.ts";
import { Pacer } from "../runtime/task.ts";
import type { Command } from "./command.ts";
import { Destination } from "./destination.ts";
import { readStdin } from "./input.ts";
import { interruption } from "./interruption.ts";
import { optionsIn } from "./job.ts";
import { print, warn } from "./output.ts";

export const STANDARD_OPTIONS: OptionTable = {
  a: { type: "boolean", help: "print every solution or, under an objective, every better one" },
  i: { type: "boolean", help: "under an objective, print every better solution" },
  n: { type: "integer", value: "N", minimum: 0, help: "without an objective, stop at N solutions" },
  f: { type: "boolean", help: "free search: the annotations are one member of the portfolio" },
  p: { ...SOLVE_OPTIONS.threads, help: "how many threads may work (default: 1)" },
  r: { type: "number", value: "SEED", help: "with one thread, the same seed repeats a run" },
  s: { type: "boolean", help: "print statistics" },
  t: { type: "integer", value: "MS", minimum: 0, help: "stop after this long, unless it is 0" },
  v: { type: "boolean", help: "log the progress on stderr" },
};

export const EXTRA_OPTIONS: OptionTable = {
  // The driver keeps `--shave` for itself.
  shaving: { ...SOLVE_OPTIONS.shave, help: "shave before the search, with sac or wksac" },
  strategy: SOLVE_OPTIONS.strategy,
  params: SOLVE_OPTIONS.params,
};

type Options =
  & Partial<Record<"a" | "i" | "f" | "s" | "v", boolean> & Record<"n" | "p" | "r" | "t", number>>
  & Pick<SolveSettings, "strategy" | "params">;

export const command: Command = {
  operands: ["FILE"],
  about: `Solves a FlatZinc file with the flags and the output of a MiniZinc solver. This is what
    minizinc --solver arcwise runs. FILE may be compressed, or - for stdin.`,
  options: { ...STANDARD_OPTIONS, ...EXTRA_OPTIONS },
  examples: ["flatzinc model.fzn -a", "flatzinc model.fzn -f -i -p 4 -t 60000"],
  async run({ operands: [file], options }): Promise<number> {
    try {
      await solve(file, options);
      return 0;
    } catch (error) {
      if (!(error instanceof UnsupportedError)) throw error;
      // The driver would take the usual `s UNSUPPORTED` for a part of a solution.
      warn(`arcwise: ${error.message}`);
      return 3;
    }
  },
};

async function solve(file: string, options: Options): Promise<void> {
  const { shaving: shave, ...others } = optionsIn(EXTRA_OPTIONS, options);
  const extras = checkSolveSettings({ ...others, shave }, flagOf);
  const signal = interruption(options.t ? options.t / 1000 : undefined);
  const log = (text: string): void => {
    if (options.v) warn(`% ${(performance.now() / 1000).toFixed(2)} s: ${text}`);
  };
  const model = await read(file, signal);
  if (!model) return print("=====UNKNOWN=====\n");
  const readMs = performance.now();
  const { instance, instance: { variables, constraints, objective } } = model;
  log(`read ${variables.length} variables and ${constraints.length} constraints`);
  const out = new Destination(print);
  const settings = { ...settingsOf(instance, options), ...extras };
  const goal = goalOf(model, options);
  const stream = streamSolutions(instance, settings, goal, {
    signal,
    onProgress: () => out.flush(),
  });
  const showsEach = !objective || options.a || options.i || options.n !== undefined;
  let step = await stream.next();
  for (let count = 1; !step.done; step = await stream.next(), count++) {
    if (showsEach) out.write(solutionText(model, step.value.values));
    if (objective || count === 1) out.flush();
    const { objective: value, bound } = step.value;
    log(`solution ${count}${objective ? `, objective ${value}, bound ${bound}` : ""}`);
  }
  const outcome = step.value;
  if (!showsEach && outcome.best) out.write(solutionText(model, outcome.best.values));
  log(`${outcome.status} after ${outcome.stats.failures} failures`);
  if (options.s) out.write(statisticsOf(outcome, readMs));
  out.write(statusOf(outcome, !!objective || goal.want === "all"));
  out.flush();
}

/** The model, unless the signal comes first. */
async function read(file: string, signal: AbortSignal): Promise<FlatZincModel | undefined> {
  try {
    const text = await unlessAborted(
      signal,
      async () => contentOf(file === "-" ? await readStdin() : file, signal),
    );
    if (text === undefined) throw new InputError("this is a folder, and FlatZinc needs a file");
    return await new Pacer({ signal }).run(readFlatZinc(text));
  } catch (error) {
    if (error === signal.reason) return undefined;
    throw inFile(error, file === "-" ? "stdin" : file);
  }
}

/** A plan is one thread's work, so with more threads it is one member of the portfolio too. */
function settingsOf({ searchPlan }: Instance, { f, p = 1, r = 0 }: Options): SolveSettings {
  const follows = !f && p === 1 && !!searchPlan?.phases.length;
  return { threads: p, seed: r % 2 ** 32 | 0, strategy: follows ? "plan,repair" : undefined };
}

/** Solutions that look alike are listed once. */
function goalOf({ instance, shown }: FlatZincModel, { a, n, t }: Options): Goal {
  if (instance.objective || n === 1 || !a && n === undefined) {
    return { want: "best", timeout: t ? (t - performance.now()) / 1000 : undefined };
  }
  const terms = shown.flatMap(({ cells }) => cells).filter((cell) => !(cell instanceof IntSet));
  const project = Array.from(variablesOf(terms as Term[]), ({ id }) => id);
  return { want: "all", limit: n || undefined, project };
}

function statusOf({ status, complete }: SolveOutcome, isExhaustive: boolean): string {
  if (status === "unsat") return "=====UNSATISFIABLE=====\n";
  if (status === "unknown") return "=====UNKNOWN=====\n";
  return complete && isExhaustive ? "==========\n" : "";
}

function statisticsOf({ best, bound, solutions, stats }: SolveOutcome, readMs: number): string {
  const values = {
    variables: stats.variables,
    constraints: stats.constraints,
    nSolutions: solutions,
    objective: best?.objective,
    objectiveBound: Number.isFinite(bound) ? bound : undefined,
    nodes: stats.decisions,
    failures: stats.failures,
    initTime: ((readMs + stats.compileMs) / 1000).toFixed(3),
    solveTime: ((stats.shaveMs + stats.searchMs) / 1000).toFixed(3),
  };
  const lines = Object.entries(values).filter(([, value]) => value !== undefined && value !== null);
  return lines.map(([name, value]) => `%%%mzn-stat: ${name}=${value}\n`).join("") +
    "%%%mzn-stat-end\n";
}
