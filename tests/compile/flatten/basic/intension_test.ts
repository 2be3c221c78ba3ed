import { assert, assertEquals } from "@std/assert";
import { Instance } from "../../../../src/model/instance.ts";
import { compile } from "../../../../src/compile/compile.ts";
import { operation } from "../../../../src/model/term.ts";
import type { Operator, Term } from "../../../../src/model/term.ts";
import { checkConstraint } from "../../../support/harness.ts";
import type { Maker } from "../../../support/random_instances.ts";
import { whenTabulated } from "../strengths.ts";

const intension = (predicate: Term) => ({ kind: "intension", predicate }) as const;

function declare(make: Maker): Maker {
  for (let count = make.random.between(1, 4); count > 0; count--) {
    if (make.random.chance(0.3)) make.variable(0, 1);
    else make.variable();
  }
  return make;
}

Deno.test("intension: any expression is exact, undefined parts included", () =>
  checkConstraint((make) => intension(declare(make).expression(make.random.between(1, 3))), {
    strength: whenTabulated,
    cases: 140,
    maxSpace: 300,
    reaches: ["expression", "extremum", "element"],
  }));

Deno.test("intension: a variable equals any expression", () =>
  checkConstraint((make) => {
    const term = declare(make).expression(make.random.between(1, 2));
    return intension(operation("eq", make.variable(-3, 6), term));
  }, { strength: whenTabulated, cases: 100, maxSpace: 600 }));

Deno.test("intension: formulas that share their parts", () =>
  checkConstraint((make) => {
    const shared = declare(make).formula(1);
    return [
      intension(operation("or", shared, make.formula(2))),
      intension(
        operation(make.random.pick(["iff", "imp", "xor"] as const), make.formula(1), shared),
      ),
    ];
  }, {
    cases: 100,
    maxSpace: 300,
    reaches: ["clauses", "reifiedSum", "reifiedEqual", "tinyTable"],
  }));

Deno.test("intension: a clause of any literals is arc consistent", () =>
  checkConstraint((make) => {
    const literal = () =>
      operation(
        make.random.pick(["eq", "ne", "le", "gt"] as const),
        make.variable(0, 3),
        make.random.between(0, 3),
      );
    return intension({
      op: "or",
      args: Array.from({ length: make.random.between(2, 5) }, literal),
    });
  }, { strength: ({ wide }) => wide ? undefined : "domain", reaches: ["clauses"] }));

Deno.test("intension: sums and distances of two variables are arc consistent across words", () =>
  checkConstraint((make) => {
    const { random } = make;
    const [x, y] = random.shuffle([
      make.variable(-20, random.pick([11, 12, 50])),
      make.variable(-3, 2),
    ]);
    const z = make.variable(random.between(-5, 0), random.between(5, 40));
    const term = operation(random.pick(["add", "sub", "dist"] as const), x, y);
    return intension(operation("eq", z, term));
  }, {
    strength: ({ tabulate }) => tabulate ? "domain" : undefined,
    cases: 10,
    maxSpace: 20000,
    reaches: ["difference"],
  }));

Deno.test("intension: an equation of two variables is arc consistent, reified or not", () =>
  checkConstraint((make) => {
    const shifted = operation("add", make.variable(-5, 35), make.random.between(-34, 34));
    const equation = operation("eq", make.variable(0, 40), shifted);
    return intension(make.plain ? equation : operation("iff", make.variable(0, 1), equation));
  }, {
    strength: ({ wide }) => wide ? undefined : "domain",
    cases: 12,
    maxSpace: 4000,
    reaches: ["equal", "reifiedEqual"],
  }));

Deno.test("intension: values beyond 2^31 are exact", () =>
  checkConstraint((make) => {
    const { random } = make;
    const [x, y, z] = [
      make.variable(2e9, 2e9 + 3),
      make.variable(-2, 3),
      make.variable(-2e9 - 2, -2e9),
    ];
    const pick = (...ops: Operator[]) => random.pick(ops);
    const large = operation(
      pick("mul", "dist", "sub"),
      x,
      random.pick([y, operation("add", y, 70000)]),
    );
    const other = operation(pick("mul", "add", "max"), z, operation("neg", y));
    const mixed = operation(pick("mod", "div", "add"), large, random.pick([7, 2e9, z]));
    return intension(
      operation(pick("le", "ne", "gt", "eq"), random.pick([large, mixed]), random.pick([other, y])),
    );
  }, { cases: 60 }));

Deno.test("intension: like conditions on other pairs get the right relation", () =>
  checkConstraint(({ instance, random }) => {
    const domains = [[0, 3], [-1, 0, 2, 3]];
    const variables = [0, 1, 2, 3].map((i) => instance.addVariable(`x${i}`, random.pick(domains)));
    return Array.from({ length: 5 }, () => {
      const [x, y] = random.shuffle([...variables]);
      const left = operation(random.pick(["mul", "min"] as const), x, random.pick([x, y]));
      return intension(operation("ge", operation("add", left, random.below(2)), y));
    });
  }, { cases: 20 }));

Deno.test("intension: large relations with a remainder are bit matrices while the budget lasts", async () => {
  const instance = new Instance();
  const cells = Array.from({ length: 12 }, (_, i) => instance.addVariable(`x${i}`, [i, 999 + i]));
  for (let i = 1; i < cells.length; i++) {
    const [one, other] = [cells[i - 1], cells[i]].map((x) => operation("mod", x, 30));
    instance.constraints.push(intension(operation("eq", operation("dist", one, other), 2)));
  }
  const { binary, flatConstraints } = (await compile(instance, { forSpeed: true }))!;
  const declared = [...binary.ends].filter((x) => x < cells.length);
  assertEquals(declared.slice(0, 16), [0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8]);
  assert(flatConstraints.length > 0);
});
