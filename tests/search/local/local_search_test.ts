import { assert, assertEquals } from "@std/assert";
import { objectiveOf, violationOf } from "../../../src/model/check.ts";
import { Instance } from "../../../src/model/instance.ts";
import { interval } from "../../../src/model/ranges.ts";
import { operation } from "../../../src/model/term.ts";
import { compile } from "../../../src/compile/compile.ts";
import { buildNetwork } from "../../../src/compile/network.ts";
import { Random } from "../../../src/runtime/random.ts";
import { finish } from "../../../src/runtime/task.ts";
import { BinaryWalk } from "../../../src/search/local/binary_walk.ts";
import { LocalSearch } from "../../../src/search/local/local_search.ts";
import { Incumbent } from "../../../src/search/portfolio/incumbent.ts";
import { optimumOf, solutionsOf } from "../../support/brute_force.ts";
import { randomBinaryInstance } from "../../support/random_instances.ts";
import { costedInstance, searchInstance } from "../support.ts";

/** Runs a local search until it is over, has made `turns` turns, or has reached `goal`. */
async function walked(
  instance: Instance,
  { turns = 4, goal = NaN, binary = false, seed = 0 } = {},
) {
  const flatModel = (await compile(instance, { forSpeed: true, optimise: true }))!;
  const network = flatModel.refuted ? undefined : await buildNetwork(flatModel);
  if (!network?.queue.propagate()) return undefined;
  const { store, store: { arena, count } } = network;
  const incumbent = new Incumbent(Incumbent.allocate(arena, count));
  const shared = { incumbent, random: new Random(seed) };
  const domains = () => Array.from({ length: count }, (_, x) => store.rangesOf(x));
  const root = domains();
  const search = binary
    ? new BinaryWalk(network, shared)
    : finish(LocalSearch.on(instance, network, shared));
  if (!search) return undefined;
  const { objective } = instance;
  const value = () =>
    objective && incumbent.exists ? objectiveOf(objective, incumbent.values) : undefined;
  for (let turn = 0; turn < turns && !incumbent.closed && value() !== goal; turn++) {
    finish(search.turn());
    incumbent.refresh();
  }
  assertEquals(domains(), root);
  if (incumbent.exists) assertEquals(violationOf(instance, incumbent.values), undefined);
  assertEquals(incumbent.closed, incumbent.exists && !objective);
  return { search, incumbent, value: value() };
}

function declare(instance: Instance, count: number, low: number, high: number) {
  return Array.from(
    { length: count },
    () => instance.addVariable(`x${instance.variables.length}`, interval(low, high)),
  );
}

for (const binary of [false, true]) {
  Deno.test(`${binary ? "BinaryWalk" : "LocalSearch"} solves what has a solution, and nothing else`, async () => {
    let solved = 0;
    for (let seed = 0; seed < 40; seed++) {
      const instance = searchInstance(binary ? 2 * seed : seed);
      const result = await walked(instance, { binary, seed, turns: 1 });
      if (result) assertEquals(result.incumbent.exists, solutionsOf(instance).length > 0);
      solved += Number(result?.incumbent.exists ?? 0);
    }
    assert(solved >= 10);
  });
}

Deno.test("BinaryWalk solves networks whose domains take several words", async () => {
  for (let seed = 0; seed < 5; seed++) {
    const instance = randomBinaryInstance(seed, {
      variables: 12,
      values: [31, 33, 70],
      density: 0.9,
      tightness: 0.35,
    });
    assert((await walked(instance, { binary: true, seed }))!.incumbent.exists);
  }
});

Deno.test("LocalSearch reaches the optimum of small instances", async () => {
  let reached = 0;
  for (let seed = 0; seed < 30; seed++) {
    const instance = costedInstance(seed);
    const goal = optimumOf(instance);
    if (goal === undefined) continue;
    const result = await walked(instance, { goal, seed, turns: 10 });
    if (result) assertEquals(result.value, goal);
    reached += Number(result !== undefined);
  }
  assert(reached >= 5);
});

Deno.test("LocalSearch arranges a permutation, and repeats itself under one seed", async () => {
  const instance = new Instance();
  const list = declare(instance, 12, 0, 11);
  const path = new Random(1).shuffle([...list]);
  instance.constraints.push({ kind: "allDifferent", list, except: [] });
  instance.objective = {
    direction: "minimize",
    type: "sum",
    list: path.slice(1).map((x, i) => operation("dist", x, path[i])),
  };
  const [first, second] = [
    await walked(instance, { goal: 11, turns: 12 }),
    await walked(instance, { goal: 11, turns: 12 }),
  ];
  assertEquals(first!.value, 11);
  assertEquals([second!.incumbent.values, second!.search.work], [
    first!.incumbent.values,
    first!.search.work,
  ]);
});

Deno.test("LocalSearch sorts rows that a lex constraint only keeps in order", async () => {
  const instance = new Instance();
  const lists = Array.from({ length: 24 }, () => declare(instance, 12, 0, 3));
  instance.constraints.push({ kind: "lex", lists, op: "le" });
  lists.forEach((a, i) =>
    lists.slice(0, i).forEach((b) =>
      instance.constraints.push({
        kind: "sum",
        list: a.map((x, k) => operation("ne", x, b[k])),
        condition: { op: "ge", operand: 7 },
      })
    )
  );
  assert((await walked(instance, { turns: 1 }))!.incumbent.exists);
});

Deno.test("LocalSearch recovers when an ordering was wrongly taken for a symmetry", async () => {
  const instance = new Instance();
  instance.constraints.push({ kind: "ordered", list: declare(instance, 12, 0, 14), op: "lt" });
  assert((await walked(instance))!.incumbent.exists);
});

Deno.test("LocalSearch offers nothing that breaks a constraint it does not measure, and gives up", async () => {
  const instance = new Instance();
  const lists = Array.from({ length: 9 }, () => declare(instance, 3, 0, 1));
  instance.constraints.push({ kind: "allDifferentLists", lists, except: [] });
  instance.constraints.push({
    kind: "sum",
    list: lists.flat(),
    condition: { op: "ge", operand: 2 },
  });
  const { search, incumbent } = (await walked(instance, { turns: 25 }))!;
  assertEquals([incumbent.exists, (search as LocalSearch).weight], [false, 0]);
});

Deno.test("LocalSearch.on declines a kind of constraint that has no measure", async () => {
  const instance = new Instance();
  instance.constraints.push({ kind: "circuit", list: declare(instance, 5, 0, 4), startIndex: 0 });
  assertEquals(await walked(instance), undefined);
});
