/** What every constraint's filtering algorithm has in common. */

import { ON_ANY } from "./events.ts";
import type { Explanation } from "./explanation.ts";
import { IndexSet } from "./index_set.ts";
import type { Literal } from "./literal.ts";
import type { Store } from "./store.ts";

/** What a call costs. The queue runs the cheapest first. */
export const COST = { constant: 0, linear: 1, quadratic: 2, heavy: 3 } as const;

export interface Traits {
  /** `linear` by default. */
  readonly cost?: keyof typeof COST;
  /**
   * Whether one call reaches the propagator's own fixpoint, so that its own removals need not wake
   * it. The queue disregards this where a variable occurs twice in the scope.
   */
  readonly idempotent?: boolean;
  /** Whether it runs before all others, whatever it costs. */
  readonly urgent?: boolean;
  /** Whether the queue should list in `changes` the positions that woke it. */
  readonly incremental?: boolean;
}

const NO_CHANGES = new IndexSet(0);

/**
 * Removes values that cannot satisfy a constraint. State that must follow backtracking lives in
 * cells of `store.trail`.
 *
 * The first call may find domains narrower than the constructor did. It comes at the root, or under
 * an enforcement literal whenever that becomes true: so "this is the first call" is such state too.
 */
export abstract class Propagator {
  readonly cost: number;
  readonly urgent: boolean;
  readonly idempotent: boolean;
  readonly incremental: boolean;
  /** The positions in the scope that changed since the last call; all of them at the first. */
  readonly changes: IndexSet;
  /** The reversible cell that is 1 while the propagator is retired. */
  readonly retiredAt: number;
  /**
   * A propagator with long work sets this and returns true: the queue pauses and calls it again,
   * with what it has left in `changes`.
   */
  unfinished: boolean = false;

  constructor(protected readonly store: Store, readonly scope: readonly number[], traits: Traits) {
    this.cost = COST[traits.cost ?? "linear"];
    this.urgent = traits.urgent ?? false;
    this.idempotent = traits.idempotent ?? false;
    this.incremental = traits.incremental ?? false;
    this.changes = this.incremental ? new IndexSet(scope.length) : NO_CHANGES;
    this.retiredAt = store.trail.allocate();
  }

  /**
   * Narrows domains, and returns false on a contradiction. Once the scope is fixed it must fail
   * unless the constraint holds. It allocates nothing, and leaves to the queue any repetition that
   * could take as many rounds as a domain is wide.
   */
  abstract propagate(): boolean;

  /** The events of `scope[position]` that wake it. */
  wakesOn(_position: number): number {
    return ON_ANY;
  }

  /**
   * After a failure, the variables to blame, for the weights of the search. A propagator of many
   * constraints names those of the one that failed.
   */
  culprits(): readonly number[] {
    return this.scope;
  }

  /**
   * Cites facts from which, with the constraint, a literal follows that it imposed (or a weaker
   * bound than it imposed), for the search to learn from. It is asked later, so it reads the
   * domains from the explanation and none of its own changing state. `keepIndices` and
   * `removeBetween` impose `NE` value by value, except that the latter moves a bound that it
   * covers. By default the whole scope is to blame.
   */
  explain(explanation: Explanation, _x: number, _relation: number, _value: number): void {
    this.#addScope(explanation);
  }

  /** The same for a failure that no operation of the store raised. It is asked at once. */
  explainFailure(explanation: Explanation): void {
    this.#addScope(explanation);
  }

  #addScope(explanation: Explanation): void {
    for (let i = 0; i < this.scope.length; i++) explanation.addDomain(this.scope[i]);
  }

  /** Clauses that say all that it does, if there are such. An engine that learns takes them over. */
  asClauses(): Iterable<readonly Literal[]> | undefined {
    return undefined;
  }

  /** The scopes of the constraints that it stands for, from which degrees are counted. */
  constraintScopes(): Iterable<readonly number[]> {
    return [this.scope];
  }

  /** Says that the constraint holds whatever comes: it sleeps until this level is undone. */
  protected retire(): true {
    this.store.trail.set(this.retiredAt, 1);
    return true;
  }
}
