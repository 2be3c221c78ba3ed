import { assert, assertEquals, assertRejects } from "@std/assert";
import * as cp from "../../mod.ts";
import { finished, ROOT, startDeno } from "../support/command.ts";
import { corpusPath, corpusTest } from "../support/corpus.ts";

function queens(size: number) {
  const model = new cp.Model();
  const rows = model.intVars("q", size, cp.range(0, size - 1));
  for (const slope of [0, 1, -1]) {
    model.add(cp.allDifferent(rows.map((row, i) => row.add(slope * i))));
  }
  return { model, rows };
}

Deno.test("calls run side by side, each on the model as it was when called", async () => {
  const { model, rows } = queens(8);
  const [before, lazy, shaved] = [cp.countSolutions(model), cp.solutions(model), cp.shave(model)];
  model.add(rows[0].eq(0));
  model.boolVar("late");
  const after = cp.countSolutions(model);
  const listed = await Array.fromAsync(lazy);
  assertEquals([(await before).solutions, listed.length, (await after).solutions], [92, 92, 8]);
  assertEquals((await shaved).values, 64);
});

Deno.test("a signal, a time-out and a throwing callback each end an endless call", async () => {
  const { model } = queens(30);
  const controller = new AbortController();
  const phases = new Set<string>();
  const onProgress = ({ phase, solutions }: cp.Progress) => {
    phases.add(phase);
    if (solutions > 0) controller.abort();
  };
  const counted = await cp.countSolutions(model, { signal: controller.signal, onProgress });
  assertEquals([counted.status, counted.complete], ["sat", false]);
  assert(phases.has("search"));
  assertEquals((await cp.countSolutions(model, { timeout: 0.05 })).complete, false);
  const fail = () => {
    throw new RangeError("mine");
  };
  await assertRejects(() => cp.countSolutions(model, { onProgress: fail }), RangeError, "mine");
  await assertRejects(() => cp.solve(model, { onSolution: fail }), RangeError, "mine");
  const reject = () => Promise.reject(new RangeError("later"));
  await assertRejects(() => cp.solve(model, { onSolution: reject }), RangeError, "later");
});

Deno.test("a call that is stopped beforehand gives nothing", async () => {
  const { model } = queens(6);
  const signal = AbortSignal.abort(new RangeError("stopped"));
  assertEquals((await cp.solve(model, { signal })).status, "unknown");
  assertEquals((await cp.shave(model, { signal })).complete, false);
  assertEquals(await Array.fromAsync(cp.solutions(model, { signal })), []);
  await assertRejects(() => cp.readModel("any.xml", { signal }), RangeError, "stopped");
  await assertRejects(() => cp.toXcsp3(model, { signal }), RangeError, "stopped");
  await assertRejects(() => cp.configure(model, { signal }), RangeError, "stopped");
});

Deno.test("solutions() stops at its limit", async () => {
  assertEquals((await Array.fromAsync(cp.solutions(queens(8).model, { solutions: 3 }))).length, 3);
});

Deno.test("neither a forgotten iterator nor a time-out holds the process open", async () => {
  const script = `import { allDifferent, Model, range, solutions } from "./mod.ts";
    const model = new Model();
    model.add(allDifferent(model.intVars("x", 14, range(1, 14))));
    const stream = solutions(model, { threads: 2, timeout: 3600 });
    for (const end = performance.now() + 300; performance.now() < end;) await stream.next();
    console.log("left");`;
  const child = startDeno(["eval", script], { cwd: ROOT, signal: AbortSignal.timeout(30_000) });
  assertEquals(await finished(child), { code: 0, stdout: "left\n", stderr: "" });
});

Deno.test("shave() gives domains by variable, which toXcsp3() can write", async () => {
  const { model, rows } = queens(4);
  const wide = model.intVar("wide", cp.range(0, 1e9));
  model.add(wide.gt(rows[0]));
  const { domains } = await cp.shave(model);
  assertEquals(domains.get(rows), [[1, 2], [0, 3], [0, 3], [1, 2]]);
  assertEquals([domains.has(rows[0], 0), domains.bounds(wide)], [false, [2, 1e9]]);
  const reduced = await cp.readModel(
    new TextEncoder().encode(await cp.toXcsp3(model, { domains })),
  );
  const afterAc = async (model: cp.Model) =>
    (await cp.shave(model, { level: "ac" })).domains.get(model.variable("q[1]"));
  assertEquals([await afterAc(model), await afterAc(reduced)], [[0, 1, 2, 3], [0, 3]]);
});

corpusTest("readModel() finds a real instance's variables by name", async () => {
  const model = await cp.readModel(corpusPath("celar/scen02"));
  const [first] = model.variables();
  assert(model.variable(first.name) === first);
  assertEquals((await cp.solve(model)).status, "sat");
});
