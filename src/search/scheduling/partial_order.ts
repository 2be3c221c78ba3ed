/** Keeps the order of a schedule's tasks and not their times, so that they can move up together. */

import { EQ, GT, LE, type Literal } from "../../engine/literal.ts";
import type { Timeline } from "./timeline.ts";

/** The modes that the kept times have in a solution, and the precedences in force among them. */
export function partialOrder(
  { orders, modes }: Timeline,
  kept: Int32Array,
  solution: Int32Array,
): Literal[] {
  const literals: Literal[] = [], isKept = new Uint8Array(solution.length);
  for (const time of kept) {
    isKept[time] = 1;
    for (const x of modes.get(time) ?? []) literals.push({ x, relation: EQ, value: solution[x] });
  }
  for (const { from, to, guard, level } of orders) {
    if (isKept[from >> 1] === 0 || isKept[to >> 1] === 0) continue;
    const x = guard >> 1;
    if (guard % 2 === 0 && solution[x] >= level) {
      literals.push({ x, relation: GT, value: level - 1 });
    }
    if (guard % 2 === 1 && -solution[x] >= level) {
      literals.push({ x, relation: LE, value: 0 - level });
    }
  }
  return literals;
}
