/**
 * Tables of two columns that become relations. An instance of these alone needs no other lowering.
 */

import { type Constraint, STAR, type Table } from "../../../model/constraint.ts";
import {
  difference,
  fromValues,
  intersection,
  type Ranges,
  sizeOf,
} from "../../../model/ranges.ts";
import { isVariable, type Term, type Variable } from "../../../model/term.ts";
import { remember } from "../../../runtime/remember.ts";
import type { BinarySource, Flattener, Lowerer } from "../flattener.ts";
import { pairsOf } from "./pairs.ts";
import { Relations } from "./relations.ts";

/** Between domains of at most this many values, every table is best held as a bit matrix. */
export const MAX_PLAIN_VALUES = 1 << 9;

/** Lowers the constraints that pass `isPlainPairTable`. */
export const PAIR_LOWERINGS: Lowerer = {
  extension: ({ list, table, supports }, flattener) =>
    flattener.shared(PairTables).post(list[0] as Variable, list[1] as Variable, table, supports),
};

export function isPlainPairTable(constraint: Constraint): boolean {
  if (constraint.kind !== "extension") return false;
  const { list, table } = constraint;
  return list.length === 2 && list[0] !== list[1] && table.cells.length > 0 && list.every(isPlain);
}

function isPlain(term: Term): boolean {
  return isVariable(term) && sizeOf(term.domain) <= MAX_PLAIN_VALUES;
}

/** What is made once for all the constraints that read a table in one sense. */
interface Reading {
  readonly source: BinarySource;
  /**
   * The values `v` for which `(v, v)` is forbidden, if the listed pairs could make a disequation.
   */
  readonly diagonal: Ranges | undefined;
}

export class PairTables {
  readonly #ofSupports: Map<Table, Reading> = new Map();
  readonly #ofConflicts: Map<Table, Reading> = new Map();
  readonly #relations: Relations;

  constructor(private readonly flattener: Flattener) {
    this.#relations = flattener.shared(Relations);
  }

  /** The variables differ, and the table is not empty. */
  post(x: Variable, y: Variable, table: Table, supports: boolean): void {
    const readings = supports ? this.#ofSupports : this.#ofConflicts;
    const { source, diagonal } = remember(readings, table, () => readingOf(table, supports));
    let differ = false;
    if (diagonal) {
      const [xValues, yValues] = [this.flattener.domainOf(x), this.flattener.domainOf(y)];
      const common = intersection(xValues, yValues);
      const unequalPairs = sizeOf(xValues) * sizeOf(yValues) - sizeOf(common);
      differ = supports
        ? table.cells.length / 2 >= unequalPairs
        : difference(common, diagonal).length === 0;
    }
    this.#relations.post(x, y, source, differ);
  }
}

function readingOf(table: Table, supports: boolean): Reading {
  const { cells } = table;
  const source = pairsOf(table, supports);
  for (let i = 0; i < cells.length; i += 2) {
    const a = cells[i], b = cells[i + 1];
    if (a === STAR || b === STAR || (a === b) === supports) return { source, diagonal: undefined };
  }
  return { source, diagonal: supports ? [-Infinity, Infinity] : fromValues(cells) };
}
