/**
 * Shaving alone, on a compiled network, in a warm process:
 *
 *     deno bench --allow-all bench/shaving_bench.ts
 *
 * With `ARCWISE_CORPUS` set it also times the radio-link instances there.
 */
import { readInstance } from "../src/formats/mod.ts";
import { generate } from "../src/generators/mod.ts";
import type { Instance } from "../src/model/instance.ts";
import { compile } from "../src/network/compile.ts";
import { buildNetwork } from "../src/network/network.ts";
import type { ShaveSettings } from "../src/runtime/settings.ts";
import { shaveNetwork } from "../src/shaving/team.ts";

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

const model = { family: "model-b", seed: 1 } as const;
benchAll("binary", generate({ ...model, n: 100, d: 20, density: 0.05, tightness: 0.67 }), SAC);
benchAll("ternary", generate({ ...model, n: 60, d: 8, e: 60, arity: 3, tightness: 0.75 }), SAC);
benchAll("searches", generate({ ...model, n: 35, d: 17, e: 260, tightness: 0.3 }), SEARCHES);

const corpus = Deno.env.get("ARCWISE_CORPUS");
if (corpus) {
  for (const name of ["scen11", "scen11-f1", "scen1-f8", "graph3", "graph10", "graph14"]) {
    const { "sac, one test at a time under ac3rm": _, ...quick } = SAC;
    const instance = await readInstance(`${corpus}/rlfap/${name}.xml`);
    benchAll(name, instance, name === "graph10" ? quick : SAC);
  }
  benchAll("frb40-19-1", await readInstance(`${corpus}/frb/frb40-19-1.xml`), SEARCHES);
}
