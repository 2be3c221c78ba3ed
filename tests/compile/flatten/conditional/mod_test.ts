/** Constraints of every kind under conditions, against brute force. */

import { assertEquals } from "@std/assert";
import { compile } from "../../../../src/compile/compile.ts";
import type { Constraint, SimpleKind } from "../../../../src/model/constraint.ts";
import { Instance } from "../../../../src/model/instance.ts";
import { operation, type Term } from "../../../../src/model/term.ts";
import { Random } from "../../../../src/runtime/random.ts";
import { randomConstraints } from "../../../formats/xcsp3/random_constraints.ts";
import { checkConstraint } from "../../../support/harness.ts";
import { Maker } from "../../../support/random_instances.ts";

const KINDS = Object.keys(randomConstraints(new Maker(new Random(0)), 0)) as SimpleKind[];
const MODES = ["iff", "implies", "impliedBy"] as const;
const PART_COUNTS = { and: 2, or: 3, not: 1, xor: 3, iff: 2, ifThen: 2, ifThenElse: 3 };
const CONNECTIVES = Object.keys(PART_COUNTS) as (keyof typeof PART_COUNTS)[];

/** Has a few variables, which all the parts of a constraint then share. */
class SharingMaker extends Maker {
  override variable(low = -2, high = 3) {
    const { variables } = this.instance;
    return variables.length < 4 ? super.variable(low, high) : this.random.pick(variables);
  }
}

function literalFor(make: Maker): Term {
  return make.random.chance(0.7) ? make.variable(0, 1) : make.term(-1, 1);
}

function nested(make: Maker, depth: number): Constraint {
  const { random } = make;
  if (depth === 0) return randomConstraints(make, random.between(1, 3))[random.pick(KINDS)]();
  const part = () => nested(make, random.below(depth));
  if (random.chance(0.3)) {
    return {
      kind: "reified",
      literal: literalFor(make),
      constraint: part(),
      mode: random.pick(MODES),
    };
  }
  const op = random.pick(CONNECTIVES);
  return { kind: "logic", op, parts: Array.from({ length: PART_COUNTS[op] }, part) };
}

for (const kind of KINDS) {
  Deno.test(`reified ${kind} keeps exactly its solutions`, () =>
    checkConstraint((make) => ({
      kind: "reified",
      literal: literalFor(make),
      constraint: randomConstraints(make, make.random.between(2, 4))[kind](),
      mode: make.random.pick(["iff", "iff", "implies"] as const),
    }), { cases: 6, maxSpace: 100 }));
}

Deno.test("logic keeps exactly its solutions, at any depth", () =>
  checkConstraint((make) => nested(make, 2), {
    maker: SharingMaker,
    cases: 40,
    maxSpace: 100,
    reaches: ["enforced", "checked", "clauses"],
  }));

Deno.test("an enforced relation is arc consistent", () =>
  checkConstraint((make) => {
    const [literal, x, y] = [make.variable(0, 1), make.variable(), make.variable()];
    const constraint: Constraint = make.random.chance(0.5)
      ? make.extension([x, y], 12, 0.05)
      : { kind: "intension", predicate: operation("gt", operation("dist", x, y), 2) };
    return { kind: "reified", literal, constraint, mode: make.random.pick(MODES) };
  }, {
    cases: 20,
    reaches: ["enforcedArcs"],
    strength: (mode) => mode.tabulate ? "domain" : undefined,
  }));

Deno.test("an enforced inequality is bounds consistent, short or long", () =>
  checkConstraint((make) => {
    const literal = make.variable(0, 1);
    const list = Array.from({ length: make.random.between(2, 4) }, () => make.variable(-1, 2));
    const coeffs = list.map(() => make.random.pick([-3, -1, 1, 2]));
    const condition = { op: "le", operand: make.random.between(-3, 3) } as const;
    const constraint = { kind: "sum", list, coeffs, condition } as const;
    return { kind: "reified", literal, constraint, mode: make.random.pick(MODES) };
  }, {
    cases: 20,
    maxSpace: 200,
    params: "shortSumTerms=2",
    reaches: ["enforcedSum", "enforcedAtMost"],
    strength: () => "bounds",
  }));

Deno.test("compile gives each flat constraint the position of its origin", async () => {
  const instance = new Instance();
  const list = ["a", "b", "c"].map((name) => instance.addVariable(name, [0, 5000]));
  const literal = instance.addVariable("on", [0, 1]);
  const condition = { op: "le", operand: 70 } as const;
  const constraint: Constraint = { kind: "sum", list, coeffs: [1, 2, 3], condition };
  instance.addConstraint({ kind: "member", term: list[0], values: [1, 4000], supports: true });
  instance.addConstraint({ kind: "reified", literal, constraint, mode: "implies" });
  const { flatConstraints, origins } = (await compile(instance, { forSpeed: true }))!;
  assertEquals(flatConstraints.map(({ kind }, i) => [kind, origins[i]]), [["enforcedSum", 1]]);
});
