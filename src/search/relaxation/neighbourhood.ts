/** Neighbourhoods of the best solution that the relaxation suggests (after RINS). */

import { EQ, GT, holds, LE, type Literal } from "../../engine/literal.ts";
import type { RelaxedNetwork } from "../../relaxation/mod.ts";
import { HIDDEN, VALUE } from "../../relaxation/program.ts";
import type { Random } from "../../runtime/random.ts";

/**
 * Keeps the solution where the root's point agrees with it, and frees first, by chance, the columns
 * that would cost the relaxation least to move. `kept` is the share of the agreeing ones to keep.
 */
export function neighbourhoodOf(
  { relaxation, network: { store } }: RelaxedNetwork,
  solution: Int32Array,
  kept: number,
  random: Random,
): Literal[] {
  const { point, lower, upper, program: { columns } } = relaxation;
  const agreed: { literal: Literal; price: number }[] = [];
  const byPrice = random.chance(0.5), chances = new Map<number, number>();
  columns.forEach(({ x, relation, value }, j) => {
    if (relation === HIDDEN || lower[j] === upper[j]) return;
    const isTrue = relation === EQ ? solution[x] === value : solution[x] > value;
    const target = relation === VALUE ? solution[x] : Number(isTrue);
    if (Math.abs(point[j] - target) > 0.01) return;
    const literal = relation !== VALUE
      ? { x, relation: isTrue ? relation : relation ^ 1, value }
      : target === lower[j]
      ? { x, relation: LE, value: target }
      : { x, relation: GT, value: target - 1 };
    if (holds(store, x, literal.relation ^ 1, literal.value)) return;
    if (!chances.has(x)) chances.set(x, random.fraction());
    agreed.push({
      literal,
      price: chances.get(x)! * (byPrice ? relaxation.reducedCost(j) + 1e-3 : 1),
    });
  });
  store.work += 30 * columns.length;
  return agreed.sort((a, b) => b.price - a.price).slice(0, Math.round(kept * agreed.length))
    .map(({ literal }) => literal);
}
