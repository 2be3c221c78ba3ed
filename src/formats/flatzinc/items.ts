/** A FlatZinc file as it is parsed: its items, with every name resolved. */

import type { Origin } from "../../model/instance.ts";
import type { Ranges } from "../../model/ranges.ts";
import type { Term } from "../../model/term.ts";

/** A variable as the file declares it. */
export class Declaration {
  /** Whether MiniZinc made it up, and neither the output nor the search names it. */
  hidden: boolean = false;
  /** Whether some constraint reads it as a number, and not only as a truth value. */
  counted: boolean = false;
  /** A constraint that makes it a function of other variables. */
  definition: Call | undefined = undefined;
  /** What stands for it in the instance. */
  term: Term | undefined = undefined;

  constructor(
    public name: string,
    readonly isBoolean: boolean,
    /** `undefined` for `var int`. */
    public domain: Ranges | undefined,
    readonly line: number,
  ) {}
}

export class IntSet {
  constructor(readonly ranges: Ranges) {}
}

/** A float, or a set of floats. Only annotations have a use for one. */
export class Float {
  constructor(readonly value: number) {}
}

export class Annotation {
  constructor(readonly name: string, readonly args: readonly Value[]) {}
}

/** `true` is 1 and `false` is 0. */
export type Value = number | string | Declaration | IntSet | Float | Annotation | readonly Value[];

/** A constraint item. */
export interface Call {
  readonly name: string;
  readonly args: readonly Value[];
  readonly origin: Origin & { readonly line: number };
  /** The variable of its `defines_var` annotation. */
  readonly defines: Declaration | undefined;
}

/** A variable or an array that solutions show. */
export interface Shown<Cell> {
  readonly name: string;
  readonly isBoolean: boolean;
  /** The first and last index in each dimension of an array. */
  readonly indices: readonly (readonly [number, number])[] | undefined;
  readonly cells: readonly Cell[];
}

export interface SolveItem {
  readonly goal: "satisfy" | "minimize" | "maximize";
  readonly objective: number | Declaration;
  readonly annotations: readonly Annotation[];
  readonly line: number;
}

export interface Items {
  /** The names in the predicate items. */
  readonly predicates: ReadonlySet<string>;
  readonly declarations: readonly Declaration[];
  readonly calls: readonly Call[];
  readonly shown: readonly Shown<Value>[];
  readonly solve: SolveItem;
}
