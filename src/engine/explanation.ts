/**
 * What a propagator sees when it is asked to explain itself: the domains as they were when it
 * acted, and a way to cite the facts about them that it relied on.
 */
export interface Explanation {
  /** What it had last passed to `store.note`. */
  readonly detail: number;
  min(x: number): number;
  max(x: number): number;
  has(x: number, value: number): boolean;
  /** Cites a literal that held then. The weaker it is, the more general the nogood. */
  addReason(x: number, relation: number, value: number): void;
  /** Cites that `x` was at least its minimum. */
  addMin(x: number): void;
  /** Cites that `x` was at most its maximum. */
  addMax(x: number): void;
  /** Cites all that was known of `x`. */
  addDomain(x: number): void;
}
