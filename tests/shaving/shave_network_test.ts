import { assert, assertEquals } from "@std/assert";
import { generate } from "../../src/generators/mod.ts";
import type { Instance } from "../../src/model/instance.ts";
import type { ShaveSettings } from "../../src/runtime/settings.ts";
import { GroupTesting } from "../../src/shaving/lanes/group_testing.ts";
import { shaveNetwork, type ShavingControl } from "../../src/shaving/shave_network.ts";
import { COUNTS } from "../../src/shaving/worker.ts";
import { withHelp } from "../support/with_help.ts";
import { networkOf, valuesLeft } from "./support.ts";

async function shaved(instance: Instance, settings: ShaveSettings, control: ShavingControl = {}) {
  const network = (await networkOf(instance, settings))!;
  const result = await shaveNetwork(instance, network, settings, control);
  return { ...result, left: result.ending === "wiped" ? undefined : valuesLeft(network) };
}

/** Workers are asked for at once, and one of them must run tests. */
function shavedTogether(instance: Instance, settings: ShaveSettings) {
  return withHelp(COUNTS, "tests", () => shaved(instance, settings, { eager: true }));
}

const satisfiable = generate({ family: "model-b", n: 30, d: 12, e: 190, tightness: 0.29, seed: 2 });

Deno.test("several threads reach the closure of one, and their checks are counted", async () => {
  const instance = generate({ family: "model-b", n: 100, d: 30, e: 266, tightness: 0.76, seed: 1 });
  const { left } = await shaved(instance, { threads: 1 });
  assert(left && left.flat().length < 100 * 30);
  const settings = { threads: 3, ac: "ac3", countChecks: true } as const;
  const together = await shavedTogether(instance, settings);
  assertEquals(together.left, left);
  assert(together.helpers.checks > 0);
});

Deno.test("several threads keep the values of the solutions", async () => {
  const { left } = await shaved(satisfiable, { threads: 1, level: "inverse" });
  const inverse = await shavedTogether(satisfiable, { threads: 3, level: "inverse" });
  assertEquals([inverse.left, inverse.inverseConsistent], [left, true]);
  const weak = await shavedTogether(satisfiable, { threads: 2, level: "wksac", k: 6 });
  left!.forEach((values, x) => assert(values.every((value) => weak.left![x].includes(value))));
});

Deno.test("stopAtSolution ends shaving at the first lucky solution", async () => {
  const settings = { threads: 1, level: "wksac", k: 30 } as const;
  const { ending, solution, luckySolutions } = await shaved(satisfiable, settings, {
    stopAtSolution: true,
  });
  assertEquals([ending, solution?.length, luckySolutions], ["stopped", 30, 1]);
});

Deno.test("several threads reach the closure of one in lanes", async () => {
  const instance = generate({
    family: "model-b",
    n: 600,
    d: 20,
    e: 1600,
    tightness: 0.72,
    seed: 1,
  });
  const { left } = await shaved(instance, { threads: 1 });
  assert(left && left.flat().length < 600 * 20);
  assertEquals((await shavedTogether(instance, { threads: 3 })).left, left);
});

Deno.test("several threads reach the closure of one in lanes that hold tables", async () => {
  const shape = { n: 1500, d: 6, e: 1300, arity: 3, tightness: 0.86, seed: 1 };
  const instance = generate({ family: "model-b", ...shape });
  const { left } = await shaved(instance, { threads: 1 });
  const arcConsistent = await shaved(instance, { level: "ac" });
  assert(left && left.flat().length < arcConsistent.left!.flat().length);
  assertEquals((await shavedTogether(instance, { threads: 3 })).left, left);
});

Deno.test("the tests of a crowded batch that is abandoned are repeated", async () => {
  const instance = generate({ family: "model-b", n: 290, d: 20, e: 775, tightness: 0.72, seed: 1 });
  const { left } = await shaved(instance, { threads: 1 });
  const originals = Object.getOwnPropertyDescriptors(GroupTesting.prototype);
  let abandoned = 0;
  Object.defineProperties(GroupTesting.prototype, {
    next: { get: () => 2 },
    limit: { get: () => abandoned++ % 2 === 0 ? 0 : Infinity },
  });
  try {
    assertEquals((await shaved(instance, { threads: 1 })).left, left);
  } finally {
    Object.defineProperties(GroupTesting.prototype, originals);
  }
  assert(left && abandoned > 0);
});
