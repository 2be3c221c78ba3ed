/** Picks the variable to branch on. */
export interface VariableOrder {
  /** The next variable, or -1 when the domains are a solution. Called at a fixpoint. */
  select(): number;
  /**
   * Hears of a failure, before it is undone. `x` is the variable of the decision or refutation
   * that led to it, and `culprits` are those of the constraint that failed.
   */
  onFailure(x: number, culprits: readonly number[], afterDecision: boolean): void;
}

/** Picks the value to try first. */
export interface ValueOrder {
  /** A value that is left in the domain of `x`. */
  choose(x: number): number;
}

export interface Orders {
  readonly variables: VariableOrder;
  readonly values: ValueOrder;
}
