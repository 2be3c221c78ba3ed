/** Random binary networks, and the plain AC3 that the kernels are held to. */
import { Arena } from "../../src/engine/arena.ts";
import type { BinaryGraph, Relation } from "../../src/engine/binary_graph.ts";
import { setBit, wordsFor } from "../../src/engine/bits.ts";
import { Store } from "../../src/engine/store.ts";
import { joinedVariables, Shape } from "../../src/kernels/binary/shape.ts";
import { interval } from "../../src/model/ranges.ts";
import type { Random } from "../../src/runtime/random.ts";

export interface Edge {
  x: number;
  y: number;
  allows: (a: number, b: number) => boolean;
}

/** Variable `x` has the values from 0 to `sizes[x] - 1`. */
export interface Plain {
  sizes: number[];
  edges: Edge[];
}

export type Sets = number[][];

export function range(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i);
}

export function randomTable(random: Random, rows: number, columns: number, tightness: number) {
  const table = new Uint8Array(rows * columns).map(() => Number(!random.chance(tightness)));
  return (a: number, b: number) => table[a * columns + b] === 1;
}

/** Joins each pair of variables with probability `density`. */
export function randomNetwork(
  random: Random,
  sizes: number[],
  density: number,
  relation: (rows: number, columns: number) => Edge["allows"],
): Plain {
  const edges = range(sizes.length).flatMap((y) =>
    range(y).filter(() => random.chance(density))
      .map((x) => ({ x, y, allows: relation(sizes[x], sizes[y]) }))
  );
  return { sizes, edges };
}

/** The network, loosened so that some random assignment is a solution. */
export function planted(random: Random, { sizes, edges }: Plain): Plain {
  const values = sizes.map((size) => random.below(size));
  const loosen = ({ x, y, allows }: Edge): Edge => ({
    x,
    y,
    allows: (a, b) => allows(a, b) || a === values[x] && b === values[y],
  });
  return { sizes, edges: edges.map(loosen) };
}

export function build({ sizes, edges }: Plain): { store: Store; graph: BinaryGraph } {
  const arena = new Arena();
  const relations = edges.map(({ x, y, allows }): Relation => {
    const [rows, columns] = [sizes[x], sizes[y]];
    let allowed = 0;
    const forward = arena.allocate(rows * wordsFor(columns));
    const backward = arena.allocate(columns * wordsFor(rows));
    for (let a = 0; a < rows; a++) {
      for (let b = 0; b < columns; b++) {
        if (!allows(a, b)) continue;
        allowed++;
        setBit(arena.words, forward + a * wordsFor(columns), b);
        setBit(arena.words, backward + b * wordsFor(rows), a);
      }
    }
    return { rows, columns, forward, backward, allowed };
  });
  const ends = Int32Array.from(edges.flatMap(({ x, y }) => [x, y]));
  return {
    store: new Store(arena, sizes.map((size) => interval(0, size - 1))),
    graph: { ends, relationOf: Int32Array.from(edges.keys()), relations },
  };
}

export function setsOf(store: Store): Sets {
  return range(store.count).map((x) => range(store.capacity(x)).filter((a) => store.has(x, a)));
}

/** For each variable its constraints, turned so that it comes first. */
export function arcsOf({ sizes, edges }: Plain): Edge[][] {
  const arcs = sizes.map((): Edge[] => []);
  for (const { x, y, allows } of edges) {
    arcs[x].push({ x, y, allows });
    arcs[y].push({ x: y, y: x, allows: (b, a) => allows(a, b) });
  }
  return arcs;
}

/**
 * The arc-consistent closure, or `undefined` if a domain is emptied. Nothing is revised against a
 * domain of more than `horizon` values.
 */
export function ac3(
  arcs: Edge[][],
  start: Sets,
  horizon = Infinity,
  changed = [...start.keys()],
): Sets | undefined {
  const sets = [...start];
  const pending = new Set(changed);
  for (const x of pending) {
    pending.delete(x);
    if (sets[x].length > horizon) continue;
    for (const { y, allows } of arcs[x]) {
      const kept = sets[y].filter((b) => sets[x].some((a) => allows(a, b)));
      if (kept.length === 0) return undefined;
      if (kept.length < sets[y].length) pending.add(y);
      sets[y] = kept;
    }
  }
  return sets;
}

export function shapeOf(plain: Plain): Shape {
  const { store, graph } = build(plain);
  return new Shape(store, graph, joinedVariables(store.count, graph));
}
