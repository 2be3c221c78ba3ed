/** Small parts of a binary network. */

import type { BinaryGraph, Relation } from "../../engine/binary_graph.ts";
import { remember } from "../../runtime/remember.ts";

/** The row-OR kernel takes this many variables at a time, so up to a multiple they come free. */
const LANES = 16;

/** The seeds and, in the spare lanes, the variables with most edges to them, all ascending. */
export function withNeighbours(
  seeds: readonly number[],
  { ends }: BinaryGraph,
  eligible: (x: number) => boolean,
): number[] {
  const isSeed = new Set(seeds);
  const ties = new Map<number, number>();
  for (let arc = 0; arc < ends.length; arc++) {
    if (!isSeed.has(ends[arc])) continue;
    const y = ends[arc ^ 1];
    if (!isSeed.has(y) && eligible(y)) ties.set(y, (ties.get(y) ?? 0) + 1);
  }
  const closest = [...ties.keys()].sort((x, y) => ties.get(y)! - ties.get(x)!);
  return [...seeds, ...closest].slice(0, LANES * Math.ceil(seeds.length / LANES)).sort((x, y) =>
    x - y
  );
}

/** The edges among ascending variables, which are then known by their positions. */
export function inducedBy(variables: readonly number[], graph: BinaryGraph): BinaryGraph {
  const positions = new Map(variables.map((x, position) => [x, position]));
  const kept = new Map<number, number>();
  const ends: number[] = [], relationOf: number[] = [], relations: Relation[] = [];
  graph.relationOf.forEach((relation, edge) => {
    const x = positions.get(graph.ends[2 * edge]), y = positions.get(graph.ends[2 * edge + 1]);
    if (x === undefined || y === undefined) return;
    ends.push(x, y);
    relationOf.push(remember(kept, relation, () => relations.push(graph.relations[relation]) - 1));
  });
  return { ends: Int32Array.from(ends), relationOf: Int32Array.from(relationOf), relations };
}
