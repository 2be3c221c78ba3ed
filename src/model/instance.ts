import type { Constraint } from "./constraint.ts";
import type { Ranges } from "./ranges.ts";
import type { Term, Variable } from "./term.ts";

/**
 * What to optimise: `type` over the terms `coeffs[i] * list[i]`. A plain expression is a sum of one
 * term. An assignment that leaves a term undefined is no solution.
 */
export interface Objective {
  readonly direction: "minimize" | "maximize";
  readonly type: "sum" | "product" | "minimum" | "maximum" | "nValues";
  readonly list: readonly Term[];
  readonly coeffs?: readonly Term[];
}

/** A value for each variable of an instance, by id. */
export type Assignment = ArrayLike<number>;

/** A problem as plain data: what readers and generators make, and what a `Model` holds. */
export class Instance {
  readonly variables: Variable[] = [];
  readonly constraints: Constraint[] = [];
  /** The shape of each declared array. Its cells are the variables named `name[i][j]…`. */
  readonly arrays: Map<string, readonly number[]> = new Map();
  /** The names of the values of symbolic variables. */
  readonly symbols: string[] = [];
  objective: Objective | undefined;
  /** The variables that the modeller suggests to branch on. */
  decisionHint: readonly Variable[] | undefined;

  /** Declares a variable. Variables with equal domains should share one `Ranges` object. */
  addVariable(name: string, domain: Ranges, symbolic: boolean = false): Variable {
    const variable: Variable = { op: "var", id: this.variables.length, name, domain, symbolic };
    this.variables.push(variable);
    return variable;
  }
}
