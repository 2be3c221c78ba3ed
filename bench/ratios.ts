/**
 * arcwise beside its peers, as whole processes that run in turn. Run it on a quiet machine:
 *
 *     ARCWISE_CORPUS=instances deno run -A bench/ratios.ts [ROW...] [--cap S] [--sample N] [--plot SVG]
 *
 * It needs GNU `time` and `timeout`, and the commands `arcwise`, `ace` and `cosoco`, which must be
 * the solvers themselves or `exec` them. A peer is stopped after `--cap` seconds (8), and its ratio
 * is then a lower bound. `--sample` (24) is how many instances the rows `sac-corpus` and `memory`
 * try, and `--plot` is where `growth` draws. With no ROW it runs all but `memory`, which needs no
 * quiet machine. The exit code is 1 if two answers differ.
 */

import { parseArgs } from "node:util";
import { growth } from "./ratios/growth.ts";
import { CORPUS, instancesIn, spaced } from "./ratios/instances.ts";
import { solvingMemory } from "./ratios/memory.ts";
import { corpusSac, radioLinkSac } from "./ratios/shaving.ts";
import { solving } from "./ratios/solving.ts";
import { startUp } from "./ratios/start_up.ts";
import { Tables } from "./ratios/tables.ts";
import { twoThreads } from "./ratios/threads.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    cap: { type: "string", default: "8" },
    sample: { type: "string", default: "24" },
    plot: { type: "string" },
  },
});
const [cap, sample] = [Number(values.cap), Number(values.sample)];
const tables = new Tables();

const rand = (): string[] => instancesIn("random", /^rand-/);
const genAndFrb = (): string[] => [...instancesIn("random", /^gen-/), ...instancesIn("frb")];
const scen11 = (): string[] => instancesIn("rlfap", /^scen11-f([4-9]|1[0-2])\./);
const peers = ["cosoco", "cosoco on two", "ACE"] as const;

const ROWS: Record<string, () => Promise<void>> = {
  "sac": () => radioLinkSac(tables, cap),
  "rand": () => solving(tables, cap, { table: "rand", files: rand(), peers: ["cosoco on two"] }),
  "gen-frb": () => solving(tables, cap, { table: "gen and frb", files: genAndFrb(), peers }),
  "scen11": () => solving(tables, cap, { table: "scen11-f4 to f12", files: scen11(), peers }),
  "rand-1": () =>
    solving(tables, cap / 2, {
      table: `rand, one thread, stopped after ${cap / 2} s`,
      files: rand(),
      peers: ["cosoco"],
      options: ["--threads", "1"],
    }),
  "threads": () => twoThreads(tables),
  "start": () => startUp(tables),
  "growth": () => growth(values.plot),
  "sac-corpus": () => corpusSac(tables, cap, sample),
  "memory": () =>
    solvingMemory(tables, spaced([...rand(), ...genAndFrb(), ...scen11()], sample), cap),
};

const byDefault = Object.keys(ROWS).filter((name) => name !== "memory");
const names = positionals.length > 0 ? positionals : byDefault;
if (!CORPUS || names.some((name) => !Object.hasOwn(ROWS, name))) {
  console.error(`set ARCWISE_CORPUS, and choose among the rows ${Object.keys(ROWS).join(", ")}`);
  Deno.exit(2);
}
console.log(`${navigator.hardwareConcurrency} cores; a peer is stopped after ${cap} s`);
for (const name of names) {
  const start = performance.now();
  console.log(`\n## ${name}`);
  await ROWS[name]();
  tables.summarise();
  console.log(`(${((performance.now() - start) / 1000).toFixed(0)} s)`);
}
console.log(tables.faults.length > 0 ? `\n${tables.faults.join("\n")}` : "\nAll answers agree.");
Deno.exit(tables.faults.length > 0 ? 1 : 0);
