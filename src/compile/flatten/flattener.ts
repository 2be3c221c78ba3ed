/** The interface between the lowerings of constraints and the flat model that they build. */

import type { Literal } from "../../engine/literal.ts";
import type { Constraint, ConstraintKind, SimpleKind } from "../../model/constraint.ts";
import { UnsupportedError } from "../../model/errors.ts";
import type { Objective } from "../../model/instance.ts";
import type { Ranges } from "../../model/ranges.ts";
import type { Term, Variable } from "../../model/term.ts";
import type { Params } from "../../runtime/params/mod.ts";
import type { FlatConstraint, Linear } from "../flat_model.ts";

/** The most values that a variable with a bitset may have. */
export const MAX_BITSET = 1 << 20;

/** The most pairs of values in a relation that is held as a bit matrix. */
export const MAX_RELATION = 1 << 22;

/** A lowering needs a number that the flat model cannot hold. */
export class Overflow extends UnsupportedError {}

/** A binary constraint, to be tabulated once the domains are final. */
export interface BinarySource {
  /** Sources with identical keys give the same relation on the same values. */
  readonly key: unknown;
  /** A byte for each pair, at `a * yValues.length + b`: 1 if it is allowed, else 0. */
  tabulate(xValues: Int32Array, yValues: Int32Array): Uint8Array;
  /** The relation as a table of two columns, if it is one, which is often quicker to read. */
  readonly listing?: { readonly cells: Int32Array; readonly supports: boolean };
}

/** A network in the making: what the lowering of a constraint may ask for. */
export interface Flattener {
  /**
   * Whether only the speed of the search matters. Otherwise the strength of propagation is part
   * of the result, as in shaving: every constraint small enough gets full arc consistency, binary
   * ones as relations, and no implied constraint is added.
   */
  readonly forSpeed: boolean;
  readonly params: Params;
  readonly lowerer: Lowerer;
  /**
   * The domain as unary constraints have left it so far. It may still shrink, but not to nothing.
   */
  domainOf(x: Variable): Ranges;
  /** A new auxiliary variable. The constraints on it must make it a function of the others. */
  newVariable(domain: Ranges): Variable;
  /** Intersects a domain. */
  narrow(x: Variable, values: Ranges): void;
  /** States a contradiction. */
  refute(): void;
  /** A variable that equals the term, the same for equal terms. The term must then be defined. */
  variableOf(term: Term): Variable;
  /** Lowers another constraint, which may hold auxiliary variables. */
  add(constraint: Constraint): void;
  /**
   * Gives the variables bitsets, for a propagator that works on indices. Returns false, and does
   * nothing, if one has more than `MAX_BITSET` values. Any other variable may turn out wide.
   */
  needBits(variables: readonly Variable[]): boolean;
  post(flatConstraint: FlatConstraint): void;
  /**
   * States a relation of at most `MAX_RELATION` pairs between two distinct variables. With a
   * `control`, it holds only where that does.
   */
  postBinary(x: Variable, y: Variable, source: BinarySource, control?: Literal): void;
  /**
   * This flattener's one instance of a class, for lowerings that cache or collect across constraints.
   */
  shared<State extends object>(make: new (flattener: Flattener) => State): State;
  /** Runs `step` after the instance's last constraint. It may add more, and defer again. */
  defer(step: () => void): void;
}

/** How some kinds of constraint become flat constraints and relations. */
export type Lowerings<Kinds extends ConstraintKind> = {
  readonly [Kind in Kinds]: (constraint: Constraint<Kind>, flattener: Flattener) => void;
};

/** The lowerings that one instance needs. */
export interface Lowerer extends Partial<Lowerings<ConstraintKind>> {
  /** `Flattener.variableOf`. */
  readonly term?: (term: Term, flattener: Flattener) => Variable;
  /** Rules out what leaves the objective undefined and, `asCost`, gives what to minimise. */
  readonly objective?: (
    objective: Objective,
    flattener: Flattener,
    asCost?: boolean,
  ) => Linear | undefined;
}

export function lower<Kind extends ConstraintKind>(
  constraint: Constraint<Kind>,
  flattener: Flattener,
): void {
  const lowerings: Partial<Lowerings<ConstraintKind>> = flattener.lowerer;
  const lowering = lowerings[constraint.kind as Kind];
  if (!lowering) throw new UnsupportedError(`the constraint ${constraint.kind}`);
  lowering(constraint, flattener);
}

/** The kinds that `basic/` lowers. The others are lowered by `global/`, loaded only when needed. */
export type BasicKind =
  | "intension"
  | "predicate"
  | "extension"
  | "member"
  | "instantiation"
  | "sum"
  | "element"
  | "elementMatrix"
  | "minimum"
  | "maximum";
export type GlobalKind = Exclude<SimpleKind, BasicKind>;
/** The kinds that `conditional/` lowers. */
export type ConditionalKind = Exclude<ConstraintKind, SimpleKind>;
