/** The penalties of tables. */

import { STAR, type Table } from "../../../model/constraint.ts";
import { sizeOf } from "../../../model/ranges.ts";
import { isVariable, type Term } from "../../../model/term.ts";
import { affine, type Form, not, sumOf } from "../circuit/form.ts";
import { type Plan, type Stored, Unsuited } from "../circuit/plan.ts";
import { truthOf } from "./conditions.ts";
import { allOf } from "./operations.ts";
import { Grid, MAX_GRID } from "./tabulate.ts";
import type { Measures, Translation } from "./translation.ts";

/** Marks a cell that no row has reached. */
const EMPTY = STAR;

export const TABLE_MEASURES: Measures = {
  extension({ list, table, supports }, to): void {
    if (table.cells.length > MAX_GRID * table.arity) throw new Unsuited();
    const { plan } = to;
    const output = supports ? outputOf(to, list, table) : -1;
    if (output >= 0) {
      const inputs = list.map((term, i) => i === output ? 0 : term);
      const operand = list[output];
      return to.claim(() => imageOf(plan, to.formsOf(inputs), table, output), {
        op: "eq",
        operand,
      });
    }
    to.later(() => {
      const forms = to.formsOf(list);
      if (
        table.arity > 3 &&
        plan.made.of(table, "literals", () => literalsOf(table)) <= plan.params.localTableLiterals
      ) {
        const matches = sumOf(rowsOf(table).map((row) => matchOf(plan, forms, row)));
        return plan.forbid(supports ? not(matches) : matches);
      }
      const grid = new Grid(plan, forms);
      const faults = plan.made.of(table, `${supports} ${grid.shape}`, () => {
        const cells = painted(plan, grid, table, -1);
        return plan.store(cells.map((cell) => Number(cell === EMPTY === supports)));
      });
      plan.forbid(plan.lookup(faults, grid.position()));
    });
  },
};

/** The column of an open variable that the others determine, and nearly always do, or -1. */
function outputOf(to: Translation, list: readonly Term[], table: Table): number {
  const sizes = list.map((term) => isVariable(term) ? sizeOf(term.domain) : Infinity);
  const inputs = (column: number): number =>
    sizes.reduce((product, size, i) => i === column ? product : product * size, 1);
  return [table.arity - 1, 0].find((column) =>
    to.isOpen(list[column]) && inputs(column) <= MAX_GRID &&
    to.plan.made.of(
      table,
      `${column} ${sizes}`,
      () =>
        2 * coverage(table, sizes) > inputs(column) &&
        isFunctional(table, column, to.plan.params.localTableLiterals),
    )
  ) ?? -1;
}

/** A table with stars is compared row by row, and so only up to `maxRows`. */
function isFunctional(table: Table, column: number, maxRows: number): boolean {
  const rows = rowsOf(table);
  if (!table.cells.includes(STAR)) {
    return new Set(rows.map((row) => row.filter((_, i) => i !== column).join())).size ===
      rows.length;
  }
  const apart = (a: Int32Array, b: Int32Array): boolean =>
    a.some((cell, i) => i !== column && cell !== b[i] && cell !== STAR && b[i] !== STAR);
  return rows.length <= maxRows &&
    rows.every((a) =>
      a[column] !== STAR && rows.every((b) => a[column] === b[column] || apart(a, b))
    );
}

/** The cell in `column` of the row that the forms select. That there is none is penalised. */
function imageOf(plan: Plan, forms: readonly Form[], table: Table, column: number): Form {
  const grid = new Grid(plan, forms);
  const [images, faults] = plan.made.of(table, `image ${column} ${grid.shape}`, (): Stored[] => {
    const cells = painted(plan, grid, table, column);
    const missing = new Int32Array(cells.length);
    grid.forEach((cell) => missing[cell] = Number(cells[cell] === EMPTY));
    const filler = cells.find((cell) => cell !== EMPTY) ?? 0;
    return [plan.store(cells.map((cell) => cell === EMPTY ? filler : cell)), plan.store(missing)];
  });
  const position = grid.position();
  plan.forbid(plan.lookup(faults, position));
  return plan.lookup(images, position);
}

/** A grid in which each row has left its cell of `column`, or 0, wherever it matches the rest. */
function painted(plan: Plan, grid: Grid, table: Table, column: number): Int32Array {
  if (grid.size > MAX_GRID) throw new Unsuited();
  const offsets = grid.offsets();
  if (coverage(table, offsets.map(({ size }) => size)) > 4 * MAX_GRID) throw new Unsuited();
  const cells = plan.blank(grid.size).fill(EMPTY);
  const paint = (row: number, i: number, cell: number): void => {
    if (i === table.arity) return void (cells[cell] = column < 0 ? 0 : table.cells[row + column]);
    const value = table.cells[row + i];
    if (i === column) paint(row, i + 1, cell);
    else if (value === STAR) offsets[i].forEach((offset) => paint(row, i + 1, cell + offset));
    else if (offsets[i].has(value)) paint(row, i + 1, cell + offsets[i].get(value)!);
  };
  for (let row = 0; row < table.cells.length; row += table.arity) paint(row, 0, 0);
  return cells;
}

function matchOf(plan: Plan, forms: readonly Form[], row: Int32Array): Form {
  return allOf(
    plan,
    forms.flatMap((form, i) =>
      row[i] === STAR ? [] : truthOf(plan, affine(form, 1, -row[i]), "eq")
    ),
  );
}

/** How many tuples the rows stand for, if the columns have so many values. */
function coverage({ arity, cells }: Table, sizes: readonly number[]): number {
  let total = 0;
  for (let row = 0; row < cells.length; row += arity) {
    total += sizes.reduce((count, size, i) => cells[row + i] === STAR ? count * size : count, 1);
  }
  return total;
}

function literalsOf({ cells }: Table): number {
  return cells.reduce((count, cell) => count + Number(cell !== STAR), 0);
}

function rowsOf({ arity, cells }: Table): Int32Array[] {
  return Array.from(
    { length: cells.length / arity },
    (_, row) => cells.subarray(row * arity, (row + 1) * arity),
  );
}
