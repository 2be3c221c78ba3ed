/** Explanations for `regular` and `mdd`. */

import type { Explanation } from "../../engine/explanation.ts";
import { NE } from "../../engine/literal.ts";
import type { Store } from "../../engine/store.ts";

/** The edges of layer `p` are the triples `from, index, to` from `starts[p]` to `starts[p + 1]`. */
interface Graph {
  readonly edges: Int32Array;
  readonly starts: Int32Array;
  readonly widths: readonly number[];
}

const FINISHES = 1;
const REACHED = 2;
/** What is known of a value in the layer in hand. */
const UNKNOWN = 0;
const PRESENT = 1;
const ABSENT = 2;
const CITED = 3;

/**
 * Explains why no path through a layered graph has some value: it cites a removed value only where
 * its edges would complete a path.
 */
export class PathCut {
  /** The marks of the nodes of level `p` start at `#levels[p]`. */
  readonly #marks: Uint8Array;
  readonly #levels: Int32Array;
  readonly #values: Uint8Array;

  constructor(
    private readonly store: Store,
    private readonly list: readonly number[],
    private readonly graph: Graph,
  ) {
    this.#levels = new Int32Array(graph.widths.length + 1);
    graph.widths.forEach((width, p) => this.#levels[p + 1] = this.#levels[p] + width);
    this.#marks = new Uint8Array(this.#levels[graph.widths.length]);
    this.#values = new Uint8Array(list.reduce((most, x) => Math.max(most, store.capacity(x)), 0));
  }

  /** Cites why `list[position]` cannot have the value of `index`. */
  addReason(explanation: Explanation, position: number, index: number): void {
    const marks = this.#marks.fill(0);
    marks[marks.length - 1] = FINISHES;
    for (let p = this.list.length - 1; p >= 0; p--) {
      this.#markFinishing(explanation, p, p === position ? index : -1);
    }
    marks[0] = REACHED;
    for (let p = 0; p < this.list.length; p++) {
      if (!this.#cut(explanation, p, p === position ? index : -1)) break;
    }
    this.store.work += this.graph.edges.length >> 2;
  }

  /**
   * Marks the nodes of level `p` that lead to the end. With `only`, that index alone is present.
   */
  #markFinishing(explanation: Explanation, p: number, only: number): void {
    const { store, graph: { edges, starts } } = this;
    const marks = this.#marks;
    const values = this.#valuesOf(p);
    const x = this.list[p];
    for (let e = starts[p]; e < starts[p + 1]; e += 3) {
      if (marks[this.#levels[p + 1] + edges[e + 2]] !== FINISHES) continue;
      const index = edges[e + 1];
      if (values[index] === UNKNOWN) {
        const present = only >= 0 ? index === only : explanation.has(x, store.valueAt(x, index));
        values[index] = present ? PRESENT : ABSENT;
      }
      if (values[index] === PRESENT) marks[this.#levels[p] + edges[e]] = FINISHES;
    }
  }

  /**
   * Cuts the edges from reached to finishing nodes, follows the rest, and says if there are any.
   */
  #cut(explanation: Explanation, p: number, only: number): boolean {
    const { store, graph: { edges, starts } } = this;
    const marks = this.#marks;
    const values = this.#valuesOf(p);
    const x = this.list[p];
    const sources = this.#levels[p];
    const targets = this.#levels[p + 1];
    for (let e = starts[p]; only < 0 && e < starts[p + 1]; e += 3) {
      if (marks[sources + edges[e]] !== REACHED || values[edges[e + 1]] === CITED) continue;
      if (marks[targets + edges[e + 2]] !== FINISHES) continue;
      values[edges[e + 1]] = CITED;
      explanation.addReason(x, NE, store.valueAt(x, edges[e + 1]));
    }
    let any = false;
    for (let e = starts[p]; e < starts[p + 1]; e += 3) {
      if (marks[sources + edges[e]] !== REACHED) continue;
      if (only >= 0 ? edges[e + 1] !== only : values[edges[e + 1]] === CITED) continue;
      marks[targets + edges[e + 2]] = REACHED;
      any = true;
    }
    return any;
  }

  #valuesOf(p: number): Uint8Array {
    for (let i = this.store.capacity(this.list[p]) - 1; i >= 0; i--) this.#values[i] = UNKNOWN;
    return this.#values;
  }
}
