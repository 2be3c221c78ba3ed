/** The relaxation, its cuts and its explanations against brute force and planted solutions. */

import { assert, assertEquals } from "@std/assert";
import { buildNetwork, type Network } from "../../src/compile/network.ts";
import { DECIDED } from "../../src/engine/implication_trail.ts";
import type { Constraint } from "../../src/model/constraint.ts";
import { UnsupportedError } from "../../src/model/errors.ts";
import type { Instance } from "../../src/model/instance.ts";
import { valuesOf } from "../../src/model/ranges.ts";
import { operation } from "../../src/model/term.ts";
import { explainedArcs } from "../../src/propagators/binary/explained_arcs.ts";
import { RelaxedNetwork } from "../../src/relaxation/mod.ts";
import { Random } from "../../src/runtime/random.ts";
import { finish } from "../../src/runtime/task.ts";
import { costOf } from "../../src/search/optimise/cost_bound.ts";
import { checkExplanations } from "../support/explanations.ts";
import { compileIn, EFFORT } from "../support/harness.ts";
import { plantedModel } from "../support/planted/models.ts";
import { Maker, randomMixedInstance } from "../support/random_instances.ts";

/** A network that learns, at its root's fixpoint, compiled in one of four ways. */
async function networkOf(instance: Instance, seed: number): Promise<Network | undefined> {
  const mode = { forSpeed: true, tabulate: seed % 2 === 0, wide: seed % 4 === 3 };
  try {
    const flatModel = compileIn(mode, instance);
    if (flatModel.refuted) return undefined;
    const network = finish((await buildNetwork(flatModel))!.replica(explainedArcs));
    return network.queue.propagate() ? network : undefined;
  } catch (error) {
    if (error instanceof UnsupportedError) return undefined;
    throw error;
  }
}

/** The solutions that the other propagators accept, with the auxiliary variables. */
function leavesOf({ store, queue }: Network, given: readonly number[] = []): number[][] {
  const leaves: number[][] = [];
  const extend = (x: number): void => {
    if (x === store.count) {
      return void leaves.push(Array.from({ length: x }, (_, y) => store.min(y)));
    }
    if (store.isFixed(x)) return extend(x + 1);
    for (const value of x < given.length ? [given[x]] : valuesOf(store.rangesOf(x))) {
      store.trail.push();
      if (store.fix(x, value) && queue.propagate()) extend(x + 1);
      store.trail.pop();
    }
  };
  extend(0);
  return leaves;
}

/** Cuts at the root and then dives at random. Returns how often the relaxation failed. */
function check(network: Network, all: number[][], random: Random): number {
  const { store, queue, flatModel: { cost } } = network;
  const relaxed = finish(RelaxedNetwork.of(network));
  if (!relaxed) return 0;
  const costs = all.map((values) => cost ? costOf(cost, Int32Array.from(values)) : 0);
  const limit = all.length === 0 || random.chance(0.2)
    ? Infinity
    : Math.min(random.pick(costs), random.pick(costs), random.pick(costs));
  const leaves = all.filter((_, i) => costs[i] <= limit);
  const within = () => leaves.filter((values) => values.every((value, x) => store.has(x, value)));
  relaxed.limitTo(limit);
  for (let round = random.below(4); round >= 0; round--) {
    const consistent = queue.propagate();
    assertEquals(consistent ? within().length : 0, leaves.length, "the root lost a solution");
    if (!consistent) return relaxed.propagator.failures;
    assert(costs.every((each) => each >= relaxed.propagator.rootBound), "the bound is too high");
    if (round > 0 && relaxed.relaxation.outcome === "optimal") finish(relaxed.cut());
  }
  const open = [...Array(store.count).keys()];
  for (let dive = 0; dive < 6; dive++) {
    const target = dive % 2 === 0 ? random.pick(leaves) : undefined;
    for (const x of random.shuffle(open)) {
      if (store.isFixed(x)) continue;
      store.trail.push();
      store.implications!.cause = DECIDED;
      const since = store.implications!.top;
      const value = target?.[x] ?? store.next(x, random.between(store.min(x), store.max(x)) - 1);
      store[random.pick(["fix", "fix", "removeBelow", "removeAbove"] as const)](x, value);
      const before = within().length, consistent = queue.propagate();
      checkExplanations(network, leaves, since, !consistent);
      assertEquals(consistent ? within().length : 0, before, "a solution was lost");
      if (!consistent) break;
    }
    store.trail.popTo(0);
  }
  return relaxed.propagator.failures;
}

async function checkSmall(cases: number, instanceOf: (seed: number) => Instance): Promise<void> {
  let failures = 0;
  for (let seed = 0; seed < cases * EFFORT; seed++) {
    const instance = instanceOf(seed), random = new Random(seed);
    const list = instance.variables, size = random.pick([3, 9, 1e7]);
    const coeffs = list.map(() => random.between(-size, size));
    instance.objective = { direction: "minimize", type: "sum", list, coeffs };
    const network = await networkOf(instance, seed);
    try {
      if (network) failures += check(network, leavesOf(network), random);
    } catch (cause) {
      throw new Error(`seed ${seed}`, { cause });
    }
  }
  assert(failures > cases / 10, `the relaxation failed only ${failures} times`);
}

function instanceWith(seed: number, generate: (make: Maker) => Constraint[]): Instance {
  const make = new Maker(new Random(seed), seed % 3 > 0, 800);
  make.instance.constraints.push(...generate(make));
  return make.instance;
}

Deno.test("the relaxation keeps every solution of integer programs, small and huge in scale", () =>
  checkSmall(80, (seed) =>
    instanceWith(seed, (make) => {
      const { random } = make, top = random.pick([1, 1, 3, 12]), size = random.pick([5, 40, 1e9]);
      const list = Array.from({ length: 9 }, () => make.variable(top > 1 ? -1 : 0, top));
      return Array.from({ length: random.between(1, 4) }, (): Constraint => {
        const coeffs = make.integers(9, -size / 5, size);
        const operand = coeffs.reduce((sum, c, i) => sum + c * random.pick(list[i].domain), 0);
        return {
          kind: "sum",
          list,
          coeffs,
          condition: { op: random.pick(["le", "ge", "le", "eq"]), operand },
        };
      });
    })));

Deno.test("the relaxation keeps every solution of relations and tables", () =>
  checkSmall(50, (seed) => randomMixedInstance(seed, { variables: 5, values: [2, 3, 4, 11] })));

Deno.test("the relaxation keeps every solution of expressions", () =>
  checkSmall(120, (seed) =>
    instanceWith(seed, (make) => {
      const [x, y] = [make.variable(-4, 7), make.variable(0, 5)], z = make.variable(-3, 9);
      const op = make.random.pick(["mul", "dist", "min", "max", "div", "mod"] as const);
      const known = make.random.pick([
        operation(op, x, y),
        operation("add", y, operation(op, operation("abs", x), 3)),
        operation("sub", operation("sqr", x), y),
      ]);
      const side = seed % 3 === 0 ? make.expression(2) : known;
      return [{
        kind: "intension",
        predicate: operation(make.random.pick(["eq", "le", "gt"]), z, side),
      }];
    })));

Deno.test("the relaxation keeps every circuit, with loops and without", () =>
  checkSmall(16, (seed) =>
    instanceWith(seed, ({ instance, random }) => {
      const list = Array.from({ length: 6 }, (_, i) => instance.addVariable(`s${i}`, [0, 5]));
      const noLoops = list.flatMap((x, i): Constraint[] =>
        random.chance(0.7) ? [{ kind: "intension", predicate: operation("ne", x, i) }] : []
      );
      const legs = list.map((index): Constraint => ({
        kind: "element",
        list: list.map(() => random.below(30)),
        startIndex: 0,
        index,
        condition: { op: "eq", operand: instance.addVariable(`d${index.id}`, [0, 29]) },
      }));
      return [{ kind: "circuit", list, startIndex: 0 }, ...noLoops, ...legs];
    })));

Deno.test("the relaxation keeps the planted solutions of every kind of constraint", async () => {
  for (let seed = 0; seed < 50 * EFFORT; seed++) {
    const { instance, solution } = plantedModel(seed);
    const network = await networkOf(instance, seed >> 1);
    try {
      if (network) check(network, leavesOf(network, solution), new Random(seed));
    } catch (cause) {
      throw new Error(`seed ${seed}`, { cause });
    }
  }
});
