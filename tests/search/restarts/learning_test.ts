/** Learning on instances too large for brute force, against a search that asks for no reasons. */

import { assert, assertEquals } from "@std/assert";
import { satisfies, violationOf } from "../../../src/model/check.ts";
import type { SimpleKind } from "../../../src/model/constraint.ts";
import type { Instance } from "../../../src/model/instance.ts";
import { valuesOf } from "../../../src/model/ranges.ts";
import { buildNetwork, type Network } from "../../../src/compile/network.ts";
import { Random } from "../../../src/runtime/random.ts";
import { finish } from "../../../src/runtime/task.ts";
import { Learning } from "../../../src/search/restarts/learning.ts";
import { SharedClauses } from "../../../src/search/portfolio/shared_clauses.ts";
import { Incumbent } from "../../../src/search/portfolio/incumbent.ts";
import type { SharedState, Strategy } from "../../../src/search/portfolio/strategy.ts";
import { randomConstraints } from "../../formats/xcsp3/random_constraints.ts";
import { compileIn, EFFORT, type Mode } from "../../support/harness.ts";
import { macOn } from "../support.ts";
import { Maker } from "../../support/random_instances.ts";

const VARIABLES = 40;

class PoolMaker extends Maker {
  override variable(low = -2, high = 3) {
    const { variables } = this.instance;
    return variables.length < VARIABLES ? super.variable(low, high) : this.random.pick(variables);
  }
}

/** Constraints of any kinds that a hidden assignment meets, and a cost that pulls away from it. */
function plantedInstance(seed: number): Instance {
  const make = new PoolMaker(new Random(seed), seed % 2 === 0, Infinity);
  const { instance, random } = make;
  const list = Array.from({ length: VARIABLES }, () => make.variable(-1, random.pick([2, 4, 20])));
  const hidden = list.map((x) => random.pick(valuesOf(x.domain.map((end) => Math.min(end, 3)))));
  const kinds = random.shuffle(Object.keys(randomConstraints(make, 0)) as SimpleKind[]);
  for (let tries = 0; instance.constraints.length < 30 && tries < 500; tries++) {
    const constraint = randomConstraints(make, random.between(3, 6))[kinds[random.below(8)]]();
    if (JSON.stringify(constraint).includes('"pow"')) continue;
    if (satisfies(constraint, hidden)) instance.constraints.push(constraint);
  }
  const coeffs = make.integers(VARIABLES, -9, 9);
  instance.objective = { direction: "minimize", type: "sum", list, coeffs };
  return instance;
}

async function outcomeOf(
  instance: Instance,
  mode: Mode,
  make: (network: Network, shared: SharedState) => Strategy,
) {
  const flatModel = compileIn(mode, instance);
  if (flatModel.refuted) return { cost: Infinity, failures: 0 };
  const network = (await buildNetwork(flatModel))!;
  const { arena, count } = network.store;
  const incumbent = new Incumbent(Incumbent.allocate(arena, count));
  const sharedClauses = new SharedClauses(SharedClauses.allocate(arena), 0);
  const strategy = make(network, {
    incumbent,
    sharedClauses,
    random: new Random(0),
    diverse: false,
  });
  while (!incumbent.closed) {
    if (strategy.work > 2e7) return undefined;
    finish(strategy.turn());
    if (incumbent.refresh()) assertEquals(violationOf(instance, incumbent.values), undefined);
  }
  return { cost: incumbent.cost, failures: strategy.failures };
}

Deno.test("Learning proves the optimum that Restarts does, among constraints of any kinds", async () => {
  let failures = 0;
  for (let seed = 0; seed < 16 * EFFORT; seed++) {
    const instance = plantedInstance(seed);
    const mode = { forSpeed: true, tabulate: seed % 3 === 0, wide: seed % 3 === 1 };
    const expected = await outcomeOf(
      instance,
      { forSpeed: true, tabulate: true, wide: false },
      (network, shared) => macOn(network, shared),
    );
    const learned = await outcomeOf(
      instance,
      mode,
      (network, shared) => finish(Learning.on(network, shared)),
    );
    if (!expected || !learned) continue;
    assertEquals(learned.cost, expected.cost, `seed ${seed}`);
    failures += learned.failures;
  }
  assert(failures > 1000, `only ${failures} failures`);
});
