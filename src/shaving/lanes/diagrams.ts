import type { Domains } from "../../core/domains.ts";
import type { Diagram, LaneProgram } from "../../kernels/lanes_program.ts";
import type { Table } from "../../model/constraint.ts";
import type { Layers } from "../../propagators/global/layered_graph.ts";
import { remember } from "../../runtime/remember.ts";
import type { PrimitiveNamed } from "./primitives.ts";

/** Where a tuple goes once it has matched a conflict, and once it can match none. */
const FORBIDDEN = -1;
const FREE = 0;

/** States for the lanes the primitives that are paths through a layered graph. */
export class Diagrams {
  readonly #complements: Map<Table, Map<string, Diagram>> = new Map();

  constructor(private readonly domains: Domains, private readonly program: LaneProgram) {}

  layeredGraph({ list, layers }: PrimitiveNamed<"layeredGraph">): void {
    this.program.diagram(list, this.#diagramOf(list, layers, 0));
  }

  conflicts({ scope, table }: PrimitiveNamed<"conflicts">): void {
    const byShape = remember(this.#complements, table, () => new Map<string, Diagram>());
    const diagram = remember(byShape, this.program.cells.shapeOf(scope), () => {
      const layers = complementOf(table, scope.map((x) => this.#valuesOf(x)));
      return this.#diagramOf(scope, layers, strictPositionsOf(table));
    });
    this.program.diagram(scope, diagram);
  }

  /** A node counts the values that have occurred. */
  precedence({ list, values, covered }: PrimitiveNamed<"precedence">): void {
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

  #diagramOf(list: readonly number[], { edges, widths }: Layers, strict: number): Diagram {
    const { cells } = this.program;
    const layers = list.map((x, p) => cells.layerAt(x, edges[p], widths[p], widths[p + 1]));
    return { layers, nodes: widths.reduce((sum, width) => sum + width), strict };
  }

  #valuesOf(x: number): number[] {
    return Array.from({ length: this.domains.capacity(x) }, (_, i) => this.domains.valueAt(x, i));
  }
}

/** The tuples over `values` that are no conflict: the trie of the conflicts, with equal nodes merged. */
function complementOf({ arity, cells }: Table, values: readonly number[][]): Layers {
  const edges = values.map((all, p) => p === 0 ? [] : all.flatMap((value) => [FREE, value, FREE]));
  const nodes = values.map(() => new Map<string, number>());
  // From the last position back, each conflict's node is that of the conflicts with its prefix.
  const prefixes = prefixesOf(arity, cells);
  let nodeOf = new Int32Array(cells.length / arity).fill(FORBIDDEN);
  for (let p = arity - 1; p >= 0; p--) {
    const children = new Map<number, Map<number, number>>();
    nodeOf.forEach((node, row) => {
      remember(children, prefixes[p][row], () => new Map()).set(cells[row * arity + p], node);
    });
    const merged = new Map<number, number>();
    for (const [prefix, next] of children) {
      const key = [...next].sort(([a], [b]) => a - b).join(" ");
      merged.set(
        prefix,
        remember(nodes[p], key, () => {
          const node = p === 0 ? 0 : nodes[p].size + 1;
          for (const value of values[p]) {
            const to = next.get(value) ?? FREE;
            if (to !== FORBIDDEN) edges[p].push(node, value, to);
          }
          return node;
        }),
      );
    }
    nodeOf = prefixes[p].map((prefix) => merged.get(prefix)!);
  }
  const widths = [...nodes.map(({ size }, p) => p === 0 ? 1 : size + 1), 1];
  return { edges: edges.map((layer) => Int32Array.from(layer)), widths };
}

/** For each length, a number for each row that is the same where the rows begin alike. */
function prefixesOf(arity: number, cells: Int32Array): Int32Array[] {
  const prefixes = [new Int32Array(cells.length / arity)];
  for (let p = 0; p < arity - 1; p++) {
    const ids = new Map<string, number>();
    const idOf = (prefix: number, row: number): number =>
      remember(ids, `${prefix} ${cells[row * arity + p]}`, () => ids.size);
    prefixes.push(prefixes[p].map(idOf));
  }
  return prefixes;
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
