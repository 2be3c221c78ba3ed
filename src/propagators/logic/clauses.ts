/**
 * Unit propagation on many clauses, with two watched literals each. Watches need no undoing.
 *
 * One array holds the heads of the watch lists and then the clauses, at even addresses. A watch is
 * the address of its link, so its lowest bit tells which of the two it is; 0 ends a list. A literal
 * is the two words `x << 2 | relation` and `value`.
 */

import { ON_ANY, ON_FIXED, ON_MAX, ON_MIN } from "../../engine/events.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { EQ, GT, holds, impose, LE, type Literal, NE } from "../../engine/literal.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { firstMax, firstMin } from "../linear/excess.ts";

interface ClausesSpec {
  readonly scope: readonly number[];
  /** For each clause its length, at least 2, and then `x, relation, value` for each literal. */
  readonly clauses: Int32Array;
}

/**
 * The words of a clause: a link for each watch, these two, and the literals, watched ones first.
 */
const END = 2;
const RESUME = 3;
const LITERALS = 4;
/** By relation, the event that can make a literal false. */
const FALSIFIERS = [ON_ANY, ON_FIXED, ON_MIN, ON_MAX];
/** The words of a variable: a list for each relation, these, and a list for each `x ≠ value`. */
const FIRST_MIN = 4;
const FIRST_MAX = 5;
const VALUE_COUNT = 6;
const BY_VALUE = 7;
const MAX_LISTED_VALUES = 1024;

export class Clauses extends Propagator {
  readonly #memory: Int32Array;
  #top: number = 1;
  /** By variable, the address of its words. */
  readonly #listsOf: Int32Array;
  readonly #events: Uint8Array;
  readonly #stated: Int32Array;
  readonly #culprits: number[] = [];

  constructor(store: Store, { scope, clauses }: ClausesSpec) {
    super(store, scope, { cost: "constant", incremental: true });
    this.#stated = clauses;
    this.#listsOf = new Int32Array(store.count);
    this.#events = new Uint8Array(store.count);
    const listed = (x: number): number =>
      store.capacity(x) > 2 && store.capacity(x) <= MAX_LISTED_VALUES ? store.capacity(x) : 0;
    for (const x of scope) {
      this.#listsOf[x] = this.#top;
      this.#top += BY_VALUE + listed(x);
    }
    this.#top += this.#top & 1;
    // At worst, the seven words of a binary clause become eight.
    this.#memory = new Int32Array(this.#top + Math.ceil(1.15 * clauses.length));
    for (const x of scope) {
      const at = this.#listsOf[x];
      this.#memory[at + FIRST_MIN] = firstMin(store, x);
      this.#memory[at + FIRST_MAX] = firstMax(store, x);
      this.#memory[at + VALUE_COUNT] = listed(x);
    }
    for (let at = 0; at < clauses.length; at += 1 + 3 * clauses[at]) {
      this.#attach(clauses, at + 1, clauses[at]);
    }
  }

  /** The detail is the watch of the literal that was imposed, which stays while it is true. */
  override explain(explanation: Explanation): void {
    const memory = this.#memory;
    const clause = explanation.detail & ~1;
    const imposed = clause + LITERALS + 2 * (explanation.detail & 1);
    for (let at = clause + LITERALS; at < memory[clause + END]; at += 2) {
      if (at !== imposed) {
        explanation.addReason(memory[at] >> 2, memory[at] & 3 ^ 1, memory[at + 1]);
      }
    }
  }

  override *asClauses(): Iterable<readonly Literal[]> {
    const clauses = this.#stated;
    for (let at = 0; at < clauses.length;) {
      const clause: Literal[] = [];
      for (let left = clauses[at++]; left > 0; left--, at += 3) {
        clause.push({ x: clauses[at], relation: clauses[at + 1], value: clauses[at + 2] });
      }
      yield clause;
    }
  }

  override wakesOn(position: number): number {
    return this.#events[this.scope[position]];
  }

  override culprits(): readonly number[] {
    return this.#culprits;
  }

  override *constraintScopes(): Iterable<readonly number[]> {
    const clauses = this.#stated;
    for (let at = 0; at < clauses.length;) {
      const scope: number[] = [];
      for (let left = clauses[at++]; left > 0; left--, at += 3) scope.push(clauses[at]);
      yield scope;
    }
  }

  propagate(): boolean {
    const { store, changes, scope } = this;
    const memory = this.#memory;
    for (let i = 0; i < changes.size; i++) {
      const x = scope[changes.items[i]];
      const at = this.#listsOf[x];
      const min = store.min(x);
      const max = store.max(x);
      if (min > memory[at + FIRST_MIN] && !this.#visit(at + LE)) return false;
      if (max < memory[at + FIRST_MAX] && !this.#visit(at + GT)) return false;
      if (memory[at + EQ] !== 0 && !this.#visit(at + EQ)) return false;
      if (min === max && !this.#visit(this.#listOf(x << 2 | NE, min))) return false;
    }
    return true;
  }

  /** Moves each watch of a list whose literal is false, or else imposes the clause's other one. */
  #visit(link: number): boolean {
    const { store } = this;
    const memory = this.#memory;
    for (let watch = memory[link]; watch !== 0; watch = memory[link]) {
      store.work++;
      const clause = watch & ~1;
      const mine = clause + LITERALS + 2 * (watch & 1);
      const other = clause + LITERALS + 2 * (~watch & 1);
      const code = memory[other];
      if (this.#isFalse(mine) && !holds(store, code >> 2, code & 3, memory[other + 1])) {
        const open = this.#openLiteral(clause);
        if (open !== 0) {
          for (let word = 0; word < 2; word++) {
            const moved = memory[open + word];
            memory[open + word] = memory[mine + word];
            memory[mine + word] = moved;
          }
          memory[link] = memory[watch];
          this.#watch(watch, mine);
          continue;
        }
        store.note(watch ^ 1);
        if (!impose(store, code >> 2, code & 3, memory[other + 1])) return this.#fail(clause);
      }
      link = watch;
    }
    return true;
  }

  /** An unwatched literal that is not false, or 0. The search goes on from where it last ended. */
  #openLiteral(clause: number): number {
    const memory = this.#memory;
    const first = clause + LITERALS + 4;
    const end = memory[clause + END];
    for (let left = end - first, at = memory[clause + RESUME]; left > 0; left -= 2) {
      if (!this.#isFalse(at)) return memory[clause + RESUME] = at;
      if ((at += 2) === end) at = first;
    }
    return 0;
  }

  #isFalse(at: number): boolean {
    const code = this.#memory[at];
    return holds(this.store, code >> 2, code & 3 ^ 1, this.#memory[at + 1]);
  }

  #fail(clause: number): false {
    this.#culprits.length = 0;
    for (let at = clause + LITERALS; at < this.#memory[clause + END]; at += 2) {
      this.#culprits.push(this.#memory[at] >> 2);
    }
    return false;
  }

  #listOf(code: number, value: number): number {
    const at = this.#listsOf[code >> 2];
    if ((code & 3) !== NE || this.#memory[at + VALUE_COUNT] === 0) return at + (code & 3);
    const index = this.store.indexOf(code >> 2, value);
    return index < 0 ? at + NE : at + BY_VALUE + index;
  }

  #watch(watch: number, literal: number): void {
    const memory = this.#memory;
    const list = this.#listOf(memory[literal], memory[literal + 1]);
    memory[watch] = memory[list];
    memory[list] = watch;
  }

  #attach(triples: Int32Array, from: number, length: number): void {
    const { store } = this;
    const clause = this.#top;
    this.#top += LITERALS + 2 * length;
    const memory = this.#memory;
    memory[clause + END] = this.#top;
    memory[clause + RESUME] = clause + LITERALS + 4;
    for (let at = clause + LITERALS; at < this.#top; at += 2, from += 3) {
      const x = triples[from];
      let relation = triples[from + 1];
      let value = triples[from + 2];
      if (relation <= NE && store.capacity(x) === 2 && store.indexOf(x, value) >= 0) {
        // With two values a literal is a bound, which is quicker to test and has its own list.
        relation = (relation === EQ) === (value === store.valueAt(x, 0)) ? LE : GT;
        value = store.valueAt(x, 0);
      }
      memory[at] = x << 2 | relation;
      memory[at + 1] = value;
      this.#events[x] |= FALSIFIERS[relation];
    }
    // A literal that is false from the start goes to the list that the first call always visits.
    for (let side = 0; side < 2; side++) {
      const mine = clause + LITERALS + 2 * side;
      if (this.#isFalse(mine)) {
        memory[mine] = memory[mine] & ~3 | EQ;
        memory[mine + 1] = -(2 ** 31);
      }
      this.#watch(clause + side, mine);
    }
  }
}
