import { assert, assertEquals } from "@std/assert";
import { celarCells, type Cell, dominoCells } from "../../bench/published_counts.ts";
import { generate, type GeneratorSpec } from "../../src/generators/mod.ts";
import { solveInstance } from "../../src/jobs/solve.ts";
import type { AcSettings } from "../../src/runtime/settings.ts";
import { corpusPath, corpusTest } from "../support/corpus.ts";
import { networkOf } from "./support.ts";

const BINARY = { family: "model-b", n: 16, d: 9, e: 60, tightness: 0.42 } as const;
const TERNARY = { family: "model-b", n: 10, d: 4, e: 30, arity: 3, tightness: 0.38 } as const;

async function assertAgree(cells: AsyncIterable<Cell>, count: number) {
  const all = await Array.fromAsync(cells);
  assertEquals([all.length, all.filter(({ agrees }) => !agrees)], [count, []]);
}

async function statsOf(spec: GeneratorSpec, settings: AcSettings) {
  const counting = { ...settings, search: "mac", countChecks: true } as const;
  return (await solveInstance(generate(spec), counting, { want: "count" })).stats;
}

async function assertFalling(spec: GeneratorSpec, ...configurations: AcSettings[]) {
  const checks: number[] = [];
  for (const settings of configurations) checks.push((await statsOf(spec, settings)).checks!);
  assert(checks.every((count, i) => count > (checks[i + 1] ?? 0)), checks.join());
}

Deno.test("the check counts on domino are Lecoutre and Hemery's", () => {
  return assertAgree(dominoCells(100), 4);
});

corpusTest("the check counts on CELAR instances are van Dongen's", () => {
  const table = corpusPath("../papers/lightweight-mac-checks.tsv");
  return assertAgree(celarCells(table, corpusPath(""), /scen0[246]|graph0[357]/), 90);
});

Deno.test("each refinement of AC3 saves checks in search, at any arity", async () => {
  for (const spec of [BINARY, TERNARY, { ...TERNARY, d: 2, e: 12, tightness: 0.2 }]) {
    await assertFalling(spec, { ac: "ac3" }, { ac: "ac2001" }, { ac: "ac3.2" });
    for (const ac of ["ac3r", "ac3rm"] as const) {
      await assertFalling(spec, { ac: "ac3" }, { ac }, { ac, residues: 1e9 });
    }
  }
  await assertFalling(BINARY, { ac: "ac6" }, { ac: "ac7" });
  await assertFalling(BINARY, { ac: "ac3rm", residues: 2 }, { ac: "ac3rm", residues: 4 });
});

Deno.test("AC-6 makes the checks of AC2001 at the root, and fewer validity checks", async () => {
  const tallies = [];
  for (const ac of ["ac6", "ac2001"] as const) {
    const instance = generate({ family: "domino", n: 10, d: 40 });
    const { queue, tally } = await networkOf(instance, { ac, countChecks: true });
    assert(queue.propagate());
    tallies.push(tally);
  }
  assertEquals(tallies[0].checks, tallies[1].checks);
  assert(0 < tallies[0].validityChecks && tallies[0].validityChecks < tallies[1].validityChecks);
});

Deno.test("checks are counted only on request, and exactly past 2^32", async () => {
  const counts = [];
  for (const [countChecks, start] of [[false, 0], [true, 0], [true, 2 ** 32 - 1]] as const) {
    const { queue, tally } = await networkOf(generate(BINARY), { ac: "ac3rm", countChecks });
    tally.checks = tally.validityChecks = start;
    queue.propagate();
    counts.push([tally.checks - start, tally.validityChecks - start]);
  }
  assertEquals([counts[0], counts[2]], [[0, 0], counts[1]]);
  assert(counts[1].every((count) => count > 1));
});
