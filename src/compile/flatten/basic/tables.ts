/** Chooses how a table is propagated. */

import { NE } from "../../../engine/literal.ts";
import { STAR, type Table } from "../../../model/constraint.ts";
import { difference, fromValues, includes, sizeOf } from "../../../model/ranges.ts";
import { operation, type Variable } from "../../../model/term.ts";
import { Derivations } from "../../../runtime/derivations.ts";
import { type Flattener, MAX_RELATION } from "../flattener.ts";
import { ClauseList } from "./clause_list.ts";
import { isSmall, isTiny, Limits, spaceOf } from "./limits.ts";
import { MAX_PLAIN_VALUES, PairTables } from "./pair_tables.ts";
import { columnOf, complementOf, projected, SPARSE, withoutDuplicates } from "./rows.ts";
import { Tabulation } from "./tabulation.ts";
import { folded, idsOf } from "./terms.ts";

/** A larger domain is first cut down to the values in its column. */
const MAX_UNCUT_VALUES = 1 << 11;
/** So few conflicts are faster as clauses, and about as strong. */
const MAX_CLAUSES = { tiny: 2, other: 8 };
/** A larger relation with about one support for each value is faster as a table. */
const MAX_SPARSE_RELATION = MAX_PLAIN_VALUES ** 2;

export function postTable(
  list: readonly Variable[],
  table: Table,
  supports: boolean,
  flattener: Flattener,
): void {
  if (table.cells.length === 0) return supports ? flattener.refute() : undefined;
  const made = flattener.shared(Derivations);
  const variables = list.length === 2 && list[0] !== list[1] ? list : [...new Set(list)];
  if (variables.length < list.length) {
    const targets = list.map((x) => variables.indexOf(x));
    const merged = made.of(table, `projected ${targets}`, () => projected(table, targets));
    return postTable(variables, merged, supports, flattener);
  }
  const [x, y] = list;
  if (list.length === 1) {
    const values = table.cells.includes(STAR) ? x.domain : fromValues(table.cells);
    return flattener.narrow(x, supports ? values : difference(x.domain, values));
  }
  if (supports) cutLargeDomains(list, table, flattener);
  if (list.length === 2 && suitsMatrix(list, table, supports, flattener)) {
    return flattener.shared(PairTables).post(x, y, table, supports);
  }
  if (!supports) return postConflicts(list, table, flattener);
  if (!flattener.needBits(list)) {
    const rows = rowsOf(list, table).map((row) =>
      folded("and", row.map(([x, value]) => operation("eq", x, value)), 1)
    );
    return flattener.add({ kind: "intension", predicate: folded("or", rows) });
  }
  flattener.post({
    kind: isTiny(list, flattener) ? "tinyTable" : "table",
    scope: idsOf(list),
    table,
  });
}

function cutLargeDomains(list: readonly Variable[], table: Table, flattener: Flattener): void {
  list.forEach((x, position) => {
    if (sizeOf(flattener.domainOf(x)) <= MAX_UNCUT_VALUES) return;
    const values = flattener.shared(Derivations).of(table, `column ${position}`, () => {
      const column = columnOf(table, position);
      return column.includes(STAR) ? [-Infinity, Infinity] : fromValues(column);
    });
    flattener.narrow(x, values);
  });
}

function suitsMatrix(
  list: readonly Variable[],
  table: Table,
  supports: boolean,
  flattener: Flattener,
): boolean {
  const pairs = spaceOf(list, flattener);
  if (pairs > MAX_RELATION || flattener.shared(Limits).pairs === 0) return false;
  if (!flattener.forSpeed || !supports || pairs <= MAX_SPARSE_RELATION) return true;
  return table.cells.length / 2 > 2 * Math.max(...list.map((x) => sizeOf(flattener.domainOf(x))));
}

function postConflicts(list: readonly Variable[], table: Table, flattener: Flattener): void {
  const made = flattener.shared(Derivations);
  const count = table.cells.length / table.arity;
  const tiny = isTiny(list, flattener);
  if (!flattener.forSpeed || count > MAX_CLAUSES[tiny ? "tiny" : "other"]) {
    const starred = made.of(table, "starred", () => table.cells.includes(STAR));
    if (
      (starred || tiny) && isSmall(list, flattener) || spaceOf(list, flattener) <= SPARSE * count
    ) {
      const tabulation = flattener.shared(Tabulation);
      const key = `complement ${tabulation.domainsKey(list)}`;
      const allowed = made.of(table, key, () => complementOf(table, tabulation.valuesOf(list)));
      return postTable(list, allowed, true, flattener);
    }
    if (!starred && flattener.needBits(list)) {
      const distinct = made.of(table, "distinct", () => withoutDuplicates(table));
      return flattener.post({ kind: "conflicts", scope: idsOf(list), table: distinct });
    }
  }
  for (const row of rowsOf(list, table)) {
    if (row.some(([x, value]) => !includes(flattener.domainOf(x), value))) continue;
    if (row.length > 1) {
      flattener.shared(ClauseList).add(row.map(([x, value]) => ({ x: x.id, relation: NE, value })));
    } else if (row.length === 0) flattener.refute();
    else flattener.add({ kind: "intension", predicate: operation("ne", ...row[0]) });
  }
}

/** For each row, the cells that are not stars, with their variables. */
function rowsOf(list: readonly Variable[], { arity, cells }: Table): [Variable, number][][] {
  const rows: [Variable, number][][] = [];
  for (let at = 0; at < cells.length; at += arity) {
    const row = list.map((x, position): [Variable, number] => [x, cells[at + position]]);
    rows.push(row.filter((cell) => cell[1] !== STAR));
  }
  return rows;
}
