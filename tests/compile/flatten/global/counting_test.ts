import { checkConstraint } from "../../../support/harness.ts";
import { whenPlain, whenTabulated } from "../strengths.ts";

Deno.test("count of constants is arc consistent on short and long lists", () =>
  checkConstraint((make) => {
    const length = make.random.pick([0, 1, 3, 4, 8]);
    const condition = make.condition(0, Math.min(length, 4));
    const values = make.integers(make.random.pick([0, 1, 1, 2]), -1, 1);
    return { kind: "count", list: make.terms(length, length > 4 ? 0 : -1, 1), values, condition };
  }, { strength: whenPlain, maxSpace: 500, reaches: ["count"] }));

Deno.test("count takes terms for values", () =>
  checkConstraint((make) => ({
    kind: "count",
    values: make.terms(make.random.between(1, 2), -1, 1),
    condition: make.condition(0, 3),
    list: make.terms(make.random.below(4), -1, 1),
  }), { strength: whenTabulated, cases: 20, maxSpace: 400 }));

Deno.test("nValues leaves exempt values out of its count", () =>
  checkConstraint((make) => ({
    kind: "nValues",
    condition: make.condition(0, 4),
    list: make.terms(make.random.below(5), -1, 2),
    except: make.integers(make.random.pick([0, 0, 1, 2]), -1, 3),
  }), { strength: whenTabulated, cases: 60, maxSpace: 500, reaches: ["nValues"] }));

Deno.test("nValues above 1 is arc consistent", () =>
  checkConstraint((make) => ({
    kind: "nValues",
    list: make.terms(make.random.between(1, 4), -1, 1),
    except: [],
    condition: { op: "gt", operand: 1 },
  }), { strength: whenPlain, cases: 20, reaches: ["notAllEqual"] }));

Deno.test("allEqual binds the terms that take no exempt value", () =>
  checkConstraint((make) => ({
    kind: "allEqual",
    list: make.terms(make.random.below(5), -1, 2),
    except: make.integers(make.random.below(3), -1, 2),
  }), { strength: whenTabulated, cases: 30 }));
