/** Collects clauses for the one propagator that has them all. */

import type { Literal } from "../../../engine/literal.ts";
import type { Flattener } from "../flattener.ts";

export class ClauseList {
  #words: number[] = [];
  readonly #scope: Set<number> = new Set();

  constructor(private readonly flattener: Flattener) {}

  /** Takes two literals or more. */
  add(literals: readonly Literal[]): void {
    if (this.#words.length === 0) this.flattener.defer(() => this.#post());
    this.#words.push(literals.length);
    for (const { x, relation, value } of literals) {
      this.#words.push(x, relation, value);
      this.#scope.add(x);
    }
  }

  /** Adds clauses in the layout of the flat constraint, each with one more literal. */
  addAll(clauses: Int32Array, extra: Literal): void {
    for (let at = 0; at < clauses.length;) {
      const literals = [extra];
      for (let left = clauses[at++]; left > 0; left--, at += 3) {
        literals.push({ x: clauses[at], relation: clauses[at + 1], value: clauses[at + 2] });
      }
      this.add(literals);
    }
  }

  #post(): void {
    const clauses = new Int32Array(this.#words);
    this.flattener.post({ kind: "clauses", scope: [...this.#scope], clauses });
    this.#words = [];
    this.#scope.clear();
  }
}
