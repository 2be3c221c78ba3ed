/** How a client of the engine steers its search. */

import type { Literal } from "./literal.ts";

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

/** Picks by `second` only what `first` leaves open. */
export function inTurn(first: VariableOrder, second: VariableOrder): VariableOrder {
  let last = first;
  return {
    select(): number {
      const x = (last = first).select();
      return x >= 0 ? x : (last = second).select();
    },
    onFailure: (x, culprits, afterDecision) => last.onFailure(x, culprits, afterDecision),
  };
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
  /** The whole decision on `x`, which must leave it open either way. It overrules `choose`. */
  literal?(x: number): Literal | undefined;
}

export interface Orders {
  readonly variables: VariableOrder;
  readonly values: ValueOrder;
}

/** Hears of each literal that takes part in the analysis of a conflict. */
export type ConflictListener = (x: number, relation: number, value: number) => void;

export interface Brancher {
  /** The orders for a descent from the current node. The engine fixes what they leave open. */
  begin(): Orders;
  /** Called where a descent stopped, before it is undone, unless it left nothing to search. */
  end?(): void;
  readonly onConflict?: ConflictListener;
}
