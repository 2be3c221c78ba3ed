import { MAX_VALUE } from "../../../../src/model/ranges.ts";
import { checkConstraint } from "../../../support/harness.ts";
import { whenTabulated } from "../strengths.ts";

Deno.test("element: lists of terms or constants, with or without an index", () =>
  checkConstraint((make) => {
    const { random } = make;
    const index = random.chance(0.85) ? make.term(-1, 4) : undefined;
    const condition = make.condition();
    const length = random.between(0, 4);
    const list = random.chance(0.3) ? make.integers(length, -2, 3) : make.terms(length);
    return { kind: "element", list, index, startIndex: random.between(-1, 1), condition };
  }, { strength: whenTabulated, cases: 70, reaches: ["element"] }));

Deno.test("element: it is arc consistent on distinct variables with long domains", () =>
  checkConstraint((make) => ({
    kind: "element",
    index: make.variable(0, 2),
    condition: { op: "eq", operand: make.variable(0, 70) },
    list: [make.variable(30, 34), make.variable(62, 66), 33],
    startIndex: 0,
  }), { strength: ({ wide }) => wide ? undefined : "domain", cases: 8, maxSpace: 6000 }));

Deno.test("elementMatrix: matrices of terms or constants", () =>
  checkConstraint((make) => {
    const { random } = make;
    const [row, column, condition] = [make.term(0, 2), make.term(0, 2), make.condition(0, 2)];
    const constant = random.chance(0.5);
    const matrix = [0, 1].map(() => constant ? make.integers(3, 0, 2) : make.terms(2, 0, 2));
    return {
      kind: "elementMatrix",
      matrix,
      row,
      column,
      startRow: random.below(2),
      startColumn: random.below(2),
      condition,
    };
  }, { cases: 50 }));

Deno.test("element and elementMatrix: positions beyond 32 bits are named by no index", () =>
  checkConstraint((make) => {
    const { random } = make;
    const start = random.pick([MAX_VALUE - 1, 2 ** 32 - 1, -MAX_VALUE - 2]);
    const near = Math.max(-MAX_VALUE, Math.min(start | 0, MAX_VALUE - 2));
    const index = make.variable(near, near + 2);
    const list = random.chance(0.7) ? make.integers(4, 0, 3) : make.terms(4, 0, 1);
    const condition = { op: "eq", operand: make.variable(0, 3) } as const;
    if (make.plain) return { kind: "element", list, index, startIndex: start, condition };
    const row = { row: make.variable(0, 1), startRow: 0 };
    const column = { column: index, startColumn: start };
    return { kind: "elementMatrix", matrix: [list, list], ...row, ...column, condition };
  }, { cases: 30 }));
