/** Makes tables from other tables and from truth values. */

import { STAR, type Table } from "../../../model/constraint.ts";
import { tupleCount } from "./columns.ts";
import { indexIn } from "./pairs.ts";

export interface Listing {
  readonly table: Table;
  readonly supports: boolean;
}

/** Conflicts are kept as such while they are fewer than one tuple in this many. */
export const SPARSE = 4;

/** Writes the tuple with a given lexicographic rank. */
export function tupleAt(
  rank: number,
  domains: readonly Int32Array[],
  cells: Int32Array,
  at: number,
): void {
  for (let position = domains.length - 1; position >= 0; position--) {
    const values = domains[position];
    cells[at + position] = values[rank % values.length];
    rank = rank / values.length | 0;
  }
}

/** The supports, or the conflicts if they are sparse, given the truth of each tuple by rank. */
export function listingOf(truths: Uint8Array, domains: readonly Int32Array[]): Listing {
  const conflicts = truths.length - truths.reduce((count, truth) => count + truth, 0);
  const supports = conflicts > 2 && conflicts * SPARSE >= truths.length;
  return { table: tableWhere(truths, Number(supports), domains), supports };
}

/** The tuples of the domains that match no row. */
export function complementOf({ arity, cells }: Table, domains: readonly Int32Array[]): Table {
  const matched = new Uint8Array(tupleCount(domains));
  const mark = (row: number, position: number, rank: number): void => {
    if (position === arity) return void (matched[rank] = 1);
    const values = domains[position];
    const cell = cells[row + position];
    const first = cell === STAR ? 0 : indexIn(values, cell);
    const last = cell === STAR ? values.length - 1 : first;
    for (let index = Math.max(first, 0); index <= last; index++) {
      mark(row, position + 1, rank * values.length + index);
    }
  };
  for (let row = 0; row < cells.length; row += arity) mark(row, 0, 0);
  return tableWhere(matched, 0, domains);
}

/** Merges the columns that have the same target, and drops the rows in which they disagree. */
export function projected({ arity, cells }: Table, targets: readonly number[]): Table {
  const width = targets.reduce((a, b) => Math.max(a, b)) + 1;
  const merged = new Int32Array(cells.length / arity * width);
  let end = 0;
  for (let row = 0; row < cells.length; row += arity) {
    merged.fill(STAR, end, end + width);
    const agrees = targets.every((target, position) => {
      const cell = cells[row + position];
      if (merged[end + target] === STAR) merged[end + target] = cell;
      return cell === STAR || cell === merged[end + target];
    });
    if (agrees) end += width;
  }
  return { arity: width, cells: merged.slice(0, end) };
}

export function withoutDuplicates(table: Table): Table {
  const { arity, cells } = table;
  const compare = (a: number, b: number): number => {
    for (let i = 0; i < arity; i++) {
      if (cells[a + i] !== cells[b + i]) return cells[a + i] - cells[b + i];
    }
    return 0;
  };
  const rows = Array.from({ length: cells.length / arity }, (_, row) => row * arity).sort(compare);
  const kept = rows.filter((row, i) => i === 0 || compare(rows[i - 1], row) !== 0);
  if (kept.length === rows.length) return table;
  const distinct = new Int32Array(kept.length * arity);
  kept.forEach((row, i) => distinct.set(cells.subarray(row, row + arity), i * arity));
  return { arity, cells: distinct };
}

export function columnOf({ arity, cells }: Table, position: number): Int32Array {
  return new Int32Array(cells.length / arity).map((_, row) => cells[row * arity + position]);
}

function tableWhere(marks: Uint8Array, mark: number, domains: readonly Int32Array[]): Table {
  const arity = domains.length;
  const cells = new Int32Array(arity * marks.reduce((count, each) => count + +(each === mark), 0));
  for (let rank = 0, at = 0; rank < marks.length; rank++) {
    if (marks[rank] !== mark) continue;
    tupleAt(rank, domains, cells, at);
    at += arity;
  }
  return { arity, cells };
}
