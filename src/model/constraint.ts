/**
 * The constraints of XCSP3-core as plain data. Wherever the format allows a variable, any term may
 * stand. `slide`, groups and blocks are unrolled by the reader.
 */

import type { Ranges } from "./ranges.ts";
import type { Term, Variable } from "./term.ts";

export type Order = "lt" | "le" | "ge" | "gt";
export type Comparison = Order | "eq" | "ne";

/** What a computed quantity must meet. */
export type Condition =
  | { readonly op: Comparison; readonly operand: Term }
  | { readonly op: "in" | "notin"; readonly values: Ranges };

/** The cell of a tuple that matches every value. */
export const STAR = -(2 ** 31);

/** Tuples, row after row. Constraints that use one table share one object. */
export interface Table {
  readonly arity: number;
  readonly cells: Int32Array;
}

/** Moves as `from, value, to` triples, over states numbered from 0. Shared like tables. */
export interface Automaton {
  readonly states: number;
  readonly transitions: Int32Array;
  readonly start: number;
  readonly finals: readonly number[];
}

type Terms = readonly Term[];

/** The fields of each kind of constraint. */
export interface ConstraintFields {
  /** The term is not 0. A `clause` is read as a disjunction. */
  intension: { predicate: Term };
  /** A function of the user's accepts the values. It stays on the calling thread. */
  predicate: { list: readonly Variable[]; accepts: (values: readonly number[]) => boolean };
  /** The list matches some tuple if `supports`, and none otherwise. */
  extension: { list: Terms; table: Table; supports: boolean };
  /** A unary table: the term is among the values if `supports`, and outside them otherwise. */
  member: { term: Term; values: Ranges; supports: boolean };
  /** Some run over the list ends in a final state. The automaton may be non-deterministic. */
  regular: { list: Terms; automaton: Automaton };
  /** As `regular`, with an acyclic automaton from the root to the one terminal. */
  mdd: { list: Terms; automaton: Automaton };
  /** A matrix is read as one such constraint per row and per column. */
  allDifferent: { list: Terms; except: readonly number[] };
  /** Any two lists differ somewhere, unless they equal a tuple of `except`. */
  allDifferentLists: { lists: readonly Terms[]; except: readonly (readonly number[])[] };
  /** The terms that take no value of `except` are equal. */
  allEqual: { list: Terms; except: readonly number[] };
  /** `list[i] + lengths[i] op list[i + 1]`. */
  ordered: { list: Terms; lengths?: Terms; op: Order };
  /** Each list stands in `op` to the next. A matrix is read as its rows and as its columns. */
  lex: { lists: readonly Terms[]; op: Order };
  /** A value occurs only after the one before it in `values` has; if `covered`, all occur. */
  precedence: { list: Terms; values: readonly number[]; covered: boolean };
  /** Missing coefficients are 1. */
  sum: { list: Terms; coeffs?: Terms; condition: Condition };
  /** How many terms of the list equal some term of `values`. */
  count: { list: Terms; values: Terms; condition: Condition };
  nValues: { list: Terms; except: readonly number[]; condition: Condition };
  /** The count of `values[i]` meets `occurs[i]`; if `closed`, no other value is taken. */
  cardinality: { list: Terms; values: Terms; occurs: readonly Condition[]; closed: boolean };
  minimum: { list: Terms; condition: Condition };
  maximum: { list: Terms; condition: Condition };
  /** The first, the last or some position of the minimum, from `startIndex`, meets the condition. */
  minimumArg: ArgFields;
  maximumArg: ArgFields;
  /** `list[index - startIndex]` exists and meets the condition; with no index, some term does. */
  element: { list: Terms; index?: Term; startIndex: number; condition: Condition };
  elementMatrix: {
    matrix: readonly Terms[];
    row: Term;
    column: Term;
    startRow: number;
    startColumn: number;
    condition: Condition;
  };
  /**
   * Each `list[i]` is a position `j + otherStart` of `other`, and `other[j] = i + start`. One list
   * is read as a channel to itself. `list` is never the longer one.
   */
  channel: { list: Terms; start: number; other: Terms; otherStart: number };
  /** Exactly one term is 1, the one at `value - startIndex`. */
  channelValue: { list: Terms; startIndex: number; value: Term };
  /**
   * Boxes by their origin and length in each dimension. For any two there is a dimension in which
   * one ends before the other starts. If `zeroIgnored`, a box with a length of 0 is exempt.
   */
  noOverlap: {
    origins: readonly Terms[];
    lengths: readonly Terms[];
    zeroIgnored: boolean;
    /** A box whose term is 0 is exempt. */
    present?: Terms;
    /**
     * In one dimension only: box `i` counts as before box `j`, next to it or not, when it ends at
     * least `setups[i][j]` before `j` starts.
     */
    setups?: readonly (readonly number[])[];
  };
  /** At each time that some task `[origin, origin + length)` covers, the load meets the condition. */
  cumulative: {
    origins: Terms;
    lengths: Terms;
    heights: Terms;
    ends?: Terms;
    /** A task whose term is 0 covers no time, and its end is free. */
    present?: Terms;
    condition: Condition;
  };
  /** Item `i` is in bin `list[i]`. The load of each bin in use meets the condition. */
  binPacking: { list: Terms; sizes: readonly number[]; condition: Condition };
  /** The bins are `0..loads.length - 1`, and the load of bin `b`, used or not, meets `loads[b]`. */
  binLoads: { list: Terms; sizes: readonly number[]; loads: readonly Condition[] };
  knapsack: {
    list: Terms;
    weights: readonly number[];
    weightCondition: Condition;
    profits: readonly number[];
    profitCondition: Condition;
  };
  /** Successors: self-loops and exactly one longer cycle, of `size` nodes if that is given. */
  circuit: { list: Terms; startIndex: number; size?: Term };
  instantiation: { list: Terms; values: readonly number[] };
  /**
   * A connective over constraints. `not` has one part, `ifThen` two and `ifThenElse` three. `xor`
   * holds if an odd number of parts do, and `iff` if all do or none. A part with an undefined term
   * is false, and the whole may still hold.
   */
  logic: { op: Connective; parts: readonly Constraint[] };
  /**
   * Ties a constraint to a term that is read as true unless it is 0. With `implies` the literal
   * enforces the constraint, and with `impliedBy` the constraint forces the literal. A constraint
   * with an undefined term is false; an undefined literal makes the whole false.
   */
  reified: { constraint: Constraint; literal: Term; mode: "iff" | "implies" | "impliedBy" };
}

export type Connective = "and" | "or" | "not" | "xor" | "iff" | "ifThen" | "ifThenElse";

interface ArgFields {
  list: Terms;
  startIndex: number;
  rank: "first" | "last" | "any";
  condition: Condition;
}

export type ConstraintKind = keyof ConstraintFields;

/** The kinds that hold no other constraint. */
export type SimpleKind = Exclude<ConstraintKind, "logic" | "reified">;

/** A constraint of one kind, or by default of any. */
export type Constraint<Kind extends ConstraintKind = ConstraintKind> = {
  [K in Kind]: Readonly<{ kind: K } & ConstraintFields[K]>;
}[Kind];
