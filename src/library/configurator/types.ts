/** What a configurator offers. */

import type { CallOptions } from "../calls.ts";
import type { Culprit } from "../conflicts.ts";
import type { Domains, Solution } from "../results.ts";
import type { IntExpr, Value, Var } from "../types.ts";

/** A value that the user has given to a variable. */
export interface Choice {
  /** The variable. */
  readonly variable: Var;
  /** Its value. */
  readonly value: Value;
  /** It is there if the user has ruled the value out instead. */
  readonly excluded?: true;
}

/** Why a value is gone. Together these exclude it, and none of them can be spared. */
export interface Reasons {
  /** What the user did. */
  readonly choices: Choice[];
  /** The constraints of the model. */
  readonly rules: Culprit[];
}

/**
 * A user's choices, and the values that they leave. Calls take effect in the order in which they
 * were made. One that fails, or is stopped, rejects and changes nothing.
 */
export interface Configurator {
  /** Whether the model has a solution. If not, every domain is empty. */
  readonly satisfiable: boolean;
  /** The choices in force, oldest first. */
  readonly choices: readonly Choice[];
  /** Exactly the values that can still lead to a solution. */
  readonly domains: Domains;
  /**
   * Gives a variable a value, in place of any earlier one. A value that the other choices exclude
   * is refused with a `UsageError`, so there is never a dead end.
   */
  choose<V extends Value>(
    variable: Var<V>,
    value: NoInfer<V>,
    options?: CallOptions,
  ): Promise<void>;
  /** Rules a value out. If that leaves no solution, it is refused with a `UsageError`. */
  exclude<V extends Value>(
    variable: Var<V>,
    value: NoInfer<V>,
    options?: CallOptions,
  ): Promise<void>;

  /** Takes back what was chosen or excluded for a variable, and keeps all the other choices. */
  retract(variable: Var, options?: CallOptions): Promise<void>;
  /**
   * Why a value is gone: choices that exclude it together, and of which none can be spared. The
   * list is empty if the model alone excludes it, and the result is `null` if the value is not gone.
   */
  explain<V extends Value>(
    variable: Var<V>,
    value: NoInfer<V>,
    options?: CallOptions,
  ): Promise<Choice[] | null>;
  /** As `explain`, with the rules that take part. */
  why<V extends Value>(
    variable: Var<V>,
    value: NoInfer<V>,
    options?: CallOptions,
  ): Promise<Reasons | null>;

  /**
   * The least and the greatest value that the choices leave to an expression, such as a price. With
   * a `gap` each may lie outside the true one by that share, which can be much faster to prove.
   */
  bounds(
    expression: IntExpr,
    options?: CallOptions & { readonly gap?: number },
  ): Promise<[low: number, high: number] | null>;

  /**
   * The best way to finish, by the model's objectives and wishes, or else by the least `cost`. With
   * a `gap`, one within that share of the best will do.
   */
  best(
    options?: CallOptions & { readonly cost?: IntExpr; readonly gap?: number },
  ): Promise<Solution | null>;

  /** Some solution that agrees with every choice, not the best; or `null` if the model has none. */
  solution(options?: CallOptions): Promise<Solution | null>;
}
