/** The bounded knapsack problem, by dynamic programming over an expanding core (after Pisinger). */

import type { Task } from "../../runtime/task.ts";
import { withRoom } from "../simplex/matrix.ts";

/** Integers, with a positive weight. Neither all weights nor all profits add up to more than 2^53. */
export interface Item {
  readonly weight: number;
  readonly profit: number;
  readonly count: number;
}

export interface Packing {
  /** How many of each item it takes. */
  readonly counts: readonly number[];
  readonly profit: number;
  /** No packing has a higher profit. */
  readonly bound: number;
  /** The number of states that were looked at. */
  readonly steps: number;
}

/** Bounds are worked out in floating point, and raised by this share of what they are made of. */
const MARGIN = 1e-12;
const NO_CHANGE = -1;

/** Some copies of an item, which are taken together or not at all. */
interface Piece extends Item {
  readonly item: number;
  readonly rate: number;
}

/**
 * Packs a capacity of 0 or more to within less than `precision` of the best profit, unless that
 * takes over `maxSteps`. The bound holds either way.
 *
 * It starts from the greedy packing. Pieces next to the first one that does not fit are then put in
 * and taken out by turns. A state is kept while no lighter one has its profit, and while the rates
 * of the pieces still to come leave it a chance.
 */
export function* bestPacking(
  items: readonly Item[],
  capacity: number,
  precision: number,
  maxSteps: number,
): Task<Packing> {
  const pieces = piecesOf(items, capacity);
  const margin = MARGIN * pieces.reduce((sum, { profit }) => sum + profit, 0);
  let split = 0, weight = 0, best = 0;
  for (; split < pieces.length && weight + pieces[split].weight <= capacity; split++) {
    weight += pieces[split].weight;
    best += pieces[split].profit;
  }
  const rate = pieces[split]?.rate ?? 0, greedyBound = best + (capacity - weight) * rate + margin;
  let inside = split - 1, outside = split, bestChange = NO_CHANGE, steps = 4 * pieces.length;
  const boundOf = (weight: number, profit: number): number => {
    if (weight > capacity && inside < 0) return -Infinity;
    const rest = (capacity - weight) * (pieces[weight > capacity ? inside : outside]?.rate ?? 0);
    return profit + rest + MARGIN * Math.abs(rest) + margin;
  };
  // A state is a weight, a profit and its last change; a change is a piece and the change before.
  let states = Float64Array.of(weight, best, NO_CHANGE), next = new Float64Array(), size = 3;
  let changes = new Int32Array(), changeCount = 0;
  for (let adds = true; size > 0 && steps < maxSteps; adds = !adds) {
    if (inside < 0 && outside === pieces.length) size = 0;
    if (adds ? outside === pieces.length : inside < 0) continue;
    const p = adds ? outside++ : inside--, piece = pieces[p], sign = adds ? 1 : -1;
    const loss = Math.abs(piece.profit - rate * piece.weight) - MARGIN * rate * piece.weight;
    if (greedyBound - loss < best + precision) continue;
    const dw = sign * piece.weight, dp = sign * piece.profit;
    next = withRoom(next, 2 * size);
    changes = withRoom(changes, changeCount + size);
    let kept = 0;
    for (let i = 0, j = 0, highest = -1; i < size || j < size; steps++) {
      const changed = i === size || j < size && (states[j] + dw - states[i] ||
              states[i + 1] - states[j + 1] - dp) < 0;
      const at = changed ? (j += 3) - 3 : (i += 3) - 3;
      const weight = states[at] + (changed ? dw : 0), profit = states[at + 1] + (changed ? dp : 0);
      if (profit <= highest) continue;
      highest = profit;
      const isBest = weight <= capacity && profit > best;
      if (!isBest && boundOf(weight, profit) < best + precision) continue;
      let change = states[at + 2];
      if (changed) {
        changes[changeCount++] = p;
        changes[changeCount++] = change;
        change = changeCount - 2;
      }
      if (isBest) [best, bestChange] = [profit, change];
      next[kept++] = weight;
      next[kept++] = profit;
      next[kept++] = change;
    }
    [states, next, size] = [next, states, kept];
    if (size > 3000) yield;
  }
  let bound = best + precision - 1;
  for (let at = 0; at < size; at += 3) {
    bound = Math.max(bound, Math.floor(boundOf(states[at], states[at + 1])));
  }
  const counts = items.map(() => 0);
  for (const { item, count } of pieces.slice(0, split)) counts[item] += count;
  for (let at = bestChange; at !== NO_CHANGE; at = changes[at + 1]) {
    const { item, count } = pieces[changes[at]];
    counts[item] += changes[at] < split ? -count : count;
  }
  return { counts, profit: best, bound, steps };
}

/** Splits each profitable item into 1, 2, 4, … copies. The most profit for its weight comes first. */
function piecesOf(items: readonly Item[], capacity: number): Piece[] {
  const pieces: Piece[] = [];
  items.forEach(({ weight, profit, count: all }, item) => {
    let left = profit > 0 ? Math.min(all, Math.floor(capacity / weight)) : 0;
    for (let count = 1; left > 0; left -= count, count = Math.min(2 * count, left)) {
      const rate = profit / weight;
      pieces.push({ item, count, weight: count * weight, profit: count * profit, rate });
    }
  });
  return pieces.sort((a, b) => b.rate - a.rate);
}
