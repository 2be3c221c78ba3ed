/** The rules on resources and their explanations, on more tasks than the harness can afford. */

import { assert } from "@std/assert";
import type { FlatConstraint } from "../../../src/compile/flat_model.ts";
import { DECIDED } from "../../../src/engine/implication_trail.ts";
import { type Ranges, valuesOf } from "../../../src/model/ranges.ts";
import type { ResourceSpec } from "../../../src/propagators/scheduling/tasks.ts";
import { Random } from "../../../src/runtime/random.ts";
import { checkExplanations } from "../../support/explanations.ts";
import { EFFORT } from "../../support/harness.ts";
import { networkOf } from "./support.ts";

const TASKS = 4;
const HORIZON = 8;
/** Variable 0 is the limit. Then each task has its origin, length and height. */
const RESOURCE: ResourceSpec = {
  limit: 0,
  origins: Array.from({ length: TASKS }, (_, i) => 1 + 3 * i),
  lengths: Array.from({ length: TASKS }, (_, i) => 2 + 3 * i),
  heights: Array.from({ length: TASKS }, (_, i) => 3 + 3 * i),
};

function randomDomains(random: Random, isUnary: boolean): Ranges[] {
  const amount = (n: number): Ranges =>
    random.chance(0.7) ? [n, n] : n > 1 && random.chance(0.5) ? [0, 0, n, n] : [n - 1, n];
  const domains: Ranges[] = [isUnary ? [1, 1] : [random.between(1, 3), 3]];
  for (let i = 0; i < TASKS; i++) {
    const length = random.between(1, 3);
    domains.push([0, HORIZON - length - (isUnary ? 0 : 2)], amount(length));
    domains.push(isUnary ? [1, 1] : amount(random.between(1, 3)));
  }
  return domains;
}

function solutionsOf(domains: readonly Ranges[]): number[][] {
  const solutions: number[][] = [], values: number[] = [], loads = new Int32Array(HORIZON);
  const extend = (x: number): void => {
    if (x === domains.length) return void solutions.push([...values]);
    for (const value of valuesOf(domains[x])) {
      values[x] = value;
      const [from, to] = x > 0 && x % 3 === 0
        ? [values[x - 2], values[x - 2] + values[x - 1]]
        : [0, 0];
      for (let t = from; t < to; t++) loads[t] += value;
      if (loads.every((load) => load <= values[0])) extend(x + 1);
      for (let t = from; t < to; t++) loads[t] -= value;
    }
  };
  extend(0);
  return solutions;
}

const RULES: FlatConstraint[] = [
  { kind: "timeTable", ...RESOURCE },
  { kind: "energy", ...RESOURCE, rationed: false },
  { kind: "unaryResource", ...RESOURCE, rationed: false },
];

for (const rule of RULES) {
  Deno.test(`${rule.kind} explains each change by bounds alone, and rightly`, async () => {
    let explained = 0;
    for (let seed = 0; seed < 30 * EFFORT; seed++) {
      const random = new Random(seed);
      const domains = randomDomains(random, rule.kind === "unaryResource");
      const solutions = solutionsOf(domains);
      const network = await networkOf(domains, [rule]);
      const { store, queue } = network, implications = store.implications!;
      const propagator = queue.propagators.at(-1)!, explain = propagator.explain.bind(propagator);
      propagator.explain = (explanation, ...literal) => {
        explanation.addDomain = () => assert(false, `seed ${seed} blames the whole scope`);
        explained++;
        explain(explanation, ...literal);
      };
      let alive = queue.propagate();
      assert(alive || solutions.length === 0);
      for (let step = 0; alive && step < 150; step++) {
        store.trail.push();
        implications.cause = DECIDED;
        const x = random.pick(random.chance(0.7) ? RESOURCE.origins : [0, ...propagator.scope]);
        const bound = random.between(store.min(x), store.max(x));
        store[random.pick(["removeBelow", "removeAbove"] as const)](x, bound);
        const since = implications.top;
        alive = queue.propagate();
        checkExplanations(network, solutions, since, !alive);
        if (!alive || store.trail.depth > 8) store.trail.popTo(random.below(store.trail.depth));
        alive = true;
      }
    }
    assert(explained > 100, `only ${explained} explanations`);
  });
}
