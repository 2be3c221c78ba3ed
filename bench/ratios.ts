/**
 * arcwise beside its peers, as whole processes that run in turn. Run it on a quiet machine:
 *
 *     ARCWISE_CORPUS=instances deno run -A bench/ratios.ts [ROW...] [--cap S] [--sample N] [--plot SVG]
 *
 * It needs GNU `time` and `timeout`, and the commands `ace` and `cosoco`. A peer is stopped after
 * `--cap` seconds (8), and its ratio is then a lower bound. `--sample` (40) is the number of
 * instances that the row `sac-corpus` tries, and `--plot` is where `growth` draws. With no ROW it
 * runs them all. The exit code is 1 if two answers differ.
 */

import { parseArgs } from "node:util";
import { growth } from "./ratios/growth.ts";
import { CORPUS, instancesIn } from "./ratios/instances.ts";
import { corpusSac, radioLinkSac } from "./ratios/shaving.ts";
import { ACE, COSOCO, COSOCO_ON_TWO, solving } from "./ratios/solving.ts";
import { Tables } from "./ratios/tables.ts";
import { twoThreads } from "./ratios/threads.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    cap: { type: "string", default: "8" },
    sample: { type: "string", default: "40" },
    plot: { type: "string" },
  },
});
const cap = Number(values.cap);
const tables = new Tables();
const PEERS = [COSOCO, COSOCO_ON_TWO, ACE];

const ROWS: Record<string, () => Promise<void>> = {
  "sac": () => radioLinkSac(tables, cap),
  "rand": () => solving(tables, "rand", instancesIn("random", /^rand-/), [COSOCO_ON_TWO], cap),
  "rand-1": () =>
    solving(tables, "rand, one thread", instancesIn("random", /^rand-/), [COSOCO], cap, 1),
  "gen-frb": () => {
    const files = [...instancesIn("random", /^gen-/), ...instancesIn("frb")];
    return solving(tables, "gen and frb", files, PEERS, cap);
  },
  "scen11": () => {
    const files = instancesIn("rlfap", /^scen11-f([4-9]|1[0-2])\./);
    return solving(tables, "scen11-f4 to f12", files, PEERS, cap);
  },
  "threads": () => twoThreads(tables),
  "growth": () => growth(values.plot),
  "sac-corpus": () => corpusSac(tables, cap, Number(values.sample)),
};

const names = positionals.length > 0 ? positionals : Object.keys(ROWS);
if (!CORPUS || names.some((name) => !Object.hasOwn(ROWS, name))) {
  console.error(`set ARCWISE_CORPUS, and choose among the rows ${Object.keys(ROWS).join(", ")}`);
  Deno.exit(2);
}
console.log(`${navigator.hardwareConcurrency} cores; a peer is stopped after ${cap} s`);
for (const name of names) {
  const start = performance.now();
  console.log(`\n## ${name}`);
  await ROWS[name]();
  console.log(`(${((performance.now() - start) / 1000).toFixed(0)} s)`);
}
Deno.exit(tables.summarise() ? 0 : 1);
