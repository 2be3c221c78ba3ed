import { assertEquals } from "@std/assert";
import { buildNetwork } from "../../../../src/compile/network.ts";
import { Instance } from "../../../../src/model/instance.ts";
import { checkConstraint, compileIn } from "../../../support/harness.ts";
import type { Maker } from "../../../support/random_instances.ts";
import { whenTabulated } from "../strengths.ts";

const trial = { strength: whenTabulated, cases: 50, maxSpace: 500, reaches: ["binLoads"] };

function sizesOf(make: Maker, count: number) {
  return make.integers(count, make.random.pick([-1, 0, 1, 1]), 3);
}

Deno.test("cardinality counts constants and terms, open or closed", () =>
  checkConstraint((make) => {
    const { random } = make;
    const list = make.terms(random.below(5), -1, 1);
    const count = random.below(4);
    const values = random.chance(0.7)
      ? random.shuffle([-1, 0, 1, 3]).slice(0, count)
      : make.terms(count, -1, 1);
    const occurs = values.map(() => make.condition(0, 2));
    return { kind: "cardinality", list, values, occurs, closed: random.chance(0.3) };
  }, trial));

Deno.test("binPacking sets its condition on the bins in use only", () =>
  checkConstraint((make) => {
    const list = make.terms(make.random.below(5), -1, 1);
    const condition = make.condition(-1, 4);
    return { kind: "binPacking", list, sizes: sizesOf(make, list.length), condition };
  }, trial));

Deno.test("binLoads sets a condition on every bin", () =>
  checkConstraint((make) => {
    const list = make.terms(make.random.below(5), make.random.pick([-1, 0, 0]), 2);
    const loads = Array.from({ length: make.random.pick([0, 2, 3]) }, () => make.condition(0, 4));
    return { kind: "binLoads", list, sizes: sizesOf(make, list.length), loads };
  }, trial));

Deno.test("knapsack meets both of its conditions", () =>
  checkConstraint((make) => {
    const list = make.terms(make.random.below(4), 0, 2);
    return {
      kind: "knapsack",
      list,
      weights: sizesOf(make, list.length),
      weightCondition: make.condition(0, 4),
      profits: sizesOf(make, list.length),
      profitCondition: make.condition(0, 4),
    };
  }, { strength: whenTabulated, cases: 12, maxSpace: 400 }));

Deno.test("binLoads keeps each load at a sum that its items can make", () =>
  checkConstraint((make) => {
    const { random } = make, list = make.terms(random.between(3, 5), 0, 1);
    const sizes = make.integers(list.length, 20, 70), total = sizes.reduce((a, b) => a + b);
    const low = random.between(0, total >> 1);
    const loads = [
      { op: "in", values: [low, low + random.pick([0, 5, 30])] },
      { op: "le", operand: total },
    ] as const;
    return { kind: "binLoads", list, sizes, loads };
  }, { reaches: ["subsetSums"] }));

Deno.test("binLoads fails at once on a load that no subset of the items makes", async () => {
  for (const [load, isPossible] of [[100, false], [104, true]] as const) {
    const instance = new Instance(), sizes = [33, 35, 36, 40, 41];
    const list = sizes.map((_, i) => instance.addVariable(`x${i}`, [0, 2]));
    const loads = [load, 185, 185].map((
      operand,
      bin,
    ) => ({ op: bin ? "le" : "eq", operand } as const));
    instance.addConstraint({ kind: "binLoads", list, sizes, loads });
    const flatModel = compileIn({ forSpeed: true, tabulate: true, wide: false }, instance);
    assertEquals((await buildNetwork(flatModel))!.queue.propagate(), isPossible);
  }
});
