/** How tight the edges are, and what the dive makes of it. */
import type { BinaryGraph } from "../core/binary_graph.ts";
import { wordsFor } from "../core/bits.ts";
import type { BinaryWasm } from "./binary_wasm.ts";
import type { Shape } from "./shape.ts";

/** Networks whose edges' strengths deviate by more than this share of the mean have structure. */
const MAX_SPREAD = 0.6;
/** The weight of an edge of mean strength, and of the strongest. */
const MEAN_WEIGHT = 16;
const MAX_WEIGHT = 255;
/** Revising from a domain does not pay while it removes less than this share of a neighbour. */
const LEAST_YIELD = 0.07;

/** For each edge, how many times it halves the number of assignments. */
export function strengthsOf(wasm: BinaryWasm, { relations, relationOf }: BinaryGraph): number[] {
  const strengths = relations.map(({ rows, columns, forward }) => {
    const allowed = wasm.totalBits(4 * forward, rows, 4 * wordsFor(columns));
    return Math.log2(rows * columns / Math.max(allowed, 0.5));
  });
  return Array.from(relationOf, (relation) => strengths[relation]);
}

/** Whether all edges are about equally strong. */
export function areEven(strengths: readonly number[]): boolean {
  const mean = meanOf(strengths);
  return meanOf(strengths.map((strength) => (strength / mean - 1) ** 2)) <= MAX_SPREAD ** 2;
}

/**
 * The largest domain worth revising from. At tightness `t`, `k` values leave a share `t^k` of a
 * neighbour's values without support. Uneven edges have no such bound: their mean says too little.
 */
export function horizonOf(strengths: readonly number[]): number {
  if (!areEven(strengths)) return Infinity;
  const tightness = 1 - 2 ** -meanOf(strengths);
  return Math.max(2, Math.ceil(Math.log(LEAST_YIELD) / Math.log(tightness)));
}

function meanOf(numbers: readonly number[]): number {
  return numbers.reduce((sum, number) => sum + number) / numbers.length;
}

/** Returns the address of the weights, in the order that assembly/binary/dive_order.ts reads. */
export function layOutWeights(
  { domains, graph: { ends } }: Shape,
  strengths: readonly number[],
): number {
  const lanes = 8 * Math.ceil(domains.count / 8);
  const block = domains.arena.block(lanes * lanes / 2);
  const weights = new Int16Array(block.buffer, block.byteOffset, lanes * lanes);
  const mean = meanOf(strengths);
  for (let arc = 0; arc < ends.length; arc++) {
    const x = ends[arc], y = ends[arc ^ 1];
    const weight = Math.min(Math.round(MEAN_WEIGHT * strengths[arc >> 1] / mean), MAX_WEIGHT);
    weights[(x & ~7) * lanes + 8 * (y & ~1) + 2 * (x & 7) + (y & 1)] = weight;
  }
  return block.byteOffset;
}
