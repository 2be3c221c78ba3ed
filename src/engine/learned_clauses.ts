/** The engine's clause database: unit propagation with two watched literals, and forgetting. */

import { Atoms } from "./atoms.ts";
import { doubled } from "./growth.ts";
import { NONE } from "./implication_trail.ts";
import { GT, holds, impose, LE, type Literal, NE } from "./literal.ts";
import type { Past } from "./past.ts";
import { Propagator } from "./propagator.ts";
import type { Store } from "./store.ts";
import { END, START, WatchLists } from "./watch_lists.ts";

/** A clause is these words and then its codes. The first two codes are watched. */
const LENGTH = 0;
/** How many levels its literals spanned when it was learned. The fewer, the more useful. */
const GLUE = 1;
/** How often it explained something; halved at each clean-up. */
const USES = 2;
/** Where the last search for another watch ended, from the clause's start. */
const RESUME = 3;
const CODES = 4;

/** The glue of a clause that is part of the problem, and so is never forgotten. */
export const PERMANENT = 0;

const NOBODY: readonly number[] = [];

/**
 * The clauses that a search learns, and those of the model that it has taken over.
 *
 * The detail of what a clause imposes is the clause. Where a bound steps over a hole of a wide
 * domain, it is the complement of the hole's code.
 */
export class LearnedClauses extends Propagator {
  readonly atoms: Atoms;
  /** How many clauses may be forgotten. */
  count: number = 0;
  /** The words at 0 are the clause without literals, which explains a fact. */
  #words: Int32Array = new Int32Array(1024);
  #top: number = CODES;
  /** A watch of a binary clause holds the clause's complement. */
  readonly #lists: WatchLists = new WatchLists();

  constructor(store: Store) {
    super(store, Array.from({ length: store.count }, (_, x) => x), {
      cost: "constant",
      urgent: true,
      idempotent: true,
      incremental: true,
    });
    this.atoms = new Atoms(store);
  }

  /** Adds a clause at the root. Returns false if it cannot hold. Propagate afterwards. */
  addAtRoot(clause: readonly Literal[], glue: number = clause.length): boolean {
    const { store, atoms } = this;
    const codes: number[] = [];
    for (const { x, relation, value } of clause) {
      if (holds(store, x, relation, value)) return true;
      if (holds(store, x, relation ^ 1, value)) continue;
      const code = atoms.codeOf(x, relation, value);
      if (atoms.truth[code] > 0) return true;
      if (atoms.truth[code] === 0) codes.push(code);
    }
    const distinct = codes.length > 1 ? [...new Set(codes)] : codes;
    return codes.length > 0 && this.add(distinct, distinct.length, glue, distinct.length === 1);
  }

  /**
   * Adds the first `length` codes as a clause. With `asserting`, all but the first are false, the
   * second is the one that became so last, and the first is made true.
   */
  add(codes: readonly number[], length: number, glue: number, asserting: boolean): boolean {
    if (length === 1) return this.impose(codes[0], 0);
    while (this.#top + CODES + length > this.#words.length) this.#words = doubled(this.#words);
    const words = this.#words;
    const clause = this.#top;
    this.#top += CODES + length;
    words[clause + LENGTH] = length;
    words[clause + GLUE] = glue;
    words[clause + USES] = 1;
    words[clause + RESUME] = CODES + 2;
    for (let i = 0; i < length; i++) words[clause + CODES + i] = codes[i];
    this.#watch(clause);
    return !asserting || this.impose(codes[0], clause);
  }

  /** Makes a code true, also where the store would ignore it. The caller wakes this propagator. */
  impose(code: number, detail: number): boolean {
    const { store, atoms } = this;
    const x = atoms.variableOf(code);
    const relation = atoms.relationOf(code);
    const value = atoms.valueOf(code);
    store.note(detail);
    if (relation === NE && store.isWide(x) && store.min(x) < value && value < store.max(x)) {
      if (atoms.truth[code] === 0) atoms.makeHole(code);
      return true;
    }
    if (!impose(store, x, relation, value)) return false;
    this.#catchUp(x);
    return true;
  }

  /** At a fixpoint of the root: forgets the satisfied clauses, and the less useful half. */
  forget(): void {
    const words = this.#words;
    const { keptGlue, literalsPerGlue } = this.store.params;
    const clauses: number[] = [];
    for (let at = CODES; at < this.#top; at += CODES + words[at + LENGTH]) clauses.push(at);
    const burden = (clause: number): number =>
      (words[clause + GLUE] + words[clause + LENGTH] / literalsPerGlue) /
      (1 + 2 * Math.sqrt(words[clause + USES]));
    const doomed = clauses.filter((clause) => words[clause + GLUE] > Math.max(keptGlue, PERMANENT))
      .sort((a, b) => burden(b) - burden(a) || a - b);
    for (const clause of doomed.slice(0, doomed.length >> 1)) words[clause + USES] = NONE;
    this.store.work += this.#top + 20 * doomed.length;
    this.#lists.clear();
    this.#top = CODES;
    this.count = 0;
    const inUse = new Uint8Array(this.atoms.count >> 1);
    for (const clause of clauses) if (words[clause + USES] !== NONE) this.#retain(clause, inUse);
    this.atoms.keep(inUse);
  }

  propagate(): boolean {
    const { atoms, changes } = this;
    this.#lists.cover(atoms.count);
    if (atoms.recorded()) atoms.follow();
    else for (let i = 0; i < changes.size; i++) atoms.update(changes.items[i]);
    do {
      for (let i = 0; i < atoms.falsifiedCount; i++) {
        if (!this.#visit(atoms.falsified[i])) return false;
      }
      atoms.falsifiedCount = 0;
      for (let x = atoms.moved.pop(); x >= 0; x = atoms.moved.pop()) {
        if (!this.#stepOverHoles(x)) return false;
      }
    } while (atoms.falsifiedCount > 0);
    return true;
  }

  override explain(past: Past, x: number, relation: number): void {
    if (past.detail >= 0) return this.explainFailure(past);
    const value = this.atoms.valueOf(~past.detail);
    this.#addFalsity(past, ~past.detail);
    past.addReason(x, relation, relation === GT ? value - 1 : value);
  }

  override explainFailure(past: Past): void {
    const words = this.#words;
    const { truth } = this.atoms;
    const clause = past.detail;
    words[clause + USES]++;
    for (let at = clause + CODES, end = at + words[clause + LENGTH]; at < end; at++) {
      if (truth[words[at]] < 0) this.#addFalsity(past, words[at]);
    }
  }

  override culprits(): readonly number[] {
    return NOBODY;
  }

  override constraintScopes(): Iterable<readonly number[]> {
    return [];
  }

  #addFalsity(past: Past, code: number): void {
    const { atoms } = this;
    const entry = atoms.entryOf(code);
    if (entry !== NONE) past.witness.cited(entry, atoms.relationOf(code ^ 1), atoms.valueOf(code));
  }

  #catchUp(x: number): void {
    if (this.atoms.recorded()) this.atoms.follow();
    else this.atoms.update(x);
  }

  /** Takes one step. If the bound lands on another hole, `x` is among the moved again. */
  #stepOverHoles(x: number): boolean {
    const { store, atoms } = this;
    const atMin = atoms.holeAt(x, store.min(x));
    const hole = atMin !== NONE ? atMin : atoms.holeAt(x, store.max(x));
    if (hole === NONE) return true;
    store.note(~hole);
    const value = atoms.valueOf(hole);
    if (!(hole === atMin ? impose(store, x, GT, value) : impose(store, x, LE, value - 1))) {
      return false;
    }
    this.#catchUp(x);
    return true;
  }

  /** Moves a clause to the top, without its false codes, unless it is satisfied. */
  #retain(clause: number, inUse: Uint8Array): void {
    const words = this.#words;
    const { truth } = this.atoms;
    const end = clause + CODES + words[clause + LENGTH];
    for (let at = clause + CODES; at < end; at++) if (truth[words[at]] > 0) return;
    const moved = this.#top;
    words[moved + GLUE] = words[clause + GLUE];
    words[moved + USES] = words[clause + USES] >> 1;
    words[moved + RESUME] = CODES + 2;
    this.#top += CODES;
    for (let at = clause + CODES; at < end; at++) {
      if (truth[words[at]] === 0) inUse[(words[this.#top++] = words[at]) >> 1] = 1;
    }
    words[moved + LENGTH] = this.#top - moved - CODES;
    this.#watch(moved);
  }

  #watch(clause: number): void {
    const words = this.#words;
    const watch = words[clause + LENGTH] === 2 ? ~clause : clause;
    this.#lists.cover(this.atoms.count);
    this.#lists.add(words[clause + CODES], watch, words[clause + CODES + 1]);
    this.#lists.add(words[clause + CODES + 1], watch, words[clause + CODES]);
    if (words[clause + GLUE] !== PERMANENT) this.count++;
  }

  /** Finds another watch for each clause that watches a code which is now false. */
  #visit(code: number): boolean {
    const lists = this.#lists;
    const words = this.#words;
    const { truth } = this.atoms;
    const end = lists.headers[4 * code + END];
    let { watches } = lists;
    let i = lists.headers[4 * code + START];
    let kept = i;
    let work = 1 + (end - i >> 2);
    let consistent = true;
    for (; i < end; i += 2) {
      const clause = watches[i];
      let other = watches[i + 1];
      if (consistent && truth[other] <= 0) {
        if (clause >= 0) {
          work += 2;
          other = words[clause + CODES] ^ words[clause + CODES + 1] ^ code;
          const open = truth[other] > 0 ? NONE : this.#openCode(clause);
          if (open !== NONE) {
            words[clause + CODES] = other;
            lists.add(words[clause + CODES + 1] = words[open], clause, other);
            words[open] = code;
            watches = lists.watches;
            continue;
          }
        }
        if (truth[other] <= 0) {
          work += 3;
          consistent = this.#imposeLast(other, clause < 0 ? ~clause : clause);
        }
      }
      watches[kept++] = clause;
      watches[kept++] = other;
    }
    lists.headers[4 * code + END] = kept;
    this.store.work += work;
    return consistent;
  }

  /** Where a clause has an unwatched code that is not false, or `NONE`. */
  #openCode(clause: number): number {
    const words = this.#words;
    const { truth } = this.atoms;
    const resume = clause + words[clause + RESUME];
    const end = clause + CODES + words[clause + LENGTH];
    let at = resume;
    while (at < end && truth[words[at]] < 0) at++;
    if (at === end) {
      for (at = clause + CODES + 2; at < resume && truth[words[at]] < 0;) at++;
      if (at === resume) return NONE;
    }
    words[clause + RESUME] = at - clause;
    return at;
  }

  #imposeLast(code: number, clause: number): boolean {
    if (this.atoms.truth[code] === 0) return this.impose(code, clause);
    this.store.note(clause);
    return false;
  }
}
