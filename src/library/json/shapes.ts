/**
 * The fields of what a saved model holds, in version 1.
 *
 * A type is a word, or choices with `|` between. `[]` makes it a list, and `[list]` one as long as
 * the field `list`. A field whose name ends in `?` may be missing.
 */

import type { ConstraintKind } from "../../model/constraint.ts";

export type Shape = Readonly<Record<string, string>>;

const LIST = { list: "term[]" };
const MEASURED = { ...LIST, condition: "condition" };
const ORDER = "lt|le|ge|gt";
const POSITION = { ...MEASURED, startIndex: "int", rank: "first|last|any" };
const LANGUAGE = { ...LIST, automaton: "automaton" };

export const CONSTRAINTS: Readonly<Record<Exclude<ConstraintKind, "predicate">, Shape>> = {
  intension: { predicate: "term" },
  extension: { ...LIST, table: "table", supports: "flag" },
  member: { term: "term", values: "ranges", supports: "flag" },
  regular: LANGUAGE,
  mdd: LANGUAGE,
  allDifferent: { ...LIST, except: "int[]" },
  allDifferentLists: { lists: "term[][]", except: "int[][]" },
  allEqual: { ...LIST, except: "int[]" },
  ordered: { ...LIST, "lengths?": "term[]", op: ORDER },
  lex: { lists: "term[][]", op: ORDER },
  precedence: { ...LIST, values: "int[]", covered: "flag" },
  sum: { ...MEASURED, "coeffs?": "term[list]" },
  count: { ...MEASURED, values: "term[]" },
  nValues: { ...MEASURED, except: "int[]" },
  cardinality: { ...LIST, values: "term[]", occurs: "condition[values]", closed: "flag" },
  minimum: MEASURED,
  maximum: MEASURED,
  minimumArg: POSITION,
  maximumArg: POSITION,
  element: { ...LIST, "index?": "term", startIndex: "int", condition: "condition" },
  elementMatrix: {
    matrix: "term[][]",
    row: "term",
    column: "term",
    startRow: "int",
    startColumn: "int",
    condition: "condition",
  },
  channel: { ...LIST, start: "int", other: "term[]", otherStart: "int" },
  channelValue: { ...LIST, startIndex: "int", value: "term" },
  noOverlap: {
    origins: "term[][]",
    lengths: "term[][origins]",
    zeroIgnored: "flag",
    "present?": "term[origins]",
    "setups?": "int[origins][origins]",
  },
  cumulative: {
    origins: "term[]",
    lengths: "term[origins]",
    heights: "term[origins]",
    "ends?": "term[origins]",
    "present?": "term[origins]",
    condition: "condition",
  },
  binPacking: { ...MEASURED, sizes: "int[list]" },
  binLoads: { ...LIST, sizes: "int[list]", loads: "condition[]" },
  knapsack: {
    ...LIST,
    weights: "int[list]",
    weightCondition: "condition",
    profits: "int[list]",
    profitCondition: "condition",
  },
  circuit: { ...LIST, startIndex: "int", "size?": "term" },
  instantiation: { ...LIST, values: "int[list]" },
  logic: { op: "and|or|not|xor|iff|ifThen|ifThenElse", parts: "constraint[]" },
  reified: { constraint: "constraint", literal: "term", mode: "iff|implies|impliedBy" },
};

export const OBJECTIVE: Shape = {
  direction: "minimize|maximize",
  type: "sum|product|minimum|maximum|nValues",
  ...LIST,
  "coeffs?": "term[list]",
};
export const WISH: Shape = { name: "text", weight: "size", granted: "term" };
export const ORIGIN: Shape = {
  "id?": "text",
  "note?": "text",
  "class?": "text",
  "line?": "size",
  whole: "flag",
};
export const TABLE: Shape = { arity: "size", cells: "words" };
export const AUTOMATON: Shape = {
  states: "size",
  transitions: "words",
  start: "size",
  finals: "size[]",
};
export const DERIVED: Shape = {
  domain: "ranges",
  "measureOf?": "constraint",
  "truthOf?": "constraint",
};
