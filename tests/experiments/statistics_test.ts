/** The statistics of a report, against brute force and against values from SciPy. */

import { assertAlmostEquals, assertEquals } from "@std/assert";
import {
  holmAdjusted,
  meanMargin,
  median,
  medianInterval,
  signedRankTest,
} from "../../src/experiments/analysis/statistics.ts";
import { Random } from "../../src/runtime/random.ts";

const upTo = (length: number): number[] => Array.from({ length }, (_, i) => i + 1);

Deno.test("median() and its interval are order statistics", () => {
  assertEquals([median([]), median([10, 9, 1]), median([4, 1, 10, 2])], [undefined, 9, 3]);
  const intervals = [5, 6, 10, 100, 5000].map((length) => medianInterval(upTo(length).reverse()));
  assertEquals(intervals, [undefined, [1, 6], [2, 9], [40, 61], [2431, 2570]]);
});

Deno.test("meanMargin() follows Student's t", () => {
  assertEquals(meanMargin([3]), undefined);
  assertAlmostEquals(meanMargin(upTo(10))!, 2.1659, 1e-3);
});

Deno.test("signedRankTest() gives the share of signings that are as lopsided", () => {
  const random = new Random(1);
  for (let trial = 0; trial < 200; trial++) {
    const given = upTo(random.below(10)).map(() =>
      [-Infinity, -2, -1, 0, 1, 2, 3, Infinity][random.below(8)]
    );
    const sizes = given.filter(Boolean).map(Math.abs);
    const ranks = sizes.map((size) =>
      sizes.filter((other) => other < size).length +
      (sizes.filter((other) => other === size).length + 1) / 2
    );
    const tilt = (isUp: (i: number) => boolean): number =>
      Math.abs(ranks.reduce((sum, rank, i) => sum + (isUp(i) ? rank : -rank), 0));
    const seen = tilt((i) => given.filter(Boolean)[i] > 0);
    const signings = upTo(2 ** ranks.length);
    const asLopsided = signings.filter((bits) => tilt((i) => (bits >> i & 1) === 1) >= seen);
    assertAlmostEquals(
      signedRankTest(given),
      asLopsided.length / signings.length,
      1e-12,
      `${given}`,
    );
  }
});

Deno.test("signedRankTest() takes the normal approximation for many pairs", () => {
  assertAlmostEquals(signedRankTest(upTo(200).map((i) => i % 7 - 2.75)), 0.091860026, 1e-6);
});

Deno.test("holmAdjusted() scales each p by how many are as large, and keeps their order", () => {
  assertEquals(holmAdjusted([0.04, 0.01, 0.03, 0.9]), [0.09, 0.04, 0.09, 0.9]);
});
