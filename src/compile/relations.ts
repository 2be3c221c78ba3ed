/** Turns the stated binary constraints into bit matrices, each stored once. */

import type { Arena } from "../engine/arena.ts";
import type { BinaryGraph, Relation } from "../engine/binary_graph.ts";
import type { Literal } from "../engine/literal.ts";
import { BitMatrixBuilder } from "../kernels/binary/bit_matrix_builder.ts";
import { type Ranges, valuesOf } from "../model/ranges.ts";
import type { EnforcedArc } from "../propagators/logic/enforced_arcs.ts";
import { remember } from "../runtime/remember.ts";
import type { Task } from "../runtime/task.ts";
import type { FlatConstraint } from "./flat_model.ts";
import type { BinarySource } from "./flatten/flattener.ts";

/** A binary constraint as it was stated. */
export interface BinaryConstraint {
  readonly x: number;
  readonly y: number;
  readonly source: BinarySource;
}

export interface EnforcedBinaryConstraint extends BinaryConstraint {
  readonly control: Literal;
}

/** How many pairs are tabulated between two yields. */
const PAIRS_PER_STEP = 1 << 16;

/** Merges the constraints on each pair of variables. Equal domains must be one object. */
export function* normalise(
  constraints: readonly BinaryConstraint[],
  domains: readonly Ranges[],
  arena: Arena,
): Task<BinaryGraph> {
  const graph = new GraphBuilder(domains, new RelationShelf(arena));
  for (let next = 0; next < constraints.length; yield) next = graph.addSome(constraints, next);
  return graph.result();
}

/** One flat constraint for each variable, with the arcs that lead to it. */
export function* enforcedArcsOf(
  constraints: readonly EnforcedBinaryConstraint[],
  domains: readonly Ranges[],
  arena: Arena,
): Task<FlatConstraint[]> {
  const shelf = new RelationShelf(arena);
  const arcsTo = new Map<number, EnforcedArc[]>();
  for (const { x, y, source, control } of constraints) {
    const id = shelf.tabulate(source, domains[x], domains[y]);
    const { forward, backward } = shelf.relations[id];
    remember(arcsTo, y, () => []).push({ x, control, rowsOfY: backward, rowsOfX: forward });
    remember(arcsTo, x, () => []).push({ x: y, control, rowsOfY: forward, rowsOfX: backward });
    if ((shelf.effort += 64) < PAIRS_PER_STEP) continue;
    shelf.effort = 0;
    yield;
  }
  return Array.from(arcsTo, ([y, arcs]) => ({ kind: "enforcedArcs", y, arcs }));
}

class GraphBuilder {
  readonly #edges: Map<number, number> = new Map();
  readonly #ends: number[] = [];
  readonly #relationOf: number[] = [];

  constructor(private readonly domains: readonly Ranges[], private readonly shelf: RelationShelf) {}

  /** Adds a step's worth of constraints, from `next` on, and returns the first that is left. */
  addSome(constraints: readonly BinaryConstraint[], next: number): number {
    const { shelf } = this;
    for (shelf.effort = 0; next < constraints.length && shelf.effort < PAIRS_PER_STEP; next++) {
      this.#add(constraints[next]);
      shelf.effort += 64;
    }
    return next;
  }

  /** Parts of merged relations, and those stated the other way round, may have no edge. */
  result(): BinaryGraph {
    const relations: Relation[] = [];
    const kept = new Int32Array(this.shelf.relations.length).fill(-1);
    const relationOf = new Int32Array(this.#relationOf).map((id) => {
      if (kept[id] < 0) kept[id] = relations.push(this.shelf.relations[id]) - 1;
      return kept[id];
    });
    return { ends: new Int32Array(this.#ends), relationOf, relations };
  }

  #add({ x, y, source }: BinaryConstraint): void {
    const { domains, shelf } = this;
    const stated = shelf.tabulate(source, domains[x], domains[y]);
    const relation = x < y ? stated : shelf.transpose(stated);
    const low = Math.min(x, y), high = Math.max(x, y);
    const pair = low * domains.length + high;
    const edge = this.#edges.get(pair);
    if (edge === undefined) {
      this.#edges.set(pair, this.#relationOf.push(relation) - 1);
      this.#ends.push(low, high);
    } else this.#relationOf[edge] = shelf.intersect(this.#relationOf[edge], relation);
  }
}

/** The values of a domain, and a number that stands for it. */
interface Listed {
  readonly id: number;
  readonly values: Int32Array;
}

/** Stores each distinct relation once, under a number. */
class RelationShelf {
  readonly relations: Relation[] = [];
  /** Roughly how many pairs have been looked at. */
  effort: number = 0;
  /** The latest relation of each hash, and for each relation the one before it of that hash. */
  readonly #byHash: Map<number, number> = new Map();
  readonly #earlierOfHash: (number | undefined)[] = [];
  /** By the number of a pair of domains, and then by the key of a source. */
  readonly #known: Map<number, Map<unknown, number>> = new Map();
  readonly #transposes: Map<number, number> = new Map();
  readonly #intersections: Map<string, number> = new Map();
  readonly #domains: Map<Ranges, Listed> = new Map();
  #press: BitMatrixBuilder | undefined;

  constructor(private readonly arena: Arena) {}

  /** Most calls find a relation that is known, and allocate nothing. */
  tabulate(source: BinarySource, xDomain: Ranges, yDomain: Ranges): number {
    const x = this.#domains.get(xDomain) ?? this.#list(xDomain);
    const y = this.#domains.get(yDomain) ?? this.#list(yDomain);
    // The number of a pair of natural numbers, which is small while they are.
    const key = x.id < y.id ? y.id * y.id + x.id : x.id * x.id + x.id + y.id;
    const bySource = remember(this.#known, key, newMap);
    let relation = bySource.get(source.key);
    if (relation === undefined) {
      bySource.set(source.key, relation = this.#make(source, x.values, y.values));
    }
    return relation;
  }

  transpose(relation: number): number {
    return remember(this.#transposes, relation, () => {
      const { rows, columns, forward, backward, allowed } = this.relations[relation];
      const flipped = {
        rows: columns,
        columns: rows,
        forward: backward,
        backward: forward,
        allowed,
      };
      this.#press!.fromRelation(flipped);
      return this.#intern(flipped);
    });
  }

  intersect(first: number, second: number): number {
    return remember(this.#intersections, `${first} ${second}`, () => {
      const relation = this.relations[first];
      this.effort += relation.rows * relation.columns;
      this.#press!.fromBoth(relation, this.relations[second]);
      return this.#intern();
    });
  }

  #list(domain: Ranges): Listed {
    const listed = { id: this.#domains.size, values: new Int32Array(valuesOf(domain)) };
    this.#domains.set(domain, listed);
    return listed;
  }

  #make(source: BinarySource, x: Int32Array, y: Int32Array): number {
    const press = this.#press ??= new BitMatrixBuilder(this.arena);
    const { listing } = source;
    if (!listing || !press.fromPairs(x, y, listing.cells, listing.supports)) {
      press.fromBytes(x.length, y.length, source.tabulate(x, y));
    }
    this.effort += x.length * y.length;
    return this.#intern();
  }

  /** The number of the press's proof. If it is new, `stored` is a relation that holds it already. */
  #intern(stored?: Relation): number {
    const press = this.#press!;
    const hash = press.hash();
    const latest = this.#byHash.get(hash);
    for (let id = latest; id !== undefined; id = this.#earlierOfHash[id]) {
      if (press.matches(this.relations[id])) return id;
    }
    this.#byHash.set(hash, this.#earlierOfHash.push(latest) - 1);
    return this.relations.push(stored ?? press.commit()) - 1;
  }
}

function newMap(): Map<unknown, number> {
  return new Map();
}
