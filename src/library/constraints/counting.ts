/** Constraints on how often values are taken. */

import { interval } from "../../model/ranges.ts";
import { operation, type Term } from "../../model/term.ts";
import { isPartial } from "../../model/term_bounds.ts";
import { Arguments } from "../arguments.ts";
import { fields, flag, isIterable, listOf } from "../checks.ts";
import { listOfValues } from "../int_sets.ts";
import { derive } from "../derived.ts";
import { Amount, NO_CONDITION } from "../quantities.ts";
import { folded } from "../recognition.ts";
import type { Constraint, IntExpr, IntLike, Operand, Range, Value } from "../types.ts";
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
): IntExpr {
  const read = new Arguments("count");
  const list = read.operands(terms);
  const given = isIterable(value) ? listOfValues("count", value) : [value];
  const values = given.map((value) => read.valueOrOperand(value));
  const total = folded("add", list.map((term) => among(term, values)), 0);
  return new Amount(read, (condition) => ({ kind: "count", list, values, condition }), total);
}

/** How many different values the terms take, leaving out those in `except`. */
export function nValues(
  terms: readonly Operand[],
  options: { except?: Iterable<Value> } = {},
): IntExpr {
  const read = new Arguments("nValues");
  const list = read.operands(terms);
  const except = exceptions(read, options);
  const measureOf = { kind: "nValues", list, except, condition: NO_CONDITION } as const;
  const isNew = (term: Term, i: number): Term =>
    operation("not", among(term, [...except, ...list.slice(0, i)]));
  const total = read.owner && !list.some(isPartial)
    ? derive({ measureOf }, interval(0, list.length), read.owner)
    : folded("add", list.map(isNew), 0);
  return new Amount(read, (condition) => ({ ...measureOf, condition }), total);
}

function among(term: Term, values: readonly Term[]): Term {
  return { op: values.length === 1 ? "eq" : "in", args: [term, ...values] };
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
