import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { hintOf, variablesNamed } from "../../src/jobs/hints.ts";
import { goalOf } from "../../src/jobs/options.ts";
import { solveInstance, streamSolutions } from "../../src/jobs/solve.ts";
import { objectiveOf } from "../../src/model/check.ts";
import { UsageError } from "../../src/model/errors.ts";
import { Instance } from "../../src/model/instance.ts";
import { objectivesOf, signOf } from "../../src/model/objective.ts";
import { interval } from "../../src/model/ranges.ts";
import { operation } from "../../src/model/term.ts";
import { Random } from "../../src/runtime/random.ts";
import { costedInstance, searchInstance } from "../search/support.ts";
import { solutionsOf } from "../support/brute_force.ts";

const ONE = { threads: 1 };
const WAYS = [ONE, { search: "mac" }, { threads: 2, shave: "sac" }] as const;
const TYPES = ["sum", "product", "minimum", "maximum", "nValues"] as const;

function withObjectives(seed: number) {
  const random = new Random(seed);
  const instance = searchInstance(seed);
  const some = () => instance.variables[random.below(instance.variables.length)];
  [instance.objective, ...instance.laterObjectives] = Array.from({ length: 1 + seed % 3 }, () => ({
    direction: random.chance(0.5) ? "minimize" as const : "maximize" as const,
    type: TYPES[random.below(TYPES.length)],
    list: [some(), random.chance(0.2) ? operation("div", some(), some()) : some()],
  }));
  return instance;
}

/** The solutions that are best by all objectives in order. */
function optimaOf(instance: Instance) {
  return objectivesOf(instance).reduce((left, objective) => {
    const costs = left.map((values) => signOf(objective) * objectiveOf(objective, values));
    return left.filter((_, i) => costs[i] === Math.min(...costs));
  }, solutionsOf(instance));
}

Deno.test("objectives in order, and their optima, are those of brute force", async () => {
  for (let seed = 0; seed < 90; seed++) {
    const instance = withObjectives(seed);
    const settings = WAYS[(seed >> 2) % WAYS.length];
    const optima = optimaOf(instance);
    const values = optima[0] && objectivesOf(instance).map((each) => objectiveOf(each, optima[0]));
    const { status, best, bound } = await solveInstance(instance, settings, { want: "best" });
    assertEquals(
      [status, best?.objectives, bound],
      [values ? "optimal" : "unsat", values, values?.[0] ?? null],
      `seed ${seed}`,
    );
    const listed = [];
    for await (const found of streamSolutions(instance, settings, { want: "all", optimal: true })) {
      listed.push(found.values.join());
    }
    assertEquals(listed.sort(), optima.map((each) => [...each].join()).sort(), `seed ${seed}`);
    const { solutions } = await solveInstance(instance, settings, { want: "count" });
    assertEquals(solutions, BigInt(solutionsOf(instance).length), `seed ${seed}`);
  }
});

Deno.test("a projection lists and counts each assignment of its variables once", async () => {
  for (let seed = 0; seed < 90; seed++) {
    const instance = searchInstance(seed);
    instance.addVariable("free", interval(0, 2));
    const random = new Random(seed);
    const project = instance.variables.map(({ id }) => id).filter(() => random.chance(0.4));
    const keyOf = (values: ArrayLike<number>) => project.map((x) => values[x]).join();
    const expected = [...new Set(solutionsOf(instance).map(keyOf))].sort();
    const settings = WAYS[seed % WAYS.length];
    const listed = [];
    for await (const { values } of streamSolutions(instance, settings, { want: "all", project })) {
      listed.push(keyOf(values));
    }
    assertEquals(listed.sort(), expected, `seed ${seed}`);
    const { solutions } = await solveInstance(instance, settings, { want: "count", project });
    assertEquals(solutions, BigInt(expected.length), `seed ${seed}`);
  }
});

Deno.test("a hint that is a solution comes first, and any other changes no answer", async () => {
  for (let seed = 0; seed < 60; seed++) {
    const instance = costedInstance(seed);
    const random = new Random(seed);
    const all = solutionsOf(instance);
    const plain = await solveInstance(instance, ONE, { want: "best" });
    const junk = hintOf(instance, instance.variables.map(() => random.between(-3, 6)));
    const hinted = await solveInstance(instance, ONE, { want: "best", hint: junk });
    assertEquals([hinted.status, hinted.bound], [plain.status, plain.bound], `seed ${seed}`);
    if (all.length === 0) continue;
    const hint = hintOf(instance, all[random.below(all.length)]);
    for await (const { values } of streamSolutions(instance, ONE, { want: "best", hint })) {
      assertEquals(values, hint, `seed ${seed}`);
      break;
    }
  }
});

/** A ruler with 14 marks: solutions come at once, and the proof takes hours. */
function ruler() {
  const instance = new Instance();
  const marks = Array.from(
    { length: 14 },
    (_, i) => instance.addVariable(`m[${i}]`, interval(0, 400)),
  );
  const list = marks.flatMap((a, i) => marks.slice(0, i).map((b) => operation("sub", a, b)));
  instance.addConstraint({ kind: "ordered", list: marks, op: "lt" });
  instance.addConstraint({ kind: "allDifferent", list, except: [] });
  instance.objective = { direction: "minimize", type: "sum", list: [marks[13]] };
  return instance;
}

Deno.test("a gap, a target and a stall each end a search that has no proof", async () => {
  for (const stop of [{ gap: 0.99 }, { target: 300 }, { stall: 0.02 }]) {
    const { status, complete, best, bound } = await solveInstance(ruler(), ONE, {
      want: "best",
      ...stop,
    });
    assertEquals([status, complete], ["sat", false]);
    assert(13 <= bound! && bound! <= 127 && best!.objective! <= (stop.target ?? 400));
  }
});

Deno.test("an unproved first objective leaves time to the next", async () => {
  const instance = ruler();
  const spare = instance.addVariable("spare", interval(0, 9));
  instance.laterObjectives = [{ direction: "maximize", type: "sum", list: [spare] }];
  const signal = AbortSignal.timeout(60_000);
  const stream = streamSolutions(instance, ONE, { want: "best", timeout: 0.1 }, { signal });
  for await (const { objectives } of stream) if (objectives[1] === 9) break;
  assert(!signal.aborted);
});

Deno.test("goals that mean nothing are refused", async () => {
  assertThrows(() => goalOf({ count: true, gap: 0 }), UsageError, "count and gap exclude");
  assertThrows(() => goalOf({ optimal: true }), UsageError, "optimal means nothing without all");
  await assertRejects(
    () => solveInstance(searchInstance(1), ONE, { want: "best", target: 3 }),
    UsageError,
    "target means nothing without an objective",
  );
});

Deno.test("variablesNamed takes variables, arrays and slices", () => {
  const instance = new Instance();
  for (const name of ["x[0][0]", "x[0][1]", "x[1][0]", "x[1][1]", "xy"]) {
    instance.addVariable(name, interval(0, 1));
  }
  assertEquals(variablesNamed(instance, ["x"]), [0, 1, 2, 3]);
  assertEquals(variablesNamed(instance, ["x[][1]", "xy", "x[0]"]), [1, 3, 4, 0]);
  assertThrows(() => variablesNamed(instance, ["y"]), UsageError, "unknown variable y");
});
