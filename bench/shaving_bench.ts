/**
 * Shaving alone, on a compiled network, in a warm process; and the lanes kernel beside its floor,
 * which docs/shaving.md defines. With `ARCWISE_CORPUS` it adds the radio-link instances there.
 *
 *     deno bench -A bench/shaving_bench.ts
 *     deno bench -A bench/shaving_bench.ts --filter '/^(lanes|one at a time|floor)/'
 */
import { readInstance } from "../src/formats/mod.ts";
import { generate } from "../src/generators/mod.ts";
import { type LaneNetwork, Lanes } from "../src/kernels/lanes/lanes.ts";
import { LANES } from "../src/kernels/lanes/layout.ts";
import type { Instance } from "../src/model/instance.ts";
import { valuesOf } from "../src/model/ranges.ts";
import { compile } from "../src/compile/compile.ts";
import { buildNetwork, type Network } from "../src/compile/network.ts";
import type { ShaveSettings } from "../src/runtime/settings.ts";
import { finish } from "../src/runtime/task.ts";
import { laneNetworkOf } from "../src/shaving/lanes/network.ts";
import { Translation } from "../src/shaving/lanes/translation.ts";
import { TestStamps } from "../src/shaving/state/test_stamps.ts";
import { shaveNetwork } from "../src/shaving/shave_network.ts";
import { benchFloor } from "./floor.ts";

/** How many batches, spread evenly over the values, are set beside the floor. */
const BATCHES = 16;

/** For each lane, a variable and a value. */
type Batch = [number, number][];
type Runs = Readonly<Record<string, ShaveSettings>>;

const SAC: Runs = {
  "sac": { threads: 1 },
  "sac, 2 threads": { threads: 2 },
  "sac, one test at a time under ac3rm": { threads: 1, ac: "ac3rm" },
  "wksac, k = 1": { threads: 1, level: "wksac", k: 1 },
};

const SEARCHES: Runs = {
  "wksac, k = 16": { threads: 1, level: "wksac", k: 16 },
  "wksac, k = 16, 2 threads": { threads: 2, level: "wksac", k: 16 },
  "inverse": { threads: 1, level: "inverse" },
  "inverse, 2 threads": { threads: 2, level: "inverse" },
};

/** The first run is the baseline of its group. */
function benchAll(group: string, instance: Instance, runs: Runs): void {
  Object.entries(runs).forEach(([name, settings], i) => {
    Deno.bench({ name, group, baseline: i === 0, n: 3, warmup: 1 }, async (timer) => {
      const network = (await buildNetwork((await compile(instance, settings))!))!;
      timer.start();
      await shaveNetwork(instance, network, settings);
      timer.end();
    });
  });
}

function batchesOf(
  { store, flatModel: { declared } }: Network,
  { capacities }: LaneNetwork,
): Batch[] {
  const tests: Batch = [];
  for (let x = 0; x < declared; x++) {
    if (store.isFixed(x) || capacities[x] === 0) continue;
    for (const value of valuesOf(store.rangesOf(x))) tests.push([x, value]);
  }
  const whole = Math.floor(tests.length / LANES), length = Math.min(BATCHES, whole);
  return Array.from({ length }, (_, i) => LANES * Math.floor(i * whole / length))
    .map((start) => tests.slice(start, start + LANES));
}

/** Runs the tests on the network's own propagators. `atFixpoint` sees each before it is undone. */
function testSingly({ store, queue }: Network, batch: Batch, atFixpoint?: () => void): void {
  for (const [x, value] of batch) {
    store.trail.push();
    store.fix(x, value);
    queue.propagate();
    atFixpoint?.();
    store.trail.pop();
  }
}

/** Three for each value of each variable that some test of the batch narrows. */
function vectorsFor(network: Network, batch: Batch): number {
  const { store, queue: { touched } } = network;
  const narrowed = new Set<number>();
  touched.clear();
  testSingly(network, batch, () => {
    for (let x = touched.pop(); x >= 0; x = touched.pop()) narrowed.add(x);
  });
  return [...narrowed].reduce((vectors, x) => vectors + 3 * store.size(x), 0);
}

/** The tests run on the closure, so that they all pass and do all of their work. */
async function benchLanes(name: string, instance: Instance): Promise<void> {
  const network = (await buildNetwork((await compile(instance))!))!;
  await shaveNetwork(instance, network, { threads: 1 });
  const held = finish(laneNetworkOf(network, Translation))!, stamps = new TestStamps(network);
  const lanes = new Lanes(network.store, held, (x) => stamps.at(x));
  lanes.follow();
  const batches = batchesOf(network, held);
  const lists = batches.map((batch) =>
    Int32Array.from(batch.flatMap(([x, value]) => [x, held.domains.indexOf(x, value)]))
  );
  const group = `${name}: ${batches.length} batches of ${LANES} tests`;
  Deno.bench("lanes", { group, baseline: true }, () => {
    for (const list of lists) {
      lanes.tests.set(list);
      lanes.launch(LANES);
      while (!lanes.propagate());
      if (lanes.failed(0) !== 0) throw new Error(`a test fails on the closure of ${name}`);
    }
  });
  Deno.bench("one at a time", { group }, () => batches.forEach((it) => testSingly(network, it)));
  const vectors = batches.reduce((sum, batch) => sum + vectorsFor(network, batch), 0);
  benchFloor(group, network.store.arena, vectors);
}

const model = { family: "model-b", seed: 1 } as const;
const generated = {
  binary: generate({ ...model, n: 100, d: 20, density: 0.05, tightness: 0.67 }),
  ternary: generate({ ...model, n: 60, d: 8, e: 60, arity: 3, tightness: 0.75 }),
};
for (const [name, instance] of Object.entries(generated)) {
  benchAll(name, instance, SAC);
  await benchLanes(name, instance);
}
benchAll("searches", generate({ ...model, n: 35, d: 17, e: 260, tightness: 0.3 }), SEARCHES);

const corpus = Deno.env.get("ARCWISE_CORPUS");
if (corpus) {
  for (const name of ["scen11", "scen11-f1", "scen1-f8", "graph3", "graph10", "graph14"]) {
    const { "sac, one test at a time under ac3rm": _, ...quick } = SAC;
    const instance = await readInstance(`${corpus}/rlfap/${name}.xml`);
    benchAll(name, instance, name === "graph10" ? quick : SAC);
    if (name === "scen11" || name === "graph10") await benchLanes(name, instance);
  }
  benchAll("frb40-19-1", await readInstance(`${corpus}/frb/frb40-19-1.xml`), SEARCHES);
}
