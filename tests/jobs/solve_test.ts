import { assert, assertEquals } from "@std/assert";
import { generate } from "../../src/generators/mod.ts";
import type { Goal } from "../../src/jobs/outcome.ts";
import { solveInstance, streamSolutions } from "../../src/jobs/solve.ts";
import { Instance } from "../../src/model/instance.ts";
import { interval } from "../../src/model/ranges.ts";
import { operation } from "../../src/model/term.ts";
import { Random } from "../../src/runtime/random.ts";
import { COUNTER_NAMES } from "../../src/search/search_config.ts";
import { optimumOf, solutionsOf } from "../support/brute_force.ts";
import { Maker } from "../support/random_instances.ts";
import { withHelp } from "../support/with_help.ts";
import { costedInstance, crowd, searchInstance } from "../search/support.ts";

const WAYS = [{ threads: 1 }, { search: "mac" }, { threads: 1, shave: "sac" }, {
  threads: 1,
  varOrder: "dom/wdeg",
  valOrder: "random",
}] as const;

Deno.test("solveInstance decides, counts and lists as brute force does", async () => {
  for (let seed = 0; seed < 120; seed++) {
    const instance = searchInstance(seed);
    const settings = WAYS[(seed >> 1) % WAYS.length];
    const expected = solutionsOf(instance).map((values) => [...values].join());
    const { status, complete } = await solveInstance(instance, settings, { want: "best" });
    assertEquals([status, complete], [expected.length > 0 ? "sat" : "unsat", true], `seed ${seed}`);
    const { solutions } = await solveInstance(instance, settings, { want: "count" });
    assertEquals(solutions, BigInt(expected.length), `seed ${seed}`);
    const listed = [];
    for await (const { values } of streamSolutions(instance, settings, { want: "all" })) {
      listed.push(values.join());
    }
    assertEquals(listed.sort(), expected.sort(), `seed ${seed}`);
  }
});

Deno.test("solveInstance reaches and proves the optimum", async () => {
  for (let seed = 0; seed < 120; seed++) {
    const instance = costedInstance(seed);
    const optimum = optimumOf(instance);
    const { status, best } = await solveInstance(instance, WAYS[(seed >> 1) % WAYS.length], {
      want: "best",
    });
    assertEquals(
      [status, best?.objective],
      [optimum === undefined ? "unsat" : "optimal", optimum],
      `seed ${seed}`,
    );
  }
});

Deno.test("an objective that is not optimised must still be defined", async () => {
  for (let seed = 0; seed < 60; seed++) {
    const make = new Maker(new Random(seed));
    const { instance } = make;
    make.terms(3);
    const list = [operation("div", make.expression(1), make.expression(1)), make.expression(2)];
    instance.objective = { direction: "minimize", type: "sum", list };
    const { solutions } = await solveInstance(instance, WAYS[seed % 3], { want: "count" });
    assertEquals(solutions, BigInt(solutionsOf(instance).length), `seed ${seed}`);
  }
});

function queens(n: number) {
  const instance = new Instance();
  const rows = Array.from(
    { length: n },
    (_, i) => instance.addVariable(`q${i}`, interval(0, n - 1)),
  );
  for (const slope of [0, 1, -1]) {
    const list = rows.map((row, i) => operation("add", row, slope * i));
    instance.constraints.push({ kind: "allDifferent", list, except: [] });
  }
  return instance;
}

/** Workers are asked for at once, and one of them must take decisions. */
function solveWithWorkers(instance: Instance, goal: Goal) {
  const settings = { threads: 3, params: "aloneMs=0,aloneWarmMs=0" };
  return withHelp(COUNTER_NAMES, "decisions", () => solveInstance(instance, settings, goal));
}

Deno.test("a count is the same when the tree is split over threads", async () => {
  assertEquals(
    (await solveWithWorkers(queens(12), { want: "count" })).solutions,
    14200n,
  );
  const binary = generate({ family: "model-b", n: 24, d: 8, e: 120, tightness: 0.25, seed: 1 });
  const [alone, shared] = [
    await solveInstance(binary, { threads: 1 }, { want: "count" }),
    await solveWithWorkers(binary, { want: "count" }),
  ];
  assert(alone.solutions > 100_000n);
  assertEquals(shared.solutions, alone.solutions);
});

Deno.test("a portfolio on several threads proves the optimum of one thread", async () => {
  const instance = new Instance();
  const marks = Array.from({ length: 8 }, (_, i) => instance.addVariable(`m${i}`, interval(0, 60)));
  const list = marks.flatMap((mark, i) =>
    marks.slice(0, i).map((before) => operation("sub", mark, before))
  );
  instance.constraints.push({ kind: "ordered", list: marks, op: "lt" }, {
    kind: "allDifferent",
    list,
    except: [],
  });
  instance.constraints.push({ kind: "instantiation", list: [marks[0]], values: [0] });
  instance.objective = { direction: "minimize", type: "sum", list: [marks[7]] };
  const { status, best } = await solveWithWorkers(instance, { want: "best" });
  assertEquals([status, best?.objective], ["optimal", 34]);
});

Deno.test("several threads refute a hard subproblem together", async () => {
  const { status } = await solveWithWorkers(crowd(10, 17).instance, { want: "best" });
  assertEquals(status, "unsat");
});

Deno.test("variables of no constraint multiply a count without being enumerated", async () => {
  const instance = queens(6);
  for (const name of ["a", "b"]) instance.addVariable(name, interval(1, 10 ** 9));
  assertEquals((await solveInstance(instance, {}, { want: "count" })).solutions, 4n * 10n ** 18n);
});

Deno.test("a limit or a signal leaves the job incomplete", async () => {
  const limited = await solveInstance(queens(8), {}, { want: "all", limit: 5 });
  assertEquals([limited.status, limited.complete, limited.solutions], ["sat", false, 5n]);
  const stopped = await solveInstance(queens(30), {}, { want: "count" }, {
    signal: AbortSignal.timeout(50),
  });
  assertEquals(stopped.complete, false);
  const unborn = await solveInstance(queens(8), {}, { want: "best" }, {
    signal: AbortSignal.abort(),
  });
  assertEquals([unborn.status, unborn.complete], ["unknown", false]);
});

Deno.test("one thread repeats a run exactly under the same seed", async () => {
  const run = async () => {
    const { best, stats } = await solveInstance(queens(40), { threads: 1, seed: 7 }, {
      want: "best",
    });
    return [best?.values, stats.decisions, stats.failures];
  };
  assertEquals(await run(), await run());
});

Deno.test("one thread repeats a run in which the kernel search takes turns with a walk", async () => {
  const spec = { family: "model-b", n: 120, d: 10, e: 1400, tightness: 0.17, seed: 1 } as const;
  const run = async () => {
    const { best, stats } = await solveInstance(generate(spec), { threads: 1 }, { want: "best" });
    return { values: best!.values, decisions: stats.decisions };
  };
  const first = await run();
  assert(first.decisions > 150_000);
  assertEquals(await run(), first);
});
