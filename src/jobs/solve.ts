/** The entry to solving. */

import type { Instance } from "../model/instance.ts";
import type { SolveSettings } from "../runtime/settings.ts";
import type { Found, Goal, Hooks, SolveOutcome } from "./outcome.ts";
import { SolveJob } from "./solve_job.ts";
import { checkGoalFits } from "./stopping.ts";

/** Yields the solutions that the goal asks for, as they come, and returns the outcome. */
export async function* streamSolutions(
  instance: Instance,
  settings: SolveSettings,
  goal: Goal,
  hooks: Hooks = {},
): AsyncGenerator<Found, SolveOutcome> {
  checkGoalFits(instance, goal);
  if (instance.laterObjectives.length > 0 || goal.optimal) {
    const { Stages } = await import("./stages.ts");
    return yield* new Stages(instance, settings, goal, hooks).stream();
  }
  const job = new SolveJob(instance, settings, goal, hooks);
  yield* job.stream();
  return job.outcome();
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
