import { checkConstraint } from "../../../support/harness.ts";
import { whenPlain, whenStrong, whenTabulated } from "../strengths.ts";

Deno.test("channel between two lists is arc consistent if they are as long", () =>
  checkConstraint((make) => {
    const length = make.random.below(5);
    const [start, otherStart] = make.integers(2, -1, 1);
    const list = make.terms(length, otherStart, otherStart + length);
    const other = make.terms(length, start, start + Math.max(0, length - 1));
    return { kind: "channel", list, start, other, otherStart };
  }, { strength: whenStrong, maxSpace: 4000, reaches: ["channel"] }));

Deno.test("channel leaves free the positions of a longer list that nothing names", () =>
  checkConstraint((make) => {
    const [start, otherStart] = make.integers(2, -1, 1);
    const list = make.terms(make.random.below(3), otherStart, otherStart + 3);
    const other = make.terms(3, start - 1, start + 2);
    return { kind: "channel", list, start, other, otherStart };
  }, { strength: whenTabulated, cases: 24 }));

Deno.test("channel on long lists is exact without bitsets", () =>
  checkConstraint((make) => {
    const [start, otherStart] = make.integers(2, -1, 1);
    const list = make.terms(make.random.between(2, 3), otherStart - 1, otherStart + 2);
    const other = make.random.chance(0.2) ? list : make.terms(3, start, start + 3);
    return { kind: "channel", list, start, other, otherStart };
  }, { params: "longList=1", cases: 24, maxSpace: 4100, reaches: ["longChannel"] }));

Deno.test("channel of one list makes it its own inverse", () =>
  checkConstraint((make) => {
    const start = make.random.between(-1, 1);
    const list = make.terms(make.random.below(5), start, start + 3);
    return { kind: "channel", list, start, other: list, otherStart: start };
  }, { strength: whenTabulated, cases: 24 }));

Deno.test("channel to a value is arc consistent", () =>
  checkConstraint((make) => ({
    kind: "channelValue",
    value: make.term(-1, 4),
    list: make.terms(make.random.below(5), make.random.pick([-1, 0]), make.random.pick([1, 2])),
    startIndex: make.random.between(-1, 1),
  }), { strength: whenPlain, cases: 30, reaches: ["channelValue"] }));

Deno.test("circuit allows self-loops beside exactly one longer cycle", () =>
  checkConstraint((make) => {
    const { random } = make;
    const length = random.pick([0, 1, 2, 3, 4, 4, 5, 5]);
    const startIndex = random.between(-1, 1);
    const size = random.chance(0.3) ? make.term(1, 4) : undefined;
    const list = make.terms(length, startIndex, startIndex + length - random.pick([0, 1, 1, 1]));
    return { kind: "circuit", list, startIndex, size };
  }, { strength: whenTabulated, maxSpace: 3200, reaches: ["circuit", "connectivity"] }));
