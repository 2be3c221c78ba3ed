import { assert, assertEquals, assertRejects } from "@std/assert";
import { readInstance } from "../../src/formats/mod.ts";
import { generate } from "../../src/generators/mod.ts";
import type { Progress } from "../../src/jobs/outcome.ts";
import { shaveInstance } from "../../src/jobs/shave.ts";
import { objectiveOf } from "../../src/model/check.ts";
import { UsageError } from "../../src/model/errors.ts";
import { Instance } from "../../src/model/instance.ts";
import { operation, type Term } from "../../src/model/term.ts";
import { addVariables, listed, projection, smallInstances } from "../shaving/support.ts";
import { corpusPath, corpusRows, corpusTest } from "../support/corpus.ts";

const threads = 1;

function stating(instance: Instance, ...predicates: Term[]): Instance {
  for (const predicate of predicates) instance.constraints.push({ kind: "intension", predicate });
  return instance;
}

Deno.test("wksac keeps every solution, and with k = 1 is sac", async () => {
  for (const { seed, instance, solutions } of smallInstances(80)) {
    const sac = await shaveInstance(instance, { threads });
    const possible = projection(solutions);
    for (const k of [1, 2, 3, 8]) {
      const orders = seed % 3 === 0 ? { varOrder: "dom/ddeg", valOrder: "random" as const } : {};
      const ac = seed % 4 < 2 ? "auto" : "ac3";
      const kCounts = ([undefined, "choices", "assignments"] as const)[seed % 5 % 3];
      const settings = { threads, level: "wksac", k, kCounts, ac, ...orders } as const;
      const outcome = await shaveInstance(instance, settings);
      const left = listed(outcome.domains);
      const context = `seed ${seed}, k ${k}`;
      if (k === 1) assertEquals(outcome.domains, sac.domains, context);
      assert(outcome.removed >= sac.removed, context);
      possible?.forEach((values, x) => assert(values.every((v) => left![x].includes(v)), context));
      if (outcome.inverseConsistent || k === 8) assertEquals(left, possible, context);
      if (outcome.status !== "unknown") assertEquals(outcome.status === "sat", !!possible, context);
    }
  }
});

Deno.test("a forced assignment counts towards k only under kCounts assignments", async () => {
  // Six pigeons in five holes, each with a twin. Four choices refute them, and two do not.
  const instance = new Instance();
  const pigeons = addVariables(instance, 6, 0, 4), twins = addVariables(instance, 6, 0, 4);
  pigeons.forEach((x, i) => {
    stating(instance, operation("eq", operation("add", x, twins[i]), 4));
    for (const y of pigeons.slice(0, i)) stating(instance, operation("ne", x, y));
  });
  const weak = {
    threads,
    level: "wksac",
    k: 4,
    params: "greedyPatience=0,coverPatience=0",
  } as const;
  for (const settings of [{}, { varOrder: "dom" }, { ac: "ac3", varOrder: "dom" }] as const) {
    const status = async (kCounts: "choices" | "assignments") =>
      (await shaveInstance(instance, { ...weak, kCounts, ...settings })).status;
    assertEquals([await status("choices"), await status("assignments")], ["unsat", "unknown"]);
  }
});

Deno.test("the published wksac is greedy at k = 1, and runs no SAC-1 first", async () => {
  const instance = generate({ family: "model-b", n: 30, d: 6, e: 40, tightness: 0.1, seed: 1 });
  const outcome = await shaveInstance(instance, { level: "wksac", k: 1, ac: "ac3" });
  assert(outcome.inverseConsistent);
  assert(outcome.stats.singletonTests < 30, `${outcome.stats.singletonTests} tests of 180 values`);
});

Deno.test("inverse leaves exactly the values of the solutions", async () => {
  for (const { seed, instance, solutions } of smallInstances(120)) {
    const varOrder = seed % 3 === 0 ? "dom/wdeg" : undefined;
    const ac = seed % 5 === 0 ? "ac3rm" : "auto";
    const outcome = await shaveInstance(instance, { threads, level: "inverse", varOrder, ac });
    assertEquals(listed(outcome.domains), projection(solutions), `seed ${seed}`);
    assertEquals(outcome.status, solutions.length > 0 ? "sat" : "unsat");
    assertEquals(outcome.inverseConsistent, solutions.length > 0);
    assert(outcome.luckySolutions <= solutions.length);
  }
});

Deno.test("a wide variable is shaved at its bounds", async () => {
  const instance = new Instance();
  const [x, y] = addVariables(instance, 2, 0, 1e9);
  const [flag] = addVariables(instance, 1, 0, 1);
  const unless = (value: number, term: Term) => operation("or", operation("eq", flag, value), term);
  const sum = operation("add", x, y);
  stating(instance, unless(0, operation("le", sum, 5e8)), unless(1, operation("le", sum, 7e8)));
  for (const level of ["sac", "wksac", "inverse"] as const) {
    const { domains, complete } = await shaveInstance(instance, { threads, level });
    assertEquals([domains, complete], [[[0, 7e8], [0, 7e8], [0, 1]], true], level);
  }
});

Deno.test("a wide variable that shrinks is then shaved value by value", async () => {
  const instance = new Instance();
  const [x, y] = addVariables(instance, 2, 0, 1e9);
  stating(instance, operation("eq", operation("add", x, operation("mul", 3, y)), 7));
  const outcome = await shaveInstance(instance, { threads, level: "inverse" });
  assertEquals(listed(outcome.domains), [[1, 4, 7], [0, 1, 2]]);
  assert(outcome.inverseConsistent);
});

Deno.test("variables in no constraint cost inverse one solution", async () => {
  const instance = new Instance();
  addVariables(instance, 2, 0, 60000);
  addVariables(instance, 1, 0, 1e9);
  const outcome = await shaveInstance(instance, { threads, level: "inverse" });
  assertEquals([outcome.removed, outcome.luckySolutions, outcome.inverseConsistent], [0, 1, true]);
});

Deno.test("an instance without variables has its one solution", async () => {
  for (const level of ["ac", "sac", "wksac", "inverse"] as const) {
    assertEquals((await shaveInstance(new Instance(), { level })).status, "sat");
  }
});

Deno.test("a signal ends shaving with the deletions so far", async () => {
  const instance = generate({ family: "model-b", n: 90, d: 20, e: 900, tightness: 0.25, seed: 1 });
  const [x, y] = addVariables(instance, 2, 0, 3);
  stating(instance, operation("lt", x, y));
  const controller = new AbortController();
  let last: Progress | undefined;
  const outcome = await shaveInstance(instance, { level: "inverse", threads: 2 }, {
    signal: controller.signal,
    onProgress: (progress) => (last = progress).tested > 0 && controller.abort(),
  });
  assertEquals([outcome.complete, outcome.status], [false, "unknown"]);
  assertEquals(listed(outcome.domains)!.slice(-2), [[0, 1, 2], [1, 2, 3]]);
  assert(last!.tested > 0 && last!.removed >= 2 && last!.removed <= outcome.removed);
  const early = await shaveInstance(instance, {}, { signal: AbortSignal.abort() });
  assertEquals([early.complete, early.removed], [false, 0]);
});

Deno.test("a named ac tests every value of every pass, and counts its checks", async () => {
  const instance = generate({ family: "model-b", n: 10, d: 6, e: 20, tightness: 0.1, seed: 1 });
  const { stats, removed } = await shaveInstance(instance, {
    threads,
    ac: "ac3",
    countChecks: true,
  });
  assertEquals([removed, stats.singletonTests], [0, 60]);
  assert(stats.checks! > 60);
  assertEquals((await shaveInstance(instance, { threads })).stats.checks, null);
});

corpusTest("sac removes what answers.tsv says, on 1, 2 and 3 threads", async () => {
  for (const row of corpusRows().filter((row) => row.sac_removed !== "")) {
    const instance = await readInstance(corpusPath(row.instance));
    for (const threads of [1, 2, 3]) {
      const { values, removed } = await shaveInstance(instance, { threads });
      assertEquals([values, removed], [+row.values, +row.sac_removed], row.instance);
    }
  }
});

corpusTest("wksac and inverse reach the figures of van Dongen's Table 1", async () => {
  for (const name of ["scen1-f9", "scen2-f25", "scen3-f11", "scen6-w1-f2", "scen6-w1-f3"]) {
    const instance = await readInstance(corpusPath(`rlfap/${name}.xml`));
    assertEquals((await shaveInstance(instance, { level: "wksac", k: 8 })).status, "unsat", name);
  }
  const rows = [
    ["frb/frb30-15-1.xml", 16, 410],
    ["frb/frb30-15-2.xml", 16, 413],
    ["frb/frb35-17-1.xml", 16, 559],
    ["frb/frb35-17-2.xml", 16, 552],
    ["rlfap/scen2.xml", 1, 0],
    ["rlfap/scen5.xml", 1, 13814],
  ] as const;
  for (const [name, k, expected] of rows) {
    const instance = await readInstance(corpusPath(name));
    for (const level of ["wksac", "inverse"] as const) {
      const { removed, inverseConsistent } = await shaveInstance(instance, { level, k });
      assertEquals([removed, inverseConsistent], [expected, true], `${name}, ${level}`);
    }
  }
});

Deno.test("a bound keeps exactly the solutions that are so good, under any objective", async () => {
  const types = ["sum", "product", "minimum", "maximum", "nValues"] as const;
  for (const { seed, instance, solutions } of smallInstances(60)) {
    if (solutions.length === 0) continue;
    const list = instance.variables.slice(0, 3), coeffs = seed % 4 < 2 ? [2, -1, 3] : undefined;
    const [direction, sign] = seed % 3 === 0 ? ["maximize", -1] as const : ["minimize", 1] as const;
    const objective = instance.objective = { direction, type: types[seed % 5], list, coeffs };
    const bound = objectiveOf(objective, solutions[solutions.length >> 1]);
    const isGood = (values: ArrayLike<number>) =>
      sign * (objectiveOf(objective, values) - bound) <= 0;
    const { length } = instance.constraints;
    const outcome = await shaveInstance(instance, { threads, level: "inverse", bound });
    assertEquals(listed(outcome.domains), projection(solutions.filter(isGood)), `seed ${seed}`);
    assert(isGood(outcome.solution!) && instance.constraints.length === length);
  }
  await assertRejects(() => shaveInstance(new Instance(), { bound: 1 }), UsageError, "objective");
});

Deno.test("removedByAc is what the level ac removes", async () => {
  for (const { seed, instance } of smallInstances(40)) {
    const { removed, removedByAc } = await shaveInstance(instance, { threads, level: "ac" });
    const inverse = await shaveInstance(instance, { threads, level: "inverse" });
    assertEquals([removedByAc, inverse.removedByAc], [removed, removed], `seed ${seed}`);
  }
});
