/** Constraints that compare the terms of a list with each other. */

import { UsageError } from "../../model/errors.ts";
import type { Term } from "../../model/term.ts";
import { fields, flag, listOf, oneOf } from "../checks.ts";
import { Arguments } from "../arguments.ts";
import type { Constraint, IntLike, Operand, Value } from "../types.ts";

/** How each item stands to the next: less, at most, at least, or greater. */
export type Order = "lt" | "le" | "ge" | "gt";

const ORDERS: readonly Order[] = ["lt", "le", "ge", "gt"];

/**
 * No two terms are equal, unless their value is in `except`. In a matrix, that holds for each row
 * and each column.
 *
 * @example Latin squares
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { allDifferent, countSolutions, Model, range } from "@arcwise/arcwise";
 *
 * const model = new Model();
 * model.add(allDifferent(model.intVars("cell", [3, 3], range(1, 3))));
 * assertEquals((await countSolutions(model)).solutions, 12);
 * ```
 */
export function allDifferent(
  terms: readonly Operand[] | readonly (readonly Operand[])[],
  options: { except?: Iterable<Value> } = {},
): Constraint {
  const read = new Arguments("allDifferent");
  const items = listOf(read.caller, terms);
  const isMatrix = Array.isArray(items[0]);
  const rows = read.rows(isMatrix ? items : [items], "operands");
  const except = exceptions(read, options);
  const lists = isMatrix ? [...rows, ...columnsOf(rows)] : rows;
  return read.state(lists.map((list) => ({ kind: "allDifferent", list, except })));
}

/** Any two lists differ at some position, unless they equal a list of `except`. */
export function allDifferentLists(
  lists: readonly (readonly Operand[])[],
  options: { except?: Iterable<readonly Value[]> } = {},
): Constraint {
  const read = new Arguments("allDifferentLists");
  const rows = read.rows(lists, "operands");
  const except = listOf(read.caller, fields(read.caller, options, "except").except ?? [])
    .map((tuple) => read.values(tuple, rows[0]?.length));
  return read.state(rows.length < 2 ? [] : { kind: "allDifferentLists", lists: rows, except });
}

/** All the terms are equal, but for those whose value is in `except`. */
export function allEqual(
  terms: readonly Operand[],
  options: { except?: Iterable<Value> } = {},
): Constraint {
  const read = new Arguments("allEqual");
  const list = read.operands(terms);
  return read.state({ kind: "allEqual", list, except: exceptions(read, options) });
}

/** Each term, plus its length if those are given, stands in `order` to the next. */
export function ordered(
  terms: readonly IntLike[],
  order: Order,
  options: { lengths?: readonly IntLike[] } = {},
): Constraint {
  const read = new Arguments("ordered");
  const list = read.terms(terms);
  const given = fields("ordered", options, "lengths").lengths;
  const lengths = given === undefined ? given : read.terms(given, Math.max(0, list.length - 1));
  return read.state({ kind: "ordered", list, lengths, op: oneOf("ordered", order, ORDERS) });
}

/** Each list stands in `order` to the next, as in a dictionary. In a `matrix`, so do the columns. */
export function lex(
  lists: readonly (readonly IntLike[])[],
  order: Order,
  options: { matrix?: boolean } = {},
): Constraint {
  const read = new Arguments("lex");
  const rows = read.rows(lists, "terms");
  const op = oneOf("lex", order, ORDERS);
  const isMatrix = flag("lex", fields("lex", options, "matrix").matrix);
  const chains = isMatrix ? [rows, columnsOf(rows)] : [rows];
  return read.state(
    chains.filter((lists) => lists.length > 1).map((lists) => ({ kind: "lex", lists, op })),
  );
}

/** Each of the values first occurs after the one before it. If they are `covered`, all occur. */
export function precedence(
  terms: readonly Operand[],
  values: Iterable<Value>,
  options: { covered?: boolean } = {},
): Constraint {
  const read = new Arguments("precedence");
  const list = read.operands(terms);
  const codes = read.values(values);
  if (new Set(codes).size < codes.length && list.length > 0) {
    throw new UsageError("precedence: a value is listed twice");
  }
  const covered = flag("precedence", fields("precedence", options, "covered").covered);
  return read.state({ kind: "precedence", list, values: codes, covered });
}

/** The codes of the option `except`, once the operands have been read. */
export function exceptions(read: Arguments, options: { except?: Iterable<Value> }): number[] {
  return read.values(fields(read.caller, options, "except").except ?? []);
}

function columnsOf(rows: readonly (readonly Term[])[]): Term[][] {
  return (rows[0] ?? []).map((_, j) => rows.map((row) => row[j]));
}
