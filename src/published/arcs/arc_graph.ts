/** Both arcs of every binary constraint, numbered in lexicographic order of `(x, y)`. */

import type { BinaryGraph } from "../../engine/binary_graph.ts";
import type { ArcContext } from "./arc.ts";
import { BinaryArc } from "./binary_arc.ts";

export class ArcGraph {
  readonly arcs: readonly BinaryArc[];
  /** The arcs `(x, y)` of one `x` have the numbers from `starts[x]` up to `starts[x + 1]`. */
  readonly starts: Int32Array;
  /** For each arc, its `y` and the number of its reverse, flat for the loops that wake arcs. */
  readonly neighbours: Int32Array;
  readonly reverses: Int32Array;

  constructor(context: ArcContext, readonly binary: BinaryGraph) {
    const { ends, relationOf, relations } = binary;
    // An arc is first known by where its `x` is in `ends`; its `y` is then at `end ^ 1`.
    const sorted = Array.from(ends.keys())
      .sort((i, j) => ends[i] - ends[j] || ends[i ^ 1] - ends[j ^ 1]);
    const ids = new Int32Array(ends.length);
    this.starts = new Int32Array(context.store.count + 1);
    sorted.forEach((end, id) => {
      ids[end] = id;
      this.starts[ends[end] + 1]++;
    });
    for (let x = 0; x < context.store.count; x++) this.starts[x + 1] += this.starts[x];
    this.neighbours = Int32Array.from(sorted.map((end) => ends[end ^ 1]));
    this.reverses = Int32Array.from(sorted.map((end) => ids[end ^ 1]));
    // The arcs towards one variable wake together. Made together, they lie together in memory.
    const inward = sorted.map((end) => {
      const { forward, backward } = relations[relationOf[end >> 1]];
      const matrix = end & 1 ? forward : backward;
      return new BinaryArc(context, ids[end ^ 1], ends[end ^ 1], ends[end], matrix);
    });
    this.arcs = Array.from(this.reverses, (reverse) => inward[reverse]);
    for (const arc of this.arcs) arc.reverse = this.arcs[this.reverses[arc.id]];
  }

  degree(x: number): number {
    return this.starts[x + 1] - this.starts[x];
  }
}
