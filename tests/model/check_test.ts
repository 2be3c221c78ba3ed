import { assertEquals, assertThrows } from "@std/assert";
import { objectiveOf, satisfies, violationOf } from "../../src/model/check.ts";
import { STAR } from "../../src/model/constraint.ts";
import { UnsupportedError } from "../../src/model/errors.ts";
import { Evaluator } from "../../src/model/evaluate.ts";
import { Instance } from "../../src/model/instance.ts";
import { interval } from "../../src/model/ranges.ts";
import { operation as op, type Term } from "../../src/model/term.ts";
import { Random } from "../../src/runtime/random.ts";

const UNDEFINED = op("div", 1, 0);

function valueOf(term: Term) {
  const at = new Evaluator([]);
  const value = at.of(term);
  return at.defined ? value : undefined;
}

Deno.test("Evaluator follows the definitions at their corners", () => {
  const cases: [Term, number | undefined][] = [
    [op("div", -7, 2), -3],
    [op("div", -1, 2), 0],
    [op("mod", -7, 2), -1],
    [op("mod", 7, -2), 1],
    [op("mod", -4, 2), 0],
    [op("mul", -1, 0), 0],
    [op("pow", -2, 3), -8],
    [op("pow", 0, 0), 1],
    [op("pow", -1, 2 ** 40 + 1), -1],
    [op("pow", 2, -1), undefined],
    [op("ne", 1, 2, 1), 0],
    [op("xor", 1, 5, -1), 1],
    [op("iff", 2, 1, 3), 1],
    [op("iff", 0, 0, 1), 0],
    [op("in", 1), 0],
    [op("if", 0, UNDEFINED, 4), 4],
    [op("or", 1, UNDEFINED), undefined],
    [op("imp", 0, UNDEFINED), undefined],
  ];
  for (const [term, value] of cases) assertEquals(valueOf(term), value, JSON.stringify(term));
});

Deno.test("Evaluator is exact past 2^53", () => {
  const large = op("pow", 3, 40);
  assertEquals(valueOf(large), 3n ** 40n);
  assertEquals(valueOf(op("sub", op("add", large, 1), large)), 1);
  assertEquals(valueOf(op("eq", op("add", 2 ** 53 - 1, 2), op("add", 2 ** 53 - 1, 1))), 0);
  assertEquals(valueOf(op("div", op("neg", large), op("pow", 3, 39))), -3);
  assertEquals(valueOf(op("mod", op("mul", 2147483647, 2147483647), 10)), 9);
  assertThrows(() => valueOf(op("pow", 2, 2 ** 31)), UnsupportedError);
});

Deno.test("satisfies fails a constraint with an undefined term, even one that is not chosen", () => {
  const condition = { op: "eq", operand: 1 } as const;
  const holds = (list: Term[]) =>
    satisfies({ kind: "element", list, index: 0, startIndex: 0, condition }, []);
  assertEquals([holds([1, 2]), holds([1, UNDEFINED])], [true, false]);
});

Deno.test("satisfies gives the same answers once a table is indexed", () => {
  const random = new Random(1);
  const cell = () => random.chance(0.02) ? STAR : random.between(-4, 4);
  const rows = Array.from({ length: 200 }, () => [cell(), cell(), cell()]);
  const table = { arity: 3, cells: Int32Array.from(rows.flat()) };
  for (let i = 0; i < 1000; i++) {
    const list = [0, 1, 2].map(() => random.between(-5, 4));
    const listed = rows.some((row) => row.every((value, k) => value === STAR || value === list[k]));
    assertEquals(satisfies({ kind: "extension", list, table, supports: true }, []), listed);
  }
});

Deno.test("violationOf names the domain or the constraint, and the values", () => {
  const instance = new Instance();
  const [x, y] = ["x", "y"].map((name) => instance.addVariable(name, interval(0, 3)));
  instance.constraints.push(
    { kind: "allDifferent", list: [x, y], except: [] },
    { kind: "intension", predicate: op("lt", op("div", 3, x), y) },
  );
  instance.objective = {
    direction: "minimize",
    type: "sum",
    list: [op("mod", 5, op("sub", x, 3)), y],
    coeffs: [1, 10],
  };
  assertEquals(violationOf(instance, [2, 3]), undefined);
  assertEquals(objectiveOf(instance.objective, [2, 3]), 30);
  assertEquals(violationOf(instance, [2]), "y has no integer value");
  assertEquals(violationOf(instance, [4, 0]), "x = 4 is outside its domain");
  assertEquals(
    violationOf(instance, [1, 1]),
    "constraint 1, allDifferent, is violated: x = 1, y = 1",
  );
  assertEquals(
    violationOf(instance, [0, 1]),
    "constraint 2, lt(div(3,x),y), has an undefined term: x = 0, y = 1",
  );
  assertEquals(violationOf(instance, [3, 2]), "the objective has an undefined term");
});
