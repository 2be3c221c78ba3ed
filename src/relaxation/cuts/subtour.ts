/** The cuts of `circuit`: an arc leaves each set of nodes that holds part of the tour, not all. */

import { activityOf, type Box, type Separator } from "../program.ts";
import { Sum } from "../sum.ts";

/** For each node, the nodes that may follow it, each with the sum that is 1 if it does. */
type Arcs = readonly (readonly (readonly [head: number, isTaken: Sum])[])[];

/**
 * Finds light cuts of a point's graph by the method of Stoer and Wagner, which merges two nodes in
 * each phase. Nodes that an edge of weight 1 joins are merged first, as that is most of a tour.
 */
export function subtourSeparator(root: Box, arcs: Arcs): Separator {
  const n = arcs.length;
  const flat = arcs.flatMap((each, tail) =>
    each.map(([head, sum]) => ({ tail, head, sum, terms: sum.toTerms(root)! }))
  );
  const weights = new Float64Array(n * n), loops = new Float64Array(n);

  /** The arcs that leave the set, and the loops of the node on each side that loops least. */
  function crossing(set: readonly number[]): Sum {
    const isInside = new Uint8Array(n), surest = [-1, -1];
    for (const node of set) isInside[node] = 1;
    isInside.forEach((side, node) => {
      if (surest[side] < 0 || loops[node] < loops[surest[side]]) surest[side] = node;
    });
    // A node takes exactly one arc, so those that stay inside the smaller side say the same in fewer.
    const side = Number(2 * set.length <= n);
    const sum = new Sum(side ? set.length : n - set.length);
    for (const { tail, head, sum: isTaken } of flat) {
      if (isInside[tail] === side && isInside[head] === side) sum.add(isTaken, -1);
      if (tail === head && surest.includes(tail)) sum.add(isTaken);
    }
    return sum;
  }

  return (point, found) => {
    weights.fill(0);
    loops.fill(0);
    for (const { tail, head, sum, terms } of flat) {
      const value = activityOf(terms, point) + sum.constant;
      if (tail === head) loops[tail] = value;
      else weights[head * n + tail] = weights[tail * n + head] += value;
    }
    let steps = 10 * flat.length + n * n;
    const groups = arcs.map((_, node) => [node]);
    let live = groups.map((_, node) => node).filter((node) => loops[node] < 0.999);
    const check = (node: number): void => {
      const weight = live.reduce((sum, k) => k === node ? sum : sum + weights[node * n + k], 0);
      steps += 4 * live.length;
      if (live.length < 2 || groups[node].length < 2 || weight > 1.98) return;
      found(crossing(groups[node]).toRow(root, 1, Infinity));
      steps += 10 * flat.length;
    };
    const merge = (a: number, b: number): void => {
      live = live.filter((node) => node !== b);
      for (const k of live) weights[k * n + a] = weights[a * n + k] += weights[b * n + k];
      groups[a].push(...groups[b]);
      check(a);
    };
    for (let i = 0; i < live.length; i++) {
      const a = live[i], b = live.find((k) => k > a && weights[a * n + k] > 0.999);
      if (b === undefined) continue;
      merge(a, b);
      i--;
    }
    while (live.length > 2) {
      steps += 2 * live.length ** 2;
      merge(...lastTwoOf(live, weights, n));
    }
    return steps;
  };
}

/** The last two nodes of the order in which each next one is most tightly tied to those before. */
function lastTwoOf(nodes: readonly number[], weights: Float64Array, n: number): [number, number] {
  const order = [...nodes], ties = new Float64Array(n);
  for (let done = 1; done < order.length; done++) {
    let best = done;
    for (let k = done; k < order.length; k++) {
      ties[order[k]] += weights[order[done - 1] * n + order[k]];
      if (ties[order[k]] > ties[order[best]]) best = k;
    }
    [order[done], order[best]] = [order[best], order[done]];
  }
  return [order.at(-2)!, order.at(-1)!];
}
