import { objectiveOf, violationOf } from "../model/check.ts";
import type { Instance } from "../model/instance.ts";
import { compile } from "../network/compile.ts";
import { buildNetwork } from "../network/network.ts";
import type { SolveSettings } from "../runtime/settings.ts";
import { Pacer } from "../runtime/task.ts";
import { AdaptiveOrder } from "../search/adaptive_order.ts";
import { Search } from "../search/search.ts";
import { declaredVariables } from "../search/structure.ts";
import { valueOrder, variableOrder } from "../search/textbook/mod.ts";
import type { Found, Goal, Hooks, SolveOutcome } from "./outcome.ts";

/** Yields the solutions that the goal asks for, and returns the outcome. */
export async function* streamSolutions(
  instance: Instance,
  settings: SolveSettings,
  goal: Goal,
  hooks: Hooks = {},
): AsyncGenerator<Found, SolveOutcome> {
  const start = performance.now();
  const pacer = new Pacer(hooks);
  const mac = settings.search === "mac";
  const blueprint = await compile(instance, { ...settings, forSpeed: !mac }, pacer);
  const network = blueprint?.refuted === false ? await buildNetwork(blueprint, pacer) : undefined;
  const compiled = performance.now();
  const alive = network && await pacer.run(network.queue.settle());
  let complete = blueprint?.refuted === true || alive === false;
  let best: Found | null = null;
  let solutions = 0n;
  let search: Search | undefined;
  if (network && alive) {
    const all = declaredVariables(network);
    search = new Search(network, {
      variables: mac
        ? variableOrder(network, all, settings.varOrder ?? "dom/deg")
        : new AdaptiveOrder(network, all),
      values: valueOrder(network, settings),
    });
    for (;;) {
      const stop = await pacer.run(search.run());
      complete = stop === "exhausted";
      if (stop !== "solution") break;
      const values = search.values();
      const violation = violationOf(instance, values);
      if (violation) throw new Error(`a wrong solution was found: ${violation}`);
      const found = {
        values,
        objective: instance.objective ? objectiveOf(instance.objective, values) : null,
      };
      best ??= found;
      solutions++;
      if (goal.want !== "count") yield found;
      complete = goal.want === "best";
      if (complete || goal.want === "all" && solutions >= (goal.limit ?? Infinity)) break;
    }
  }
  const tally = settings.countChecks
    ? network?.tally ?? { checks: 0, validityChecks: 0 }
    : undefined;
  return {
    status: best ? "sat" : complete ? "unsat" : "unknown",
    complete,
    best,
    solutions,
    stats: {
      variables: instance.variables.length,
      constraints: instance.constraints.length,
      threads: 1,
      decisions: search?.decisions ?? 0,
      failures: search?.failures ?? 0,
      checks: tally?.checks ?? null,
      validityChecks: tally?.validityChecks ?? null,
      compileMs: compiled - start,
      shaveMs: 0,
      searchMs: performance.now() - compiled,
    },
  };
}

/** Runs the job to its end. */
export async function solveInstance(
  instance: Instance,
  settings: SolveSettings,
  goal: Goal,
  hooks: Hooks = {},
): Promise<SolveOutcome> {
  const stream = streamSolutions(instance, settings, goal, hooks);
  for (;;) {
    const step = await stream.next();
    if (step.done) return step.value;
  }
}
