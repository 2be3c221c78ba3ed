/** Cuts from what propagation makes of each 0/1 column: cliques of conflicts, and implied bounds. */

import { DECIDED } from "../../engine/implication_trail.ts";
import { EQ } from "../../engine/literal.ts";
import type { ConstraintNetwork } from "../../engine/network.ts";
import { remember } from "../../runtime/remember.ts";
import type { Task } from "../../runtime/task.ts";
import { HIDDEN, lowerOf, narrow, type Program, type Row, upperOf, VALUE } from "../program.ts";
import { Sum } from "../sum.ts";

const EPSILON = 1e-4;
/** No more consequences than this are kept in all. */
const MAX_KEPT = 4e6;

/** Literal `2j` says that column `j` is 1, and `2j + 1` that it is 0. */
interface Consequences {
  /** The literals that become false, ascending; `undefined` if the literal itself fails. */
  readonly conflicts: Int32Array | undefined;
  /** Pairs of `2j` and the new lower bound of column `j`, or `2j + 1` and its upper bound. */
  readonly bounds: readonly number[];
}

/** Learns of conflicts by probing, so it sees those of every propagator and knows of none. */
export class Implications {
  readonly #known: Map<number, Consequences> = new Map();
  #kept: number = 0;
  #lastWork: number = 0;

  constructor(private readonly network: ConstraintNetwork, private readonly program: Program) {}

  /** Cuts that the point violates, found in about `work`. The network is at a fixpoint of its root. */
  *separate(point: Float64Array, work: number, found: (row: Row | undefined) => void): Task<void> {
    const { store } = this.network, { columns, root } = this.program;
    this.#lastWork = store.work + work;
    const valueOf = (literal: number) =>
      literal & 1 ? 1 - point[literal >> 1] : point[literal >> 1];
    const seeds = columns.flatMap(({ relation }, j) =>
      relation >= EQ && point[j] > EPSILON && point[j] < 1 - EPSILON ? [2 * j, 2 * j + 1] : []
    ).sort((a, b) => valueOf(b) - valueOf(a));
    const covered = new Set<number>();
    for (const seed of seeds) {
      if (store.work > this.#lastWork) break;
      if (!this.#of(seed).conflicts) found(this.#sumOf([seed]).toRow(root, 0, 0));
      const clique = covered.has(seed) ? undefined : this.#cliqueOf(seed, valueOf);
      if (clique) found(this.#sumOf(clique).toRow(root, -Infinity, 1));
      for (const literal of clique ?? []) covered.add(literal);
      yield;
    }
    const exclusive = Map.groupBy(seeds.filter((seed) => this.#known.has(seed)), (seed) => {
      const { x, relation } = columns[seed >> 1];
      return relation === EQ && seed % 2 === 0 ? x : -1 - seed;
    });
    for (const literals of exclusive.values()) this.#impliedBounds(literals, point, valueOf, found);
  }

  /** Grows a clique greedily, and returns it if the point takes more than one of it. */
  #cliqueOf(seed: number, valueOf: (literal: number) => number): number[] | undefined {
    const { store } = this.network;
    const clique = [seed];
    let weight = valueOf(seed), candidates = [...this.#of(seed).conflicts ?? []];
    while (candidates.length > 0) {
      let next = candidates[0], available = 0;
      for (const literal of candidates) {
        available += valueOf(literal);
        if (valueOf(literal) > valueOf(next)) next = literal;
      }
      if (weight + available < 1.02) return undefined;
      clique.push(next);
      weight += valueOf(next);
      if (store.work > this.#lastWork && !this.#known.has(next)) break;
      const { conflicts = [] } = this.#of(next);
      store.work += 2 * candidates.length + (conflicts.length >> 2);
      let at = 0;
      candidates = candidates.filter((literal) => {
        while (at < conflicts.length && conflicts[at] < literal) at++;
        return at < conflicts.length && conflicts[at] === literal;
      });
    }
    return weight >= 1.02 ? clique : undefined;
  }

  /** Of literals that exclude each other, the true one moves a bound by what it is known to. */
  #impliedBounds(
    literals: readonly number[],
    point: Float64Array,
    valueOf: (literal: number) => number,
    found: (row: Row | undefined) => void,
  ): void {
    const { lower, upper } = this.program.root;
    const moves = new Map<number, [literal: number, move: number][]>();
    for (const literal of literals) {
      const { bounds } = this.#of(literal);
      this.network.store.work += 4 * bounds.length;
      for (let at = 0; at < bounds.length; at += 2) {
        const side = bounds[at], j = side >> 1;
        const move = side & 1 ? upper[j] - bounds[at + 1] : bounds[at + 1] - lower[j];
        if (move > 0) remember(moves, side, () => []).push([literal, move]);
      }
    }
    for (const [side, each] of moves) {
      const j = side >> 1, distance = side & 1 ? upper[j] - point[j] : point[j] - lower[j];
      const expected = each.reduce((sum, [literal, move]) => sum + move * valueOf(literal), 0);
      if (expected < 1.02 * distance + 0.02) continue;
      const sum = side & 1 ? new Sum(upper[j]).addTerm(j, -1) : new Sum(-lower[j]).addTerm(j, 1);
      for (const [literal, move] of each) sum.add(this.#sumOf([literal]), -move);
      this.network.store.work += 200;
      found(sum.toRow(this.program.root, 0, Infinity));
    }
  }

  #sumOf(literals: readonly number[]): Sum {
    const sum = new Sum();
    for (const literal of literals) {
      sum.addTerm(literal >> 1, literal & 1 ? -1 : 1).addConstant(literal & 1);
    }
    return sum;
  }

  #of(literal: number): Consequences {
    return remember(this.#known, literal, () => this.#probe(literal));
  }

  #probe(literal: number): Consequences {
    const { store, queue } = this.network, { columns, root } = this.program;
    const conflicts: number[] = [], bounds: number[] = [];
    if (this.#kept > MAX_KEPT) return { conflicts: new Int32Array(), bounds };
    store.trail.push();
    if (store.implications) store.implications.cause = DECIDED;
    // What one step of propagation finds is true, whether or not it has come to an end.
    const fails = !narrow(store, columns[literal >> 1], literal % 2 === 0, 0) ||
      queue.advance() === "failed";
    for (let j = 0; !fails && j < columns.length; j++) {
      const column = columns[j];
      if (column.relation === HIDDEN || j === literal >> 1) continue;
      const low = lowerOf(store, column), high = upperOf(store, column);
      if (column.relation === VALUE) {
        if (low > root.lower[j]) bounds.push(2 * j, low);
        if (high < root.upper[j]) bounds.push(2 * j + 1, high);
      } else if (high < root.upper[j]) conflicts.push(2 * j);
      else if (low > root.lower[j]) conflicts.push(2 * j + 1);
    }
    store.work += columns.length;
    queue.clear();
    store.trail.pop();
    this.#kept += conflicts.length + bounds.length;
    return { conflicts: fails ? undefined : Int32Array.from(conflicts), bounds };
  }
}
