/** How each constraint of XCSP3 without a table or an automaton becomes constraints of the model. */

import type { Constraint, Order } from "../../model/constraint.ts";
import { UnsupportedError } from "../../model/errors.ts";
import { sizeOf, unionOf, valuesOf } from "../../model/ranges.ts";
import { isVariable, type Term } from "../../model/term.ts";
import { anyOf } from "../folds.ts";
import { quoted } from "../source.ts";
import type { XmlElement } from "../xml.ts";
import type { Fields } from "./fields.ts";
import { readFlow } from "./flow.ts";
import { readBinPacking, readCumulative, readKnapsack, readNoOverlap } from "./packing.ts";
import type { Tag } from "./syntax.ts";
import { isSpan } from "./template.ts";

type Reader = (fields: Fields) => Constraint | Constraint[];
export type PlainTag = Exclude<Tag, "extension" | "regular" | "mdd">;

const ORDERS = {
  increasing: "le",
  strictlyIncreasing: "lt",
  decreasing: "ge",
  strictlyDecreasing: "gt",
} as const;
const RANKS = ["any", "first", "last"] as const;

export const READERS: Readonly<Record<PlainTag, Reader>> = {
  intension: (fields) => ({ kind: "intension", predicate: fields.term("function") }),
  clause: (fields) => ({ kind: "intension", predicate: anyOf(fields.terms("list")) }),
  allDifferent: readAllDifferent,
  allEqual(fields): Constraint | Constraint[] {
    if (fields.element.all("list").length < 2) {
      return { kind: "allEqual", list: fields.terms("list"), except: exceptOf(fields) };
    }
    if (fields.has("except")) throw new UnsupportedError("allEqual on several lists with <except>");
    return columnsOf(listsOf(fields)).map((list) => ({ kind: "allEqual", list, except: [] }));
  },
  ordered(fields): Constraint | Constraint[] {
    if (fields.has("matrix") || fields.element.all("list").length > 1) return readLex(fields);
    const list = fields.terms("list");
    const op = orderOf(fields);
    if (!fields.has("lengths")) return { kind: "ordered", list, op };
    return { kind: "ordered", list, op, lengths: fields.terms("lengths", list.length - 1) };
  },
  lex: readLex,
  precedence(fields): Constraint {
    const list = fields.terms("list");
    if (!fields.has("values")) {
      return { kind: "precedence", list, values: allValues(fields, list), covered: false };
    }
    const values = fields.integers("values");
    if (new Set(values).size < values.length) fields.fail("values", "a value is given twice");
    return { kind: "precedence", list, values, covered: fields.flag("values", "covered", false) };
  },
  sum(fields): Constraint {
    const list = fields.terms("list");
    const condition = fields.condition();
    if (!fields.has("coeffs")) return { kind: "sum", list, condition };
    return { kind: "sum", list, coeffs: fields.terms("coeffs", list.length), condition };
  },
  count: (fields) => ({
    kind: "count",
    list: fields.terms("list"),
    values: fields.terms("values"),
    condition: fields.condition(),
  }),
  nValues: (fields) => ({
    kind: "nValues",
    list: fields.terms("list"),
    except: exceptOf(fields),
    condition: fields.condition(),
  }),
  cardinality(fields): Constraint {
    const values = fields.terms("values");
    return {
      kind: "cardinality",
      list: fields.terms("list"),
      values,
      occurs: fields.items("occurs", { spans: true }, values.length).map((item) =>
        isSpan(item) ? { op: "in", values: item.values } : { op: "eq", operand: item }
      ),
      closed: fields.flag("values", "closed", false),
    };
  },
  minimum: (fields) => readExtremum(fields, "minimum"),
  maximum: (fields) => readExtremum(fields, "maximum"),
  minimumArg: (fields) => readArg(fields, "minimumArg"),
  maximumArg: (fields) => readArg(fields, "maximumArg"),
  element: readElement,
  channel: readChannel,
  noOverlap: readNoOverlap,
  cumulative: readCumulative,
  binPacking: readBinPacking,
  knapsack: readKnapsack,
  flow: readFlow,
  circuit: (fields) => ({
    kind: "circuit",
    list: fields.terms("list"),
    startIndex: startOf(fields),
    ...fields.has("size") && { size: fields.term("size") },
  }),
  instantiation(fields): Constraint {
    const list = fields.terms("list");
    const items = fields.items("values", { stars: true }, list.length) as Term[];
    const values = fields.asIntegers("values", items);
    const isGiven = (_: unknown, i: number): boolean => !Number.isNaN(values[i]);
    return { kind: "instantiation", list: list.filter(isGiven), values: values.filter(isGiven) };
  },
};

function exceptOf(fields: Fields): readonly number[] {
  return fields.has("except") ? fields.integers("except") : [];
}

/** The specification has `startIndex` on the list, and PyCSP3 on the constraint itself. */
function startOf(fields: Fields, list: XmlElement = fields.node("list")): number {
  return fields.number(list, "startIndex", fields.number(fields.element, "startIndex", 0));
}

function filledList(fields: Fields): readonly Term[] {
  const list = fields.terms("list");
  return list.length > 0 ? list : fields.fail("list", "the list is empty");
}

/** Two lists or more, of one length. */
function listsOf(fields: Fields): (readonly Term[])[] {
  const nodes = fields.element.all("list");
  if (nodes.length < 2) fields.element.fail(`<${fields.element.name}> needs two lists or a matrix`);
  const first = fields.terms(nodes[0]);
  return [first, ...nodes.slice(1).map((node) => fields.terms(node, first.length))];
}

function columnsOf<Cell>(rows: readonly (readonly Cell[])[]): Cell[][] {
  return rows[0].map((_, column) => rows.map((row) => row[column]));
}

function readAllDifferent(fields: Fields): Constraint | Constraint[] {
  if (fields.has("matrix")) {
    const rows = fields.matrixWithHoles("matrix");
    const except = exceptOf(fields);
    return [...rows, ...columnsOf(rows)].map((cells) => ({
      kind: "allDifferent",
      list: cells.filter((cell) => cell !== undefined),
      except,
    }));
  }
  if (fields.element.all("list").length < 2) {
    return { kind: "allDifferent", list: fields.terms("list"), except: exceptOf(fields) };
  }
  const lists = listsOf(fields);
  const tuples = fields.has("except") ? fields.matrix("except") : [];
  if (tuples.some((tuple) => tuple.length !== lists[0].length)) {
    fields.fail("except", `each tuple needs ${lists[0].length} values`);
  }
  const except = tuples.map((tuple) => fields.asIntegers("except", tuple));
  return { kind: "allDifferentLists", lists, except };
}

function orderOf(fields: Fields): Order {
  const { element } = fields;
  if (element.attributes.case !== undefined) {
    if (fields.has("operator")) element.fail(`<${element.name}> has both a case and an <operator>`);
    const cases = Object.keys(ORDERS) as (keyof typeof ORDERS)[];
    return ORDERS[fields.choice(element, "case", cases, "increasing")];
  }
  const found = fields.text("operator").trim();
  return Object.values(ORDERS).find((op) => op === found) ??
    fields.fail("operator", `expected lt, le, ge or gt, found ${quoted(found)}`);
}

function readLex(fields: Fields): Constraint | Constraint[] {
  if (fields.has("lengths")) throw new UnsupportedError("ordered lists with <lengths>");
  const op = orderOf(fields);
  if (!fields.has("matrix")) return { kind: "lex", lists: listsOf(fields), op };
  const rows = fields.matrix("matrix");
  return [rows, columnsOf(rows)].map((lists) => ({ kind: "lex", lists, op }));
}

function allValues(fields: Fields, list: readonly Term[]): number[] {
  if (!list.every(isVariable)) {
    fields.fail("list", "without <values>, the list holds only variables");
  }
  const union = unionOf(new Set(list.map((variable) => variable.domain)));
  fields.element.within("terms in a list", sizeOf(union));
  fields.element.within("terms", fields.names.expanded += sizeOf(union));
  return valuesOf(union);
}

function readExtremum(fields: Fields, kind: "minimum" | "maximum"): Constraint | Constraint[] {
  const list = filledList(fields);
  if (!fields.has("index")) return { kind, list, condition: fields.condition() };
  const position: Constraint = {
    kind: `${kind}Arg`,
    list,
    startIndex: fields.number("list", "startIndex", 0),
    rank: fields.choice("index", "rank", RANKS, "any"),
    condition: { op: "eq", operand: fields.term("index") },
  };
  return fields.has("condition")
    ? [position, { kind, list, condition: fields.condition() }]
    : position;
}

function readArg(fields: Fields, kind: "minimumArg" | "maximumArg"): Constraint {
  return {
    kind,
    list: filledList(fields),
    startIndex: fields.number("list", "startIndex", 0),
    rank: fields.choice(fields.element, "rank", RANKS, "any"),
    condition: fields.condition(),
  };
}

function readElement(fields: Fields): Constraint {
  const condition = fields.has("value")
    ? { op: "eq", operand: fields.term("value") } as const
    : fields.condition();
  if (fields.has("index") && fields.choice("index", "rank", RANKS, "any") !== "any") {
    throw new UnsupportedError("element with a rank of first or last");
  }
  if (fields.has("matrix")) {
    const [row, column] = fields.terms("index", 2);
    const startRow = fields.number("matrix", "startRowIndex", 0);
    const startColumn = fields.number("matrix", "startColIndex", 0);
    const matrix = fields.matrix("matrix");
    return { kind: "elementMatrix", matrix, row, column, startRow, startColumn, condition };
  }
  const list = filledList(fields);
  const startIndex = fields.number("list", "startIndex", 0);
  if (!fields.has("index")) return { kind: "element", list, startIndex, condition };
  return { kind: "element", list, index: fields.term("index"), startIndex, condition };
}

function readChannel(fields: Fields): Constraint {
  const [, second, third] = fields.element.all("list");
  const list = fields.terms("list");
  const start = startOf(fields);
  if (third || (second && fields.has("value"))) fields.element.fail("<channel> has too many lists");
  if (fields.has("value")) {
    return { kind: "channelValue", list, startIndex: start, value: fields.term("value") };
  }
  if (!second) return { kind: "channel", list, start, other: list, otherStart: start };
  const other = fields.terms(second);
  if (other.length < list.length) fields.fail(second, "the second list is shorter than the first");
  return {
    kind: "channel",
    list,
    start,
    other,
    otherStart: startOf(fields, second),
  };
}
