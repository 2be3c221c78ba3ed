import type { Objective } from "../../../../src/model/instance.ts";
import { operation } from "../../../../src/model/term.ts";
import { checkConstraint } from "../../../support/harness.ts";
import { whenTabulated } from "../strengths.ts";

Deno.test("sum: any terms, coefficients and condition", () =>
  checkConstraint((make) => {
    const list = make.terms(make.random.between(0, 4));
    const coeffs = make.random.pick([undefined, make.integers(list.length, -3, 3)]);
    return { kind: "sum", list, coeffs, condition: make.condition(-4, 6) };
  }, {
    strength: whenTabulated,
    cases: 80,
    reaches: ["sumInside", "sumOutside"],
  }));

Deno.test("sum: variable coefficients, and comparisons as terms", () =>
  checkConstraint((make) => {
    const list = [
      make.term(),
      operation("eq", make.term(), make.term()),
      operation("ne", make.someVariable(), 1),
    ];
    return { kind: "sum", list, coeffs: make.terms(3, 0, 1), condition: make.condition() };
  }));

Deno.test("sum: an inequality is bounds consistent, short or long", () =>
  checkConstraint((make) => {
    const { random } = make;
    const length = random.pick([4, 13]);
    const list = Array.from(
      { length },
      (_, i) => make.instance.addVariable(`x${i}`, i % 13 ? [0, 1] : [-1, 1]),
    );
    const scale = random.pick([1, 900_000_001]);
    const coeffs = list.map(() => random.pick([-3, -1, 1, 1, 2, 4]) * scale + random.below(2) * 5);
    const op = random.pick(["le", "ge"] as const);
    return {
      kind: "sum",
      list,
      coeffs,
      condition: { op, operand: (op === "le" ? 0 : 1.5 * length + 0.5 | 0) * scale },
    };
  }, { strength: () => "domain", cases: 8, reaches: ["atMost", "sumInside"] }));

Deno.test("minimum and maximum: any terms and condition", () =>
  checkConstraint((make) => ({
    kind: make.random.pick(["minimum", "maximum"] as const),
    list: make.terms(make.random.between(0, 4)),
    condition: make.condition(),
  }), {
    strength: whenTabulated,
    cases: 80,
    reaches: ["extremum"],
  }));

Deno.test("lowerObjective: the cost equals the objective of every type", () =>
  checkConstraint((make) => {
    const { random } = make;
    const list = make.terms(random.between(1, 3));
    const type = random.pick<Objective["type"]>([
      "sum",
      "product",
      "minimum",
      "maximum",
      "nValues",
    ]);
    const large = type === "sum" ? [list.map(() => make.variable(2e9, 2e9 + 1))] : [];
    const coeffs = random.pick([undefined, make.integers(list.length, -2, 3), ...large]);
    make.instance.objective = {
      direction: random.pick(["minimize", "maximize"] as const),
      type,
      list,
      coeffs,
    };
    return [];
  }, { cases: 60, maxSpace: 300 }));
