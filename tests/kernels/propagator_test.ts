import { assert, assertEquals } from "@std/assert";
import { Queue } from "../../src/engine/queue.ts";
import { binaryKernels } from "../../src/kernels/binary/propagator.ts";
import { rowsSuit } from "../../src/kernels/binary/rows.ts";
import { Random } from "../../src/runtime/random.ts";
import {
  ac3,
  arcsOf,
  build,
  type Plain,
  planted,
  randomNetwork,
  randomTable,
  range,
  setsOf,
  shapeOf,
} from "./networks.ts";

/** Tables of any tightness, orders, distances and shifts, which each take their own path. */
function anyRelation(random: Random, rows: number, columns: number) {
  const gap = random.below(1 + Math.min(rows, columns) / 4);
  switch (random.below(8)) {
    case 0:
      return (a: number, b: number) => a <= b + gap;
    case 1:
      return (a: number, b: number) => Math.abs(a - b) > gap;
    case 2:
      return (a: number, b: number) => (a + gap) % columns === b || a === b % rows;
    case 3:
      return randomTable(random, rows, columns, 1 - 3 / Math.min(rows, columns));
    default:
      return randomTable(random, rows, columns, 0.6 * random.fraction() ** 2);
  }
}

/** Narrows and backtracks at random, and compares each fixpoint with AC3's. */
function walk(random: Random, plain: Plain, seen: { fixpoints: number; failures: number }) {
  const { store, graph } = build(plain);
  const queue = new Queue(store, binaryKernels(store, graph));
  for (let step = 0; step < 25; step++) {
    const before = setsOf(store);
    const expected = ac3(arcsOf(plain), before);
    assertEquals(queue.propagate(), expected !== undefined);
    assertEquals(setsOf(store).join(";"), (expected ?? before).join(";"));
    seen[expected ? "fixpoints" : "failures"]++;
    if (!expected) {
      const blamed = queue.failed!.culprits();
      assert(plain.edges.some(({ x, y }) => blamed.includes(x) && blamed.includes(y)));
      if (store.trail.depth === 0) return;
    }
    if (store.trail.depth > 0 && (!expected || random.chance(0.3))) {
      store.trail.popTo(random.below(store.trail.depth));
    }
    store.trail.push();
    for (let changes = random.pick([1, 1, 2, 3 + (store.count >> 2)]); changes > 0; changes--) {
      const x = random.below(store.count);
      const values = setsOf(store)[x];
      const share = random.pick([0.05, 0.5, 0.9, 1]);
      for (const a of random.shuffle(values)) if (random.chance(share)) store.remove(x, a);
    }
  }
}

const FAMILIES = [
  { kernel: "bit matrices", variables: 18, density: 0.1, sizes: [1, 2, 5, 31, 32], seeds: 25 },
  { kernel: "bit matrices", variables: 70, density: 0.04, sizes: [3, 8], seeds: 5 },
  { kernel: "bit matrices", variables: 18, density: 0.1, sizes: [31, 32, 33], seeds: 15 },
  { kernel: "bit matrices", variables: 6, density: 0.4, sizes: [63, 64, 65], seeds: 20 },
  { kernel: "bit matrices", variables: 5, density: 0.5, sizes: [127, 128, 129], seeds: 20 },
  { kernel: "bit matrices", variables: 5, density: 0.5, sizes: [2, 33, 64, 257, 400], seeds: 20 },
  { kernel: "row-OR", variables: 8, density: 0.9, sizes: [31, 32, 33], seeds: 15 },
  { kernel: "row-OR", variables: 9, density: 1, sizes: [9, 63, 64], seeds: 15 },
  { kernel: "row-OR", variables: 16, density: 0.3, sizes: [5, 7, 8], seeds: 15 },
  { kernel: "row-OR", variables: 17, density: 0.5, sizes: [8, 9, 17], seeds: 10 },
  { kernel: "row-OR", variables: 48, density: 0.2, sizes: [15, 16], seeds: 4 },
  { kernel: "row-OR", variables: 64, density: 0.2, sizes: [12, 16], seeds: 4 },
];

for (const { kernel, variables, density, sizes, seeds } of FAMILIES) {
  Deno.test(`binaryKernels by ${kernel} is AC3 on ${variables} domains of ${sizes} values`, () => {
    const seen = { fixpoints: 0, failures: 0 };
    for (const seed of range(seeds)) {
      const random = new Random(seed);
      const picked = range(variables).map(() => random.pick(sizes));
      const plain = randomNetwork(random, picked, density, (r, c) => anyRelation(random, r, c));
      if (plain.edges.length > 0 && rowsSuit(shapeOf(plain)) === (kernel === "row-OR")) {
        walk(random, seed % 4 === 3 ? plain : planted(random, plain), seen);
      }
    }
    assert(seen.fixpoints >= 20 && seen.failures >= 3, JSON.stringify(seen));
  });
}

Deno.test("binaryKernels gives one propagator, whose constraints are the edges", () => {
  const allows = (a: number, b: number) => a !== b;
  const edges = [{ x: 0, y: 3, allows }, { x: 1, y: 3, allows }];
  const { store, graph } = build({ sizes: [2, 2, 2, 2], edges });
  const [kernel, ...others] = binaryKernels(store, graph);
  assertEquals([kernel.scope, others], [[0, 1, 3], []]);
  assertEquals([...kernel.constraintScopes()], [[0, 3], [1, 3]]);
});

Deno.test("binaryKernels gives nothing for a network without edges", () => {
  const { store, graph } = build({ sizes: [2], edges: [] });
  assertEquals(binaryKernels(store, graph), []);
});

Deno.test("binaryKernels pauses in a long propagation, and may be abandoned there", () => {
  // Equalities round a ring, but for one edge that holds only if the top value is taken.
  const [variables, size] = [40, 300];
  const edges = range(variables - 1).map((x) => ({
    x,
    y: x + 1,
    allows: (a: number, b: number) => a === b,
  }));
  const escape = (a: number, b: number) => a + 1 === b || a === b && (a === 0 || a === size - 1);
  edges.push({ x: 0, y: variables - 1, allows: escape });
  const { store, graph } = build({ sizes: Array(variables).fill(size), edges });
  const queue = new Queue(store, binaryKernels(store, graph));
  assert(queue.propagate());
  const root = setsOf(store);

  store.trail.push();
  store.remove(0, 0);
  assertEquals(queue.advance(), "paused");
  queue.clear();
  store.trail.pop();
  store.trail.push();
  store.remove(0, 0);
  assert(queue.propagate());
  assertEquals(setsOf(store), Array(variables).fill([size - 1]));
  store.trail.pop();
  assertEquals(setsOf(store), root);
});
