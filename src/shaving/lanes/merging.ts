/** Merges the rows of a table into a layered graph. */

import type { Table } from "../../model/constraint.ts";

/**
 * The trie of a table's rows, in which nodes that lead to the same endings are one. For each
 * position it has the edges `from, value, to`, in the order of `from`. The nodes of a level are
 * numbered from 0, and the last level has one node. A value may be a star.
 */
export type Merged = readonly Level[];

/** The nodes before one position. */
export class Level {
  readonly edges: number[] = [];
  width: number = 0;
  /** The edges of the node being made, as `value, to`. */
  readonly #open: number[] = [];
  #openLength: number = 0;
  #hash: number = 0;
  /** Where the edges of a node start, by their hash. Of two with one hash, only one is found. */
  readonly #starts: Map<number, number> = new Map();

  add(value: number, to: number): void {
    this.#open[this.#openLength++] = value;
    this.#open[this.#openLength++] = to;
    this.#hash = Math.imul(Math.imul(this.#hash ^ value, 0x2c1b3c6d) + to + 1, 0x297a2d39) >> 2;
  }

  /** Ends the node being made, and returns its number. */
  close(): number {
    const { edges } = this, open = this.#open, length = this.#openLength, hash = this.#hash;
    this.#openLength = this.#hash = 0;
    const start = this.#starts.get(hash);
    if (start !== undefined) {
      const node = edges[start];
      let i = 0, at = start;
      for (; i < length && edges[at] === node; i += 2, at += 3) {
        if (edges[at + 1] !== open[i] || edges[at + 2] !== open[i + 1]) break;
      }
      if (i === length && (at === edges.length || edges[at] !== node)) return node;
    }
    this.#starts.set(hash, edges.length);
    for (let i = 0; i < length; i += 2) edges.push(this.width, open[i], open[i + 1]);
    return this.width++;
  }
}

/**
 * Merges the rows, of which there is at least one, as they come. So only if they are sorted has a
 * node one edge for each value. Gives up, with `undefined`, beyond `maxEdges` edges.
 */
export function merged({ arity, cells }: Table, maxEdges: number): Merged | undefined {
  const levels = Array.from({ length: arity }, () => new Level());
  let size = 0;
  for (let row = 0; row < cells.length && size <= 3 * maxEdges; row += arity) {
    // The nodes after the first difference from the next row are complete.
    let same = row + arity < cells.length ? 0 : -1;
    while (same >= 0 && same < arity - 1 && cells[row + same] === cells[row + arity + same]) same++;
    for (let p = arity - 1, to = 0; p >= 0; p--) {
      const level = levels[p];
      level.add(cells[row + p], to);
      if (p === same) break;
      size -= level.edges.length;
      to = level.close();
      size += level.edges.length;
    }
  }
  return size <= 3 * maxEdges ? levels : undefined;
}

/** The same rows in lexicographic order. */
export function sorted({ arity, cells }: Table): Table {
  const starts = Array.from({ length: cells.length / arity }, (_, row) => row * arity);
  starts.sort((a, b) => {
    let p = 0;
    while (p < arity - 1 && cells[a + p] === cells[b + p]) p++;
    return cells[a + p] - cells[b + p];
  });
  return { arity, cells: cells.map((_, i) => cells[starts[i / arity | 0] + i % arity]) };
}
