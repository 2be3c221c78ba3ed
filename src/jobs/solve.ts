import type { Instance } from "../model/instance.ts";
import type { SolveSettings } from "../runtime/settings.ts";
import type { Found, Goal, Hooks, SolveOutcome } from "./outcome.ts";
import { SolveJob } from "./solve_job.ts";

/** Yields the solutions that the goal asks for, as they come, and returns the outcome. */
export async function* streamSolutions(
  instance: Instance,
  settings: SolveSettings,
  goal: Goal,
  hooks: Hooks = {},
): AsyncGenerator<Found, SolveOutcome> {
  const job = new SolveJob(instance, settings, goal, hooks);
  try {
    await job.prepare();
    for (let found; (found = await job.next());) if (goal.want !== "count") yield found;
    return job.outcome();
  } finally {
    job.end();
  }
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
