import { checkConstraint } from "../../../support/harness.ts";
import { whenTabulated } from "../strengths.ts";

Deno.test("cumulative places tasks of fixed shape under a limit", () =>
  checkConstraint((make) => {
    const count = make.random.between(3, 5);
    const operand = make.random.chance(0.7) ? make.random.between(2, 4) : make.term(2, 4);
    return {
      kind: "cumulative",
      origins: make.terms(count, -1, 3),
      lengths: make.integers(count, 1, 3),
      heights: make.integers(count, 1, 3),
      condition: { op: "le", operand },
    };
  }, { strength: whenTabulated, reaches: ["timeTable", "energy", "unaryResource"] }));

Deno.test("cumulative takes terms for lengths, heights, ends and the limit", () =>
  checkConstraint((make) => {
    const { random } = make;
    const some = (low: number, high: number) =>
      random.chance(0.5) ? make.term(low, high) : random.between(low, high);
    const condition = { op: random.pick(["le", "lt"] as const), operand: some(-1, 3) };
    const tasks = Array.from(
      { length: random.below(4) },
      () => [make.term(0, 2), some(random.pick([-1, 1]), 2), some(0, 2)],
    );
    const [origins, lengths, heights] = [0, 1, 2].map((k) => tasks.map((task) => task[k]));
    const ends = random.chance(0.2) ? make.terms(tasks.length, 1, 4) : undefined;
    return { kind: "cumulative", origins, lengths, heights, ends, condition };
  }, { strength: whenTabulated, cases: 60, maxSpace: 800 }));

Deno.test("cumulative sets any condition, on heights of any sign, wherever a task runs", () =>
  checkConstraint((make) => {
    const count = make.random.below(4);
    return {
      kind: "cumulative",
      origins: make.terms(count, 0, 2),
      condition: make.condition(-1, 3),
      lengths: make.terms(count, 0, 2),
      heights: make.terms(count, -1, 2),
    };
  }, { strength: whenTabulated, cases: 20, maxSpace: 200 }));

Deno.test("cumulative leaves absent tasks out, with their ends", () =>
  checkConstraint((make) => {
    const { random } = make;
    const count = random.between(2, 3);
    return {
      kind: "cumulative",
      present: Array.from({ length: count }, () => random.chance(0.7) ? make.term(0, 1) : 1),
      origins: make.terms(count, 0, 3),
      lengths: make.integers(count, 1, 3).map((n) => random.chance(0.2) ? make.term(1, 3) : n),
      heights: make.integers(count, 1, 3),
      ends: random.chance(0.2) ? make.terms(count, 1, 4) : undefined,
      condition: { op: "le", operand: random.between(2, 4) },
    };
  }, { cases: 24, maxSpace: 800, reaches: ["timeTable", "energy"] }));

Deno.test("cumulative holds a few tasks with wide times by their orders", () =>
  checkConstraint((make) => {
    const count = make.random.between(2, 4);
    const operand = make.random.chance(0.7) ? make.random.between(2, 4) : make.term(2, 4);
    return {
      kind: "cumulative",
      origins: make.terms(count, -1, 4),
      lengths: Array.from({ length: count }, () => make.random.pick([1, 2, 3, 0])).map((length) =>
        length || make.term(1, 2)
      ),
      heights: make.integers(count, 1, 3),
      condition: { op: "le", operand },
    };
  }, { params: "wideAboveInSearch=1,leastTimeSpan=1", maxSpace: 1500, reaches: ["precedences"] }));
