import { assert, assertEquals } from "@std/assert";
import { objectiveOf, violationOf } from "../../src/model/check.ts";
import type { Instance } from "../../src/model/instance.ts";
import { compile } from "../../src/compile/compile.ts";
import { buildNetwork, type Network } from "../../src/compile/network.ts";
import { Random } from "../../src/runtime/random.ts";
import { finish } from "../../src/runtime/task.ts";
import { Learning } from "../../src/search/restarts/learning.ts";
import { CoreGuided } from "../../src/search/optimise/core_guided.ts";
import { Lns } from "../../src/search/lns/lns.ts";
import { SharedClauses } from "../../src/search/portfolio/shared_clauses.ts";
import { Incumbent } from "../../src/search/portfolio/incumbent.ts";
import type { SharedState, Strategy } from "../../src/search/portfolio/strategy.ts";
import { optimumOf, solutionsOf } from "../support/brute_force.ts";
import { costedInstance, macOn, searchInstance } from "./support.ts";

async function setUp(instance: Instance, seed: number) {
  const settings = { forSpeed: true, optimise: true, wideAbove: seed % 3 === 0 ? 2 : undefined };
  const flatModel = (await compile(instance, settings))!;
  if (flatModel.refuted) return undefined;
  const network = (await buildNetwork(flatModel))!;
  const { arena, count } = network.store;
  const shared = {
    incumbent: new Incumbent(Incumbent.allocate(arena, count)),
    sharedClauses: new SharedClauses(SharedClauses.allocate(arena), 0),
    random: new Random(seed),
    diverse: seed % 4 === 1,
  };
  return { network, shared };
}

const STRATEGIES: Record<string, (network: Network, shared: SharedState) => Strategy> = {
  Restarts: (network, shared) => macOn(network, shared),
  CoreGuided: (network, shared) =>
    finish((network.flatModel.cost ? CoreGuided : Learning).on(network, shared)),
  Learning: (network, shared) => finish(Learning.on(network, shared)),
};

for (const [name, make] of Object.entries(STRATEGIES)) {
  const bestOf = async (instance: Instance, seed: number) => {
    const given = await setUp(instance, seed);
    if (!given) return undefined;
    const { incumbent } = given.shared;
    const strategy = make(given.network, given.shared);
    while (!incumbent.closed) finish(strategy.turn());
    incumbent.refresh();
    if (!incumbent.exists) return undefined;
    const values = incumbent.values.slice(0, instance.variables.length);
    assertEquals(violationOf(instance, values), undefined, `seed ${seed}`);
    return values;
  };

  Deno.test(`${name} finds a solution exactly when there is one`, async () => {
    for (let seed = 0; seed < 150; seed++) {
      const instance = searchInstance(seed);
      assertEquals(
        await bestOf(instance, seed) !== undefined,
        solutionsOf(instance).length > 0,
        `seed ${seed}`,
      );
    }
  });

  Deno.test(`${name} ends at the optimum`, async () => {
    for (let seed = 0; seed < 200; seed++) {
      const instance = costedInstance(seed);
      const best = await bestOf(instance, seed);
      assertEquals(
        best && objectiveOf(instance.objective!, best),
        optimumOf(instance),
        `seed ${seed}`,
      );
    }
  });
}

Deno.test("Lns improves a first solution to the optimum of a small instance", async () => {
  let improved = 0;
  for (let seed = 0; seed < 40; seed++) {
    const instance = costedInstance(seed);
    const given = await setUp(instance, seed);
    if (!given) continue;
    const { network, shared, shared: { incumbent } } = given;
    const first = macOn(network, shared);
    while (!incumbent.closed && !incumbent.refresh()) finish(first.turn());
    if (!incumbent.exists) continue;
    const all = instance.variables;
    const lns = finish(Lns.on(network, [], shared));
    const objective = () => objectiveOf(instance.objective!, incumbent.values);
    const optimum = optimumOf(instance);
    if (objective() !== optimum) improved++;
    for (let move = 0; move < 2000 && objective() !== optimum; move++) {
      finish(lns.turn());
      incumbent.refresh();
      assertEquals(violationOf(instance, incumbent.values.slice(0, all.length)), undefined);
    }
    assertEquals(objective(), optimum, `seed ${seed}`);
  }
  assert(improved > 3);
});
