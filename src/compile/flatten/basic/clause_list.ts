import type { Literal } from "../../../engine/literal.ts";
import type { Flattener } from "../flattener.ts";

/** Collects the clauses of a flattener, for the one propagator that has them all. */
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

  #post(): void {
    const clauses = new Int32Array(this.#words);
    this.flattener.post({ kind: "clauses", scope: [...this.#scope], clauses });
    this.#words = [];
    this.#scope.clear();
  }
}
