/** Constraints given by their tuples, or by a function that tells them. */

import { STAR } from "../../model/constraint.ts";
import { callable, fields, flag, integer, listOf, misuse } from "../checks.ts";
import { Arguments } from "../arguments.ts";
import { statementOf } from "../statement.ts";
import type { Constraint, Requirement, Row, ValuesOf, Var } from "../types.ts";

/** The cell of a table's row that matches every value. */
export const ANY: unique symbol = Symbol("ANY");

/**
 * The variables take the values of some row, or of none if the rows are `forbidden`.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { ANY, countSolutions, Model, table } from "@arcwise/arcwise";
 *
 * const model = new Model();
 * const body = model.enumVar("body", ["coupe", "van"]);
 * const seats = model.intVar("seats", [2, 5, 7]);
 * model.add(table([body, seats], [["coupe", 2], ["van", ANY]]));
 * assertEquals((await countSolutions(model)).solutions, 4);
 * ```
 */
export function table<const Vars extends readonly Var[]>(
  variables: Vars,
  rows: Iterable<Row<Vars, typeof ANY>>,
  options: { forbidden?: boolean } = {},
): Constraint {
  const read = new Arguments("table");
  const handles = read.variables(variables);
  const arity = handles.length;
  if (arity === 0) throw misuse("table", "some variables", handles);
  const cells = listOf("table", rows).flatMap((row) =>
    listOf("table", row, arity).map((cell, i) =>
      cell === ANY ? STAR : integer("table", handles[i].encode("table", cell))
    )
  );
  return read.state({
    kind: "extension",
    list: handles.map(({ variable }) => variable),
    table: { arity, cells: Int32Array.from(cells) },
    supports: !flag("table", fields("table", options, "forbidden").forbidden),
  });
}

/**
 * A plain function accepts the variables' values. It must depend on them alone. Over small domains
 * it is turned into a table; over large ones it is asked during the search, on one thread.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Model, predicate, range, solve } from "@arcwise/arcwise";
 *
 * const model = new Model();
 * const word = model.enumVar("word", ["arc", "wise"]);
 * const size = model.intVar("size", range(4, 9));
 * model.add(predicate([word, size], (word, size) => word.length === size));
 * assertEquals((await solve(model)).solution?.get(word), "wise");
 * ```
 */
export function predicate<const Vars extends readonly Var[]>(
  variables: Vars,
  accepts: (...values: { -readonly [I in keyof Vars]: ValuesOf<Vars[I]> }) => boolean,
): Constraint {
  const read = new Arguments("predicate");
  const handles = read.variables(variables);
  callable("predicate", accepts);
  const ask = accepts as (...values: unknown[]) => unknown;
  return read.state({
    kind: "predicate",
    list: handles.map(({ variable }) => variable),
    accepts: (codes) => {
      const verdict = ask(...handles.map((handle, i) => handle.decode(codes[i])));
      // A promise or an expression would pass for `true` whatever it stands for.
      if (typeof verdict !== "boolean") throw misuse("predicate", "true or false", verdict);
      return verdict;
    },
  });
}

/** Each variable takes the value at its position. */
export function instantiation<const Vars extends readonly Var[]>(
  variables: Vars,
  values: Row<Vars>,
): Constraint {
  const read = new Arguments("instantiation");
  const handles = read.variables(variables);
  return read.state({
    kind: "instantiation",
    list: handles.map(({ variable }) => variable),
    values: listOf(read.caller, values, handles.length)
      .map((value, i) => handles[i].encode(read.caller, value)),
  });
}

/**
 * What `rule` gives holds for each window of `width` consecutive items. Windows start every
 * `offset` items, and wrap around if the list is `circular`.
 */
export function slide<Item>(
  items: readonly Item[],
  width: number,
  rule: (window: Item[]) => Requirement,
  options: { offset?: number; circular?: boolean } = {},
): Constraint {
  const list = listOf("slide", items) as Item[];
  const { offset = 1, circular } = fields("slide", options, "offset", "circular");
  const reach = flag("slide", circular) ? 1 : width;
  integer("slide", width, 1);
  integer("slide", offset, 1);
  callable("slide", rule);
  const requirements: Requirement[] = [];
  for (let start = 0; start + reach <= list.length; start += offset) {
    const window = Array.from({ length: width }, (_, i) => list[(start + i) % list.length]);
    requirements.push(rule(window));
  }
  return statementOf("slide", requirements);
}
