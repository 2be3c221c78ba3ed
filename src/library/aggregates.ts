/** Expressions over any number of operands. */

import type { Operator } from "../model/term.ts";
import { listOf, misuse } from "./checks.ts";
import { arithmetic, type Expression, logic, logical, numeric } from "./expression.ts";
import type { BoolExpr, IntExpr, IntLike } from "./types.ts";

/**
 * The sum of the terms, each times its coefficient if those are given.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Model, range, solve, sum } from "@arcwise/arcwise";
 *
 * const model = new Model();
 * const coins = model.intVars("coins", 3, range(0, 9));
 * model.add(sum(coins, [1, 4, 5]).eq(8));
 * model.minimize(sum(coins));
 * assertEquals((await solve(model)).solution?.get(coins), [0, 2, 0]);
 * ```
 */
export function sum(terms: Iterable<IntLike>, coefficients?: Iterable<IntLike>): IntExpr {
  const list = listOf("sum", terms).map((term) => numeric("sum", term));
  if (coefficients === undefined) return fold("sum", "add", list, 0);
  const factors = listOf("sum", coefficients, list.length);
  return fold("sum", "add", list.map((term, i) => term.mul(numeric("sum", factors[i]))), 0);
}

/** The product of the terms. */
export function product(terms: Iterable<IntLike>): IntExpr {
  return fold("product", "mul", terms, 1);
}

/** The least of the terms, of which there must be one at least. */
export function minimum(terms: Iterable<IntLike>): IntExpr {
  return fold("minimum", "min", terms);
}

/** The greatest of the terms, of which there must be one at least. */
export function maximum(terms: Iterable<IntLike>): IntExpr {
  return fold("maximum", "max", terms);
}

/** Every condition holds. */
export function and(conditions: Iterable<BoolExpr | boolean>): BoolExpr {
  return connect("and", conditions, true);
}

/** Some condition holds: a clause. */
export function or(conditions: Iterable<BoolExpr | boolean>): BoolExpr {
  return connect("or", conditions, false);
}

function fold(caller: string, op: Operator, terms: unknown, neutral?: number): Expression {
  const list = listOf(caller, terms).map((term) => numeric(caller, term));
  if (list.length > 1) return arithmetic(op, list);
  if (list.length === 0 && neutral === undefined) throw misuse(caller, "some terms", list);
  // A lone condition still has to read as a number.
  if (list[0]?.sort === "boolean") return list[0].add(0);
  return list[0] ?? numeric(caller, neutral);
}

function connect(op: Operator, conditions: unknown, neutral: boolean): Expression {
  const list = listOf(op, conditions);
  return list.length > 1 ? logic(op, list) : logical(op, list.length === 1 ? list[0] : neutral);
}
