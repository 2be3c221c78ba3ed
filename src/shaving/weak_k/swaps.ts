/** Finds the variables of a small binary network that can trade places. */

import type { BinaryGraph } from "../../engine/binary_graph.ts";
import { wordsFor } from "../../engine/bits.ts";
import type { Ranges } from "../../model/ranges.ts";
import { remember } from "../../runtime/remember.ts";

const HASH_FACTOR = 0x2c1b3c6d;

/**
 * One or two pairs of variables, such that exchanging each pair at once maps the constraints onto
 * themselves. The very first variable is the lowest.
 */
export type Swap = readonly (readonly [number, number])[];

/** `words` holds the relations. Variables trade places only if their `domains` are one object. */
export function swapsOf(graph: BinaryGraph, domains: readonly Ranges[], words: Int32Array): Swap[] {
  const kinds = kindsOf(graph, domains.length, words), variables = [...domains.keys()];
  const isSymmetry = (swap: Swap): boolean => {
    const image = variables.slice();
    for (const [x, y] of swap) [image[x], image[y]] = [y, x];
    return swap.flat().every((x) =>
      domains[x] === domains[image[x]] &&
      variables.every((z) => kinds[x][z] === kinds[image[x]][image[z]])
    );
  };
  const swaps: Swap[] = [];
  for (const x of variables) {
    for (const y of variables.slice(x + 1)) {
      // Whatever tells the two apart has to move with them.
      const others = variables.filter((z) => z !== x && z !== y && kinds[x][z] !== kinds[y][z]);
      if (others.length !== 0 && (others.length !== 2 || others[0] < x)) continue;
      const swap: Swap = others.length === 0 ? [[x, y]] : [[x, y], [others[0], others[1]]];
      if (isSymmetry(swap)) swaps.push(swap);
    }
  }
  return swaps;
}

/** For each arc a number that only arcs with the same matrix share, and 0 where there is no arc. */
function kindsOf(graph: BinaryGraph, count: number, words: Int32Array): Int32Array[] {
  const byHash = new Map<number, { matrix: Int32Array; kind: number }[]>();
  let kindCount = 0;
  const kindOf = (address: number, rows: number, columns: number): number => {
    const matrix = words.subarray(address, address + rows * wordsFor(columns));
    const hash = matrix.reduce(
      (hash, word) => Math.imul(hash ^ word ^ hash >>> 15, HASH_FACTOR),
      0,
    );
    const known = remember(byHash, hash, () => []);
    const same = known.find(({ matrix: other }) =>
      other.length === matrix.length && other.every((word, i) => word === matrix[i])
    );
    if (!same) known.push({ matrix, kind: ++kindCount });
    return same?.kind ?? kindCount;
  };
  const sides = graph.relations.map(({ rows, columns, forward, backward }) => [
    kindOf(forward, rows, columns),
    kindOf(backward, columns, rows),
  ]);
  const kinds = Array.from({ length: count }, () => new Int32Array(count));
  graph.relationOf.forEach((relation, edge) => {
    const x = graph.ends[2 * edge], y = graph.ends[2 * edge + 1];
    [kinds[x][y], kinds[y][x]] = sides[relation];
  });
  return kinds;
}
