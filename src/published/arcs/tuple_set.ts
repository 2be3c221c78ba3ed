/** Tells whether a table holds a tuple. */

import { setBit } from "../../engine/bits.ts";
import type { Domains } from "../../engine/domains.ts";
import { STAR, type Table } from "../../model/constraint.ts";

/**
 * The most tuples, listed or not, over the scope of a table that the generic algorithms take on.
 * One revision may visit them all, and each has a bit.
 */
const MAX_TUPLES = 2 ** 27;

/** Whether the tuples over a scope are few enough to be numbered and enumerated. */
export function isEnumerable(domains: Domains, scope: readonly number[]): boolean {
  return scope.length > 1 && !scope.some((x) => domains.isWide(x)) &&
    tupleCount(domains, scope) <= MAX_TUPLES;
}

export function tupleCount(domains: Domains, scope: readonly number[]): number {
  return scope.reduce((product, x) => product * domains.capacity(x), 1);
}

/** The bitset of the tuples that a table lists, numbered in lexicographic order of indices. */
export function tupleSet(domains: Domains, scope: readonly number[], table: Table): Int32Array {
  const { arity, cells } = table;
  const listed = new Int32Array(tupleCount(domains, scope) + 31 >> 5);
  const insert = (row: number, position: number, prefix: number): void => {
    for (; position < arity && cells[row + position] !== STAR; position++) {
      const index = domains.indexOf(scope[position], cells[row + position]);
      if (index < 0) return;
      prefix = prefix * domains.capacity(scope[position]) + index;
    }
    if (position === arity) return setBit(listed, 0, prefix);
    const capacity = domains.capacity(scope[position]);
    for (let index = 0; index < capacity; index++) {
      insert(row, position + 1, prefix * capacity + index);
    }
  };
  for (let row = 0; row < cells.length; row += arity) insert(row, 0, 0);
  return listed;
}
