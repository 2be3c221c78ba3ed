/** A linear program in integers, whose columns stand for variables and literals of a store. */

import type { Explanation } from "../engine/explanation.ts";
import { EQ, GT, holds, impose, LE } from "../engine/literal.ts";
import type { Store } from "../engine/store.ts";

/** As a column's relation: the column is the value of its variable. */
export const VALUE = -1;
/** As a column's relation: some integer that every solution determines, but no store holds. */
export const HIDDEN = -2;
/** No sum of magnitudes passes this, so doubles hold every product and partial sum exactly. */
export const MAX_REACH = 2 ** 52;

/** With the relation `EQ` or `GT`, a column is 1 if the literal holds and 0 if not. */
export interface Column {
  readonly x: number;
  readonly relation: number;
  readonly value: number;
}

/** `Σ coeffs[k] * column columns[k]`, over distinct columns and with integer coefficients. */
export interface Terms {
  readonly columns: Int32Array;
  readonly coeffs: Float64Array;
  /** At least the sum of the terms' magnitudes, with each column taken as 1 or more. */
  readonly reach: number;
}

/** Terms between two integers. A side that is not constrained is what the columns' bounds give. */
export interface Row extends Terms {
  readonly low: number;
  readonly high: number;
}

/** A range for each column. */
export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** Finds rows that a point violates, of a family that is too large to list. */
export type Separator = (point: Float64Array, found: (row: Row | undefined) => void) => number;

/** Every solution within the root's domains gives the columns integers that satisfy every row. */
export interface Program {
  readonly columns: readonly Column[];
  /** The bounds at the root. They follow it as it narrows. */
  readonly root: Box;
  readonly rows: readonly Row[];
  /** Each returns the number of steps that it took. */
  readonly separators: readonly Separator[];
  readonly cost: Terms & { readonly constant: number };
}

export function lowerOf(store: Store, { x, relation, value }: Column): number {
  if (relation === VALUE) return store.min(x);
  return store.min(x) > value - Number(relation === EQ) && holds(store, x, relation, value) ? 1 : 0;
}

export function upperOf(store: Store, { x, relation, value }: Column): number {
  if (relation === VALUE) return store.max(x);
  return (relation === EQ ? store.has(x, value) : store.max(x) > value) ? 1 : 0;
}

/** Makes the column at least `bound` if `rising`, and else at most. The bound must cut its range. */
export function narrow(store: Store, column: Column, rising: boolean, bound: number): boolean {
  const { x, relation, value } = column;
  if (relation !== VALUE) return impose(store, x, rising ? relation : relation ^ 1, value);
  return rising ? store.removeBelow(x, bound) : store.removeAbove(x, bound);
}

/** Cites what `narrow` would impose. */
export function addBound(
  explanation: Explanation,
  { x, relation, value }: Column,
  rising: boolean,
  bound: number,
): void {
  if (relation !== VALUE) explanation.addReason(x, rising ? relation : relation ^ 1, value);
  else if (rising) explanation.addReason(x, GT, bound - 1 | 0);
  else explanation.addReason(x, LE, bound | 0);
}

export function activityOf({ columns, coeffs }: Terms, point: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < columns.length; k++) sum += coeffs[k] * point[columns[k]];
  return sum;
}

/** By how much the point is outside the row; negative if it is inside. */
export function violationOf(row: Row, point: Float64Array): number {
  const activity = activityOf(row, point);
  return Math.max(row.low - activity, activity - row.high);
}

export function lengthOf({ coeffs }: Terms): number {
  let sum = 0;
  for (let k = 0; k < coeffs.length; k++) sum += coeffs[k] * coeffs[k];
  return Math.sqrt(sum) || 1;
}

/** The distance from the nearest integer. */
export function fractionality(value: number): number {
  return Math.abs(value - Math.round(value));
}
