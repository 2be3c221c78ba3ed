/** The virtual best solver: on each instance, whichever configuration did best there. */

import { isShaving } from "../plan/question.ts";
import { hasFailed, type Row } from "../results/row.ts";
import { anyRowOf, type Case, costsOf, groupBy, isSolved } from "./study.ts";

export const VIRTUAL_BEST = "virtual best";

/** The largest set of solvers that answer the same question, or none if it has fewer than two. */
export function rivalsAmong(cases: readonly Case[], columns: readonly number[]): number[] {
  const tasks = [...groupBy(columns, (column) => anyRowOf(cases, column)?.task)]
    .filter(([task, rivals]) => task !== undefined && !isShaving(task) && rivals.length > 1);
  return tasks.map(([, rivals]) => rivals).sort((a, b) => b.length - a.length)[0] ?? [];
}

/** The fastest run that solved the instance; else the one with the best objective. */
export function bestRowOf(each: Case, rivals: readonly number[]): Row | undefined {
  const costs = costsOf(each);
  const standing = (row: Row): number => isSolved(row) ? 0 : hasFailed(row) ? 2 : 1;
  const [best] = rivals.filter((column) => each.rows[column]).sort((i, j) => {
    const [a, b] = [each.rows[i]!, each.rows[j]!];
    const byCost = isSolved(a) ? 0 : (costs[i] ?? Infinity) - (costs[j] ?? Infinity);
    return standing(a) - standing(b) || byCost || a.ms! - b.ms!;
  });
  return each.rows[best];
}
