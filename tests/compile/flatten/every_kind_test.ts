/** What holds of every kind of constraint: among others, and at the ends of the range of values. */

import type { SimpleKind } from "../../../src/model/constraint.ts";
import { Random } from "../../../src/runtime/random.ts";
import { randomConstraints } from "../../formats/xcsp3/random_constraints.ts";
import { solutionsOf } from "../../support/brute_force.ts";
import { FarMaker } from "../../support/far_maker.ts";
import { checkConstraint } from "../../support/harness.ts";
import { Maker } from "../../support/random_instances.ts";

const KINDS = Object.keys(randomConstraints(new Maker(new Random(0)), 0)) as SimpleKind[];
/** Expressions are of many shapes, and a random channel seldom has a solution. */
const CASES: Partial<Record<SimpleKind, number>> = { intension: 80, channel: 60 };

/** Reuses variables, so that constraints meet in them and in their auxiliary variables. */
class SharingMaker extends Maker {
  override variable(low = -2, high = 3) {
    const { variables } = this.instance;
    return variables.length < 7 ? super.variable(low, high + 1) : this.random.pick(variables);
  }
}

Deno.test("constraints of any kinds are exact on shared variables", () =>
  checkConstraint((make) => {
    const { instance, random } = make;
    while (instance.constraints.length < 3) {
      instance.constraints.push(
        randomConstraints(make, random.between(2, 4))[random.pick(KINDS)](),
      );
      if (solutionsOf(instance).length === 0) instance.constraints.pop();
    }
    return [];
  }, { maker: SharingMaker, cases: 40, maxSpace: 400 }));

for (const kind of KINDS) {
  Deno.test(`${kind} is exact on values near ±2^31, or refuses them`, () =>
    checkConstraint((make) => {
      for (;;) {
        const constraint = randomConstraints(make, make.random.between(1, 4))[kind]();
        // The checker refuses powers of such numbers too.
        if (!JSON.stringify(constraint).includes('"pow"')) return constraint;
      }
    }, {
      maker: FarMaker,
      mayRefuse: true,
      cases: CASES[kind] ?? 10,
      maxSpace: 200,
    }));
}
