/** Constraints on how often values are taken. */

import { fields, flag, isIterable, listOf } from "../checks.ts";
import { listOfValues } from "../int_sets.ts";
import { Arguments, Measure } from "../statement.ts";
import type { Constraint, IntLike, Operand, Quantity, Range, Value } from "../types.ts";
import { exceptions } from "./comparisons.ts";

/**
 * How many terms equal `value`, or one of several values.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { count, countSolutions, Model } from "@arcwise/arcwise";
 *
 * const model = new Model();
 * model.add(count(model.enumVars("day", 5, ["work", "rest"]), "rest").eq(2));
 * assertEquals((await countSolutions(model)).solutions, 10);
 * ```
 */
export function count(
  terms: readonly Operand[],
  value: Value | Operand | Iterable<Value | Operand>,
): Quantity {
  const read = new Arguments("count");
  const list = read.operands(terms);
  const given = isIterable(value) ? listOfValues("count", value) : [value];
  const values = given.map((value) => read.valueOrOperand(value));
  return new Measure(read, (condition) => ({ kind: "count", list, values, condition }));
}

/** How many different values the terms take, leaving out those in `except`. */
export function nValues(
  terms: readonly Operand[],
  options: { except?: Iterable<Value> } = {},
): Quantity {
  const read = new Arguments("nValues");
  const list = read.operands(terms);
  const except = exceptions(read, options);
  return new Measure(
    read,
    (condition) => ({ kind: "nValues", list, except, condition }),
    except.length === 0 ? { type: "nValues", list } : undefined,
  );
}

/**
 * Each value is taken by so many terms: a number, a range or an expression. If the values are
 * `closed`, no other is taken.
 */
export function cardinality(
  terms: readonly Operand[],
  occurrences: Iterable<readonly [value: Value | Operand, times: IntLike | Range]>,
  options: { closed?: boolean } = {},
): Constraint {
  const read = new Arguments("cardinality");
  const list = read.operands(terms);
  const pairs = listOf(read.caller, occurrences).map((pair) => listOf(read.caller, pair, 2));
  return read.state({
    kind: "cardinality",
    list,
    values: pairs.map(([value]) => read.valueOrOperand(value)),
    occurs: pairs.map(([, times]) => read.target(times)),
    closed: flag(read.caller, fields(read.caller, options, "closed").closed),
  });
}
