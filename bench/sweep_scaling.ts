/**
 * How a sweep scales with its workers and with its size. Run it on a quiet machine:
 *
 *     deno run -A bench/sweep_scaling.ts [RUNS [SIZE]]
 *
 * It does RUNS (10000) runs with one worker and with two, then ten times as many. The instances have
 * SIZE (15) variables and as many values: the smallest of van Dongen's.
 */

import { fromFileUrl, join } from "@std/path";
import { Folder } from "../src/experiments/results/folder.ts";
import { commandFor } from "../src/experiments/running/processes.ts";

interface Cost {
  readonly seconds: number;
  /** Known on Linux only. */
  readonly peakMiB: number;
}

const MAIN = fromFileUrl(import.meta.resolve("../src/cli/main.ts"));
const SIZE = Number(Deno.args[1] ?? 15);
const TIGHTNESSES = [0.3, 0.4, 0.5, 0.6, 0.7];
const ALGORITHMS = ["ac3", "ac3rm", "ac2001", "auto"];

async function arcwise(...words: string[]): Promise<Cost> {
  const [program, ...args] = [...commandFor(MAIN), ...words];
  const start = performance.now();
  const child = new Deno.Command(program, { args, stdout: "null" }).spawn();
  let peakMiB = NaN;
  const timer = setInterval(async () => {
    const status = await Deno.readTextFile(`/proc/${child.pid}/status`).catch(() => "");
    peakMiB = Math.round(Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) / 1024) || peakMiB;
  }, 250);
  const { success } = await child.status;
  clearInterval(timer);
  if (!success) throw new Error(`arcwise ${words.join(" ")} failed`);
  return { seconds: (performance.now() - start) / 1000, peakMiB };
}

async function measure(
  scratch: string,
  runs: number,
  jobs: number,
): Promise<Cost & { out: string }> {
  const plan = join(scratch, "plan.json");
  const out = join(scratch, `${runs}-${jobs}`);
  const samples = Math.ceil(runs / TIGHTNESSES.length / ALGORITHMS.length);
  Deno.writeTextFileSync(
    plan,
    JSON.stringify({
      instances: [{
        generate: "model-b",
        n: SIZE,
        d: SIZE,
        density: 0.5,
        tightness: TIGHTNESSES,
        samples,
      }],
      runs: [{ search: "mac", ac: ALGORITHMS }],
      timeout: 60,
    }),
  );
  const cost = await arcwise("sweep", plan, "--out", out, "--jobs", String(jobs), "--quiet");
  // Whatever is neither generating nor solving is the sweep's own, its start-up included.
  let workMs = 0;
  for (const row of new Folder(out).rows()) workMs += row.ms! + row.readMs!;
  const overhead = 100 * (1 - workMs / 1000 / jobs / cost.seconds);
  console.log(`${runs} runs, ${jobs} at once: ${describe(cost)}, overhead ${overhead.toFixed(1)}%`);
  return { ...cost, out };
}

function describe({ seconds, peakMiB }: Cost): string {
  return `${seconds.toFixed(2)} s, ${peakMiB} MiB`;
}

const runs = Number(Deno.args[0] ?? 10_000);
const scratch = Deno.makeTempDirSync();
const one = await measure(scratch, runs, 1);
const two = await measure(scratch, runs, 2);
console.log(`two workers are ${(one.seconds / two.seconds).toFixed(2)} times as fast as one`);
const large = await measure(scratch, 10 * runs, 2);
const [time, memory] = [large.seconds / two.seconds, large.peakMiB / two.peakMiB];
console.log(
  `ten times the runs take ${time.toFixed(1)} times the time, ${
    memory.toFixed(2)
  } times the memory`,
);
console.log(`their report: ${describe(await arcwise("report", large.out))}`);
console.log(`open ${join(large.out, "report.html")}`);
