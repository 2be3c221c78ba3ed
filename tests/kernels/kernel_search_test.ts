import { assert, assertEquals } from "@std/assert";
import { Arena } from "../../src/engine/arena.ts";
import { Store } from "../../src/engine/store.ts";
import {
  KernelSearch,
  kernelSearchFits,
  kernelSearchSuits,
} from "../../src/kernels/binary/kernel_search.ts";
import { rowsSuit } from "../../src/kernels/binary/rows.ts";
import { interval } from "../../src/model/ranges.ts";
import { Random } from "../../src/runtime/random.ts";
import {
  build,
  type Plain,
  planted,
  randomNetwork,
  randomTable,
  range,
  setsOf,
  shapeOf,
} from "./networks.ts";
import { ENOUGH, plainSearch, type Tree } from "./plain_search.ts";

/** A random network that is expected to have about `solutions` solutions. */
function critical(random: Random, sizes: number[], density: number, solutions: number): Plain {
  const { edges } = randomNetwork(random, sizes, density, () => () => true);
  const excess = sizes.reduce((sum, size) => sum + Math.log(size), -Math.log(solutions));
  const tightness = 1 - Math.exp(-excess / edges.length);
  for (const edge of edges) {
    edge.allows = randomTable(random, sizes[edge.x], sizes[edge.y], tightness);
  }
  return planted(random, { sizes, edges });
}

function finish(kernelSearch: KernelSearch, variables: number): Tree {
  const solutions: Tree["solutions"] = [];
  for (
    let outcome = kernelSearch.run(false);
    outcome !== "exhausted";
    outcome = kernelSearch.run(false)
  ) {
    if (outcome === "paused") continue;
    solutions.push({
      values: range(variables).map((x) => kernelSearch.valueOf(x)),
      after: kernelSearch.decisions,
    });
    if (solutions.length === ENOUGH) break;
  }
  return { decisions: kernelSearch.decisions, failures: kernelSearch.failures, solutions };
}

/** Counts by trying every value of each variable in turn. */
function bruteCount({ sizes, edges }: Plain, values: number[] = []): number {
  if (values.length === sizes.length) return 1;
  const back = edges.filter(({ y }) => y === values.length);
  return range(sizes[values.length])
    .filter((b) => back.every(({ x, allows }) => allows(values[x], b)))
    .reduce((sum, b) => sum + bruteCount({ sizes, edges }, [...values, b]), 0);
}

const FAMILIES = [
  { rows: true, variables: 16, density: 0.8, sizes: [1, 7, 8, 8, 9, 9] },
  { rows: true, variables: 17, density: 0.6, sizes: [5, 6] },
  { rows: true, variables: 33, density: 0.4, sizes: [6, 9] },
  { rows: true, variables: 64, density: 0.2, sizes: [5, 6] },
  { rows: true, variables: 7, density: 1, sizes: [16, 32, 33] },
  { rows: true, variables: 6, density: 1, sizes: [9, 17, 63, 64] },
  { rows: false, variables: 65, density: 0.2, sizes: [5, 6] },
  { rows: false, variables: 9, density: 0.8, sizes: [20, 32, 33, 65] },
  { rows: false, variables: 5, density: 0.9, sizes: [64, 128, 129] },
];

for (const { rows, variables, density, sizes } of FAMILIES) {
  Deno.test(`KernelSearch walks the plain loop's tree on ${variables} domains of ${sizes} values`, () => {
    const seen = { solutions: 0, failures: 0, asMeant: 0, horizons: 0 };
    for (const seed of range(4)) {
      const random = new Random(seed);
      const plain = critical(
        random,
        range(variables).map(() => random.pick(sizes)),
        density,
        variables > 30 ? 0.01 : 40,
      );
      // A few far tighter edges make it keep full arc consistency.
      if (seed === 3) {
        for (const edge of plain.edges.slice(0, 2)) edge.allows = (a, b) => (a + b) % 40 < 2;
      }
      const { store, graph } = build(plain);
      const kernelSearch = new KernelSearch(store, graph);
      store.remove(random.below(variables), 1);
      const before = setsOf(store);
      kernelSearch.load();
      const tree = finish(kernelSearch, variables);
      assertEquals(tree, plainSearch(plain, before, kernelSearch.horizon));
      assertEquals(setsOf(store), before);
      seen.solutions += tree.solutions.length;
      seen.horizons += Number(kernelSearch.horizon < Math.max(...plain.sizes));
      seen.failures += tree.failures;
      seen.asMeant += Number(rows === rowsSuit(shapeOf(plain)));
    }
    assert(
      Object.values(seen).every((count) => count > 0) && seen.failures > 20,
      JSON.stringify(seen),
    );
  });
}

for (const sizes of [[8, 9, 8, 7, 9, 8, 8, 1], [65, 33, 5, 129, 20]]) {
  Deno.test(`KernelSearch counts as brute force does, alone and sharing work, on sizes ${sizes}`, () => {
    for (const seed of range(5)) {
      const random = new Random(seed);
      const plain = critical(random, sizes, 0.8, 300);
      const { store, graph } = build(plain);
      const [alone, ...team] = range(3).map(() => new KernelSearch(store, graph));
      alone.load();
      while (alone.run(true) !== "exhausted");
      assertEquals(alone.solutions, bruteCount(plain));

      const subproblems: (Int32Array | undefined)[] = [undefined];
      for (const [turn, subproblem] of subproblems.entries()) {
        const kernelSearch = team[turn % 2];
        kernelSearch.load(subproblem);
        while (kernelSearch.run(false) !== "exhausted") {
          const gift = new Int32Array(kernelSearch.subproblemWords);
          if (random.chance(0.3) && kernelSearch.split(gift)) subproblems.push(gift);
        }
        assert(!kernelSearch.split(new Int32Array(kernelSearch.subproblemWords)));
      }
      assert(subproblems.length > 1 || alone.solutions < 10);
      for (const count of ["solutions", "decisions", "failures"] as const) {
        assertEquals(team[0][count] + team[1][count], alone[count]);
      }
    }
  });
}

Deno.test("KernelSearch counts unconstrained variables, and finds nothing under an empty relation", () => {
  for (const size of [3, 70]) {
    for (const allowed of [true, false]) {
      const { store, graph } = build({
        sizes: [2, size, 2],
        edges: [{ x: 0, y: 2, allows: () => allowed }],
      });
      const kernelSearch = new KernelSearch(store, graph);
      kernelSearch.load();
      while (kernelSearch.run(true) !== "exhausted");
      assertEquals(kernelSearch.solutions, allowed ? 4 * size : 0);
    }
  }
});

Deno.test("kernelSearchSuits takes an evenly random network, and none with structure", () => {
  const random = new Random(1);
  const network = (tightness: () => number) =>
    build(
      randomNetwork(
        random,
        Array(20).fill(10),
        0.5,
        (r, c) => randomTable(random, r, c, tightness()),
      ),
    );
  const even = network(() => 0.3);
  assert(kernelSearchSuits(even.store, even.graph));
  assert(
    !kernelSearchSuits(even.store, {
      ...even.graph,
      relations: even.graph.relations.slice(0, 1),
      relationOf: even.graph.relationOf.map(() => 0),
    }),
  );
  const uneven = network(() => random.chance(0.2) ? 0.7 : 0.1);
  assert(
    kernelSearchFits(uneven.store, uneven.graph) && !kernelSearchSuits(uneven.store, uneven.graph),
  );
  assertEquals([even, uneven].map(({ store, graph }) => new KernelSearch(store, graph).horizon), [
    3,
    10,
  ]);
});

Deno.test("kernelSearchFits refuses a wide variable, and too many variables", () => {
  const { graph } = build({ sizes: [2, 2], edges: [{ x: 0, y: 1, allows: () => true }] });
  const pair = interval(0, 1);
  assert(!kernelSearchFits(new Store(new Arena(), [pair, pair, pair], [0, 0, 1]), graph));
  assert(!kernelSearchFits(new Store(new Arena(), Array(500).fill(pair)), graph));
});
