/** Looking a term up in a list, a matrix or a table by names. */

import type { Condition } from "../../model/constraint.ts";
import { fromValues, highOf, interval, lowOf, MAX_VALUE, type Ranges } from "../../model/ranges.ts";
import { operation, type Term } from "../../model/term.ts";
import { boundsOf, isPartial } from "../../model/term_bounds.ts";
import { Arguments } from "../arguments.ts";
import { isIterable, isObject, listOf, misuse } from "../checks.ts";
import { derive, type Measuring } from "../derived.ts";
import { Handle } from "../handle.ts";
import { Amount, Measure, NO_CONDITION } from "../quantities.ts";
import { folded } from "../recognition.ts";
import type { EnumVar, IntExpr, IntLike, Operand, Quantity } from "../types.ts";

/** Items by position, or by the values of a variable over strings. */
export type Lookup<Item> =
  | readonly Item[]
  | Readonly<Record<string, Item>>
  | ReadonlyMap<string, Item>;

/**
 * The term at `index`, counted from 0. A matrix takes `[row, column]`. A variable over strings looks
 * up by name, or in a list by the order of its values. Where the index is outside the list, a
 * comparison is false, and any other use is undefined, like a division by zero.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { element, Model, solve } from "@arcwise/arcwise";
 *
 * const model = new Model();
 * const shop = model.enumVar("shop", ["north", "south"]);
 * model.minimize(element({ north: 30, south: 18 }, shop).add(5));
 * assertEquals((await solve(model)).objective, 23);
 * ```
 */
export function element(
  terms: readonly IntLike[] | readonly (readonly IntLike[])[],
  index: Operand | readonly [row: Operand, column: Operand],
): IntExpr;
/** The term under the name that the variable has. */
export function element<Name extends string>(
  terms: Readonly<Record<NoInfer<Name>, IntLike>> | ReadonlyMap<string, IntLike>,
  index: EnumVar<Name>,
): IntExpr;
/** The term in a matrix whose rows or columns have names. */
export function element(
  terms: Lookup<Lookup<IntLike>>,
  index: readonly [row: Operand, column: Operand],
): IntExpr;
/** With no index, the comparison must hold for some term. */
export function element(
  terms: readonly IntLike[] | readonly (readonly IntLike[])[],
  index?: IntLike | readonly [row: IntLike, column: IntLike],
): Quantity;
export function element(terms: unknown, index?: unknown): IntExpr | Quantity {
  const read = new Arguments("element");
  if (index === undefined) {
    const list = read.someTerms(terms);
    return new Measure(read, (condition) => ({ kind: "element", list, startIndex: 0, condition }));
  }
  if (!Array.isArray(index)) {
    const axis = new Axis(read, index), list = read.someTerms(axis.itemsOf(terms));
    return lookUp(read, list, [[axis, list.length]], ([index], condition) => (
      { kind: "element", list, index, startIndex: axis.start, condition }
    ));
  }
  const [rows, columns] = listOf("element", index, 2).map((each) => new Axis(read, each));
  const matrix = read.rows(rows.itemsOf(terms).map((row) => columns.itemsOf(row)), "terms");
  if (!matrix[0]?.length) throw misuse("element", "some terms", []);
  const starts = { startRow: rows.start, startColumn: columns.start };
  return lookUp(
    read,
    matrix.flat(),
    [[rows, matrix.length], [columns, matrix[0].length]],
    ([row, column], condition) => ({
      kind: "elementMatrix",
      matrix,
      row,
      column,
      ...starts,
      condition,
    }),
  );
}

/** An index. For a variable over strings, the items are laid out by the codes of its values. */
class Axis {
  readonly index: Term;
  readonly start: number = 0;
  readonly #strings: Handle | undefined;

  constructor(read: Arguments, index: unknown) {
    if (index instanceof Handle && index.sort === "string") {
      [this.#strings] = read.variables([index]);
      this.start = lowOf(index.variable.domain);
    }
    this.index = this.#strings?.variable ?? read.term(index);
  }

  itemsOf(items: unknown): unknown[] {
    const strings = this.#strings;
    if (!strings) return listOf("element", items);
    if (!isObject(items)) throw misuse("element", "an array, an object or a Map", items);
    const names = strings.domain();
    const byName = items instanceof Map ? items : new Map<unknown, unknown>(
      isIterable(items)
        ? listOf("element", items, names.length).map((item, i) => [names[i], item])
        : Object.entries(items),
    );
    const laidOut = new Array(highOf(strings.variable.domain) - this.start + 1)
      .fill(byName.get(names[0]));
    for (const name of names) {
      if (!byName.has(name)) throw misuse("element", `an item for "${name}"`, items);
      laidOut[strings.encode("element", name) - this.start] = byName.get(name);
    }
    return laidOut;
  }
}

function lookUp(
  read: Arguments,
  cells: readonly Term[],
  axes: readonly (readonly [Axis, length: number])[],
  constrain: (indices: readonly Term[], condition: Condition) => Measuring,
): Amount {
  const indices = axes.map(([{ index }]) => index);
  const limits: Term[] = [];
  const clamped = axes.map(([{ index, start }, length]) => {
    const [low, high] = boundsOf(index), end = start + length - 1;
    if (low >= start && high <= end) return index;
    limits.push(operation("ge", index, start), operation("le", index, end));
    return operation("min", operation("max", index, start), end);
  });
  // Only a function that is always defined, and fits a variable, can be derived.
  const domain = ![...cells, ...indices].some(isPartial) && domainOf(cells);
  const position = axes.reduce<Term>(
    (outer, [{ index, start }, length]) =>
      operation("add", operation("mul", outer, length), index, -start),
    0,
  );
  const value = read.owner && domain
    ? derive({ measureOf: constrain(clamped, NO_CONDITION) }, domain, read.owner)
    : folded(
      "add",
      cells.map((cell, i) => operation("mul", operation("eq", position, i), cell)),
      0,
    );
  const exists = limits.length > 0 ? folded("and", limits, 1) : undefined;
  return new Amount(read, (condition) => constrain(indices, condition), value, exists);
}

function domainOf(cells: readonly Term[]): Ranges | undefined {
  const ends = cells.flatMap(boundsOf);
  if (!ends.every((end) => Math.abs(end) <= MAX_VALUE)) return undefined;
  const values = fromValues(ends);
  const isTable = cells.every((cell) => typeof cell === "number");
  return isTable ? values : interval(lowOf(values), highOf(values));
}
