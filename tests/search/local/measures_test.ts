import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { objectiveOf, violationOf } from "../../../src/model/check.ts";
import type { SimpleKind } from "../../../src/model/constraint.ts";
import type { Instance } from "../../../src/model/instance.ts";
import { includes, interval, lowOf, valuesOf } from "../../../src/model/ranges.ts";
import { operation } from "../../../src/model/term.ts";
import { DEFAULT_PARAMS } from "../../../src/runtime/params/mod.ts";
import { Random } from "../../../src/runtime/random.ts";
import { finish } from "../../../src/runtime/task.ts";
import { Circuit } from "../../../src/search/local/circuit/circuit.ts";
import { constantForm, type Form } from "../../../src/search/local/circuit/form.ts";
import { Unsuited } from "../../../src/search/local/circuit/plan.ts";
import { costForm, measureConstraints } from "../../../src/search/local/measures/mod.ts";
import { Translation } from "../../../src/search/local/measures/translation.ts";
import { randomConstraints } from "../../formats/xcsp3/random_constraints.ts";
import { solutionsOf } from "../../support/brute_force.ts";
import { FarMaker } from "../../support/far_maker.ts";
import { EFFORT } from "../../support/harness.ts";
import { Maker } from "../../support/random_instances.ts";
import { costedInstance } from "../support.ts";

const KINDS: SimpleKind[] = [
  "intension",
  "extension",
  "member",
  "regular",
  "allDifferent",
  "ordered",
  "lex",
  "precedence",
  "sum",
  "count",
  "nValues",
  "cardinality",
  "minimum",
  "maximum",
  "element",
  "elementMatrix",
  "channel",
  "channelValue",
  "binPacking",
  "binLoads",
  "knapsack",
  "instantiation",
];

function translated(instance: Instance) {
  const to = new Translation(({ domain }) => domain, DEFAULT_PARAMS);
  const { objective, variables } = instance;
  try {
    finish(measureConstraints(instance, to));
    const cost = to.plan.nodeOf(objective ? costForm(objective, to) : constantForm(0));
    return { to, cost, forms: to.formsOf(variables) };
  } catch (error) {
    if (error instanceof Unsuited) return undefined;
    throw error;
  }
}

/**
 * Walks at random, and then to some solutions. At each point the circuit must equal one that is
 * computed afresh, and have no penalty exactly if the checker accepts. False if nothing suits.
 */
function checkCircuit(instance: Instance, random: Random): boolean {
  const given = translated(instance);
  if (!given) return false;
  const { to: { plan, searched }, cost, forms } = given;
  const everything = plan.nodes.map((_, node) => node);
  const circuit = finish(Circuit.of(plan, everything));
  const sparse = finish(Circuit.of(plan, [cost]));
  const valueOf = ({ nodes, coeffs, constant }: Form) =>
    nodes.reduce((sum, node, i) => sum + coeffs[i] * circuit.values[node], constant) + 0;
  const score = () => circuit.values.reduce((sum, value, i) => sum + value * circuit.weights[i], 0);
  const pointOf = (rate: number) =>
    [...searched.keys()].filter(() => random.chance(rate))
      .map((x) => [x, random.pick(valuesOf(plan.nodes[x].values))]);

  const visit = (point: number[][]) => {
    const before = score();
    const [change] = [circuit, sparse].map((each) => {
      for (const [x, value] of pointOf(0.5)) each.assign(x, value);
      each.settle();
      each.undo();
      for (const [x, value] of point) each.assign(x, value);
      const change = each.settle();
      each.keep();
      return change;
    });
    assertAlmostEquals(change, score() - before, 1e-6 + 1e-12 * (score() + before));
    const pinned = plan.nodes.map((node, x) =>
      searched.has(x) ? { ...node, values: interval(circuit.values[x], circuit.values[x]) } : node
    );
    const fresh = finish(Circuit.of(Object.create(plan, { nodes: { value: pinned } }), []));
    assert(fresh.values.every((value, node) => value === circuit.values[node]));
    assert(plan.nodes.every(({ values }, node) => includes(values, circuit.values[node])));
    assertEquals([circuit.violated.size, sparse.violated.size], Array(2).fill(fresh.violated.size));
    const values = forms.map(valueOf);
    assertEquals(circuit.violated.size === 0, violationOf(instance, values) === undefined);
    const { objective } = instance;
    if (objective && circuit.violated.size === 0) {
      const sign = objective.direction === "minimize" ? 1 : -1;
      assert(sparse.values[cost] === sign * objectiveOf(objective, values));
    }
    return values;
  };

  for (let step = 0; step < 8; step++) visit(pointOf(0.4));
  for (const solution of random.shuffle(solutionsOf(instance)).slice(0, 4)) {
    assertEquals(visit([...searched].map(([x, id]) => [x, solution[id]])), [...solution]);
  }
  return true;
}

function checkSeeds(
  seeds: number,
  least: number,
  make: (random: Random, seed: number) => Instance,
) {
  let suited = 0;
  for (let seed = 0; seed < seeds; seed++) {
    const random = new Random(seed);
    try {
      suited += Number(checkCircuit(make(random, seed), random));
    } catch (cause) {
      throw new Error(`seed ${seed}`, { cause });
    }
  }
  assert(suited >= least, `only ${suited} suited`);
}

for (const kind of KINDS) {
  Deno.test(`the measure of ${kind} is 0 exactly when it holds, however it is reached`, () => {
    checkSeeds(kind === "intension" ? 600 : 120, 3, (random, seed) => {
      const make = new Maker(random, seed % 3 === 0, 300);
      make.instance.constraints.push(randomConstraints(make, random.below(5))[kind]());
      return make.instance;
    });
  });
}

Deno.test("definitions that share variables, also in cycles, keep the solutions", () => {
  checkSeeds(400, 100, (random) => {
    const make = new Maker(random, false, 600);
    make.terms(4);
    for (let i = 0; i < 3; i++) {
      const predicate = operation("eq", make.someVariable(), make.term());
      make.instance.constraints.push(
        random.chance(0.6)
          ? { kind: "intension", predicate }
          : randomConstraints(make, 2)[random.pick(KINDS)](),
      );
    }
    return make.instance;
  });
});

Deno.test("a table that is a function, or a sum with one wide term, defines a variable", () => {
  checkSeeds(100, 100, (random, seed) => {
    const make = new Maker(random, true, 5000);
    const { instance } = make;
    const [x, y] = [make.variable(0, 2), instance.addVariable("y", [0, 0, 50, 50, 99, 100])];
    const z = instance.addVariable("z", interval(-200, 300 * (seed % 2)));
    const rows = valuesOf(x.domain).flatMap((a) => valuesOf(y.domain).map((b) => [a, b, -a * b]));
    const cells = Int32Array.from(random.shuffle(rows).slice(random.below(2)).flat());
    instance.constraints.push(
      seed % 2 === 0
        ? { kind: "extension", list: [x, y, z], table: { arity: 3, cells }, supports: true }
        : {
          kind: "sum",
          list: [x, z, y],
          coeffs: [3, random.pick([1, -1]), -2],
          condition: { op: "eq", operand: lowOf(x.domain) },
        },
    );
    assert(![...translated(instance)!.to.searched.values()].includes(z.id));
    return instance;
  });
});

Deno.test("a channel to bits, and bins under one limit, are measured exactly", () => {
  checkSeeds(100, 100, (random, seed) => {
    const make = new Maker(random, true);
    const list = make.terms(4, 0, 1 + seed % 2);
    const condition = { op: "le", operand: random.below(7) } as const;
    make.instance.constraints.push(
      seed % 2 === 0
        ? { kind: "channelValue", list, startIndex: random.below(2), value: make.variable(-1, 4) }
        : { kind: "binPacking", list, sizes: make.integers(4, 0, 4), condition },
    );
    return make.instance;
  });
});

Deno.test("a long chain of definitions is cut rather than followed", () => {
  const { instance } = new Maker(new Random(0));
  const chain = Array.from({ length: 20_000 }, (_, i) => instance.addVariable(`x${i}`, [0, 5]));
  chain.slice(1).forEach((next, i) =>
    instance.constraints.push({
      kind: "intension",
      predicate: operation("eq", chain[i], operation("abs", next)),
    })
  );
  assert(translated(instance)!.to.searched.size < 300);
});

Deno.test("costForm follows each form of objective", () => {
  checkSeeds(40, 15, (_, seed) => costedInstance(seed));
});

Deno.test("the measures are exact on values near ±2^31, or do not suit", () => {
  checkSeeds(400 * EFFORT, 100, (random, seed) => {
    const make = new FarMaker(random, seed % 3 === 0, 100);
    const kind = random.pick(KINDS);
    make.instance.constraints.push(randomConstraints(make, random.below(5))[kind]());
    return make.instance;
  });
});
