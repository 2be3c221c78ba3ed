/** Reads conditions such as `(le,10)` and `(in,{1,3})`. */

import type { Comparison, Condition } from "../../model/constraint.ts";
import type { Source } from "../source.ts";
import { isSpan, type Item, type Pattern, rangesOf } from "./template.ts";
import type { TermScanner } from "./term_scanner.ts";

const OPERATORS = ["lt", "le", "ge", "gt", "eq", "ne", "in", "notin"] as const;

/** A condition whose operand, or whose members, may hold parameters. */
export interface ConditionPattern {
  readonly op: Comparison | "in" | "notin";
  readonly operands: readonly Pattern[];
}

/** Reads `(op,operand)`. The scanner keeps spans. */
export function scanCondition(scanner: TermScanner): ConditionPattern {
  scanner.expect("(");
  const name = scanner.name("an operator");
  const op = OPERATORS.find((known) => known === name) ??
    scanner.fail(
      `unknown operator "${name}" in a condition: expected one of ${OPERATORS.join(" ")}`,
    );
  const rest = scanner.at;
  scanner.expect(",");
  const isSet = (op === "in" || op === "notin") &&
    (scanner.peek() === 123 || scanner.accept("set"));
  if (!isSet) {
    scanner.at = rest;
    return { op, operands: scanner.tuple(",", ")") };
  }
  const operands = scanner.peek() === 123 ? scanner.tuple("{", "}") : scanner.tuple();
  scanner.expect(")");
  return { op, operands };
}

export function conditionOf(
  op: ConditionPattern["op"],
  items: readonly Item[],
  source: Source,
): Condition {
  if (op === "in" || op === "notin") return { op, values: rangesOf(items, source) };
  const [operand] = items;
  if (items.length !== 1 || isSpan(operand)) {
    source.fail(`a condition with ${op} takes one operand`);
  }
  return { op, operand };
}
