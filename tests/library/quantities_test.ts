/** Quantities as expressions, conditions on constraints, and wishes, against plain JavaScript. */

import { assertEquals, assertThrows } from "@std/assert";
import * as cp from "../../mod.ts";
import { Random } from "../../src/runtime/random.ts";

const VALUES = [-1, 0, 1, 2, 3];
const ASSIGNMENTS = VALUES.flatMap((a) => VALUES.flatMap((b) => VALUES.map((c) => [a, b, c])));

/** An expression, and its value in plain JavaScript, which is NaN where it is undefined. */
type Twin = [cp.IntExpr, (values: number[]) => number];

function twinOf(xs: cp.IntVar[], random: Random, depth: number): Twin {
  const i = random.below(3);
  if (depth === 0) return [xs[i], (values) => values[i]];
  const parts = [0, 1, 2].map(() => twinOf(xs, random, random.below(depth)));
  const list = parts.map(([expression]) => expression);
  const strict = (compute: (list: number[], values: number[]) => number) => (values: number[]) => {
    const all = parts.map(([, valueAt]) => valueAt(values));
    return all.some(Number.isNaN) ? NaN : compute(all, values);
  };
  return random.pick<() => Twin>([
    () => [
      cp.count(list, [1, xs[i]]),
      strict((l, v) => l.filter((it) => it === 1 || it === v[i]).length),
    ],
    () => [cp.nValues(list), strict((l) => new Set(l).size)],
    () => [cp.nValues(list, { except: [0] }), strict((l) => new Set(l.filter(Boolean)).size)],
    () => [cp.element(list, xs[i]), strict((l, v) => l[v[i]] ?? NaN)],
    () => [cp.element([7, 2, 2, 0, -3], xs[i].add(1)), (v) => [7, 2, 2, 0, -3][v[i] + 1]],
    () => [
      cp.element([list, [4, 5, 6]], [xs[0], xs[i]]),
      strict((l, v) => [l, [4, 5, 6]][v[0]]?.[v[i]] ?? NaN),
    ],
    () => [cp.sum(list), strict(([a, b, c]) => a + b + c)],
  ])();
}

function fresh() {
  const model = new cp.Model();
  return { model, xs: model.intVars("x", 3, cp.range(-1, 3)) };
}

async function solutionsOf(model: cp.Model) {
  const all = await Array.fromAsync(cp.solutions(model, { threads: 1 }));
  return all.map((solution) => Object.values(solution.toJSON()).join()).sort();
}

Deno.test("quantities nest as expressions, also after saving, and after writing as XCSP3", async () => {
  for (let seed = 0; seed < 120; seed++) {
    const { model, xs } = fresh();
    const [expression, valueAt] = twinOf(xs, new Random(seed), 3);
    const anyone = (await cp.solve(model, { assume: { x: ASSIGNMENTS[seed] } })).solution!;
    assertEquals(anyone.get(expression), valueAt(ASSIGNMENTS[seed]), `seed ${seed}`);
    model.add(expression.add(xs[0]).ge(2));
    const kept = ASSIGNMENTS.filter((values) => valueAt(values) + values[0] >= 2);
    const expected = kept.map(String).sort();
    assertEquals(await solutionsOf(model), expected, `seed ${seed}: ${expression}`);
    assertEquals(await solutionsOf(cp.Model.fromJSON(JSON.stringify(model))), expected);
    const written = await cp.readModel(new TextEncoder().encode(await cp.toXcsp3(model)));
    assertEquals((await cp.countSolutions(written, { threads: 1 })).solutions, kept.length);
    model.maximize(expression);
    const { objective } = await cp.solve(model, { threads: 1 });
    assertEquals(objective, kept.length > 0 ? Math.max(...kept.map(valueAt)) + 0 : null);
    assertEquals((await cp.shave(model, { threads: 1 })).values, 15);
  }
});

const RULES: [(xs: cp.IntVar[]) => cp.Requirement, (values: number[]) => boolean][] = [
  [(xs) => cp.allDifferent(xs), (v) => new Set(v).size === 3],
  [(xs) => cp.element([1, 0], xs[1]).eq(xs[2]), (v) => [1, 0][v[1]] === v[2]],
  [(xs) => [cp.ordered(xs, "le"), xs[2].ne(3)], ([a, b, c]) => a <= b && b <= c && c !== 3],
  [
    (xs) => cp.count(xs, 1).in(new Set([0, 2]).values()),
    (v) => v.filter((it) => it === 1).length % 2 === 0,
  ],
  [
    (xs) => cp.table([xs[1], xs[2]], [[0, 1], [2, cp.ANY]]),
    ([, b, c]) => b === 2 || b === 0 && c === 1,
  ],
  [(xs) => cp.predicate([xs[1], xs[2]], (b, c) => b * c === 2), ([, b, c]) => b * c === 2],
  [(xs) => cp.maximumArg(xs).eq(1), ([a, b, c]) => b > a && b >= c],
  [() => false, () => false],
];

Deno.test("implies takes any constraint", async () => {
  for (const [rule, holds] of RULES) {
    const { model, xs } = fresh();
    model.add(true, xs[0].gt(0).implies(rule(xs)));
    const expected = ASSIGNMENTS.filter((values) => values[0] <= 0 || holds(values));
    assertEquals(await solutionsOf(model), expected.map(String).sort(), String(rule));
  }
});

Deno.test("wishes weigh on the last objective, and the result names the broken ones", async () => {
  for (let seed = 0; seed < 30; seed++) {
    const random = new Random(seed), { model, xs } = fresh();
    const weights = RULES.map(() => random.below(6));
    RULES.forEach(([rule], i) => model.prefer(rule(xs), { weight: weights[i], name: `wish ${i}` }));
    const penalty = (v: number[]) =>
      RULES.reduce((sum, [, holds], i) => sum + (holds(v) ? 0 : weights[i]), 0);
    const scores = [
      (v: number[]) => [penalty(v)],
      (v: number[]) => [Math.min(...v) - penalty(v)],
      (v: number[]) => [Math.abs(v[0] - 1), new Set(v).size + penalty(v)],
    ][seed % 3];
    if (seed % 3 === 1) model.maximize(cp.minimum(xs));
    if (seed % 3 === 2) model.minimize([xs[0].dist(1), cp.nValues(xs)]);
    const ranked = ASSIGNMENTS.map(scores).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    const best = ranked.at(seed % 3 === 1 ? -1 : 0)!;
    const { objectives, violated, solution, bound } = await cp.solve(model, { threads: 1 });
    assertEquals([objectives, bound], [best, best[0]], `seed ${seed}`);
    assertEquals(
      violated,
      RULES.flatMap(([, holds], i) => holds(solution!.get(xs)) ? [] : `wish ${i}`),
    );
    const optima = await cp.countSolutions(model, { optimal: true, threads: 1 });
    assertEquals(optima.solutions, ranked.filter((it) => it.join() === best.join()).length);
  }
});

Deno.test("a variable over strings looks up by name or by its own order", async () => {
  const model = new cp.Model();
  model.enumVar("other", ["large", "unused", "small"]);
  const size = model.enumVar("size", ["small", "large"]), day = model.intVar("day", [0, 1]);
  const prices = [
    cp.element([3, 5], size),
    cp.element({ large: 5, small: 3 }, size),
    cp.element(new Map([["small", 3], ["large", 5]]), size),
    cp.element({ small: [1, 3], large: [2, 5] }, [size, day]),
  ];
  for (const [value, price] of [["small", 3], ["large", 5]] as const) {
    const assume = [size.eq(value), day.eq(1), cp.sum(prices).eq(4 * price)];
    assertEquals(
      (await cp.solve(model, { assume })).solution?.get(prices),
      prices.map(() => price),
    );
  }
  assertThrows(() => cp.element({ small: 3 } as never, size), cp.UsageError, 'an item for "large"');
});

Deno.test("parts of a model print as what they say", () => {
  const { model, xs: [a, b, c] } = fresh();
  const colour = model.enumVar("colour", ["dark red", "blue"]);
  const parts = [
    colour.eq("dark red").implies(a.add(b).mul(2).le(c.sub(a.sub(1)))),
    a.eq(1).or(b.in([1, 2])).and(colour.ne("blue").not()),
    cp.count([colour], "blue").ge(1),
    a.gt(0).implies(cp.allDifferent([b, c])),
  ];
  assertEquals(parts.map(String), [
    'colour = "dark red" -> (x[0] + x[1]) * 2 <= x[2] - (x[0] - 1)',
    '(x[0] = 1 or x[1] in {1, 2}) and not (colour != "blue")',
    'count(colour, values: ["blue"]) >= 1',
    "x[0] > 0 -> allDifferent(x[1], x[2])",
  ]);
});
