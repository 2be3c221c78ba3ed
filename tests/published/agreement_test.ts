import { assert, assertEquals } from "@std/assert";
import { generate } from "../../src/generators/mod.ts";
import { shaveInstance } from "../../src/jobs/shave.ts";
import { solveInstance, streamSolutions } from "../../src/jobs/solve.ts";
import type { Instance } from "../../src/model/instance.ts";
import { valuesOf } from "../../src/model/ranges.ts";
import type { SolveSettings } from "../../src/runtime/settings.ts";
import { ALGORITHMS, POLICIES } from "../support/algorithms.ts";
import { arcClosure, singletonClosure, solutionsOf } from "../support/brute_force.ts";
import { randomBinaryInstance, randomMixedInstance } from "../support/random_instances.ts";

const CONFIGURATIONS = [...ALGORITHMS, ...POLICIES];

async function walk(instance: Instance, settings: SolveSettings) {
  const goal = { want: "all", limit: 40 } as const;
  const stream = streamSolutions(instance, { ...settings, search: "mac" }, goal);
  const solutions: string[] = [];
  for (;;) {
    const { done, value } = await stream.next();
    if (done) {
      return { solutions, decisions: value.stats.decisions, failures: value.stats.failures };
    }
    solutions.push(value.values.join());
  }
}

/** Compares every configuration with the kernels, on a search that has to backtrack. */
async function assertSameTree(
  instance: Instance,
  fewestFailures: number,
  orders: SolveSettings = {},
) {
  const expected = await walk(instance, orders);
  assert(expected.failures >= fewestFailures, `only ${expected.failures} failures`);
  for (const settings of CONFIGURATIONS) {
    const found = await walk(instance, { ...orders, ...settings });
    assertEquals(found, expected, JSON.stringify(settings));
  }
}

Deno.test("every algorithm walks the tree of the kernels, through deep backtracking", async () => {
  const hard = { family: "model-b", n: 18, d: 7, e: 80, tightness: 0.33, seed: 1 } as const;
  await assertSameTree(generate(hard), 100, { varOrder: "lex" });
  const wide = { variables: 10, values: [12, 33, 40, 70], density: 0.9, tightness: 0.5 };
  await assertSameTree(randomBinaryInstance(2, wide), 50, { varOrder: "dom" });
  const orders = { varOrder: "dom/ddeg", valOrder: "random", seed: 3 } as const;
  await assertSameTree(generate({ ...hard, n: 22, e: 110, tightness: 0.35, seed: 2 }), 20, orders);
});

Deno.test("every algorithm walks the tree of the kernels on tables of any arity", async () => {
  const loose = { family: "model-d", n: 10, d: 4, e: 36, arity: 3, tightness: 0.33 } as const;
  await assertSameTree(generate(loose), 20);
  await assertSameTree(generate({ ...loose, d: 3, e: 8, arity: 5, tightness: 0.7 }), 20);
});

Deno.test("every algorithm finds the closures and solutions of brute force", async () => {
  let beyondAc = 0;
  for (let seed = 0; seed < 2 * CONFIGURATIONS.length; seed++) {
    const settings = { ...CONFIGURATIONS[seed % CONFIGURATIONS.length], threads: 1 };
    const title = `${seed} ${JSON.stringify(settings)}`;
    const instance = seed < CONFIGURATIONS.length
      ? randomMixedInstance(seed, { variables: 5 })
      : randomBinaryInstance(seed, { variables: 5, density: 0.9 });
    const counted = await solveInstance(instance, { ...settings, search: "mac" }, {
      want: "count",
    });
    assertEquals(Number(counted.solutions), solutionsOf(instance).length, title);
    const removed = [];
    for (const [level, oracle] of [["ac", arcClosure], ["sac", singletonClosure]] as const) {
      const shaved = await shaveInstance(instance, { ...settings, level });
      const domains = shaved.status === "unsat" ? undefined : shaved.domains.map(valuesOf);
      assertEquals(domains, oracle(instance), title);
      removed.push(shaved.removed);
    }
    if (removed[1] > removed[0]) beyondAc++;
  }
  assert(beyondAc > 30);
});

Deno.test("every algorithm reaches the singleton closure of the kernels", async () => {
  const instance = generate({ family: "model-b", n: 14, d: 36, e: 26, tightness: 0.82, seed: 1 });
  const { domains, removed, values } = await shaveInstance(instance, { threads: 1 });
  assert(removed < values && removed > (await shaveInstance(instance, { level: "ac" })).removed);
  for (const settings of CONFIGURATIONS) {
    const shaved = await shaveInstance(instance, { ...settings, threads: 1 });
    assertEquals(shaved.domains, domains, JSON.stringify(settings));
  }
});

Deno.test("every algorithm gives the default search, which restarts, the same answers", async () => {
  const answers = new Set<string>();
  for (const [seed, settings] of ALGORITHMS.filter((_, i) => i % 5 === 0).entries()) {
    const instance = generate({ family: "model-b", n: 30, d: 9, e: 170, tightness: 0.305, seed });
    const { status } = await solveInstance(instance, { threads: 1 }, { want: "best" });
    const found = await solveInstance(instance, { ...settings, threads: 1 }, { want: "best" });
    assertEquals(found.status, status, JSON.stringify(settings));
    answers.add(status);
  }
  assertEquals(answers, new Set(["sat", "unsat"]));
});
