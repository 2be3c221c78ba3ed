import { assert, assertEquals } from "@std/assert";
import { generate } from "../../../src/generators/mod.ts";
import { Instance } from "../../../src/model/instance.ts";
import { fromValues } from "../../../src/model/ranges.ts";
import { operation } from "../../../src/model/term.ts";
import type { Network } from "../../../src/compile/network.ts";
import { VARIABLE_KEYS } from "../../../src/runtime/settings.ts";
import { finish } from "../../../src/runtime/task.ts";
import type { VariableOrder } from "../../../src/engine/orders.ts";
import { Search } from "../../../src/engine/search.ts";
import { declaredVariables } from "../../../src/search/structure.ts";
import { valueOrder, variableOrder } from "../../../src/search/textbook/mod.ts";
import { networkOf } from "../../published/support.ts";

/** The order of the keys, worked out from nothing at each node. */
function byDefinition(network: Network, keys: string): VariableOrder {
  const { store, queue, tally: { assigned } } = network;
  const constraints = queue.propagators.flatMap((propagator) =>
    [...propagator.constraintScopes()].map((scope) => ({ scope, weight: 1 }))
  );
  function scoresOf(x: number) {
    const own = constraints.filter(({ scope }) => scope.includes(x));
    const live = own.filter(({ scope }) => scope.some((y) => y !== x && !assigned[y]));
    const dom = store.size(x);
    const scores: Record<string, number[]> = {
      lex: [x],
      dom: [dom],
      deg: [-own.length],
      ddeg: [-live.length],
      "dom/deg": [dom / own.length],
      "dom/ddeg": [dom / live.length],
      "dom/wdeg": [dom / live.reduce((sum, { weight }) => sum + weight, 0)],
      brelaz: [dom, -live.length],
    };
    return [...keys.split(",").flatMap((key) => scores[key]), x];
  }
  return {
    select: () =>
      declaredVariables(network).filter((x) => !assigned[x]).map(scoresOf).sort((a, b) => {
        const i = a.findIndex((score, i) => score !== b[i]);
        return a[i] - b[i];
      })[0]?.at(-1) ?? -1,
    onFailure(_x, culprits) {
      constraints.find(({ scope }) => scope.join() === culprits.toSorted((a, b) => a - b).join())!
        .weight++;
    },
  };
}

Deno.test("variableOrder picks what its keys define, at every node of a search", async () => {
  const instance = generate({ family: "model-b", n: 12, d: 5, e: 30, tightness: 0.3 });
  const ternary = generate({ family: "model-b", n: 12, d: 5, e: 12, arity: 3, tightness: 0.4 });
  instance.constraints.push(...ternary.constraints);
  instance.addVariable("free", [0, 1]);
  for (const keys of [...VARIABLE_KEYS, "ddeg,dom", "dom,deg,lex,ddeg", "ddeg,dom/wdeg"]) {
    const network = await networkOf(instance, { ac: "ac3rm" });
    const order = variableOrder(network, declaredVariables(network), keys);
    const oracle = byDefinition(network, keys);
    const variables: VariableOrder = {
      select() {
        const x = order.select();
        assertEquals(x, oracle.select(), keys);
        return x;
      },
      onFailure: (...failure) => [order, oracle].forEach((each) => each.onFailure(...failure)),
    };
    const search = new Search(network, { variables, values: valueOrder(network, {}) });
    while (finish(search.run()) === "solution" && search.decisions < 300);
    assert(search.failures > 5, keys);
  }
});

Deno.test("valueOrder svoh2 ranks by shares of supports, once and for all", async () => {
  const instance = new Instance();
  const x = instance.addVariable("x", fromValues([0, 2, 4, 6]));
  const y = instance.addVariable("y", [0, 39]);
  const z = instance.addVariable("z", [0, 1]);
  const free = instance.addVariable("free", [3, 9]);
  const onlyIfOne = operation("or", operation("ge", x, 4), operation("eq", z, 1));
  for (const predicate of [operation("ge", y, x), onlyIfOne]) {
    instance.constraints.push({ kind: "intension", predicate });
  }
  const network = await networkOf(instance, { ac: "ac3" });
  const order = valueOrder(network, { valOrder: "svoh2" });
  assertEquals([y, z, free].map(({ id }) => order.choose(id)), [6, 1, 3]);
  network.store.fix(z.id, 1);
  for (const value of [4, 6, 0, 2]) {
    assertEquals(order.choose(x.id), value);
    network.store.remove(x.id, value);
  }
});

Deno.test("valueOrder random is even over what is left, and repeats under a seed", async () => {
  const instance = new Instance();
  instance.addVariable("holed", fromValues([-5, 1, 2, 90]));
  instance.addVariable("wide", [0, 1e9]);
  const network = await networkOf(instance, { ac: "ac3" });
  network.store.remove(0, 2);
  function draws(x: number, seed: number) {
    const order = valueOrder(network, { valOrder: "random", seed });
    return Array.from({ length: 900 }, () => order.choose(x));
  }
  const groups = Map.groupBy(draws(0, 1), (value) => value);
  assertEquals(new Set(groups.keys()), new Set([-5, 1, 90]));
  assert([...groups.values()].every(({ length }) => length > 250));
  assertEquals(draws(1, 1), draws(1, 1));
  assert(draws(1, 1).join() !== draws(1, 2).join());
});
