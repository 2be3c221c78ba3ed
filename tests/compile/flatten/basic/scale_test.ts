import { assert, assertEquals } from "@std/assert";
import { satisfies } from "../../../../src/model/check.ts";
import { Instance } from "../../../../src/model/instance.ts";
import {
  MAX_DEPTH,
  operation as op,
  type Term,
  type Variable,
} from "../../../../src/model/term.ts";
import { compile } from "../../../../src/compile/compile.ts";
import { buildNetwork } from "../../../../src/compile/network.ts";

const BILLION = 1_000_000_000;

function instanceOf(domain: number[], state: (...variables: Variable[]) => Term[]): Instance {
  const instance = new Instance();
  const variables = ["x", "y", "z"].map((name) => instance.addVariable(name, domain));
  for (const predicate of state(...variables)) {
    instance.constraints.push({ kind: "intension", predicate });
  }
  return instance;
}

/** The domains after propagation alone, or `undefined` on a contradiction. */
async function closureOf(instance: Instance) {
  const flatModel = (await compile(instance, { forSpeed: true }))!;
  if (flatModel.refuted) return undefined;
  const { store, queue } = (await buildNetwork(flatModel))!;
  const consistent = queue.propagate();
  assert(queue.calls < 1000, `${queue.calls} calls`);
  return consistent ? instance.variables.map((x) => store.rangesOf(x.id)) : undefined;
}

Deno.test("sums over a billion values need only a few calls", async () => {
  const closure = (state: (...variables: Variable[]) => Term[]) =>
    closureOf(instanceOf([0, BILLION], state));
  assertEquals(
    await closure((x, y) => [op("eq", op("add", x, y), 2 * BILLION - 1)]),
    [[BILLION - 1, BILLION], [BILLION - 1, BILLION], [0, BILLION]],
  );
  assertEquals(await closure((x, y) => [op("lt", x, y), op("lt", y, x)]), undefined);
  assertEquals(await closure((x, y) => [op("eq", op("mul", 2, x), op("add", y, y, 1))]), undefined);
});

Deno.test("a product that may pass 2^53 is exact where its result does not", async () => {
  const instance = instanceOf([2, BILLION], (x, y, z) => [
    op("eq", op("mul", x, y), z),
    op("eq", op("sqr", x), 31607 ** 2),
    op("gt", y, 31637),
  ]);
  assertEquals(await closureOf(instance), [[31607, 31607], [31638, 31638], [999982266, 999982266]]);
});

Deno.test("what depends on a value beyond 2^53 still narrows bounds", async () => {
  const sum = instanceOf(
    [0, BILLION],
    (x, y) => [op("le", op("mul", BILLION + 1, x), op("mul", BILLION, y))],
  );
  assertEquals((await closureOf(sum))![0], [0, BILLION - 1]);
});

Deno.test("the holes of a domain too large for bits are kept", async () => {
  const instance = instanceOf([0, 5, 1000, BILLION, 2 * BILLION, 2 * BILLION], (x, y, z) => [
    op("gt", x, op("add", y, 5)),
    op("lt", z, x),
  ]);
  const closure = (await closureOf(instance))!;
  assertEquals(closure, [[1000, 2 * BILLION], [0, BILLION], [0, BILLION]]);
});

Deno.test("tables on a billion values, with stars and conflicts", async () => {
  const instance = instanceOf([0, BILLION], (x) => [op("gt", x, 7)]);
  const list = instance.variables;
  const table = (...cells: number[]) => ({ arity: 3, cells: Int32Array.from(cells) });
  instance.constraints.push(
    { kind: "extension", list, supports: true, table: table(7, 1, 2, 9, 3, -(2 ** 31)) },
    { kind: "extension", list, supports: false, table: table(9, 3, 0) },
  );
  assertEquals(await closureOf(instance), [[9, 9], [3, 3], [1, BILLION]]);
});

Deno.test("terms as deep as a model allows are lowered", async () => {
  for (const logical of [true, false]) {
    const instance = instanceOf([0, 99], (...variables) => {
      let term: Term = op("lt", variables[0], variables[1]);
      for (let depth = 3; depth < MAX_DEPTH; depth++) {
        const x = variables[depth % 3];
        term = logical
          ? op(depth % 2 ? "and" : "or", term, op("ne", x, depth % 97))
          : op((["max", "add", "min", "sub", "dist"] as const)[depth % 5], term, x);
      }
      return [op("eq", term, 1)];
    });
    const { store, queue } = (await buildNetwork((await compile(instance, { forSpeed: true }))!))!;
    assert(queue.propagate());
    for (const values of [[0, 1, 1], [1, 0, 0], [5, 9, 2], [1, 1, 1]]) {
      store.trail.push();
      const passes = values.every((value, x) => store.fix(x, value)) && queue.propagate();
      assertEquals(passes, satisfies(instance.constraints[0], values));
      queue.clear();
      store.trail.pop();
    }
  }
});
