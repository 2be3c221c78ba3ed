/** Conditions as plain expressions, for the forms that a format and the model do not share. */

import type { Condition, Constraint } from "../model/constraint.ts";
import { includes, type Ranges } from "../model/ranges.ts";
import { operation, type Term } from "../model/term.ts";
import { boundsOf } from "../model/term_bounds.ts";
import { allOf, anyOf } from "./folds.ts";

/** An expression that is true if the term meets the condition. */
export function meets(term: Term, condition: Condition): Term {
  if ("operand" in condition) return operation(condition.op, term, condition.operand);
  const inside = within(term, condition.values);
  return condition.op === "in" ? inside : operation("not", inside);
}

function within(term: Term, values: Ranges): Term {
  const singles: number[] = [];
  const tests: Term[] = [];
  for (let i = 0; i < values.length; i += 2) {
    const [low, high] = [values[i], values[i + 1]];
    if (high - low < 2) singles.push(...new Set([low, high]));
    else {
      const sides = [operation("ge", term, low), operation("le", term, high)];
      tests.push(allOf(sides.filter(({ args }) => Number.isFinite(args[1]))));
    }
  }
  if (singles.length > 0 || tests.length === 0) tests.push({ op: "in", args: [term, ...singles] });
  return anyOf(tests);
}

/**
 * Whether the bounds show that the condition holds at idle times too. XCSP3 asks that of a
 * `cumulative`, and the model does not.
 */
export function holdsWhenIdle(constraint: Constraint<"cumulative">): boolean {
  const { condition, lengths, heights, present } = constraint;
  if ("values" in condition) return includes(condition.values, 0) === (condition.op === "in");
  const lowOf = (term: Term): number => boundsOf(term)[0];
  const [low, high] = boundsOf(condition.operand);
  const isLimit = condition.op === "le" || condition.op === "lt";
  if (
    isLimit && !present && lengths.some((length) => lowOf(length) > 0) &&
    heights.every((height) => lowOf(height) >= 0)
  ) return true;
  return {
    lt: low > 0,
    le: low >= 0,
    ge: high <= 0,
    gt: high < 0,
    eq: low === 0 && high === 0,
    ne: low > 0 || high < 0,
  }[condition.op];
}
