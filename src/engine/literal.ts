/** Literals: the statements about one variable that decisions, assumptions and clauses are made of. */

import type { Domains } from "./domains.ts";

/** The relations of a literal. Flipping the lowest bit negates one. */
export const EQ = 0;
export const NE = 1;
export const LE = 2;
export const GT = 3;

/** The statement `x relation value`. */
export interface Literal {
  readonly x: number;
  readonly relation: number;
  readonly value: number;
}

/** What `impose` needs of a store. */
interface Narrowing {
  fix(x: number, value: number): boolean;
  remove(x: number, value: number): boolean;
  removeBelow(x: number, bound: number): boolean;
  removeAbove(x: number, bound: number): boolean;
}

/** Makes a literal true, or returns false. A wide variable ignores `NE` between its bounds. */
export function impose(store: Narrowing, x: number, relation: number, value: number): boolean {
  if (relation === EQ) return store.fix(x, value);
  if (relation === NE) return store.remove(x, value);
  return relation === LE ? store.removeAbove(x, value) : store.removeBelow(x, value + 1);
}

/** Whether every value left makes the literal true. */
export function holds(domains: Domains, x: number, relation: number, value: number): boolean {
  if (relation === EQ) return domains.isFixed(x) && domains.min(x) === value;
  if (relation === NE) return !domains.has(x, value);
  return relation === LE ? domains.max(x) <= value : domains.min(x) > value;
}

export function negation({ x, relation, value }: Literal): Literal {
  return { x, relation: relation ^ 1, value };
}

/** Whether one literal implies another on the same variable. Both must be able to hold at once. */
export function implies(
  relation: number,
  value: number,
  other: number,
  otherValue: number,
): boolean {
  if (relation === EQ) return true;
  if (relation === NE) return other === NE && value === otherValue;
  if (relation === LE) {
    return other === LE ? value <= otherValue : other === NE && value < otherValue;
  }
  return (other === GT || other === NE) && value >= otherValue;
}
