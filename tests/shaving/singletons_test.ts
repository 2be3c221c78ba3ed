import { assert, assertEquals } from "@std/assert";
import { Lanes } from "../../src/kernels/lanes/lanes.ts";
import { LANES } from "../../src/kernels/lanes/layout.ts";
import { type Constraint, STAR } from "../../src/model/constraint.ts";
import { Instance } from "../../src/model/instance.ts";
import { fromValues, interval, valuesOf } from "../../src/model/ranges.ts";
import { operation, type Term } from "../../src/model/term.ts";
import type { CompileSettings } from "../../src/compile/compile.ts";
import { Random } from "../../src/runtime/random.ts";
import { finish } from "../../src/runtime/task.ts";
import { RootShaver } from "../../src/shaving/root_shaver.ts";
import { shaveNetwork } from "../../src/shaving/shave_network.ts";
import { singletonClosure } from "../support/brute_force.ts";
import { randomBinaryInstance, randomMixedInstance } from "../support/random_instances.ts";
import { addVariables, networkOf, plainClosure, smallInstances, valuesLeft } from "./support.ts";

async function closureOf(instance: Instance, settings: CompileSettings = {}) {
  const network = await networkOf(instance, settings);
  if (!network) return undefined;
  const { ending } = await shaveNetwork(instance, network, { threads: 1 });
  return ending === "wiped" ? undefined : valuesLeft(network);
}

/** Compares with one test at a time, and requires that the tests often beat arc consistency. */
async function assertClosures(count: number, make: (seed: number) => Instance) {
  let telling = 0;
  for (let seed = 0; seed < count; seed++) {
    const instance = make(seed);
    const network = await networkOf(instance);
    if (!network?.queue.propagate()) continue;
    const arcConsistent = valuesLeft(network).flat().length;
    const expected = plainClosure(network);
    assertEquals(await closureOf(instance), expected, `seed ${seed}`);
    if (expected && expected.flat().length < arcConsistent) telling++;
  }
  assert(telling >= count / 10, `only ${telling} instances lose values to a singleton test`);
}

/** Distances, precedences and offsets: the relations whose rows are a prefix and a suffix. */
function distances(seed: number): Instance {
  const random = new Random(seed);
  const instance = new Instance();
  const size = random.pick([5, 31, 33, 63, 65, 127, 130]);
  const xs = addVariables(instance, 8, 0, size - 1);
  for (let count = 14; count > 0; count--) {
    const [x, y] = random.shuffle([...xs]);
    const gap = random.below(size * 0.55);
    const distance = operation("dist", x, y);
    const predicate = random.pick<Term>([
      ...Array(6).fill(operation("gt", distance, gap)),
      operation("eq", distance, gap),
      operation("le", distance, gap),
      operation("ne", distance, gap),
      operation("le", operation("add", x, gap >> 2), y),
    ]);
    instance.constraints.push({ kind: "intension", predicate });
  }
  return instance;
}

function addTables(instance: Instance, random: Random, count: number): Instance {
  const xs = addVariables(instance, 10, 0, 3);
  const tables = [3, 3, 4].map((arity) => ({
    arity,
    cells: Int32Array.from(
      { length: arity * 3 ** arity * 1.5 - (arity === 3 ? 1.5 : 6) },
      () => random.chance(0.03) ? STAR : random.below(5),
    ),
  }));
  for (; count > 0; count--) {
    const table = random.pick(tables);
    const list = random.shuffle([...xs]).slice(0, table.arity);
    instance.constraints.push({ kind: "extension", list, table, supports: true });
  }
  return instance;
}

Deno.test("shaveNetwork gives the closure that brute force does, under every kind of tester", async () => {
  for (const { seed, instance } of smallInstances(60)) {
    if (seed % 2 === 1) continue;
    const expected = singletonClosure(instance);
    for (const ac of ["auto", "ac3", "ac2001", "ac6"] as const) {
      assertEquals(await closureOf(instance, { ac }), expected, `seed ${seed}, ${ac}`);
    }
  }
});

Deno.test("lanes agree with one test at a time on relations of any shape and size", async () => {
  await assertClosures(60, distances);
  await assertClosures(40, (seed) =>
    randomBinaryInstance(seed, {
      variables: 8,
      values: [9, 17, 31, 33, 64, 65, 129],
      density: 0.5,
      tightness: 0.7 + seed % 4 * 0.04,
    }));
  await assertClosures(
    40,
    (seed) =>
      randomBinaryInstance(seed, { variables: 40, values: [3, 5], density: 0.2, tightness: 0.2 }),
  );
});

Deno.test("lanes agree with one test at a time on tables", () =>
  assertClosures(60, (seed) => addTables(new Instance(), new Random(seed), 9)));

Deno.test("lanes and branches together agree with one test at a time on mixed networks", () =>
  assertClosures(
    80,
    (seed) => randomMixedInstance(seed, { variables: 14, values: 5, density: 0.3, tightness: 0.3 }),
  ));

Deno.test("RootShaver reaches the closure in instalments, and after deletions by others", async () => {
  let pauses = 0;
  for (let seed = 0; seed < 40; seed++) {
    const instance = seed % 2 === 0 ? distances(seed) : randomMixedInstance(seed, { variables: 9 });
    const network = await networkOf(instance, { forSpeed: true });
    const reference = await networkOf(instance, { forSpeed: true });
    if (!network || !reference) continue;
    const shaver = new RootShaver(network);
    for (let x = 0; x < 3; x++) {
      let ending;
      while ((ending = finish(shaver.shave(1))) === "paused") pauses++;
      const left = ending === "wiped" ? undefined : valuesLeft(network);
      assertEquals(left, plainClosure(reference), `seed ${seed}`);
      if (!left) break;
      const middle = left[x][left[x].length >> 1];
      for (const { store } of [network, reference]) store.removeAbove(x, middle);
    }
  }
  assert(pauses > 40);
});

Deno.test("lanes agree with one test at a time on allDifferent", () =>
  assertClosures(150, (seed) => {
    const random = new Random(seed);
    const instance = new Instance();
    const size = random.between(5, 12);
    const values = valuesOf(interval(0, size - 1 + seed % 3));
    const share = random.between(3, 6);
    const xs = Array.from(
      { length: 2 * size },
      (_, i) => instance.addVariable(`x${i}`, fromValues(random.shuffle(values).slice(0, share))),
    );
    for (let count = 4; count > 0; count--) {
      const list = random.shuffle([...xs]).slice(0, size)
        .map((x) => random.chance(0.05) ? operation("add", x, 1) : x);
      instance.constraints.push({ kind: "allDifferent", list, except: [] });
    }
    return instance;
  }));

Deno.test("lanes agree with one test at a time on distinct differences", () =>
  assertClosures(40, (seed) => {
    const random = new Random(seed);
    const instance = new Instance();
    const xs = Array.from(
      { length: 7 },
      (_, i) =>
        instance.addVariable(`x${i}`, fromValues(Array.from({ length: 4 }, () => random.below(7)))),
    );
    const steps = xs.slice(1).map((x, i) => operation(seed % 2 === 0 ? "dist" : "sub", x, xs[i]));
    for (const list of [xs, steps]) {
      instance.constraints.push({ kind: "allDifferent", list, except: [] });
    }
    return instance;
  }));

/** Tasks in chains, which share machines. `machine` keeps those of one machine apart. */
function jobShop(seed: number, machine: (origins: Term[], lengths: number[]) => Constraint[]) {
  const random = new Random(seed);
  const instance = new Instance();
  const origins = addVariables(instance, 12, 0, random.pick([26, 30, 200]));
  addVariables(instance, 1, 0, 40);
  const lengths = origins.map(() => random.between(2, 8));
  origins.forEach((x, i) => {
    const predicate = i % 3 === 2
      ? operation("le", x, 26)
      : operation("le", operation("add", x, lengths[i]), origins[i + 1]);
    instance.constraints.push({ kind: "intension", predicate });
  });
  const order = random.shuffle(origins.map((_, i) => i));
  for (const tasks of [order.slice(0, 4), order.slice(4, 8), order.slice(8)]) {
    instance.constraints.push(
      ...machine(tasks.map((i) => origins[i]), tasks.map((i) => lengths[i])),
    );
  }
  return instance;
}

Deno.test("lanes agree with one test at a time where bounds fail and domains have shrunk", () =>
  assertClosures(12, (seed) =>
    jobShop(seed, (origins, lengths) => {
      const before = (i: number, j: number) =>
        operation("le", operation("add", origins[i], lengths[i]), origins[j]);
      const apart = origins.flatMap((_, i) =>
        origins.slice(0, i).map((_, j) => operation("or", before(i, j), before(j, i)))
      );
      return [
        ...apart.map((predicate): Constraint => ({ kind: "intension", predicate })),
        { kind: "sum", list: origins, condition: { op: "le", operand: 60 } },
      ];
    })));

Deno.test("branches agree with one test at a time where the lanes hold no machine", () =>
  assertClosures(10, (seed) =>
    jobShop(seed, (origins, lengths) => [{
      kind: "noOverlap",
      origins: origins.map((x) => [x]),
      lengths: lengths.map((length) => [length]),
      zeroIgnored: false,
    }])));

Deno.test("tests that share lanes agree with one test at a time", async () => {
  const size = 40;
  const make = (seed: number) => {
    const random = new Random(seed);
    const instance = new Instance();
    const list = addVariables(instance, size, 0, size + 7);
    instance.constraints.push({ kind: "allDifferent", list, except: [] });
    // Each of these refutes one value, which only a test finds.
    for (const x of random.shuffle([...list]).slice(0, 3)) {
      const [flag] = addVariables(instance, 1, 0, 1), [other] = addVariables(instance, 1, 0, 1);
      const isTaken = operation("eq", x, random.below(size));
      for (const y of [flag, other]) {
        instance.constraints.push({ kind: "intension", predicate: operation("imp", isTaken, y) });
      }
      instance.constraints.push({ kind: "intension", predicate: operation("ne", flag, other) });
    }
    return instance;
  };
  const { launch } = Lanes.prototype;
  let most = 0;
  Lanes.prototype.launch = function (count) {
    most = Math.max(most, count);
    launch.call(this, count);
  };
  await assertClosures(4, make).finally(() => Lanes.prototype.launch = launch);
  assert(most > 2 * LANES, `the largest batch had ${most} tests`);
});

Deno.test("sac finds lucky solutions of a small network that runs in lanes", async () => {
  const instance = new Instance();
  const list = addVariables(instance, 14, 0, 3);
  instance.constraints.push({ kind: "sum", list, condition: { op: "eq", operand: 20 } });
  const shaved = await shaveNetwork(instance, (await networkOf(instance))!, { threads: 1 });
  assertEquals([shaved.solution?.reduce((a, b) => a + b), shaved.inverseConsistent], [20, true]);
});
