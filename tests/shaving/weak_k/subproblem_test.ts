import { assert, assertEquals } from "@std/assert";
import { readInstance } from "../../../src/formats/mod.ts";
import { shaveInstance } from "../../../src/jobs/shave.ts";
import { Instance } from "../../../src/model/instance.ts";
import { operation, type Term } from "../../../src/model/term.ts";
import { Random } from "../../../src/runtime/random.ts";
import { Pacer } from "../../../src/runtime/task.ts";
import { Subproblem } from "../../../src/shaving/weak_k/subproblem.ts";
import { swapsOf } from "../../../src/shaving/weak_k/swaps.ts";
import { corpusPath, corpusTest } from "../../support/corpus.ts";
import { addVariables, listed, networkOf, valuesLeft } from "../support.ts";

function state(instance: Instance, predicate: Term): void {
  instance.constraints.push({ kind: "intension", predicate });
}

/** Pairs at a fixed distance, which keep apart by their class. Some have a rule of their own. */
function links(seed: number, count: number, values: number, oddRules: number): Instance {
  const random = new Random(seed), instance = new Instance();
  const ends = addVariables(instance, 2 * count, 0, values - 1);
  const classes = Array.from({ length: count }, () => random.below(3));
  ends.forEach((x, i) => {
    ends.slice(0, i).forEach((y, j) => {
      const distance = operation("dist", x, y);
      const gap = Number(classes[i >> 1] + classes[j >> 1] + (i + j) % 2 > 2);
      if (i >> 1 === j >> 1) state(instance, operation("eq", distance, values >> 1));
      else state(instance, operation("gt", distance, gap));
    });
  });
  for (let n = 0; n < oddRules; n++) {
    const i = random.below(ends.length - 1);
    state(instance, operation("gt", ends[i], ends[random.between(i + 1, ends.length - 1)]));
  }
  return instance;
}

/** The exact domains, by a search that has no subproblem. */
async function possibleValues(instance: Instance) {
  const settings = { threads: 1, level: "inverse", varOrder: "dom/wdeg" } as const;
  return listed((await shaveInstance(instance, settings)).domains);
}

Deno.test("swapsOf() finds single and double swaps, and none across an order", async () => {
  const instance = new Instance();
  const [a, b, c, d, e, f, g, h] = addVariables(instance, 8, 0, 5);
  for (const [x, y] of [[a, b], [c, d]]) state(instance, operation("lt", x, y));
  state(instance, operation("ne", e, f));
  state(instance, operation("le", g, h));
  const { flatModel: { binary, domains }, store } = (await networkOf(instance))!;
  assertEquals(swapsOf(binary, domains, store.arena.words), [[[0, 2], [1, 3]], [[4, 5]]]);
});

Deno.test("a Subproblem of all variables refutes exactly the values of no solution", async () => {
  const seen = new Set<string>();
  for (let seed = 0; seed < 40; seed++) {
    const instance = links(seed, 4, 10 + 2 * (seed % 3), seed % 4);
    const network = await networkOf(instance), possible = await possibleValues(instance);
    if (!network?.queue.propagate()) continue;
    const { store, queue, flatModel: { binary, domains } } = network;
    const subproblem = new Subproblem(network, [...domains.keys()], binary, "choices");
    for (const [x, values] of valuesLeft(network).entries()) {
      for (const value of values) {
        store.trail.push();
        if (store.fix(x, value) && queue.propagate()) {
          subproblem.load(Infinity);
          const stop = (await new Pacer().run(subproblem.run(Infinity)))!;
          const expected = possible?.[x].includes(value) ? "solution" : "exhausted";
          assertEquals(stop, expected, `seed ${seed}, x${x} = ${value}`);
          seen.add(stop);
        }
        store.trail.pop();
      }
    }
  }
  assertEquals(seen.size, 2);
});

Deno.test("shaving with a subproblem keeps the solutions that break its symmetries", async () => {
  const { load } = Subproblem.prototype;
  let loads = 0;
  Subproblem.prototype.load = function (k) {
    loads++;
    load.call(this, k);
  };
  try {
    for (let seed = 0; seed < 12; seed++) {
      const instance = links(seed, 6, 16 + 2 * (seed % 2), seed % 2);
      // Only the whole network sees this sum, which a swap of two links does not keep.
      const [first, , second] = instance.variables, [slack] = addVariables(instance, 30, 0, 20);
      state(instance, operation("eq", operation("add", second, slack), first));
      const possible = await possibleValues(instance);
      const eager = { threads: 1, params: "testFirstCutoff=4,testCutoffMargin=0" } as const;
      const inverse = await shaveInstance(instance, { ...eager, level: "inverse" });
      assertEquals(listed(inverse.domains), possible, `seed ${seed}`);
      const weak = await shaveInstance(instance, { ...eager, level: "wksac", k: 4 });
      const left = listed(weak.domains);
      possible?.forEach((values, x) => assert(values.every((v) => left![x].includes(v))));
    }
  } finally {
    Subproblem.prototype.load = load;
  }
  assert(loads > 0);
});

corpusTest("wksac refutes scen11-f1 with k = 12", async () => {
  const instance = await readInstance(corpusPath("rlfap/scen11-f1.xml"));
  const { status } = await shaveInstance(instance, { threads: 1, level: "wksac", k: 12 });
  assertEquals(status, "unsat");
});
