/** The types in which a model is stated. Their implementations stay private. */

/** What a variable may be worth. */
export type Value = number | boolean | string;

/** Consecutive integers, as `range` makes them. It holds no list, so it may be huge. */
export interface Range extends Iterable<number> {
  /** The first integer. */
  readonly low: number;
  /** The last integer. */
  readonly high: number;
}

/** A set of integers: a range, or any collection of integers and ranges. */
export type IntSet = Iterable<number | Range>;

/** What may stand for an integer. `true` is 1 and `false` is 0. */
export type IntLike = number | boolean | IntExpr;

/** What a constraint that only tests equality takes: integers, or else variables over strings. */
export type Operand = IntLike | EnumVar<string>;

/** A constraint for `Model.add`. Unlike a `BoolExpr`, it cannot be part of an expression. */
export interface Constraint {
  /** The name of the function that made it. */
  readonly kind: string;
}

/** A constraint, a condition that must hold, or arrays of them. */
export type Requirement = Constraint | BoolExpr | boolean | readonly Requirement[];

/** An integer that can be compared. */
export interface Comparable<Result> {
  /** It equals `other`. */
  eq(other: IntLike): Result;
  /** It differs from `other`. */
  ne(other: IntLike): Result;
  /** It is less than `other`. */
  lt(other: IntLike): Result;
  /** It is at most `other`. */
  le(other: IntLike): Result;
  /** It is greater than `other`. */
  gt(other: IntLike): Result;
  /** It is at least `other`. */
  ge(other: IntLike): Result;
  /** It is in the set. */
  in(values: IntSet): Result;
  /** It is outside the set. */
  notIn(values: IntSet): Result;
}

/** What a global constraint computes, such as a load. Comparing it gives the constraint. */
export type Quantity = Comparable<Constraint>;

/** An integer expression. It never changes: each method gives a new one. */
export interface IntExpr extends Comparable<BoolExpr> {
  /** The sum. */
  add(other: IntLike): IntExpr;
  /** The difference. */
  sub(other: IntLike): IntExpr;
  /** The product. */
  mul(other: IntLike): IntExpr;
  /** The quotient, truncated toward zero. An assignment that divides by zero is no solution. */
  div(divisor: IntLike): IntExpr;
  /** The remainder, with the sign of the dividend, like `%`. */
  mod(divisor: IntLike): IntExpr;
  /** The power. An assignment with a negative exponent is no solution. */
  pow(exponent: IntLike): IntExpr;
  /** The absolute difference. */
  dist(other: IntLike): IntExpr;
  /** The opposite. */
  neg(): IntExpr;
  /** The absolute value. */
  abs(): IntExpr;
}

/** A condition. Add it to a model, combine it with others, or count it as 0 or 1. */
export interface BoolExpr extends IntExpr, Constraint {
  /** It does not hold. */
  not(): BoolExpr;
  /** Both hold. */
  and(other: BoolExpr | boolean): BoolExpr;
  /** At least one holds. */
  or(other: BoolExpr | boolean): BoolExpr;
  /** Exactly one holds. */
  xor(other: BoolExpr | boolean): BoolExpr;
  /** If it holds, so does `other`. */
  implies(other: BoolExpr | boolean): BoolExpr;
  /** If it holds, so does the constraint, or each of several. */
  implies(other: Requirement): Constraint;
  /** Both hold or neither does. */
  iff(other: BoolExpr | boolean): BoolExpr;
  /** `whenTrue` if it holds, else `whenFalse`. The one that is not taken may divide by zero. */
  ifElse(whenTrue: IntLike, whenFalse: IntLike): IntExpr;
}

/** A variable of a model, with values of type `V`. */
export interface Var<V extends Value = Value> {
  /** Its name: `y`, or `x[2][0]` for a cell of an array. */
  readonly name: string;
  /** The values that it was declared with. */
  domain(): V[];
}

/** An integer variable. */
export interface IntVar extends Var<number>, IntExpr {}

/** A Boolean variable. */
export interface BoolVar extends Var<boolean>, BoolExpr {}

/** A variable over strings. */
export interface EnumVar<Name extends string> extends Var<Name> {
  /** It equals `other`. */
  eq(other: Name | EnumVar<string>): BoolExpr;
  /** It differs from `other`. */
  ne(other: Name | EnumVar<string>): BoolExpr;
  /** It is one of the names. */
  in(names: Iterable<Name>): BoolExpr;
  /** It is none of the names. */
  notIn(names: Iterable<Name>): BoolExpr;
}

/** The shape `T` with each variable or expression replaced by its value. */
export type ValuesOf<T> = T extends Var<infer V> ? V
  : T extends BoolExpr ? boolean
  : T extends IntExpr ? number
  : T extends ReadonlyMap<infer Key, infer Item> ? Map<Key, ValuesOf<Item>>
  : T extends object ? { -readonly [Key in keyof T]: ValuesOf<T[Key]> }
  : T;

/** The shape `T` with each variable replaced by a list of its values. */
export type DomainsOf<T> = T extends Var<infer V> ? V[]
  : T extends ReadonlyMap<infer Key, infer Item> ? Map<Key, DomainsOf<Item>>
  : T extends object ? { -readonly [Key in keyof T]: DomainsOf<T[Key]> }
  : T;

/**
 * A value for each of the variables, or else `Other`. For integers any array will do, since rows
 * that are read or computed have no tuple type.
 */
export type Row<Vars extends readonly Var[], Other = never> = Vars[number] extends Var<number>
  ? readonly (number | Other)[]
  : { readonly [I in keyof Vars]: ValuesOf<Vars[I]> | Other };

/** An array for a length, and arrays of arrays for a list of lengths. */
export type Grid<Shape, Item> = Shape extends number ? Item[]
  : Shape extends readonly [number, ...infer Rest] ? Grid<Rest, Item>[]
  : Shape extends readonly [] ? Item
  : unknown[];
