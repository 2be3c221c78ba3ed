import { assert, assertEquals, assertRejects } from "@std/assert";
import * as cp from "../../mod.ts";
import { Random } from "../../src/runtime/random.ts";
import { corpusPath, corpusTest } from "../support/corpus.ts";

const ASSIGNMENTS = Array.from(
  { length: 3 ** 6 },
  (_, n) => [...n.toString(3).padStart(6, "0")].map(Number),
);

/** Six variables over 0..2 under random tables, and their solutions by brute force. */
function catalogue(random: Random) {
  const model = new cp.Model();
  const x = model.intVars("x", 6, cp.range(0, 2));
  let solutions = ASSIGNMENTS;
  for (let i = 0; i < 7; i++) {
    const scope = random.shuffle([...x.keys()]).slice(0, random.between(2, 3));
    const rows = Array.from(
      { length: 3 ** (scope.length - 1) },
      () => scope.map(() => random.below(3)),
    );
    model.add(cp.table(scope.map((j) => x[j]), rows, { forbidden: true }));
    solutions = solutions.filter((v) =>
      !rows.some((row) => scope.every((j, k) => v[j] === row[k]))
    );
  }
  const under = (choices: readonly cp.Choice[]) =>
    solutions.filter((v) =>
      choices.every((it) => v[x.indexOf(it.variable as cp.IntVar)] === it.value)
    );
  return { model, x, under };
}

Deno.test("a configurator's values, refusals and explanations agree with brute force", async () => {
  let explained = 0;
  for (let seed = 0; seed < 25; seed++) {
    const random = new Random(seed);
    const { model, x, under } = catalogue(random);
    const form = await cp.configure(model);
    assertEquals(form.satisfiable, under([]).length > 0);
    for (let step = 0; step < 20; step++) {
      const [variable, value] = [random.pick(x), random.below(3)];
      const allows = (choices: readonly cp.Choice[]) =>
        under([...choices, { variable, value }]).length > 0;
      const before = form.choices;
      const reasons = await form.explain(variable, value);
      assertEquals(reasons === null, allows(before));
      if (reasons) {
        assert(!allows(reasons) && reasons.every((reason) => before.includes(reason)));
        for (const spared of reasons) assert(allows(reasons.filter((it) => it !== spared)));
        if (reasons.length > 1) explained++;
      }
      const others = before.filter((choice) => choice.variable !== variable);
      let expected = before;
      if (random.chance(0.25)) {
        await form.retract(variable);
        expected = others;
      } else if (allows(others)) {
        await form.choose(variable, value);
        expected = [...others, { variable, value }];
      } else await assertRejects(() => form.choose(variable, value), cp.UsageError, "no solution");
      assertEquals(form.choices, expected);
      const left = under(expected);
      assertEquals(
        form.domains.get(x),
        x.map((_, j) => [...new Set(left.map((v) => v[j]))].sort()),
      );
      const solution = (await form.solution())?.get(x).join();
      assertEquals(left.some((v) => v.join() === solution), form.satisfiable);
    }
  }
  assert(explained > 10);
});

Deno.test("a configurator takes calls in order, and a stopped one changes nothing", async () => {
  const model = new cp.Model();
  const [a, b] = model.enumVars("subsolver", 2, ["front", "back"]);
  model.add(a.ne(b));
  const form = await cp.configure(model);
  const signal = AbortSignal.abort(new RangeError("stopped"));
  const calls = [form.choose(a, "front"), form.choose(b, "front"), form.retract(a, { signal })];
  const results = await Promise.allSettled(calls);
  assertEquals(results.map(({ status }) => status), ["fulfilled", "rejected", "rejected"]);
  assertEquals(form.domains.toJSON(), { "subsolver[0]": ["front"], "subsolver[1]": ["back"] });
  assertEquals(JSON.stringify(form.choices), '[{"variable":"subsolver[0]","value":"front"}]');
  await assertRejects(() => form.choose(model.boolVar("late"), true), cp.UsageError, "newer");
});

Deno.test("under an objective, a configurator offers every solution, as shave() does", async () => {
  const model = new cp.Model();
  const [price, share] = model.intVars("x", 2, cp.range(0, 2));
  // No solution divides by zero, in its objective either.
  model.minimize(price.div(share));
  const [form, shaved] = [await cp.configure(model), await cp.shave(model, { level: "inverse" })];
  assertEquals(form.domains.get([price, share]), [[0, 1, 2], [1, 2]]);
  assertEquals(shaved.domains.toJSON(), form.domains.toJSON());
});

corpusTest("on a car catalogue, each step leaves what inverse consistency leaves", async () => {
  const path = corpusPath("classic/RenaultMod-00.xml.xz");
  const [model, chosen] = [await cp.readModel(path), await cp.readModel(path)];
  const form = await cp.configure(model);
  const random = new Random(1);
  for (;;) {
    const { domains } = await cp.shave(chosen, { level: "inverse", threads: 1 });
    assertEquals(form.domains.toJSON(), domains.toJSON());
    const open = model.variables().filter((x) => form.domains.get(x).length > 1);
    if (open.length === 0) break;
    const x = random.pick(open);
    const value = random.pick(form.domains.get(x));
    await form.choose(x, value);
    chosen.add(chosen.variable(x.name).eq(value));
  }
  assert(form.choices.length > 3);
});

Deno.test("with a gap, a configurator's bounds enclose the true ones, and best is near", async () => {
  const random = new Random(1), model = new cp.Model(), budget = 500_000;
  const extras = model.boolVars("extra", 60);
  const price = cp.sum(extras, extras.map(() => 100 * random.between(5, 900) - 1));
  model.add(price.le(budget));
  const form = await cp.configure(model);
  const [low, high] = (await form.bounds(price, { gap: 0.001 }))!;
  const dearest = (await form.best({ cost: price.neg(), gap: 0.001 }))!.get(price);
  assertEquals(low, 0);
  assert(0.999 * budget <= dearest && dearest <= high && high <= 1.001 * budget);
  await assertRejects(() => form.best({ gap: 0.1 }), cp.UsageError, "without an objective");
  await assertRejects(() => form.bounds(price, { gap: -1 }), cp.UsageError, "gap");
});
