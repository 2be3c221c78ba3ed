import { assert, assertEquals } from "@std/assert";
import type { Network } from "../../src/compile/network.ts";
import { generate } from "../../src/generators/mod.ts";
import type { Instance } from "../../src/model/instance.ts";
import { operation, type Term } from "../../src/model/term.ts";
import { Random } from "../../src/runtime/random.ts";
import type { ShaveSettings } from "../../src/runtime/settings.ts";
import { shaveNetwork } from "../../src/shaving/shave_network.ts";
import { randomBinaryInstance, randomMixedInstance } from "../support/random_instances.ts";
import { addVariables, networkOf, plainClosure, valuesLeft } from "./support.ts";

/** The definition: a value stays only if, for each variable, some singleton test keeps it. */
function definedClosure(network: Network): number[][] | undefined {
  const { store, queue, flatModel: { declared } } = network;
  if (!queue.propagate()) return undefined;
  for (let x = 0, calm = 0; calm++ < declared; x = (x + 1) % declared) {
    const before = valuesLeft(network), kept = before.map(() => new Set<number>());
    for (const value of before[x]) {
      store.trail.push();
      if (store.fix(x, value) && queue.propagate()) {
        valuesLeft(network).forEach((values, y) => values.forEach((it) => kept[y].add(it)));
      }
      store.trail.pop();
    }
    for (const [y, values] of before.entries()) {
      for (const value of values.filter((it) => !kept[y].has(it))) {
        if (!store.remove(y, value)) return undefined;
        calm = 0;
      }
    }
    if (!queue.propagate()) return undefined;
  }
  return valuesLeft(network);
}

async function closureOf(instance: Instance, settings: ShaveSettings) {
  const network = (await networkOf(instance, settings))!;
  const all = { level: "poac", threads: 1, ...settings } as const;
  const { ending } = await shaveNetwork(instance, network, all, { eager: true });
  return ending === "wiped" ? undefined : valuesLeft(network);
}

async function assertDefinition(
  count: number,
  make: (seed: number) => Instance,
  variants: readonly ShaveSettings[] = [{}],
) {
  let telling = 0;
  for (let seed = 0; seed < count; seed++) {
    const instance = make(seed), network = await networkOf(instance);
    if (!network) continue;
    const sac = plainClosure(network), expected = sac && definedClosure(network);
    if (expected && expected.flat().length < sac.flat().length) telling++;
    for (const settings of variants) {
      assertEquals(await closureOf(instance, settings), expected, `seed ${seed}`);
    }
  }
  assert(telling >= count / 10, `only ${telling} instances lose more than under sac`);
}

/**
 * A loose network with traps. Each test of `y` fixes its two copies, which between them take from
 * some `t` all the supports of one value of `x`. The test of that value leaves `y` open, and so passes.
 */
function trapped(seed: number, n: number = 8): Instance {
  const random = new Random(seed);
  const instance = generate({ family: "model-b", n, d: 4, e: 2 * n, tightness: 0.25, seed });
  const state = (predicate: Term) => instance.constraints.push({ kind: "intension", predicate });
  const originals = instance.variables.slice();
  for (let traps = n / 4; traps > 0; traps--) {
    const [x, y] = random.shuffle(originals), doomed = random.below(4);
    const copies = addVariables(instance, 2, 0, 3);
    for (const copy of copies) state(operation("eq", copy, y));
    for (const [parity, t] of addVariables(instance, 2, 0, 2).entries()) {
      copies.forEach((copy, i) =>
        state(
          operation(
            "or",
            operation("ne", operation("mod", copy, 2), parity),
            operation("ne", t, i),
          ),
        )
      );
      state(operation("or", operation("ne", x, doomed), operation("ne", t, 2)));
    }
  }
  return instance;
}

Deno.test("poac equals its definition on binary networks, in lanes and one test at a time", () =>
  assertDefinition(60, trapped, [{}, { ac: "ac3rm" }]));

Deno.test("poac equals its definition where a variable's tests span several batches", () =>
  assertDefinition(10, (seed) => {
    const instance = trapped(seed);
    for (const x of instance.variables.slice(0, 3)) {
      const [fine] = addVariables(instance, 1, 0, 4 * 70 - 1);
      const predicate = operation("eq", operation("div", fine, 70), x);
      instance.constraints.push({ kind: "intension", predicate });
    }
    return instance;
  }));

Deno.test("poac equals its definition where the lanes hold only a part of the network", () =>
  assertDefinition(60, (seed) => {
    if (seed % 3 === 0) {
      return randomMixedInstance(seed, { variables: 12, values: 5, density: 0.3 });
    }
    const instance = seed % 3 === 1 ? trapped(seed) : randomBinaryInstance(seed, { variables: 12 });
    const condition = { op: "le", operand: 3 } as const;
    const list = instance.variables.slice(0, 4);
    instance.constraints.push({ kind: "nValues", list, except: [], condition });
    return instance;
  }));

Deno.test("poac equals its definition on several threads", () =>
  assertDefinition(4, (seed) => trapped(seed, 120), [{ threads: 2 }, { threads: 3, ac: "ac3" }]));
