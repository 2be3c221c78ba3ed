/** How tight the edges are, and what the kernel search makes of it. */
import type { BinaryGraph } from "../../engine/binary_graph.ts";
import type { Domains } from "../../engine/domains.ts";

/** Networks whose edges' strengths deviate by more than this share of the mean have structure. */
const MAX_SPREAD = 0.6;
/** The weight of an edge of mean strength, and of the strongest. */
const MEAN_WEIGHT = 16;
const MAX_WEIGHT = 255;
/** Revising from a domain does not pay while it removes less than this share of a neighbour. */
const LEAST_YIELD = 0.07;

/** The *strength* of an edge is how many times it halves the number of assignments. */
export class Strengths {
  /** Whether all edges are about equally strong. */
  readonly areEven: boolean;
  readonly #mean: number;
  readonly #ofEdge: Float64Array;

  constructor(private readonly graph: BinaryGraph) {
    const { relations, relationOf } = graph;
    const edges = relationOf.length;
    const ofEdge = this.#ofEdge = new Float64Array(edges);
    let sum = 0, squares = 0;
    for (let edge = 0; edge < edges; edge++) {
      const { rows, columns, allowed } = relations[relationOf[edge]];
      const strength = ofEdge[edge] = Math.log2(rows * columns / Math.max(allowed, 0.5));
      sum += strength;
      squares += strength * strength;
    }
    this.#mean = sum / edges;
    this.areEven = squares / edges / this.#mean ** 2 - 1 <= MAX_SPREAD ** 2;
  }

  /**
   * The largest domain worth revising from. At tightness `t`, `k` values leave a share `t^k` of a
   * neighbour's values without support. Uneven edges have no such bound: their mean says too little.
   */
  get horizon(): number {
    if (!this.areEven) return Infinity;
    const tightness = 1 - 2 ** -this.#mean;
    return Math.max(2, Math.ceil(Math.log(LEAST_YIELD) / Math.log(tightness)));
  }

  /** Returns the address of the weights, in the order that assembly/search_order.ts reads. */
  layOutWeights({ arena, count }: Domains): number {
    const { ends } = this.graph;
    const lanes = 8 * Math.ceil(count / 8);
    const block = arena.block(lanes * lanes / 2);
    const weights = new Int16Array(block.buffer, block.byteOffset, lanes * lanes);
    const cellOf = (x: number, y: number): number =>
      (x & ~7) * lanes + 8 * (y & ~1) + 2 * (x & 7) + (y & 1);
    for (let arc = 0; arc < ends.length; arc += 2) {
      const x = ends[arc], y = ends[arc + 1];
      const weight = Math.round(MEAN_WEIGHT * this.#ofEdge[arc >> 1] / this.#mean);
      weights[cellOf(x, y)] = weights[cellOf(y, x)] = Math.min(weight, MAX_WEIGHT);
    }
    return block.byteOffset;
  }
}
