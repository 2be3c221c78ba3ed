/** A whole problem: variables, constraints with their origins, and objectives. */

import type { Constraint } from "./constraint.ts";
import type { Ranges } from "./ranges.ts";
import type { SearchPlan } from "./search_plan.ts";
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

/** What a modeller wrote on a constraint, or on a block or a group of them. */
export interface Label {
  readonly id?: string;
  readonly note?: string;
  /** Tags with spaces between, such as `symmetry-breaking`. */
  readonly class?: string;
}

/** Where a constraint comes from, so that an answer can name what the user wrote. */
export interface Origin extends Label {
  /** The line of the input, counted from 1. */
  readonly line?: number;
  /**
   * The labels that the id, note and class are gathered from, the outermost first. Constraints of
   * one block share the object, so that a writer can nest them again.
   */
  readonly labels?: readonly Label[];
}

/** A value for each variable of an instance, by id. */
export type Assignment = ArrayLike<number>;

/** A problem as plain data: what readers and generators make, and what a `Model` holds. */
export class Instance {
  readonly variables: Variable[] = [];
  readonly constraints: Constraint[] = [];
  /** By position in `constraints`. It may be shorter, and have gaps. */
  readonly origins: (Origin | undefined)[] = [];
  /** The shape of each declared array. Its cells are the variables named `name[i][j]…`. */
  readonly arrays: Map<string, readonly number[]> = new Map();
  /** What the author noted on a declared variable or array, by its name. */
  readonly notes: Map<string, string> = new Map();
  /** The names of the values of symbolic variables. */
  readonly symbols: string[] = [];
  objective: Objective | undefined;
  /** What breaks ties of `objective`, the most important first. */
  laterObjectives: readonly Objective[] = [];
  searchPlan: SearchPlan | undefined;
  /** The variables that the modeller suggests to branch on. */
  decisionHint: readonly Variable[] | undefined;

  /** Declares a variable. Variables with equal domains should share one `Ranges` object. */
  addVariable(name: string, domain: Ranges, symbolic: boolean = false): Variable {
    const variable: Variable = { op: "var", id: this.variables.length, name, domain, symbolic };
    this.variables.push(variable);
    return variable;
  }

  addConstraint(constraint: Constraint, origin?: Origin): void {
    const position = this.constraints.push(constraint) - 1;
    if (origin) this.origins[position] = origin;
  }

  /** A copy with only the constraints at these positions, and no objective. Variables are shared. */
  subset(positions: Iterable<number>): Instance {
    const { variables, arrays, notes, symbols } = this;
    const part = Object.assign(new Instance(), {
      variables: [...variables],
      arrays,
      notes,
      symbols,
    });
    for (const i of positions) part.addConstraint(this.constraints[i], this.origins[i]);
    return part;
  }
}
