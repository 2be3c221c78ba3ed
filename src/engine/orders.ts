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
  /**
   * If this is at least the minimum and below the maximum, the decision keeps the side of it on
   * which the chosen value lies, and not that value alone.
   */
  readonly pivots?: Int32Array;
}

export interface Orders {
  readonly variables: VariableOrder;
  readonly values: ValueOrder;
}
