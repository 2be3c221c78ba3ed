/** Each kind of flat constraint has in the lanes exactly the fixpoints that its propagator has. */

import { assert, assertEquals } from "@std/assert";
import { Lanes } from "../../../src/kernels/lanes/lanes.ts";
import { LANES } from "../../../src/kernels/lanes/layout.ts";
import { type Constraint, type Order, STAR } from "../../../src/model/constraint.ts";
import { interval, valuesOf } from "../../../src/model/ranges.ts";
import { operation, type Variable } from "../../../src/model/term.ts";
import { buildNetwork, type Network } from "../../../src/compile/network.ts";
import { Random } from "../../../src/runtime/random.ts";
import { finish } from "../../../src/runtime/task.ts";
import { laneNetworkOf } from "../../../src/shaving/lanes/network.ts";
import { Translation } from "../../../src/shaving/lanes/translation.ts";
import { TestStamps } from "../../../src/shaving/state/test_stamps.ts";
import { compileIn } from "../../support/harness.ts";
import { Maker } from "../../support/random_instances.ts";

/** For a longer run: how many times the usual number of cases to make. */
const EFFORT = Number(Deno.env.get("ARCWISE_EFFORT") ?? 1);

/**
 * Gives each value a 0/1 variable that says whether it is taken. Fixing those removes any values,
 * and a removal in turn fixes one, which the lanes then vouch for.
 */
function withIndicators({ instance }: Maker) {
  for (const x of [...instance.variables]) {
    for (const value of valuesOf(x.domain)) {
      const list: Variable[] = [x, instance.addVariable(`${x.name}_${value}`, interval(0, 1))];
      const cells = Int32Array.from(valuesOf(x.domain).flatMap((v) => [v, Number(v === value)]));
      const table = { arity: 2, cells };
      instance.constraints.push({ kind: "extension", list, table, supports: true });
    }
  }
  return instance;
}

/** Runs batches whose lanes each hold one of three sets of assumptions. */
function compare(network: Network, random: Random) {
  const { store, queue, flatModel: { declared } } = network;
  const held = finish(laneNetworkOf(network, Translation));
  if (!held || held.foreign.includes(1)) return false;
  const stamps = new TestStamps(network);
  const lanes = new Lanes(store, held, (x) => stamps.at(x));
  lanes.follow();
  const open = Array.from({ length: declared }, (_, x) => x).filter((x) => !store.isFixed(x));
  const someValue = (x: number) =>
    store.capacity(x) === 2 && random.chance(0.8)
      ? store.min(x)
      : random.pick(valuesOf(store.rangesOf(x)));
  for (let epoch = 1; epoch <= 8; epoch++) {
    const depth = random.between(1, Math.min(12, 1 + (open.length >> 1)));
    const cases = [0, 1, 2].map(() =>
      Array.from({ length: depth }, () => random.pick(open)).map((x) => [x, someValue(x)])
    );
    const caseIn = Array.from({ length: LANES }, (_, lane) => lane < 3 ? lane : random.below(3));
    for (let t = 0; t < depth * LANES; t++) {
      const [x, value] = cases[caseIn[t % LANES]][t >> 7];
      lanes.tests.set([x, held.domains.indexOf(x, value)], 2 * t);
    }
    lanes.launch(depth * LANES);
    while (!lanes.propagate());
    lanes.vouch(declared, epoch);
    const vouched = new Set<string>();
    const failures = cases.map((assumptions) => {
      store.trail.push();
      const passes = assumptions.every(([x, value]) => store.fix(x, value)) && queue.propagate();
      for (const x of open) if (passes && store.isFixed(x)) vouched.add(`${x} ${store.min(x)}`);
      queue.clear();
      store.trail.pop();
      return Number(!passes);
    });
    const bitsOf = (word: (i: number) => number) => caseIn.map((_, i) => word(i >> 5) >> i & 1);
    const isGivenUp = bitsOf((i) => lanes.undecided(i));
    if (isGivenUp.includes(1)) continue;
    assertEquals(bitsOf((i) => lanes.failed(i)), caseIn.map((i) => failures[i]));
    const stamped = open.flatMap((x) =>
      valuesOf(store.rangesOf(x)).filter((v) => !stamps.isDue(x, store.indexOf(x, v), epoch))
        .map((value) => `${x} ${value}`)
    );
    assertEquals(stamped.sort(), [...vouched].sort());
  }
  return true;
}

function check(kinds: string[], generate: (make: Maker, random: Random) => Constraint, cases = 30) {
  Deno.test(`the lanes propagate as the propagators do: ${kinds.join(", ")}`, async () => {
    const reached = new Set<string>();
    for (let seed = 0; seed < cases * EFFORT; seed++) {
      const make = new Maker(new Random(seed), seed % 3 > 0, 1e12);
      make.instance.constraints.push(generate(make, make.random));
      const flatModel = compileIn(
        { forSpeed: false, tabulate: false, wide: false },
        withIndicators(make),
      );
      const network = flatModel.refuted ? undefined : await buildNetwork(flatModel);
      try {
        if (!network?.queue.propagate() || !compare(network, make.random)) continue;
      } catch (cause) {
        throw new Error(`seed ${seed}`, { cause });
      }
      for (const { kind } of flatModel.flatConstraints) reached.add(kind);
    }
    for (const kind of kinds) assert(reached.has(kind), `no case reaches ${kind}`);
  });
}

const ORDERS: Order[] = ["lt", "le", "ge", "gt"];

check(["sumInside", "sumOutside", "atMost"], (make, random) => {
  const length = random.pick([2, 3, 3, 4, 14]), scale = random.pick([1, 1, 1000, 1 << 26]);
  const list = make.terms(length, -2, length > 4 ? 0 : 5);
  const coeffs = make.integers(length, -4, 4).map((coeff) =>
    coeff * (random.chance(0.7) ? scale : 1)
  );
  const band = { op: "notin", values: interval(-2, random.below(9)) } as const;
  return {
    kind: "sum",
    list,
    coeffs,
    condition: random.chance(0.2) ? band : make.condition(-5, 5),
  };
}, 90);

check(["clauses", "reifiedSum", "reifiedEqual"], (make, random) => {
  const [x, y, z, flag] = [make.variable(), make.variable(), make.variable(), make.variable(0, 2)];
  const atom = () =>
    operation(
      random.pick([...ORDERS, "eq", "ne"] as const),
      random.pick([x, flag, operation("add", x, z)]),
      random.pick([y, 1, 0]),
    );
  const predicate = operation(
    random.pick(["or", "iff", "xor"] as const),
    atom(),
    operation("or", atom(), atom()),
  );
  return { kind: "intension", predicate };
}, 60);

check(["difference", "equal"], (make, random) => {
  const top = random.pick([6, 6, 6, 90]);
  const [x, y, z] = [make.variable(-3, top), make.variable(-2, top), make.variable(-3, top)];
  const gap = random.pick([
    operation("dist", x, y),
    operation("sub", x, y),
    operation("add", x, y, 1),
    operation("add", x, 2),
  ]);
  return { kind: "intension", predicate: operation("eq", z, gap) };
});

check(["table", "conflicts"], (make, random) => {
  const list = make.terms(random.between(3, 4), 0, 3);
  const rows = random.pick([2, 6, 20, 60, 300]);
  return make.extension(list, rows, random.pick([0, 0, 0.05]), 0, 3);
}, 80);

/** Large enough for an index. Sorted rows that depend on a running sum also merge into a graph. */
check(["table"], (make, random) => {
  const list = Array.from({ length: 5 }, () => make.variable(0, 3));
  const isRegular = random.chance(0.5), share = random.pick([0.15, 0.6]);
  const rows = Array.from({ length: 4 ** 5 }, (_, i) => [8, 6, 4, 2, 0].map((bit) => i >> bit & 3))
    .filter(([a, b, c, d, e]) => isRegular ? (a + b * c + d) % 5 > e : random.chance(share));
  if (random.chance(0.3)) rows.push([3, STAR, 0, STAR, 3]);
  const table = { arity: 5, cells: Int32Array.from(rows.flat()) };
  return { kind: "extension", list, table, supports: true };
});

check(["layeredGraph"], (make, random) => {
  const transitions = Int32Array.from(make.integers(3 * 24, 0, 3));
  const automaton = { states: 4, transitions, start: 0, finals: [1, 2] };
  return { kind: "regular", list: make.terms(random.between(3, 6), 0, 3), automaton };
});

check(["count"], (make, random) => ({
  kind: "count",
  list: make.terms(random.between(3, 8)),
  values: make.integers(random.between(1, 3), -2, 3),
  condition: make.condition(0, 4),
}));

check(["binLoads"], (make, random) => ({
  kind: "binLoads",
  list: make.terms(5, 0, 2),
  sizes: make.integers(5, 1, random.pick([1, 4])),
  loads: [0, 1, 2].map(() =>
    random.chance(0.7) ? { op: "eq", operand: make.term(0, 8) } : make.condition(2, 6)
  ),
}));

check(["notAllEqual"], (make) => ({
  kind: "nValues",
  list: make.terms(3, 0, 2),
  except: [],
  condition: { op: "gt", operand: 1 },
}));

check(["element"], (make) => ({
  kind: "element",
  list: make.terms(4),
  index: make.term(0, 4),
  startIndex: 1,
  condition: { op: "eq", operand: make.term() },
}));

check(["extremum"], (make, random) => ({
  kind: random.pick(["minimum", "maximum"] as const),
  list: make.terms(random.between(2, 4)),
  condition: { op: "eq", operand: make.term() },
}), 50);

check(["lex"], (make, random) => ({
  kind: "lex",
  lists: [0, 1].map(() => make.terms(4, 0, random.between(1, 3))),
  op: random.pick(ORDERS),
}), 50);

check(["precedence"], (make, random) => ({
  kind: "precedence",
  list: make.terms(5, 0, 3),
  values: random.shuffle([0, 1, 2, 3]).slice(0, random.between(2, 4)),
  covered: random.chance(0.4),
}));

check(["channel"], (make, random) => {
  const list = make.terms(4, 0, 4);
  const other = random.chance(0.3) ? list : make.terms(random.between(4, 5), 0, 4);
  return { kind: "channel", list, start: 0, other, otherStart: random.below(2) };
}, 50);

check(["channelValue"], (make) => ({
  kind: "channelValue",
  list: make.terms(4, 0, 2),
  startIndex: 1,
  value: make.term(0, 4),
}));

check(["distinctValues", "distinctMatching"], (make, random) => ({
  kind: "allDifferent",
  list: make.terms(random.between(3, 6), 0, 5),
  except: make.integers(random.below(3), 0, 5),
}), 50);

check(["distinctLists"], (make) => ({
  kind: "allDifferentLists",
  lists: [0, 1, 2].map(() => make.terms(4, 0, 1)),
  except: [],
}));
