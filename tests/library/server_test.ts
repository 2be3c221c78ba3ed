/** Hints, conflicts, clones, saved models and the solver with a pool. */

import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as cp from "../../mod.ts";

function latin(size: number) {
  const model = new cp.Model();
  const cells = model.intVars("cell", [size, size], cp.range(1, size));
  model.add(cp.allDifferent(cells));
  return { model, cells };
}

/** It uses every part of the saved format but the kinds of constraint, which constraints_test has. */
function bikes() {
  const model = new cp.Model();
  const colour = model.enumVar("colour", ["dark red", "blue"]), lamp = model.boolVar("lamp");
  const gears = model.intVars("gears", 2, [1, cp.range(3, 5)]);
  model.add(
    cp.named("lit", [lamp.implies(colour.eq("dark red")), cp.table(gears, [[1, 3], [4, 5]])]),
  );
  model.add(
    cp.regular([colour], {
      start: 0,
      finals: [1],
      transitions: [[0, "dark red", 1], [0, "blue", 1]],
    }),
  );
  model.prefer(cp.allEqual(gears), { weight: 2, name: "even" });
  model.maximize([lamp, cp.element({ "dark red": 7, blue: 9 }, colour).add(gears[0])]);
  return model;
}

Deno.test("a hint is followed, by name, also when it is partial or outdated", async () => {
  const shifted = [0, 1, 2, 3, 4].map((i) => [0, 1, 2, 3, 4].map((j) => 5 - (2 * i + j) % 5));
  const first = latin(5), { model, cells } = latin(5);
  const { solution } = await cp.solve(first.model, { hint: { cell: shifted, gone: 1 } });
  assertEquals((await cp.solve(model, { hint: solution })).solution?.get(cells), shifted);
  const partial = await cp.solve(model, { hint: new Map([[cells[2][2], 4], [cells[0][0], 99]]) });
  assertEquals(partial.solution?.get(cells[2][2]), 4);
  await assertRejects(() => cp.solve(model, { hint: { cel: 1 } }), cp.UsageError, "such as cel");
});

Deno.test("stayClose changes as little as can be, and reports the model's own objective", async () => {
  const { model, cells } = latin(4);
  const hint = { cell: [0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => 1 + (i ^ j))) };
  model.maximize(cells[0][0]);
  const scores: (number | null)[] = [];
  const { solution, objectives } = await cp.solve(model, {
    hint,
    stayClose: true,
    assume: cells[0][0].ne(1),
    onSolution: (_, { objective }) => scores.push(objective),
  });
  const changed = solution!.get(cells).flat().filter((it, i) => it !== hint.cell.flat()[i]);
  assertEquals([changed.length, objectives, scores.at(-1)], [4, [4], 4]);
  assertEquals((await cp.countSolutions(model, { project: cells[0] })).solutions, 24);
});

Deno.test("findConflict names whole rules, and never what is assumed", async () => {
  const model = bikes(), lamp = model.variable<cp.BoolVar>("lamp");
  assertEquals(await cp.findConflict(model), { status: "sat", minimal: true, conflict: [] });
  model.add(cp.sum([lamp, cp.nValues(model.variables("gears"))]).ge(3));
  const { conflict, minimal } = await cp.findConflict(model, { assume: { colour: "blue" } });
  assertEquals([conflict, minimal], [[
    {
      name: "lit",
      text: 'and(lamp -> colour = "dark red", (gears[0], gears[1]) in a table of 2 tuples)',
    },
    { name: "intension", text: "lamp + nValues(gears[0], gears[1]) >= 3" },
  ], true]);
});

Deno.test("a clone shares the variables of its time, and nothing later", async () => {
  const { model, cells } = latin(3), clone = model.clone();
  const [mine, yours] = [model.boolVar("extra"), clone.boolVar("extra")];
  clone.add(cells[0][0].eq(1), yours);
  const [all, some] = await Promise.all([cp.countSolutions(model), cp.countSolutions(clone)]);
  assertEquals([all.solutions, some.solutions], [24, 4]);
  assertThrows(() => clone.add(mine.not()), cp.UsageError, "another copy");
  const { solution } = await cp.solve(clone);
  assertEquals(solution!.get(new Map([["corner", cells[0][0]]])), new Map([["corner", 1]]));
  assertThrows(() => solution!.get(mine), cp.UsageError, "another copy");
});

const STORED = new URL("fixtures/model_1.json", import.meta.url);

Deno.test("a model saved in version 1 opens with its names, Booleans, strings and wishes", async () => {
  for (const saved of [Deno.readTextFileSync(STORED), bikes().toJSON()]) {
    const model = cp.Model.fromJSON(saved);
    const { solution, objectives, violated } = await cp.solve(model);
    const values = { colour: "dark red", lamp: true, "gears[0]": 4, "gears[1]": 5 };
    assertEquals([solution?.toJSON(), objectives, violated], [values, [1, 9], ["even"]]);
    const { conflict } = await cp.findConflict(model, { assume: { gears: [3] } });
    assertEquals(conflict.map(({ name }) => name), ["lit"]);
  }
});

Deno.test("a damaged or newer saved model is an InputError, and a predicate is refused", () => {
  const text = JSON.stringify(bikes());
  for (
    const [from, to, message] of [
      ['"version":1', '"version":2', "version 2"],
      ["arcwise-model", "other", "no saved model"],
      ['{"var":1}', '{"var":9}', "the number of a variable"],
      ['"op":"imp"', '"op":"constructor"', "an operator"],
      ['"arity":2', '"arity":4', "length 4"],
      ['"domain":[1,1,3,5]', '"domain":[3,5,1,1]', "in order"],
      ['"finals":[1]', '"finals":[2]', "not whole"],
      [/.$/, "", "damaged"],
    ] as const
  ) assertThrows(() => cp.Model.fromJSON(text.replace(from, to)), cp.InputError, message);
  const model = new cp.Model();
  model.add(cp.predicate([model.boolVar()], Boolean));
  assertThrows(() => JSON.stringify(model), cp.UnsupportedError, "predicate");
});

Deno.test("a solver queues jobs, works while this thread does not, and stops them when closed", async () => {
  const solver = cp.createSolver({ threads: 2 });
  const counts = await Promise.all([2, 3, 4, 3].map((n) => solver.countSolutions(latin(n).model)));
  assertEquals(counts.map(({ solutions }) => solutions), [2, 12, 576, 12]);
  assertEquals((await solver.solve(bikes())).violated, ["even"]);
  assertEquals((await Array.fromAsync(solver.solutions(latin(3).model))).length, 12);
  assertEquals((await solver.shave(bikes())).removed, 4);
  assertEquals((await solver.findConflict(bikes(), { assume: { gears: [3] } })).status, "unsat");

  const { promise: begun, resolve } = Promise.withResolvers<cp.Progress>();
  const endless = solver.countSolutions(latin(9).model, { onProgress: resolve });
  const before = await begun;
  const closed = solver.close();
  const { complete, solutions } = await endless;
  assert(!complete && solutions >= before.solutions);
  await closed;
  await assertRejects(() => solver.solve(bikes()), cp.UsageError, "closed");
});

Deno.test("a configurator with a price gives its values, bounds, best completion and reasons", async () => {
  const model = new cp.Model(), cents = [1999, 499, 12050, 750, 3300, 89];
  const extras = model.boolVars("extra", cents.length),
    price = model.intVar("price", cp.range(0, 20000));
  model.add(cp.sum(extras, cents).eq(price), cp.named("a needs b", extras[0].implies(extras[1])));
  model.add(cp.named("not b and c", extras[1].and(extras[2]).not()));
  model.maximize(cp.sum(extras));
  const car = await cp.configure(model);
  await car.choose(extras[0], true);
  await car.exclude(price, 2498);
  const prices = [89, 750, 839, 3300, 3389, 4050, 4139].map((more) => 2498 + more);
  assertEquals([car.domains.has(price, 2587), car.domains.has(price, 2588)], [true, false]);
  assertEquals([car.domains.bounds(price), car.domains.get(price)], [[2587, 6637], prices]);
  assertEquals(await car.bounds(price.mul(2)), [5174, 13274]);
  assertEquals([(await car.best())?.get(price), (await car.best({ cost: price }))?.get(price)], [
    6637,
    2587,
  ]);
  const { choices, rules } = (await car.why(extras[2], true))!;
  assertEquals(choices, [{ variable: extras[0], value: true }]);
  assertEquals(rules.map(({ name }) => name), ["a needs b", "not b and c"]);
  await assertRejects(() => car.exclude(extras[1], true), cp.UsageError, "every solution");
  await car.retract(price);
  assertEquals(car.domains.bounds(price), [2498, 6637]);
});
