/**
 * Times the steps of random configurations of a catalogue, each then undone in a random order:
 * `deno run -A bench/configurator.ts FILE [ROUNDS]`.
 */

import { configure, readModel } from "../mod.ts";
import { Random } from "../src/runtime/random.ts";

const [file, rounds = "20"] = Deno.args;
const times: Record<string, number[]> = {};

async function timed<Result>(step: string, call: () => Promise<Result>): Promise<Result> {
  const start = performance.now();
  const result = await call();
  (times[step] ??= []).push(performance.now() - start);
  return result;
}

const model = await readModel(file);
const form = await timed("configure", () => configure(model));
const variables = model.variables();
const random = new Random(1);
for (let round = 0; round < Number(rounds); round++) {
  for (let open; (open = variables.filter((x) => form.domains.get(x).length > 1)).length > 0;) {
    const [chosen, asked] = [random.pick(open), random.pick(variables)];
    await timed("choose", () => form.choose(chosen, random.pick(form.domains.get(chosen))));
    await timed("explain", () => form.explain(asked, random.pick(asked.domain())));
  }
  for (const { variable } of random.shuffle([...form.choices])) {
    await timed("retract", () => form.retract(variable));
  }
}
for (const [step, list] of Object.entries(times)) {
  list.sort((a, b) => a - b);
  const [median, most] = [list[list.length >> 1], list.at(-1)!].map((ms) => ms.toFixed(1));
  console.log(`${step}: ${list.length} calls, median ${median} ms, at most ${most} ms`);
}
