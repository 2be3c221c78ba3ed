/** The cuts of allDifferent on values: `k` terms add up to at least the `k` least values. */

import { unionOf } from "../../model/ranges.ts";
import type { ProgramBuilder } from "../linearise/builder.ts";
import { activityOf, type Separator } from "../program.ts";
import { Sum } from "../sum.ts";

/** Tries the terms with the least values at a point, and those with the largest. */
export function hallSeparator(
  builder: ProgramBuilder,
  list: readonly number[],
  offsets: readonly number[],
): Separator {
  const { store, root } = builder;
  const sums = list.map((x, i) => builder.value(x).plus(new Sum(offsets[i])));
  const terms = sums.map((sum) => sum.toTerms(root));
  const universe = unionOf(list.map((x, i) => store.rangesOf(x).map((end) => end + offsets[i])));
  const extremes = [1, -1].map((sign) => {
    const ends = sign > 0 ? universe : universe.toReversed().map((end) => -end);
    const values: number[] = [];
    for (let at = 0; at < ends.length; at += 2) {
      for (let v = ends[at]; v <= ends[at + 1] && values.length < list.length; v++) values.push(v);
    }
    return { sign, values };
  });
  return (point, found) => {
    const at = terms.map((each, i) => each ? activityOf(each, point) + sums[i].constant : 0);
    for (const { sign, values } of extremes) {
      const order = list.map((_, i) => i).sort((i, j) => sign * (at[i] - at[j]));
      let shortfall = 0, least = 0, best = { count: 0, least, depth: 0.01 };
      values.forEach((value, k) => {
        least += value;
        shortfall += value - sign * at[order[k]];
        const depth = shortfall / Math.sqrt(k + 1);
        if (depth > best.depth) best = { count: k + 1, least, depth };
      });
      const total = order.slice(0, best.count).reduce(
        (sum, i) => sum.add(sums[i], sign),
        new Sum(),
      );
      found(total.toRow(root, best.least, Infinity));
    }
    return 200 * list.length;
  };
}
