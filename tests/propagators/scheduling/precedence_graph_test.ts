/** The precedence graph on more variables and wider domains than brute force can take. */

import { assert, assertEquals } from "@std/assert";
import { GT } from "../../../src/engine/literal.ts";
import type { Ranges } from "../../../src/model/ranges.ts";
import { NO_NODE, type Precedence } from "../../../src/propagators/scheduling/signed.ts";
import { Random } from "../../../src/runtime/random.ts";
import { EFFORT } from "../../support/harness.ts";
import { networkOf } from "./support.ts";

function before(x: number, gap: number, y: number, guard: number = NO_NODE): Precedence {
  return { from: 2 * x, to: 2 * y, gap, offset: NO_NODE, guard, level: 1 };
}

function chain(order: readonly number[]): Precedence[] {
  return order.slice(1).map((y, i) => before(order[i], 1, y));
}

Deno.test("a shuffled chain, open or closed, takes work in proportion to its length", async () => {
  const count = 20_000;
  const order = new Random(1).shuffle(Array.from({ length: count }, (_, x) => x));
  for (const closed of [false, true]) {
    const precedences = chain(closed ? [...order, order[0]] : order);
    const domains = order.map((): Ranges => [-2e9, 2e9]);
    const { store, queue } = await networkOf(domains, [{ kind: "precedences", precedences }]);
    assertEquals(queue.propagate(), !closed);
    assert(store.work < 200 * count, `${store.work}`);
    if (!closed) assert(order.every((x, i) => store.min(x) === i - 2e9));
  }
});

Deno.test("a cycle in a branch is explained by its guards alone", async () => {
  const precedences = [before(0, 5, 1), before(1, -2, 2, 2 * 3), before(2, -2, 0, 2 * 4)];
  const { store, queue } = await networkOf(
    [[0, 1e9], [0, 1e9], [0, 1e9], [0, 1], [0, 1]],
    [{ kind: "precedences", precedences }],
  );
  assert(queue.propagate());
  store.trail.push();
  assert(store.fix(3, 1) && store.fix(4, 1) && !queue.propagate());
  const named: number[] = [];
  queue.failed!.explainFailure({ addReason: (x: number) => named.push(x) } as never);
  assertEquals(named.sort(), [3, 4]);
  assert(store.work < 1000);
});

Deno.test("the graph reaches the bounds that one sum for each precedence does", async () => {
  for (let seed = 0; seed < 6 * EFFORT; seed++) {
    const random = new Random(seed);
    // The largest graphs make the propagator pause, while the sums beside it move bounds.
    const count = random.pick([20, 60, 1500]), guards = count >> 1, lengths = 5;
    const domains = [
      ...Array.from(
        { length: count },
        (): Ranges => count < 100 && random.chance(0.3) ? [0, 30, 45, 400] : [0, 9 * count],
      ),
      ...Array.from({ length: guards }, (): Ranges => [0, 1]),
      ...Array.from({ length: lengths }, (): Ranges => [0, 6]),
    ];
    const all = Array.from({ length: 3 * count }, (): Precedence => {
      const x = random.below(count - 4), y = x + random.between(1, 4);
      const offset = random.chance(0.2) ? 2 * (count + guards + random.below(lengths)) : NO_NODE;
      if (random.chance(0.7)) return { ...before(x, random.below(4), y), offset };
      return { ...before(y, -random.below(20), x, 2 * (count + random.below(guards))), offset };
    });
    const sumOf = ({ from, to, gap, offset, guard }: Precedence) => {
      const variables = [to, from, offset].filter((node) => node !== NO_NODE).map((node) =>
        node >> 1
      );
      const sum = {
        variables,
        coeffs: [1, -1, -1].slice(0, variables.length),
        low: gap,
        high: Infinity,
      };
      const control = { x: guard >> 1, relation: GT, value: 0 };
      return guard === NO_NODE
        ? { kind: "sumInside", ...sum } as const
        : { kind: "enforcedSum", ...sum, control } as const;
    };
    const beside = all.length >> 3;
    const graph = await networkOf(domains, [
      { kind: "precedences", precedences: all.slice(beside) },
      ...all.slice(0, beside).map(sumOf),
    ]);
    const sums = await networkOf(domains, all.map(sumOf));
    const boundsIn = ({ store }: typeof sums): string =>
      domains.map((_, x) => `${store.min(x)} ${store.max(x)}`).join();
    for (let step = 0; step < (count < 100 ? 100 : 8); step++) {
      const alive = sums.queue.propagate();
      assertEquals(graph.queue.propagate(), alive, `seed ${seed}`);
      if (alive) assertEquals(boundsIn(graph), boundsIn(sums), `seed ${seed}`);
      const { depth } = sums.store.trail;
      if (!alive && depth === 0) break;
      const kept = alive ? depth : random.below(depth);
      for (const { store } of [graph, sums]) store.trail.popTo(kept);
      const x = random.below(domains.length);
      const bound = random.between(sums.store.min(x), sums.store.max(x));
      const narrow = random.pick(["removeBelow", "removeAbove"] as const);
      for (const { store } of [graph, sums]) {
        store.trail.push();
        store[narrow](x, bound);
      }
    }
  }
});
