/** Presolve on generated instances of the shapes that each reduction looks for. */

import { assert, assertEquals } from "@std/assert";
import { presolve } from "../../../src/compile/presolve/mod.ts";
import type { Comparison, Constraint } from "../../../src/model/constraint.ts";
import { Instance, type Objective } from "../../../src/model/instance.ts";
import { interval, sizeOf } from "../../../src/model/ranges.ts";
import { operation, type Term, type Variable } from "../../../src/model/term.ts";
import type { Random } from "../../../src/runtime/random.ts";
import { Maker, randomMixedInstance } from "../../support/random_instances.ts";
import { checkPresolve } from "./support.ts";

function sum(list: Term[], coeffs: number[], op: Comparison, operand: Term): Constraint {
  return { kind: "sum", list, coeffs, condition: { op, operand } };
}

function holds(predicate: Term): Constraint {
  return { kind: "intension", predicate };
}

function grid(instance: Instance, rows: number, highs: readonly number[]): Variable[][] {
  return Array.from(
    { length: rows },
    (_, i) => highs.map((high, j) => instance.addVariable(`x${i}_${j}`, interval(0, high))),
  );
}

function some<Item>(random: Random, items: readonly Item[], most: number): Item[] {
  return random.shuffle([...items]).slice(0, random.between(1, most));
}

function addObjectives(make: Maker): Instance {
  const { random, instance } = make;
  const objective = (): Objective => {
    const list = some(random, instance.variables, 4);
    const direction = random.pick(["minimize", "maximize"] as const);
    const type = random.pick(["sum", "sum", "sum", "maximum"] as const);
    return { direction, type, list, coeffs: make.integers(list.length, -1, 2) };
  };
  if (random.chance(0.8)) instance.objective = objective();
  if (instance.objective && random.chance(0.15)) instance.laterObjectives = [objective()];
  return instance;
}

function linearInstance(random: Random): Instance {
  const make = new Maker(random, true, 3000), { instance } = make;
  const variables = make.terms(random.between(3, 6), random.pick([0, -2]), random.pick([1, 3, 5]));
  for (let count = random.between(1, 3); count > 0; count--) {
    const list = some(random, variables, 4), scale = random.pick([1, 1, 2, 3]);
    const coeffs = list.map((_, i) => random.pick([1, 1, -1, 2, -3, 7]) * (i > 0 ? scale : 1));
    const operand = random.chance(0.3) ? make.someVariable() : random.between(-2, 6);
    instance.addConstraint(sum(list, coeffs, random.pick(["eq", "eq", "le", "gt"]), operand));
    if (random.chance(0.2)) instance.addConstraint(sum(list, coeffs, "ge", random.between(-3, 3)));
  }
  if (random.chance(0.3)) instance.addConstraint(holds(make.formula(1)));
  if (random.chance(0.2)) {
    instance.addConstraint({ kind: "allDifferent", list: some(random, variables, 3), except: [] });
  }
  return addObjectives(make);
}

/** Bins with items, where one number may differ so that they only look interchangeable. */
function binInstance(random: Random): Instance {
  const make = new Maker(random), { instance } = make;
  const [bins, items] = random.pick([[2, 3], [3, 2], [3, 2], [2, 2]]);
  const most = items * bins > 4 ? 1 : 2;
  const cells = grid(instance, bins, [...Array(items).fill(most), random.pick([1, 1, 2])]);
  const sizes = make.integers(items, 1, 4), capacity = random.between(3, 6);
  const flaw = (): number => Number(random.chance(0.04));
  const [fit, side] = [random.pick(["le", "le", "eq"] as const), random.below(5)];
  const shared = make.variable(0, 1);
  for (const row of cells) {
    instance.addConstraint(sum(row, [...sizes, -capacity - flaw()], fit, flaw()));
    if (side === 0) instance.addConstraint(holds(operation("ne", row[0], row[1])));
    if (side === 1) instance.addConstraint(holds(operation("or", row[items], row[0], shared)));
  }
  for (let item = 0; item < items; item++) {
    const column = cells.map((row) => row[item]);
    const op = random.pick(["eq", "eq", "ge", "le"] as const);
    instance.addConstraint(sum(column, column.map(() => 1 + flaw()), op, random.between(1, most)));
  }
  if (random.chance(0.15)) instance.addConstraint(holds(make.formula(0)));
  const list = cells.map((row) => row[items]);
  const type = random.pick(["sum", "sum", "maximum"] as const);
  const coeffs = random.chance(0.5) ? list.map(() => 1 + flaw()) : undefined;
  instance.objective = { direction: random.pick(["minimize", "maximize"]), type, list, coeffs };
  return instance;
}

function labelInstance(random: Random): Instance {
  const make = new Maker(random), { instance } = make;
  const [labels] = grid(instance, 1, Array(5).fill(random.between(1, 3)));
  const pair = (op: "eq" | "ne" | "lt"): Term =>
    operation(op, ...random.shuffle([...labels]).slice(0, 2));
  for (let count = random.between(1, 4); count > 0; count--) {
    const list = some(random, labels, 4), sizes = make.integers(list.length, 1, 3);
    const limit = () => ({ op: "le", operand: random.pick([4, 4, 4, 3]) }) as const;
    instance.addConstraint(random.pick<Constraint>([
      holds(pair("ne")),
      holds(pair(random.pick(["eq", "ne", "lt"]))),
      holds(operation(random.pick(["or", "xor", "imp"]), pair("eq"), pair("ne"))),
      { kind: "allDifferent", list, except: random.pick([[], [], [0]]) },
      {
        kind: "nValues",
        list,
        except: [],
        condition: { op: "eq", operand: random.pick([2, labels[0]]) },
      },
      { kind: "binPacking", list, sizes, condition: limit() },
      { kind: "binLoads", list, sizes, loads: Array.from({ length: random.between(3, 4) }, limit) },
    ]));
  }
  const type = random.pick(["maximum", "nValues", "minimum"] as const);
  const direction = random.pick(["minimize", "minimize", "maximize"] as const);
  const list = random.chance(0.7) ? labels : some(random, labels, 4);
  if (random.chance(0.7)) instance.objective = { direction, type, list };
  return instance;
}

function conflictInstance(random: Random): Instance {
  const make = new Maker(random), { instance } = make;
  const [list] = grid(instance, 1, Array(6).fill(1));
  const coeffs = list.map(() => random.pick([1, 2, 3, 3, -1]));
  for (let count = random.between(6, 14); count > 0; count--) {
    const [x, y] = random.shuffle([...list]);
    instance.addConstraint(random.pick([
      sum([x, y], [1, 1], random.pick(["le", "le", "le", "eq"]), 1),
      holds(operation("imp", x, operation("not", y))),
      holds(operation("le", x, y)),
      holds(operation("eq", operation("mul", x, y), 0)),
    ]));
  }
  instance.objective = { direction: "maximize", type: "sum", list, coeffs };
  return instance;
}

function quadraticInstance(random: Random): Instance {
  const make = new Maker(random), { instance } = make;
  const [x, y] = ["x", "y"].map((name) => instance.addVariable(name, interval(-9, 9)));
  const form = (): Term => {
    const [a, b, c] = make.integers(3, -2, 2);
    return operation("add", operation("mul", a, x), operation("mul", y, b), c);
  };
  const product = random.chance(0.7)
    ? operation("mul", form(), form())
    : operation("sub", operation("sqr", form()), operation("pow", form(), random.between(2, 3)));
  instance.addConstraint(holds(operation("eq", product, random.between(-12, 12))));
  return instance;
}

Deno.test("presolve keeps the solutions and the optimum of linear models", async () => {
  assert(await checkPresolve(500, linearInstance) > 0.2);
  await checkPresolve(150, linearInstance, "wideAboveInSearch=2");
});

Deno.test("presolve counts interchangeable blocks by pattern, or orders them", async () => {
  assert(await checkPresolve(150, binInstance) > 0.2);
  assert(await checkPresolve(150, binInstance, "maxPatterns=0") > 0.2);
});

Deno.test("presolve names interchangeable values in order", async () => {
  assert(await checkPresolve(150, labelInstance) > 0.2);
});

Deno.test("presolve merges conflicts into cliques", async () => {
  await checkPresolve(150, conflictInstance);
});

Deno.test("presolve factors quadratic equations", async () => {
  await checkPresolve(200, quadraticInstance, "wideAboveInSearch=2");
});

Deno.test("presolve keeps the solutions of tables and expressions", async () => {
  const make = (random: Random) => randomMixedInstance(random.below(1e9), { variables: 5 });
  await checkPresolve(60, make, "wideAboveInSearch=2");
});

Deno.test("presolve leaves one variable of a long chain of equations", async () => {
  const instance = new Instance();
  const [chain] = grid(instance, 1, Array(20_000).fill(1e6));
  chain.slice(1).forEach((x, i) => instance.addConstraint(sum([x, chain[i]], [1, -1], "eq", 2)));
  const { instance: { variables, constraints } } =
    (await presolve(instance, { preserve: "solutions" }))!;
  assertEquals(constraints, []);
  assertEquals(variables.map((x) => sizeOf(x.domain)).filter((size) => size > 1), [
    1e6 + 3 - 40_000,
  ]);
});
