import type { Arena } from "../core/arena.ts";
import type { BinaryGraph, Relation } from "../core/binary_graph.ts";
import { wordsFor } from "../core/bits.ts";
import { type Ranges, valuesOf } from "../model/ranges.ts";
import { remember } from "../runtime/remember.ts";
import type { Task } from "../runtime/task.ts";
import type { BinarySource } from "./lowering/draft.ts";

/** A binary constraint as it was stated. */
export interface BinaryConstraint {
  readonly x: number;
  readonly y: number;
  readonly source: BinarySource;
}

/** How many pairs are tabulated between two yields. */
const PAIRS_PER_STEP = 1 << 16;

/** Merges the constraints on each pair of variables. Equal domains must be one object. */
export function* normalise(
  constraints: readonly BinaryConstraint[],
  domains: readonly Ranges[],
  arena: Arena,
): Task<BinaryGraph> {
  const shelf = new RelationShelf(arena);
  const edges = new Map<number, number>();
  const ends: number[] = [];
  const relationOf: number[] = [];
  let nextYield = PAIRS_PER_STEP;
  for (const { x, y, source } of constraints) {
    const stated = shelf.tabulate(source, domains[x], domains[y]);
    const relation = x < y ? stated : shelf.transpose(stated);
    const pair = Math.min(x, y) * domains.length + Math.max(x, y);
    const edge = edges.get(pair);
    if (edge === undefined) {
      edges.set(pair, relationOf.push(relation) - 1);
      ends.push(Math.min(x, y), Math.max(x, y));
    } else relationOf[edge] = shelf.intersect(relationOf[edge], relation);
    if ((shelf.effort += 64) < nextYield) continue;
    nextYield = shelf.effort + PAIRS_PER_STEP;
    yield;
  }
  // Parts of merged relations, and those stated the other way round, may have no edge.
  const kept = new Map<number, number>();
  for (const relation of relationOf) if (!kept.has(relation)) kept.set(relation, kept.size);
  return {
    ends: Int32Array.from(ends),
    relationOf: Int32Array.from(relationOf.map((relation) => kept.get(relation)!)),
    relations: [...kept.keys()].map((relation) => shelf.relations[relation]),
  };
}

/** Stores each distinct relation once, under a number. */
class RelationShelf {
  readonly relations: Relation[] = [];
  /** Roughly how many pairs have been looked at. */
  effort: number = 0;
  readonly #byHash: Map<number, number[]> = new Map();
  readonly #bySource: Map<unknown, Map<number, number>> = new Map();
  readonly #transposes: Map<number, number> = new Map();
  readonly #intersections: Map<string, number> = new Map();
  readonly #domains: Map<Ranges, { id: number; values: Int32Array }> = new Map();

  constructor(private readonly arena: Arena) {}

  tabulate(source: BinarySource, xDomain: Ranges, yDomain: Ranges): number {
    const [x, y] = [this.#listed(xDomain), this.#listed(yDomain)];
    const byDomains = remember(this.#bySource, source.key, () => new Map<number, number>());
    return remember(byDomains, x.id * 2 ** 26 + y.id, () => {
      const [rows, columns] = [x.values.length, y.values.length];
      return this.#store(rows, columns, packed(source.tabulate(x.values, y.values), rows, columns));
    });
  }

  transpose(relation: number): number {
    return remember(this.#transposes, relation, () => {
      const { rows, columns, forward, backward } = this.relations[relation];
      const flipped = { rows: columns, columns: rows, forward: backward, backward: forward };
      return this.#intern(columns, rows, this.#matrixOf(flipped), () => flipped);
    });
  }

  intersect(first: number, second: number): number {
    return remember(this.#intersections, `${first} ${second}`, () => {
      const { rows, columns } = this.relations[first];
      const other = this.#matrixOf(this.relations[second]);
      const both = this.#matrixOf(this.relations[first]).map((word, i) => word & other[i]);
      return this.#store(rows, columns, both);
    });
  }

  #listed(domain: Ranges): { id: number; values: Int32Array } {
    return remember(this.#domains, domain, () => ({
      id: this.#domains.size,
      values: Int32Array.from(valuesOf(domain)),
    }));
  }

  #matrixOf({ rows, columns, forward }: Relation): Int32Array {
    return this.arena.view(forward, rows * wordsFor(columns));
  }

  #store(rows: number, columns: number, matrix: Int32Array): number {
    this.effort += rows * columns;
    return this.#intern(rows, columns, matrix, () => {
      const forward = this.arena.allocate(matrix.length);
      const backward = this.arena.allocate(columns * wordsFor(rows));
      this.arena.words.set(matrix, forward);
      writeTranspose(matrix, rows, columns, this.arena.words, backward);
      return { rows, columns, forward, backward };
    });
  }

  #intern(rows: number, columns: number, matrix: Int32Array, make: () => Relation): number {
    let hash = rows;
    for (let i = 0; i < matrix.length; i++) {
      hash = Math.imul(hash ^ hash >>> 15 ^ matrix[i], 0x2c1b3c6d) + i | 0;
    }
    const alike = remember(this.#byHash, hash, () => []);
    const equal = alike.find((id) => {
      const known = this.relations[id];
      return known.rows === rows && known.columns === columns &&
        this.#matrixOf(known).every((word, i) => word === matrix[i]);
    });
    if (equal !== undefined) return equal;
    alike.push(this.relations.length);
    return this.relations.push(make()) - 1;
  }
}

function packed(allowed: Uint8Array, rows: number, columns: number): Int32Array {
  const width = wordsFor(columns);
  const matrix = new Int32Array(rows * width);
  for (let a = 0, pair = 0; a < rows; a++) {
    for (let b = 0; b < columns; b++) matrix[a * width + (b >> 5)] |= allowed[pair++] << b;
  }
  return matrix;
}

function writeTranspose(
  matrix: Int32Array,
  rows: number,
  columns: number,
  words: Int32Array,
  address: number,
): void {
  const [width, height] = [wordsFor(columns), wordsFor(rows)];
  for (let a = 0; a < rows; a++) {
    for (let b = 0; b < columns; b++) {
      words[address + b * height + (a >> 5)] |= (matrix[a * width + (b >> 5)] >>> b & 1) << a;
    }
  }
}
