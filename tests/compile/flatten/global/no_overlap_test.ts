import { checkConstraint } from "../../../support/harness.ts";
import { whenTabulated } from "../strengths.ts";

Deno.test("noOverlap orders tasks of fixed length", () =>
  checkConstraint((make) => {
    const origins = make.terms(make.random.between(2, 4), -1, 5).map((origin) => [origin]);
    const lengths = origins.map(() => make.integers(1, 1, 3));
    return { kind: "noOverlap", origins, lengths, zeroIgnored: true };
  }, { strength: whenTabulated, cases: 30, maxSpace: 2500, reaches: ["unaryResource"] }));

Deno.test("noOverlap packs rectangles", () =>
  checkConstraint((make) => {
    const origins = Array.from({ length: 3 }, () => make.terms(2, 0, 2));
    const lengths = origins.map(() => make.integers(2, 1, 2));
    return { kind: "noOverlap", origins, lengths, zeroIgnored: false };
  }, { strength: whenTabulated, cases: 16, reaches: ["boxes", "timeTable"] }));

Deno.test("noOverlap exempts boxes with a length of 0 only if asked to", () =>
  checkConstraint((make) => {
    const { random } = make;
    const dimensions = random.pick([1, 1, 2, 3]);
    const side = () => random.chance(0.4) ? make.term(random.between(-1, 1), 2) : random.below(4);
    const boxes = Array.from({ length: random.below(4) }, () => ({
      origin: make.terms(dimensions, 0, dimensions === 1 ? 3 : 1),
      length: Array.from({ length: dimensions }, side),
    }));
    return {
      kind: "noOverlap",
      origins: boxes.map(({ origin }) => origin),
      lengths: boxes.map(({ length }) => length),
      zeroIgnored: random.chance(0.5),
    };
  }, { strength: whenTabulated, cases: 50, maxSpace: 500 }));

Deno.test("noOverlap exempts absent boxes, and leaves setup times between the others", () =>
  checkConstraint((make) => {
    const { random } = make;
    const count = random.between(2, 3), dimensions = random.pick([1, 1, 1, 2]);
    const side = () => random.chance(0.25) ? make.term(random.below(2), 2) : random.between(1, 3);
    const flag = () => random.chance(0.7) ? make.term(0, random.pick([1, 1, 2])) : 1;
    const some = <Item>(item: () => Item, length = count) => Array.from({ length }, item);
    const least = random.pick([0, 0, -2]);
    return {
      kind: "noOverlap",
      present: random.chance(0.75) ? some(flag) : undefined,
      lengths: some(() => some(side, dimensions)),
      origins: some(() => make.terms(dimensions, 0, dimensions === 1 ? 4 : 1)),
      setups: dimensions === 1 && random.chance(0.5)
        ? some(() => make.integers(count, least, 2))
        : undefined,
      zeroIgnored: random.chance(0.5),
    };
  }, { cases: 40, maxSpace: 800, params: "leastTimeSpan=1", reaches: ["precedences", "boxes"] }));

Deno.test("noOverlap holds a long machine by time-tabling, also with lengths of 0", () =>
  checkConstraint((make) => {
    const { random } = make, count = random.between(2, 4);
    const side = () => random.chance(0.4) ? make.term(random.between(-1, 1), 2) : random.below(4);
    return {
      kind: "noOverlap",
      origins: Array.from({ length: count }, () => make.terms(1, 0, 4)),
      lengths: Array.from({ length: count }, () => [side()]),
      zeroIgnored: random.chance(0.5),
    };
  }, { cases: 40, maxSpace: 800, params: "maxPairedTasks=1", reaches: ["timeTable"] }));
