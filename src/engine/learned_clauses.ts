import type { Explanation } from "./explanation.ts";
import { holds, impose, type Literal } from "./literal.ts";
import { Propagator } from "./propagator.ts";
import type { Store } from "./store.ts";
import { Atoms } from "./atoms.ts";

/** A clause is these words and then its codes. The first two codes are watched. */
const LENGTH = 0;
/** How many levels its literals spanned when it was learned. The fewer, the more useful. */
const GLUE = 1;
/** 1 if it explained something since the last clean-up. */
const USED = 2;
const CODES = 3;

/** Clauses with no more glue than this are never forgotten. */
const KEPT_GLUE = 2;

const NOBODY: readonly number[] = [];

/** The clauses that a search learns, propagated with two watched literals each. */
export class LearnedClauses extends Propagator {
  readonly atoms: Atoms;
  count: number = 0;
  #words: Int32Array = new Int32Array(1024);
  #top: number = 0;
  /** By code, what to visit when it becomes false: a clause, then another of its codes. */
  readonly #watches: number[][] = [];
  readonly #falsified: number[] = [];

  constructor(store: Store) {
    super(store, Array.from({ length: store.count }, (_, x) => x), {
      cost: "constant",
      incremental: true,
    });
    this.atoms = new Atoms(store);
  }

  /** Adds a clause at the root. Returns false if it cannot hold. */
  addAtRoot(clause: readonly Literal[]): boolean {
    const { store, atoms } = this;
    if (clause.some(({ x, relation, value }) => holds(store, x, relation, value))) return true;
    const open = clause.filter(({ x, relation, value }) => !holds(store, x, relation ^ 1, value));
    const codes = [
      ...new Set(open.map(({ x, relation, value }) => atoms.codeOf(x, relation, value))),
    ];
    return codes.length > 0 && this.add(codes, codes.length, codes.length, codes.length === 1);
  }

  /**
   * Adds the first `length` codes as a clause. With `asserting`, all but the first are false, the
   * second is the one that became so last, and the first is made true.
   */
  add(codes: readonly number[], length: number, glue: number, asserting: boolean): boolean {
    if (length === 1) return this.#impose(codes[0], 0);
    while (this.#top + CODES + length > this.#words.length) {
      const larger = new Int32Array(2 * this.#words.length);
      larger.set(this.#words);
      this.#words = larger;
    }
    const clause = this.#top;
    this.#top += CODES + length;
    this.#words[clause + LENGTH] = length;
    this.#words[clause + GLUE] = glue;
    this.#words[clause + USED] = 1;
    for (let i = 0; i < length; i++) this.#words[clause + CODES + i] = codes[i];
    this.#watch(clause);
    return !asserting || this.#impose(codes[0], clause);
  }

  /** At a fixpoint of the root: forgets the satisfied clauses, and the less useful half. */
  forget(): void {
    const words = this.#words;
    const { truth } = this.atoms;
    const clauses: number[] = [];
    for (let clause = 0; clause < this.#top; clause += CODES + words[clause]) clauses.push(clause);
    const burden = (clause: number): number =>
      words[clause + GLUE] / (1 + 2 * words[clause + USED]);
    const median = Math.max(
      KEPT_GLUE,
      Float64Array.from(clauses, burden).sort()[clauses.length >> 1],
    );
    for (const watches of this.#watches) watches.length = 0;
    this.#top = this.count = 0;
    clauses.forEach((clause, age) => {
      const end = clause + CODES + words[clause + LENGTH];
      const tied = burden(clause) === median && median > KEPT_GLUE && 2 * age < clauses.length;
      if (burden(clause) > median || tied) return;
      if (words.subarray(clause + CODES, end).some((code) => truth[code] > 0)) return;
      words.copyWithin(this.#top, clause, end);
      words[this.#top + USED] = 0;
      this.#watch(this.#top);
      this.#top += end - clause;
    });
  }

  propagate(): boolean {
    for (let x = this.changes.pop(); x >= 0; x = this.changes.pop()) {
      const count = this.atoms.update(x, this.#falsified);
      for (let i = 0; i < count; i++) if (!this.#visit(this.#falsified[i])) return false;
    }
    return true;
  }

  override explain(explanation: Explanation): void {
    const { atoms } = this;
    const words = this.#words;
    const clause = explanation.detail;
    words[clause + USED] = 1;
    // A clause keeps the code that it made true in first place for as long as that is true.
    for (let at = clause + CODES + words[clause + LENGTH] - 1; at > clause + CODES; at--) {
      const code = words[at];
      explanation.addReason(
        atoms.variableOf(code),
        atoms.relationOf(code) ^ 1,
        atoms.valueOf(code),
      );
    }
  }

  override culprits(): readonly number[] {
    return NOBODY;
  }

  override constraintScopes(): Iterable<readonly number[]> {
    return [];
  }

  #watch(clause: number): void {
    while (this.#watches.length < this.atoms.count) this.#watches.push([]);
    const first = this.#words[clause + CODES];
    const second = this.#words[clause + CODES + 1];
    this.#watches[first].push(clause, second);
    this.#watches[second].push(clause, first);
    this.count++;
  }

  /** Finds another watch for each clause that watches a code which is now false. */
  #visit(code: number): boolean {
    const watches = this.#watches[code];
    if (watches === undefined) return true;
    const words = this.#words;
    const { truth } = this.atoms;
    this.store.work += 2 + watches.length;
    let kept = 0;
    let consistent = true;
    for (let i = 0; i < watches.length; i += 2) {
      const clause = watches[i];
      let other = watches[i + 1];
      if (consistent && truth[other] <= 0) {
        const first = clause + CODES;
        other = words[first] ^ words[first + 1] ^ code;
        if (truth[other] <= 0) {
          words[first] = other;
          const end = first + words[clause + LENGTH];
          let at = first + 2;
          while (at < end && truth[words[at]] < 0) at++;
          this.store.work += 3 + (at - first >> 2);
          if (at < end) {
            this.#watches[words[first + 1] = words[at]].push(clause, other);
            words[at] = code;
            continue;
          }
          words[first + 1] = code;
          consistent = this.#impose(other, clause);
        }
      }
      watches[kept++] = clause;
      watches[kept++] = other;
    }
    watches.length = kept;
    return consistent;
  }

  #impose(code: number, clause: number): boolean {
    const { store, atoms } = this;
    store.note(clause);
    return impose(store, atoms.variableOf(code), atoms.relationOf(code), atoms.valueOf(code));
  }
}
