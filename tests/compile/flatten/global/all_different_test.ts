import { operation } from "../../../../src/model/term.ts";
import { checkConstraint } from "../../../support/harness.ts";
import { whenStrong, whenTabulated } from "../strengths.ts";

Deno.test("allDifferent is arc consistent, with and without exempt values", () =>
  checkConstraint((make) => ({
    kind: "allDifferent",
    list: make.terms(make.random.below(6), -1, 3),
    except: make.integers(make.random.pick([0, 0, 1, 2]), -1, 4),
  }), { strength: whenStrong, cases: 60, reaches: ["distinctValues", "distinctMatching"] }));

Deno.test("allDifferent takes a variable plus a constant as it is", () =>
  checkConstraint((make) => ({
    kind: "allDifferent",
    list: make.terms(4, 0, 3).map((term) =>
      operation(make.random.pick(["add", "sub"] as const), term, make.random.between(-1, 1))
    ),
    except: make.integers(make.random.below(2), -1, 3),
  }), { strength: whenStrong, cases: 30 }));

Deno.test("allDifferent on a permutation gives each value to its last taker", () =>
  checkConstraint((make) => {
    const length = make.random.between(3, 5);
    const list = make.integers(length, -1, 1).map((offset) =>
      operation("add", make.term(-offset, length - 1 - offset), offset)
    );
    return { kind: "allDifferent", list, except: [] };
  }, { strength: whenStrong, cases: 24, maxSpace: 3200, reaches: ["coverage"] }));

Deno.test("allDifferent keeps a variable off the taken values between its squeezed bounds", () =>
  checkConstraint((make) => {
    const { instance, random } = make;
    const taken = random.shuffle([1, 2, 3, 5]).map((a) => instance.addVariable("a", [a, a]));
    const [x, y] = ["x", "y"].map((name) => instance.addVariable(name, [-1, 7]));
    return [
      { kind: "allDifferent", list: random.shuffle([x, ...taken]), except: [] },
      { kind: "sum", list: [x, y], coeffs: [1, -1], condition: { op: "in", values: [-1, 1] } },
    ];
  }, { cases: 12 }));

Deno.test("allDifferent on a long list is exact, though it prunes only at bounds", () =>
  checkConstraint((make) => ({
    kind: "allDifferent",
    list: make.terms(make.random.between(3, 6), -1, 4),
    except: make.integers(make.random.pick([0, 0, 1]), -1, 4),
  }), { params: "longList=2,longListFront=1", cases: 24, reaches: ["longDistinct"] }));

Deno.test("allDifferent with too many values to match reasons on Hall intervals", () =>
  checkConstraint((make) => {
    const list = make.integers(5, 0, 3).map((low) =>
      operation("add", make.term(low, low + make.random.between(1, 3)), make.random.below(2))
    );
    return { kind: "allDifferent", list, except: [] };
  }, {
    params: "matchingValuesPerTerm=0,backoffGrace=1e9",
    strength: (mode, plain) => plain && mode.forSpeed ? "bounds" : undefined,
    reaches: ["distinctBounds"],
  }));

Deno.test("allDifferent on lists keeps every two apart, but for exempt tuples", () =>
  checkConstraint((make) => {
    const usual = make.random.below(4);
    const length = () => usual + Number(make.random.chance(0.15));
    const lists = Array.from({ length: make.random.below(5) }, () => make.terms(length(), -1, 0));
    const except = Array.from(
      { length: make.random.below(2) },
      () => make.integers(length(), -1, 0),
    );
    return { kind: "allDifferentLists", lists, except };
  }, { strength: whenTabulated, maxSpace: 300, reaches: ["distinctLists"] }));
