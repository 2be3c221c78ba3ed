/** States tables, automata and precedences for the lanes as layered graphs. */

import type { Domains } from "../../engine/domains.ts";
import type { Diagram, LaneProgram } from "../../kernels/lanes/program.ts";
import { STAR, type Table } from "../../model/constraint.ts";
import type { TableSpec } from "../../propagators/table/table_columns.ts";
import type { Layers } from "../../propagators/table/layered_graph.ts";
import { Derivations } from "../../runtime/derivations.ts";
import { type Merged, merged, sorted } from "./merging.ts";
import type { FlatConstraintNamed } from "./flat_kinds.ts";

/** A table runs as a graph if it has this many cells, and this many for each edge of the graph. */
const MIN_CELLS = 256;
const CELLS_PER_EDGE = 12;

/** States for the lanes the flat constraints that are paths through a layered graph. */
export class Diagrams {
  readonly #made: Derivations = new Derivations();

  constructor(private readonly domains: Domains, private readonly program: LaneProgram) {}

  layeredGraph({ list, layers }: FlatConstraintNamed<"layeredGraph">): void {
    this.program.diagram(list, this.#diagramOf(list, layers, 0));
  }

  /** A large table that was made from an expression is mostly a small graph. */
  table({ scope, table }: TableSpec): void {
    const diagram = table.cells.length >= MIN_CELLS &&
      this.#made.of(table, this.program.cells.shapeOf(scope), () => this.#smallGraph(scope, table));
    if (diagram) this.program.diagram(scope, diagram);
    else this.program.table(scope, table);
  }

  conflicts({ scope, table }: TableSpec): void {
    const diagram = this.#made.of(table, `complement${this.program.cells.shapeOf(scope)}`, () => {
      const levels = this.#made.of(table, "sorted", () => merged(sorted(table), Infinity)!);
      const strict = this.#made.of(table, "strict", () => strictPositionsOf(table));
      const layers = complementOf(levels, scope.map((x) => this.#valuesOf(x)));
      return this.#diagramOf(scope, layers, strict);
    });
    this.program.diagram(scope, diagram);
  }

  /** A node counts the values that have occurred. */
  precedence({ list, values, covered }: FlatConstraintNamed<"precedence">): void {
    const ranks = new Map(values.map((value, rank) => [value, rank]));
    const edges = list.map((x, p) => {
      const layer: number[] = [];
      for (const value of this.#valuesOf(x)) {
        const rank = ranks.get(value) ?? -1;
        for (let from = Math.max(0, rank); from <= Math.min(p, values.length); from++) {
          const to = Math.max(from, rank + 1);
          if (!covered || p < list.length - 1 || to === values.length) layer.push(from, value, to);
        }
      }
      return Int32Array.from(layer);
    });
    const widths = [1, ...list.map(() => values.length + 1)];
    this.program.diagram(list, this.#diagramOf(list, { edges, widths }, 0));
  }

  #smallGraph(scope: readonly number[], table: Table): Diagram | false {
    const maxEdges = table.cells.length / CELLS_PER_EDGE;
    const levels = this.#made.of(table, "merged", () => merged(table, maxEdges) ?? false);
    if (!levels) return false;
    const paths = pathsOf(levels, scope.map((x) => this.#valuesOf(x)));
    const edges = paths.edges.reduce((count, layer) => count + layer.length / 3, 0);
    return edges <= maxEdges && this.#diagramOf(scope, paths, 0);
  }

  #diagramOf(list: readonly number[], { edges, widths }: Layers, strict: number): Diagram {
    const { cells } = this.program;
    const layers = list.map((x, p) => cells.layerAt(x, edges[p], widths[p], widths[p + 1]));
    return { layers, nodes: widths.reduce((sum, width) => sum + width), strict };
  }

  #valuesOf(x: number): number[] {
    return Array.from({ length: this.domains.capacity(x) }, (_, i) => this.domains.valueAt(x, i));
  }
}

/** The paths of a merged table, with an edge for each of the `values` where it has a star. */
function pathsOf(levels: Merged, values: readonly number[][]): Layers {
  const edges = levels.map(({ edges }, p) => {
    const layer: number[] = [];
    for (let at = 0; at < edges.length; at += 3) {
      if (edges[at + 1] !== STAR) layer.push(edges[at], edges[at + 1], edges[at + 2]);
      else for (const value of values[p]) layer.push(edges[at], value, edges[at + 2]);
    }
    return Int32Array.from(layer);
  });
  return { edges, widths: [...levels.map(({ width }) => width), 1] };
}

/**
 * The tuples over `values` that are no path of a sorted and merged table. Each level after the
 * first gets one more node, for the tuples that have left the paths, and only that one ends well.
 */
function complementOf(levels: Merged, values: readonly number[][]): Layers {
  const widths = [1, ...levels.slice(1).map(({ width }) => width + 1), 1];
  const edges = levels.map(({ edges }, p) => {
    const layer: number[] = [], free = widths[p + 1] - 1;
    for (let node = 0, at = 0; node < widths[p]; node++) {
      const next = new Map<number, number>();
      for (; edges[at] === node; at += 3) next.set(edges[at + 1], edges[at + 2]);
      for (const value of values[p]) {
        if (!next.has(value)) layer.push(node, value, free);
        else if (p < levels.length - 1) layer.push(node, value, next.get(value)!);
      }
    }
    return Int32Array.from(layer);
  });
  return { edges, widths };
}

/**
 * The bits of the positions at which no two conflicts are the only difference. While such a
 * variable is open, every value of the others has a support. Equal hashes err on the safe side.
 */
function strictPositionsOf({ arity, cells }: Table): number {
  let strict = 0;
  for (let p = 0; p < Math.min(arity, 31); p++) {
    const hashes = new Set<number>();
    for (let row = 0; row < cells.length; row += arity) {
      let hash = 0;
      for (let q = 0; q < arity; q++) {
        if (q !== p) hash = (hash * 8191 + cells[row + q]) % (2 ** 39 - 7);
      }
      hashes.add(hash);
    }
    if (hashes.size === cells.length / arity) strict |= 1 << p;
  }
  return strict;
}
