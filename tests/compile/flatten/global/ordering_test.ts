import { checkConstraint } from "../../../support/harness.ts";
import { whenPlain, whenTabulated } from "../strengths.ts";

const ORDERS = ["lt", "le", "ge", "gt"] as const;

Deno.test("ordered keeps its gaps", () =>
  checkConstraint((make) => {
    const list = make.terms(make.random.below(4), -1, 2);
    const gaps = Math.max(0, list.length - 1);
    const lengths = make.random.chance(0.5) ? make.terms(gaps, -1, 1) : undefined;
    return { kind: "ordered", list, lengths, op: make.random.pick(ORDERS) };
  }, { strength: whenTabulated, cases: 24, maxSpace: 400 }));

Deno.test("lex on two lists is arc consistent, also if their lengths differ", () =>
  checkConstraint((make) => {
    const { random } = make;
    const length = random.below(4);
    const lists = [
      make.terms(length, -1, 1),
      make.terms(length + random.pick([0, 0, 0, 1]), -1, 1),
    ];
    return { kind: "lex", lists: random.shuffle(lists), op: random.pick(ORDERS) };
  }, { strength: whenPlain, maxSpace: 500, reaches: ["lex"] }));

Deno.test("lex orders any number of lists", () =>
  checkConstraint((make) => ({
    kind: "lex",
    lists: Array.from({ length: make.random.below(5) }, () => make.terms(2, 0, 1)),
    op: make.random.pick(ORDERS),
  }), { strength: whenTabulated, cases: 20 }));

Deno.test("precedence is arc consistent on its whole chain of values", () =>
  checkConstraint((make) => {
    const { random } = make;
    const values = random.chance(0.85)
      ? random.shuffle([-1, 0, 1, 2]).slice(random.below(5))
      : make.integers(3, -1, 2);
    const list = make.terms(random.below(6), -1, 2);
    return { kind: "precedence", list, values, covered: random.chance(0.3) };
  }, { strength: whenPlain, cases: 50, maxSpace: 600, reaches: ["precedence"] }));

for (const kind of ["minimumArg", "maximumArg"] as const) {
  Deno.test(`${kind} finds the first, the last or some position`, () =>
    checkConstraint((make) => ({
      kind,
      condition: make.condition(-1, 3),
      list: make.terms(make.random.below(5), -1, 1),
      startIndex: make.random.between(-1, 1),
      rank: make.random.pick(["first", "last", "any"] as const),
    }), { strength: whenTabulated, cases: 24, maxSpace: 300 }));
}
