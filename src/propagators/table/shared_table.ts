/** Large tables in shared memory, so that a copy of the flat model for a worker does not hold them. */

import type { Table } from "../../model/constraint.ts";
import { sharedBytes } from "../../runtime/platform.ts";

/**
 * A table of one flat model. Each network of that model takes its columns from `derived`, which the
 * first network has filled before any worker gets a copy.
 */
export interface SharedTable extends Table {
  /** Plain data that never changes, by a key that says what it is. Its arrays are shared too. */
  readonly derived: Map<string, unknown>;
}

export function sharedTable({ arity, cells }: Table): SharedTable {
  const shared = sharedWords(cells.length);
  shared.set(cells);
  return { arity, cells: shared, derived: new Map() };
}

export function isShared(table: Table): table is SharedTable {
  return "derived" in table;
}

export function sharedWords(count: number): Int32Array {
  return new Int32Array(sharedBytes(4 * count));
}
