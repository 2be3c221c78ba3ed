import { assertEquals } from "@std/assert";
import { Arena } from "../../src/engine/arena.ts";
import { wordsFor } from "../../src/engine/bits.ts";
import { STAR } from "../../src/model/constraint.ts";
import { valuesOf } from "../../src/model/ranges.ts";
import { pairsOf } from "../../src/compile/flatten/basic/pairs.ts";
import { normalise } from "../../src/compile/relations.ts";
import { Random } from "../../src/runtime/random.ts";
import { finish } from "../../src/runtime/task.ts";

const SIZES = [1, 2, 15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 128, 129];
const LOWS = [-(2 ** 31 - 2), -40, 0, 7, 2 ** 31 - 200];

function randomDomain(random: Random) {
  const low = LOWS[random.below(LOWS.length)];
  const high = low + SIZES[random.below(SIZES.length)] - 1;
  return random.below(4) > 0 ? [low, high] : [low, high, high + 2, high + 3];
}

/** Pairs over two lists of values, with a few values outside them and perhaps a few stars. */
function randomPairs(random: Random, lists: number[][]) {
  const strays = random.below(3) > 0 ? LOWS : [...LOWS, STAR];
  const count = random.below(lists[0].length * lists[1].length + 3);
  return Int32Array.from({ length: 2 * count }, (_, i) => {
    const values = random.below(200) > 0 ? lists[i & 1] : strays;
    return values[random.below(values.length)];
  });
}

/** The words of a matrix, spare bits and all. */
function matrixOf(rows: number[], columns: number[], allows: (a: number, b: number) => boolean) {
  const width = wordsFor(columns.length);
  const words = new Int32Array(rows.length * width);
  rows.forEach((a, i) =>
    columns.forEach((b, j) => words[i * width + (j >> 5)] |= Number(allows(a, b)) << j)
  );
  return [...words];
}

Deno.test("normalise() gives both matrices of the pairs that all tables on an edge allow", () => {
  const random = new Random(1);
  for (let round = 0; round < 150; round++) {
    const domains = [randomDomain(random), randomDomain(random)];
    const lists = domains.map((domain) => [...valuesOf(domain)]);
    const tables = Array.from({ length: 1 + random.below(3) }, () => {
      const x = random.below(2);
      const cells = randomPairs(random, [lists[x], lists[1 - x]]);
      const listed = new Set<string>();
      for (let i = 0; i < cells.length; i += 2) listed.add(`${cells[i + x]} ${cells[i + 1 - x]}`);
      const supports = random.below(2) === 0;
      return { x, y: 1 - x, source: pairsOf({ arity: 2, cells }, supports), supports, listed };
    });
    const allows = (a: number, b: number) =>
      tables.every(({ supports, listed }) =>
        supports === [a, STAR].some((u) => [b, STAR].some((v) => listed.has(`${u} ${v}`)))
      );
    const arena = new Arena();
    const { relations: [{ forward, backward }] } = finish(normalise(tables, domains, arena));
    const expected = matrixOf(lists[0], lists[1], allows);
    assertEquals([...arena.view(forward, expected.length)], expected);
    const flipped = matrixOf(lists[1], lists[0], (b, a) => allows(a, b));
    assertEquals([...arena.view(backward, flipped.length)], flipped);
  }
});

Deno.test("normalise() stores equal relations once, however they are stated", () => {
  const domain = [0, 1];
  const stated = (x: number, y: number, supports: boolean, ...cells: number[]) => (
    { x, y, source: pairsOf({ arity: 2, cells: Int32Array.from(cells) }, supports) }
  );
  const constraints = [
    stated(0, 1, false, 0, 1),
    stated(2, 1, false, 1, 0),
    stated(0, 2, true, 0, 0, 1, STAR),
    stated(0, 3, true, 0, 1),
  ];
  const graph = finish(normalise(constraints, Array(4).fill(domain), new Arena()));
  assertEquals([...graph.ends], [0, 1, 1, 2, 0, 2, 0, 3]);
  assertEquals([...graph.relationOf], [0, 0, 0, 1]);
});
