/** How each kind of constraint without a table or an automaton is written. */

import type { Condition, Constraint, SimpleKind } from "../../../model/constraint.ts";
import { interval } from "../../../model/ranges.ts";
import { operation, type Term } from "../../../model/term.ts";
import { sumOf } from "../../folds.ts";
import { attribute, block, tag, tuples } from "./markup.ts";
import type { Sheet } from "./sheet.ts";
import { writeCumulative, writeNoOverlap } from "./tasks.ts";

export type PlainKind = Exclude<SimpleKind, "extension" | "predicate" | "regular" | "mdd">;

/** Gives the constraint's element, or nothing if it has put something else on the sheet. */
type Writer<Kind extends PlainKind> = (constraint: Constraint<Kind>, sheet: Sheet) => string | void;

export const WRITERS: { readonly [Kind in PlainKind]: Writer<Kind> } = {
  intension: ({ predicate }, sheet) => sheet.intension(predicate),
  member: ({ term, values, supports }, sheet) =>
    sheet.meets(term, { op: supports ? "in" : "notin", values }),
  allDifferent: (constraint, sheet) => writeComparison(constraint, sheet),
  allEqual: (constraint, sheet) => writeComparison(constraint, sheet),
  allDifferentLists({ lists, except }, sheet): string | void {
    if (lists.length < 2) return sheet.requireDefined(lists.flat());
    const exempt = except.length > 0 && tag("except", tuples(except));
    return block("allDifferent", listsText(lists, (list) => sheet.variables(list)), exempt);
  },
  ordered({ list, lengths, op }, sheet): string | void {
    if (list.length < 2) return sheet.requireDefined(list);
    const gaps = lengths && tag("lengths", sheet.uniform(lengths));
    return block("ordered", tag("list", sheet.variables(list)), gaps, tag("operator", op));
  },
  lex({ lists, op }, sheet): string | void {
    if (lists.length < 2) return sheet.requireDefined(lists.flat());
    const mayBeLimit = (list: readonly Term[]): boolean => lists.length === 2 && list !== lists[0];
    const text = listsText(
      lists,
      (list) => mayBeLimit(list) ? sheet.uniform(list) : sheet.variables(list),
    );
    return block("lex", text, tag("operator", op));
  },
  precedence({ list, values, covered }, sheet): string | void {
    if (values.length < (covered ? 1 : 2)) return sheet.requireDefined(list);
    const order = tag(`values${attribute("covered", covered, false)}`, values.join(" "));
    return block("precedence", tag("list", sheet.variables(list)), order);
  },
  sum: (constraint, sheet) =>
    writeQuantity(
      constraint,
      sheet,
      constraint.coeffs && tag("coeffs", sheet.uniform(constraint.coeffs)),
    ),
  count(constraint, sheet): string | void {
    const { list, values } = constraint;
    if (list.length > 0 && values.length > 0) {
      return writeQuantity(constraint, sheet, tag("values", sheet.uniform(values)));
    }
    sheet.requireDefined([...list, ...values]);
    sheet.meets(0, constraint.condition);
  },
  nValues: (constraint, sheet) => writeQuantity(constraint, sheet, exceptText(constraint.except)),
  cardinality(constraint, sheet): string | void {
    const { list, values, closed } = constraint;
    if (values.length === 0) return closed ? refute(sheet) : sheet.requireDefined(list);
    return block(
      "cardinality",
      tag("list", sheet.variables(list)),
      tag(`values${attribute("closed", closed, false)}`, sheet.uniform(values)),
      tag("occurs", occursText(constraint, sheet)),
    );
  },
  minimum: (constraint, sheet) =>
    constraint.list.length > 0 ? writeQuantity(constraint, sheet) : refute(sheet),
  maximum: (constraint, sheet) =>
    constraint.list.length > 0 ? writeQuantity(constraint, sheet) : refute(sheet),
  minimumArg: (constraint, sheet) => writeArg(constraint, sheet),
  maximumArg: (constraint, sheet) => writeArg(constraint, sheet),
  element({ list, index, startIndex, condition }, sheet): string | void {
    if (list.length === 0) return refute(sheet);
    const items = index === undefined ? sheet.variables(list) : sheet.uniform(list);
    const position = index !== undefined && tag("index", sheet.name(index));
    return block("element", listFrom(startIndex, items), position, valueText(condition, sheet));
  },
  elementMatrix({ matrix, row, column, startRow, startColumn, condition }, sheet): string | void {
    if (!matrix[0]?.length) return refute(sheet);
    const starts = attribute("startRowIndex", startRow, 0) +
      attribute("startColIndex", startColumn, 0);
    const position = tag("index", `${sheet.name(row)} ${sheet.name(column)}`);
    return block(
      "element",
      tag(`matrix${starts}`, sheet.matrix(matrix)),
      position,
      valueText(condition, sheet),
    );
  },
  channel({ list, start, other, otherStart }, sheet): string | void {
    if (list.length === 0) return sheet.requireDefined(other);
    const second = (other !== list || otherStart !== start) &&
      listFrom(otherStart, sheet.variables(other));
    return block("channel", listFrom(start, sheet.variables(list)), second);
  },
  channelValue({ list, startIndex, value }, sheet): string | void {
    if (list.length === 0) return refute(sheet);
    return block(
      "channel",
      listFrom(startIndex, sheet.variables(list)),
      tag("value", sheet.name(value)),
    );
  },
  noOverlap: writeNoOverlap,
  cumulative: writeCumulative,
  binPacking: (constraint, sheet) =>
    writeBins(constraint, sheet, conditionText(constraint.condition, sheet)),
  binLoads(constraint, sheet): string {
    const { loads } = constraint;
    for (const [name, op] of [["limits", "le"], ["loads", "eq"]]) {
      const operands = operandsOf(loads, op);
      if (operands) return writeBins(constraint, sheet, tag(name, sheet.uniform(operands)));
    }
    return writeBins(
      constraint,
      sheet,
      tag("conditions", loads.map((load) => sheet.condition(load)).join("")),
    );
  },
  knapsack: ({ list, weights, weightCondition, profits, profitCondition }, sheet) =>
    block(
      "knapsack",
      tag("list", sheet.variables(list)),
      tag("weights", weights.join(" ")),
      conditionText(weightCondition, sheet),
      tag("profits", profits.join(" ")),
      conditionText(profitCondition, sheet),
    ),
  circuit: ({ list, startIndex, size }, sheet) =>
    block(
      "circuit",
      listFrom(startIndex, sheet.variables(list)),
      size !== undefined && tag("size", sheet.uniform([size])),
    ),
  instantiation: ({ list, values }, sheet) =>
    block("instantiation", tag("list", sheet.variables(list)), tag("values", values.join(" "))),
};

export function refute(sheet: Sheet): void {
  sheet.unsatisfiable = true;
}

function conditionText(condition: Condition, sheet: Sheet): string {
  return tag("condition", sheet.condition(condition));
}

function valueText(condition: Condition, sheet: Sheet): string {
  return condition.op === "eq"
    ? tag("value", sheet.uniform([condition.operand]))
    : conditionText(condition, sheet);
}

function exceptText(except: readonly number[]): string | undefined {
  return except.length > 0 ? tag("except", except.join(" ")) : undefined;
}

function listFrom(startIndex: number, items: string): string {
  return tag(`list${attribute("startIndex", startIndex, 0)}`, items);
}

function listsText(
  lists: readonly (readonly Term[])[],
  write: (list: readonly Term[]) => string,
): string {
  return lists.map((list) => tag("list", write(list))).join("\n");
}

function writeComparison(
  { kind, list, except }: Constraint<"allDifferent" | "allEqual">,
  sheet: Sheet,
): string | void {
  if (list.length < 2) return sheet.requireDefined(list);
  const items = sheet.expressions(list);
  return except.length === 0
    ? tag(kind, items)
    : block(kind, tag("list", items), exceptText(except));
}

/** A quantity over a list, which is 0 if the list is empty. */
function writeQuantity(
  { kind, list, condition }: Constraint<"sum" | "count" | "nValues" | "minimum" | "maximum">,
  sheet: Sheet,
  detail?: string,
): string | void {
  if (list.length === 0) return sheet.meets(0, condition);
  return block(kind, tag("list", sheet.expressions(list)), detail, conditionText(condition, sheet));
}

function writeArg(
  constraint: Constraint<"minimumArg" | "maximumArg">,
  sheet: Sheet,
): string | void {
  const { kind, list, startIndex, rank, condition } = constraint;
  if (list.length === 0) return refute(sheet);
  const items = listFrom(startIndex, sheet.expressions(list));
  return block(kind + attribute("rank", rank, "any"), items, conditionText(condition, sheet));
}

function writeBins(
  { list, sizes }: Constraint<"binPacking" | "binLoads">,
  sheet: Sheet,
  loads: string,
): string {
  return block(
    "binPacking",
    tag("list", sheet.variables(list)),
    tag("sizes", sizes.join(" ")),
    loads,
  );
}

/** The operands of conditions that all have one operator. */
function operandsOf(conditions: readonly Condition[], op: string): Term[] | undefined {
  const operands = conditions.flatMap((each) =>
    each.op === op && "operand" in each ? [each.operand] : []
  );
  return operands.length === conditions.length ? operands : undefined;
}

/** XCSP3 has counts that are all integers, all variables or all intervals. */
function occursText({ list, values, occurs }: Constraint<"cardinality">, sheet: Sheet): string {
  const operands = operandsOf(occurs, "eq");
  if (operands) return sheet.uniform(operands);
  const intervals = occurs.map((condition) => {
    if ("values" in condition) return condition.op === "in" ? condition.values : [];
    const { op, operand } = condition;
    if (typeof operand !== "number" || !["eq", "le", "ge"].includes(op)) return [];
    return interval(op === "le" ? 0 : operand, op === "ge" ? list.length : operand);
  });
  if (intervals.every((ranges) => ranges.length === 2 && ranges.every(Number.isFinite))) {
    return intervals.map((ranges) => ranges.join("..")).join(" ");
  }
  return sheet.variables(occurs.map((condition, i) => {
    if (condition.op === "eq") return condition.operand;
    const count = sheet.variable(sumOf(list.map((term) => operation("eq", term, values[i]))));
    sheet.meets(count, condition);
    return count;
  }));
}
