/** Numbers the literals that occur in clauses, and keeps their truth in step with the domains. */

import { doubled } from "./growth.ts";
import * as at from "./implication_trail.ts";
import { IndexSet } from "./index_set.ts";
import { EQ, GT, holds, LE, type Literal, NE } from "./literal.ts";
import type { Store } from "./store.ts";

const { NONE } = at;

/** An atom's words start at twice its code. */
const VARIABLE = 0;
const VALUE = 1;
/** The entry of the implication trail that decided it, or `NONE`. */
const ENTRY = 2;
/** The next atom that the same level decided. */
const NEXT = 3;

/**
 * An atom is `x = v` or `x <= v`. Its *code* is even, and its negation's is the next number.
 *
 * A variable's atoms are kept in the order of their values, so a bound that moves visits only those
 * that it passes. An atom `x = v` can be false though the store still has `v` inside a wide domain:
 * that is how such a domain has holes.
 */
export class Atoms {
  /** By code: 1 if true, -1 if false, 0 if not known to be either. */
  truth: Int8Array = new Int8Array(64);
  /** How many codes there are. */
  count: number = 0;
  /** The codes that became false and whose clauses are still to be visited. */
  falsified: Int32Array = new Int32Array(64);
  falsifiedCount: number = 0;
  /** The wide variables with holes whose bounds have moved, perhaps onto one. */
  readonly moved: IndexSet;
  #words: Int32Array = new Int32Array(128);
  #relations: Int32Array = new Int32Array(32);
  readonly #levelHeads: number[] = [];
  /** The one atom of a variable with two values: that it has the first. */
  readonly #sole: Int32Array;
  /** For any other variable, pairs of a key and a code, by ascending key. */
  readonly #ladders: (number[] | undefined)[];
  readonly #holed: Uint8Array;
  readonly #unused: number[] = [];
  /** The entries before this one have been followed. */
  #followed: number = 0;

  constructor(private readonly store: Store) {
    this.#sole = new Int32Array(store.count).fill(NONE);
    this.#ladders = new Array(store.count).fill(undefined);
    this.#holed = new Uint8Array(store.count);
    this.moved = new IndexSet(store.count);
    store.trail.afterUndo.push(() => this.#undo(store.trail.depth + 1));
  }

  variableOf(code: number): number {
    return this.#words[(code >> 1 << 2) + VARIABLE];
  }

  relationOf(code: number): number {
    return this.#relations[code >> 1] | code & 1;
  }

  valueOf(code: number): number {
    return this.#words[(code >> 1 << 2) + VALUE];
  }

  entryOf(code: number): number {
    return this.#words[(code >> 1 << 2) + ENTRY];
  }

  literalOf(code: number): Literal {
    return { x: this.variableOf(code), relation: this.relationOf(code), value: this.valueOf(code) };
  }

  mentions(x: number): boolean {
    return this.#sole[x] !== NONE || this.#ladders[x] !== undefined;
  }

  /** The code of a literal that the root leaves open. A new atom is not known to be true or false. */
  codeOf(x: number, relation: number, value: number): number {
    const { store } = this;
    if (store.capacity(x) === 2) {
      const first = store.valueAt(x, 0);
      if (this.#sole[x] === NONE) this.#sole[x] = this.#create(x, EQ, first);
      return this.#sole[x] | (relation & 1) ^ (relation >= LE || value === first ? 0 : 1);
    }
    const ladder = this.#ladders[x] ??= [];
    const key = keyOf(relation, value);
    const rung = rungOf(ladder, key);
    if (rung === ladder.length || ladder[rung] !== key) {
      store.work += ladder.length >> 4;
      ladder.splice(rung, 0, key, this.#create(x, relation & ~1, value));
    }
    return ladder[rung + 1] | relation & 1;
  }

  /** The code of `x = value` if that is a hole of a wide domain, or else `NONE`. */
  holeAt(x: number, value: number): number {
    if (this.#holed[x] === 0) return NONE;
    const code = this.#equality(x, value);
    return code !== NONE && this.truth[code] < 0 ? code : NONE;
  }

  /** Makes `x ≠ v` true for a value inside a wide domain. */
  makeHole(code: number): void {
    const { implications, trail } = this.store;
    const x = this.variableOf(code);
    this.#holed[x] = 1;
    implications?.hole(x, this.valueOf(code));
    if (this.recorded()) this.follow();
    else this.#raise(code, trail.depth, NONE);
  }

  /** Whether the implication trail has all changes of this level. If not, call `update`. */
  recorded(): boolean {
    const { implications, trail } = this.store;
    return implications !== undefined && trail.depth > 0 && !implications.full;
  }

  /** Catches up with the implication trail. */
  follow(): void {
    const { entries, top } = this.store.implications!;
    for (let entry = this.#followed; entry < top; entry += at.ENTRY_WORDS) {
      const x = entries[entry + at.VARIABLE];
      const sole = this.#sole[x];
      if (sole !== NONE) {
        const onFirst = entries[entry + at.VALUE] === entries[entry + at.OLD_MIN];
        this.#raise(onFirst ? sole : sole + 1, entries[entry + at.LEVEL], entry);
      } else if (this.#ladders[x] !== undefined) this.#climb(x, entries, entry);
    }
    this.#followed = top;
  }

  /** Catches up with the domain of `x`. */
  update(x: number): void {
    if (this.#sole[x] !== NONE) return this.#check(x, this.#sole[x]);
    const ladder = this.#ladders[x];
    if (ladder === undefined) return;
    this.store.work += ladder.length >> 1;
    for (let rung = 0; rung < ladder.length; rung += 2) this.#check(x, ladder[rung + 1]);
    if (this.#holed[x] === 1) this.moved.add(x);
  }

  /** Notes that a code is true, as of a level and an entry, and visits no clause for it. */
  decide(code: number, level: number, entry: number): void {
    this.truth[code] = 1;
    this.truth[code ^ 1] = -1;
    const heads = this.#levelHeads;
    while (heads.length <= level) heads.push(NONE);
    this.#words[(code >> 1 << 2) + ENTRY] = entry;
    this.#words[(code >> 1 << 2) + NEXT] = heads[level];
    heads[level] = code & ~1;
  }

  /** At the root: drops the atoms that are not `inUse`, by half their code. Holes stay. */
  keep(inUse: Uint8Array): void {
    this.#levelHeads.length = 0;
    this.#ladders.forEach((ladder, x) => {
      if (ladder === undefined) return;
      let kept = 0;
      for (let rung = 0; rung < ladder.length; rung += 2) {
        const code = ladder[rung + 1];
        const isHole = this.truth[code] < 0 && this.relationOf(code) === EQ &&
          this.store.has(x, this.valueOf(code));
        if (inUse[code >> 1] === 1 || isHole) {
          ladder[kept++] = ladder[rung];
          ladder[kept++] = code;
        } else this.#unused.push(code);
      }
      ladder.length = kept;
    });
  }

  #check(x: number, code: number): void {
    if (this.truth[code] !== 0) return;
    const { store } = this;
    const relation = this.relationOf(code);
    const value = this.valueOf(code);
    if (holds(store, x, relation, value)) this.#raise(code, store.trail.depth, NONE);
    else if (holds(store, x, relation ^ 1, value)) this.#raise(code + 1, store.trail.depth, NONE);
  }

  /** Decides the atoms of `x` that an entry passes. */
  #climb(x: number, entries: Int32Array, entry: number): void {
    const ladder = this.#ladders[x]!;
    const relation = entries[entry + at.RELATION];
    const value = entries[entry + at.VALUE];
    const level = entries[entry + at.LEVEL];
    const key = keyOf(relation, value);
    const rung = rungOf(ladder, key);
    const exact = rung < ladder.length && ladder[rung] === key;
    this.store.work += 2;
    if (exact) this.#raise(ladder[rung + 1] | relation & 1, level, entry);
    if (relation === NE) return;
    if (relation !== LE) {
      const lowest = keyOf(EQ, entries[entry + at.OLD_MIN]);
      for (let i = rung - 2; i >= 0 && ladder[i] >= lowest; i -= 2) {
        this.#raise(ladder[i + 1] + 1, level, entry);
      }
    }
    if (relation !== GT) {
      const highest = keyOf(EQ, entries[entry + at.OLD_MAX]);
      for (let i = exact ? rung + 2 : rung; i < ladder.length && ladder[i] <= highest; i += 2) {
        this.#raise(
          ladder[i + 1] + (this.#relations[ladder[i + 1] >> 1] === EQ ? 1 : 0),
          level,
          entry,
        );
      }
    }
    if (this.#holed[x] === 1) this.moved.add(x);
  }

  #raise(code: number, level: number, entry: number): void {
    if (this.truth[code] !== 0) return;
    this.decide(code, level, entry);
    if (this.falsifiedCount === this.falsified.length) this.falsified = doubled(this.falsified);
    this.falsified[this.falsifiedCount++] = code ^ 1;
  }

  #equality(x: number, value: number): number {
    const ladder = this.#ladders[x]!;
    const rung = rungOf(ladder, keyOf(EQ, value));
    return rung < ladder.length && ladder[rung] === keyOf(EQ, value) ? ladder[rung + 1] : NONE;
  }

  #create(x: number, relation: number, value: number): number {
    const code = this.#unused.pop() ?? (this.count += 2) - 2;
    if (code === this.truth.length) {
      const larger = new Int8Array(2 * code);
      larger.set(this.truth);
      this.truth = larger;
      this.#words = doubled(this.#words);
      this.#relations = doubled(this.#relations);
    }
    this.truth[code] = this.truth[code + 1] = 0;
    this.#words[2 * code + VARIABLE] = x;
    this.#words[2 * code + VALUE] = value;
    this.#relations[code >> 1] = relation;
    return code;
  }

  #undo(level: number): void {
    this.falsifiedCount = 0;
    this.moved.clear();
    this.#followed = Math.min(this.#followed, this.store.implications?.top ?? 0);
    if (level >= this.#levelHeads.length) return;
    const { truth } = this;
    for (let code = this.#levelHeads[level]; code !== NONE; code = this.#words[2 * code + NEXT]) {
      truth[code] = truth[code + 1] = 0;
    }
    this.#levelHeads[level] = NONE;
  }
}

/** Orders atoms by value, and `x = v` before `x <= v`. */
function keyOf(relation: number, value: number): number {
  return 2 * value + (relation >> 1);
}

/** Where the first key from `key` up stands in a ladder. */
function rungOf(ladder: readonly number[], key: number): number {
  let from = 0;
  let to = ladder.length >> 1;
  while (from < to) {
    const middle = from + to >> 1;
    if (ladder[2 * middle] < key) from = middle + 1;
    else to = middle;
  }
  return 2 * from;
}
