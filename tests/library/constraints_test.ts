/** Each constraint of the library, against its meaning in plain code, directly and through XCSP3. */

import { assert, assertEquals } from "@std/assert";
import * as cp from "../../mod.ts";

type Case = [(x: cp.IntVar[]) => cp.Requirement, (v: number[]) => boolean];

const distinct = (v: unknown[]) => new Set(v).size === v.length;
const times = (v: number[], value: number) => v.filter((it) => it === value).length;
const load = (v: number[], bin: number) =>
  v.reduce((all, b, i) => b === bin ? all + i + 1 : all, 0);
const apart = (a: number, aLength: number, b: number, bLength: number) =>
  a + aLength <= b || b + bLength <= a;

const CASES: Record<string, Case> = {
  "arithmetic": [
    ([a, b, c, d]) => a.sub(b).sub(1).mul(c).abs().add(d.neg()).gt(a.pow(2).dist(b)),
    ([a, b, c, d]) => Math.abs((a - b - 1) * c) - d > Math.abs(a ** 2 - b),
  ],
  "division": [
    ([a, b, c, d]) => a.neg().div(b).ne(c.neg().mod(d)),
    ([a, b, c, d]) => b !== 0 && d !== 0 && Math.trunc(-a / b) !== -c % d,
  ],
  "logic": [
    ([a, b, c, d]) =>
      a.lt(b).implies(c.ge(2).xor(d.le(1))).and(a.eq(0).iff(b.eq(1)).not().or(false)),
    ([a, b, c, d]) => (a >= b || c >= 2 !== d <= 1) && (a === 0) !== (b === 1),
  ],
  "ifElse, in, notIn": [
    ([a, b, c, d]) => [a.in([0, cp.range(2, 99)]).ifElse(b, c).notIn([1, 2]), d.notIn([])],
    ([a, b, c]) => ![1, 2].includes(a !== 1 ? b : c),
  ],
  "sum": [
    ([a, b, c, d]) => d.lt(cp.sum([a, b, c.eq(1), 1], [2, -1, a, true])),
    ([a, b, c, d]) => d < 2 * a - b + (c === 1 ? a : 0) + 1,
  ],
  "product, minimum, maximum": [
    (x) => [cp.product(x).le(6), cp.minimum(x).ge(1), x[0].eq(cp.maximum(x.slice(1)))],
    ([a, b, c, d]) => a * b * c * d <= 6 && Math.min(a, b, c, d) >= 1 && a === Math.max(b, c, d),
  ],
  "and, or": [
    (x) => [cp.or(x.map((it) => it.eq(3))), cp.and([]), cp.or([]).not(), cp.sum([]).eq(0)],
    (v) => v.includes(3),
  ],
  "table": [
    (
      [a, b, c],
    ) => [
      cp.table([a, b], [[0, cp.ANY], [2, 9], [3, 1]]),
      cp.table([c], [[1]], { forbidden: true }),
    ],
    ([a, b, c]) => (a === 0 || a === 3 && b === 1) && c !== 1,
  ],
  "predicate": [
    (x) => cp.predicate(x, (...v) => v.join("").includes("12")),
    (v) => v.join("").includes("12"),
  ],
  "instantiation": [([a, b]) => cp.instantiation([a, b], [3, 1]), ([a, b]) => a === 3 && b === 1],
  "slide": [
    (
      x,
    ) => [
      cp.slide(x, 2, ([a, b]) => a.ne(b), { circular: true }),
      cp.slide(x, 2, ([a, b]) => a.lt(b), { offset: 2 }),
    ],
    ([a, b, c, d]) => a < b && b !== c && c < d && d !== a,
  ],
  "regular": [
    (x) =>
      cp.regular(x, {
        start: "s",
        finals: ["t"],
        transitions: [["s", 0, "s"], ["s", 0, "t"], ["t", 2, "t"]],
      }),
    (v) => /^0+2*$/.test(v.join("")),
  ],
  "mdd": [
    ([a, b]) => cp.mdd([a, b], [["l", 1, "t"], ["r", 0, "l"], ["r", 2, "m"], ["m", 3, "t"]]),
    ([a, b]) => ["01", "23"].includes(`${a}${b}`),
  ],
  "allDifferent": [
    (x) => cp.allDifferent(x, { except: [0] }),
    (v) => distinct(v.filter((it) => it !== 0)),
  ],
  "allDifferent on a matrix": [
    ([a, b, c, d]) => cp.allDifferent([[a, b], [c, d]]),
    ([a, b, c, d]) => a !== b && c !== d && a !== c && b !== d,
  ],
  "allDifferentLists": [
    ([a, b, c, d]) => cp.allDifferentLists([[a, b], [c, d]], { except: [[0, 1]] }),
    ([a, b, c, d]) => a !== c || b !== d || a === 0 && b === 1,
  ],
  "allEqual": [(x) => cp.allEqual(x, { except: [0] }), (v) => new Set([0, ...v]).size <= 2],
  "ordered": [
    ([a, b, c, d]) => cp.ordered([a, b, c], "le", { lengths: [1, d] }),
    ([a, b, c, d]) => a + 1 <= b && b + d <= c,
  ],
  "lex": [
    ([a, b, c, d]) => cp.lex([[a, b], [c, d]], "lt", { matrix: true }),
    ([a, b, c, d]) => `${a}${b}` < `${c}${d}` && `${a}${c}` < `${b}${d}`,
  ],
  "precedence": [
    (x) => cp.precedence(x, [2, 1], { covered: true }),
    (v) => v.includes(2) && v.indexOf(2) < v.indexOf(1),
  ],
  "count": [
    ([a, ...x]) => [cp.count(x, [0, a]).in(cp.range(1, 2)), cp.count(x, 3).lt(a)],
    ([a, ...v]) =>
      [1, 2].includes(v.filter((it) => it === 0 || it === a).length) && times(v, 3) < a,
  ],
  "nValues": [(x) => cp.nValues(x, { except: [0] }).ne(2), (v) => new Set([0, ...v]).size !== 3],
  "cardinality": [
    ([a, ...x]) => cp.cardinality(x, [[0, a], [1, cp.range(1, 2)], [3, 1]], { closed: true }),
    ([a, ...v]) => times(v, 0) === a && times(v, 1) > 0 && times(v, 3) === 1 && !v.includes(2),
  ],
  "element": [
    ([a, b, c, d]) => [cp.element([a, 2, b], c).gt(d), cp.element([a, b]).eq(3)],
    ([a, b, c, d]) => [a, 2, b][c] > d && [a, b].includes(3),
  ],
  "element of a matrix": [
    ([a, b, c, d]) => cp.element([[1, 2, 0], [d, 0, 3]], [a, b]).eq(c),
    ([a, b, c, d]) => [[1, 2, 0], [d, 0, 3]][a]?.[b] === c,
  ],
  "minimumArg, maximumArg": [
    ([a, ...x]) => [cp.minimumArg(x).eq(a), cp.maximumArg(x, "last").notIn([1])],
    ([a, ...v]) => v.indexOf(Math.min(...v)) === a && v.lastIndexOf(Math.max(...v)) !== 1,
  ],
  "channel": [(x) => cp.channel(x), (v) => v.every((j, i) => v[j] === i)],
  "channel of two lists": [([a, ...x]) => cp.channel([a], x), ([a, ...v]) => v[a] === 0],
  "channel to a value": [
    ([a, ...x]) => [cp.channel(x, a), x.map((it) => it.le(1))],
    ([a, ...v]) => v[a] === 1 && times(v, 0) === 2,
  ],
  "circuit": [(x) => cp.circuit(x, { size: 4 }), (v) => v[v[0]] !== 0 && v[v[v[v[0]]]] === 0],
  "noOverlap": [
    ([a, b, c]) => cp.noOverlap([{ start: a, length: 2 }, { start: b, length: c }]),
    ([a, b, c]) => c === 0 || apart(a, 2, b, c),
  ],
  "noOverlap of boxes": [
    ([a, b, c, d]) =>
      cp.noOverlap([[a, b], [c, d]].map((box) => box.map((start) => ({ start, length: 2 })))),
    ([a, b, c, d]) => apart(a, 2, c, 2) || apart(b, 2, d, 2),
  ],
  "cumulative": [
    ([a, b, c, d]) =>
      cp.cumulative([{ start: a, length: 2, height: 1 }, { start: b, length: 1, height: c }]).le(d),
    ([a, b, c, d]) => apart(a, 2, b, 1) ? Math.max(1, c) <= d : c + 1 <= d,
  ],
  "binPacking": [
    (x) => cp.binPacking(x, [1, 2, 3, 4]).le(4),
    (v) => v.every((bin) => load(v, bin) <= 4),
  ],
  "binLoads": [
    ([a, ...x]) => cp.binLoads(x, [1, 2, 3], [a, cp.range(0, 4)]),
    ([a, ...v]) => Math.max(...v) < 2 && load(v, 0) === a && load(v, 1) <= 4,
  ],
  "knapsack": [
    ([a, b, c]) =>
      cp.knapsack([a, b], { weights: [2, 3], maxWeight: 7, profits: [1, 2], minProfit: c }),
    ([a, b, c]) => 2 * a + 3 * b <= 7 && a + 2 * b >= c,
  ],
};

async function listed(model: cp.Model) {
  const found: string[] = [];
  const x = model.variables("x");
  for await (const solution of cp.solutions(model, { threads: 1 })) {
    found.push(solution.get(x).join(""));
  }
  return found.sort();
}

const ASSIGNMENTS = Array.from({ length: 4 ** 4 }, (_, n) => n.toString(4).padStart(4, "0"));

for (const [name, [state, holds]] of Object.entries(CASES)) {
  Deno.test(`the library's ${name} means what it says`, async () => {
    const model = new cp.Model();
    model.add(state(model.intVars("x", 4, cp.range(0, 3))));
    const expected = ASSIGNMENTS.filter((digits) => holds([...digits].map(Number)));
    assert(expected.length > 0 && expected.length < ASSIGNMENTS.length);
    assertEquals(await listed(model), expected);
    assertEquals(
      await listed(await cp.readModel(new TextEncoder().encode(await cp.toXcsp3(model)))),
      expected,
    );
  });
}
