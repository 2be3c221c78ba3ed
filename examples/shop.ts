/** A flexible job shop: each step of a job picks a machine, and a change of family takes a setup. */

import { machines, maximum, Model, range, solve } from "../mod.ts";

interface Step {
  readonly job: number;
  readonly family: number;
  readonly modes: readonly { machine: number; time: number }[];
}

/** The steps of each job are listed in their order. */
export function shop(steps: readonly Step[], setups: readonly number[][], horizon: number) {
  const model = new Model();
  const tasks = steps.map(({ job, family, modes }) => ({
    job,
    family,
    ...model.task({ within: range(0, horizon), modes: modes.map((m) => [m.machine, m.time]) }),
  }));
  model.add(tasks.map((b, i) => tasks[i - 1]?.job !== b.job || tasks[i - 1].end.le(b.start)));
  model.add(machines(tasks, { setup: (a, b) => setups[a.family][b.family] }));
  model.minimize(maximum(tasks.map(({ end }) => end)));
  return { model, tasks };
}

if (import.meta.main) {
  const steps = [0, 1, 2, 3].flatMap((job) =>
    [0, 1, 2].map((step) => ({
      job,
      family: job % 2,
      modes: [0, 1].map((k) => ({ machine: (job + step + k) % 3, time: 3 + (job * step + k) % 4 })),
    }))
  );
  const { model, tasks } = shop(steps, [[0, 2], [3, 0]], 100);
  const { solution, status, objective } = await solve(model, { timeout: 10 });
  for (const { job, machine, start, end } of solution!.get(tasks)) {
    console.log(`job ${job} on machine ${machine} from ${start} to ${end}`);
  }
  console.log(`${status}: done at ${objective}`);
}
