/** What the rules beyond the basic propagators deduce, each on the smallest case that needs it. */

import { assert, assertEquals } from "@std/assert";
import type { Constraint } from "../../src/model/constraint.ts";
import { Instance } from "../../src/model/instance.ts";
import type { Ranges } from "../../src/model/ranges.ts";
import type { Variable } from "../../src/model/term.ts";
import { buildNetwork } from "../../src/compile/network.ts";
import { DEFAULT_PARAMS } from "../../src/runtime/params/mod.ts";
import { Backoff } from "../../src/propagators/support/backoff.ts";
import { Arena } from "../../src/engine/arena.ts";
import { Trail } from "../../src/engine/trail.ts";
import { compileIn } from "../support/harness.ts";

/** The domains after propagation at the root, or `undefined` after a failure. */
async function closure(domains: Ranges[], state: (list: Variable[]) => Constraint) {
  const instance = new Instance();
  instance.constraints.push(
    state(domains.map((domain, i) => instance.addVariable(`x${i}`, domain))),
  );
  const flatModel = compileIn({ forSpeed: true, tabulate: false, wide: false }, instance);
  const network = flatModel.refuted ? undefined : await buildNetwork(flatModel);
  return network?.queue.propagate() ? domains.map((_, x) => network.store.rangesOf(x)) : undefined;
}

function machine(lengths: number[]) {
  return (list: Variable[]): Constraint => ({
    kind: "noOverlap",
    origins: list.map((x) => [x]),
    lengths: lengths.map((length) => [length]),
    zeroIgnored: true,
  });
}

function resource(lengths: number[], heights: number[]) {
  return ([operand, ...origins]: Variable[]): Constraint => ({
    kind: "cumulative",
    origins,
    lengths,
    heights,
    condition: { op: "le", operand },
  });
}

Deno.test("UnaryResource sees an overload that no pair shows", async () => {
  assertEquals(await closure([[0, 5], [0, 5], [0, 5]], machine([3, 3, 3])), undefined);
});

Deno.test("UnaryResource finds that a task comes after a set, or before it", async () => {
  assertEquals((await closure([[1, 6], [1, 6], [0, 20]], machine([3, 3, 4])))?.[2], [7, 20]);
  assertEquals((await closure([[1, 6], [1, 6], [-9, 6]], machine([3, 3, 4])))?.[2], [-9, -1]);
});

Deno.test("TimeTable moves a task past a compulsory part on a wide horizon", async () => {
  const left = await closure([[3, 3], [0, 1e6], [5, 2e9]], resource([1e9, 2e6], [2, 2]));
  assertEquals(left?.[2], [1e9, 2e9]);
});

Deno.test("Energy raises the limit and delays a task where no part is compulsory", async () => {
  const windows = [[0, 2], [0, 2], [0, 2], [0, 2]];
  assertEquals((await closure([[0, 9], ...windows], resource([2, 2, 2, 2], [1, 1, 2, 2])))?.[0], [
    3,
    9,
  ]);
  const left = await closure(
    [[2, 2], ...windows, [0, 9]],
    resource([2, 2, 2, 2, 2], [1, 1, 1, 1, 1]),
  );
  assertEquals(left?.[5], [4, 9]);
});

Deno.test("Connectivity refutes two halves with no way back", async () => {
  const domains = [[1, 3], [0, 0, 2, 2], [0, 1], [4, 5], [3, 3, 5, 5], [3, 4]];
  assertEquals(
    await closure(domains, (list) => ({ kind: "circuit", list, startIndex: 0 })),
    undefined,
  );
});

Deno.test("BinLoads keeps an item from a full bin, and packs one that a bin needs", async () => {
  const left = await closure([[0, 0], [0, 2], [1, 2]], (list) => ({
    kind: "binLoads",
    list,
    sizes: [3, 2, 4],
    loads: [{ op: "le", operand: 4 }, { op: "ge", operand: 3 }, { op: "ge", operand: 0 }],
  }));
  assertEquals(left, [[0, 0], [1, 2], [1, 1]]);
});

Deno.test("Backoff sits out most calls while runs are fruitless, and none at the root", () => {
  const trail = new Trail(new Arena());
  const backoff = new Backoff(trail, true);
  const runsIn = (calls: number) =>
    Array.from({ length: calls }).filter(() => (trail.push(), trail.pop(), backoff.isDue())).length;
  assertEquals(runsIn(1000), 1000);
  trail.push();
  assert(runsIn(10_000) < 500);
  for (let i = 0; i < 10; i++) backoff.reward();
  assertEquals(runsIn(10), 10);
});

Deno.test("Backoff ends a filter's calls at one node, however fruitful, unless it is off", () => {
  for (
    const [enabled, runs] of [[true, DEFAULT_PARAMS.backoffCallsPerNode], [false, 1000]] as const
  ) {
    const backoff = new Backoff(new Trail(new Arena()), enabled);
    const calls = Array.from({ length: 1000 }, () => (backoff.reward(), backoff.isDue()));
    assertEquals(calls.filter(Boolean).length, runs);
  }
});
