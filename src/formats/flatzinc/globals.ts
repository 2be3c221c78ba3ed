/** The global constraints that the solver library hands over whole. */

import type {
  Automaton,
  Comparison,
  Condition,
  Constraint,
  Table,
} from "../../model/constraint.ts";
import { interval, MAX_VALUE, type Ranges, sizeOf, valuesOf } from "../../model/ranges.ts";
import type { Term } from "../../model/term.ts";
import { remember } from "../../runtime/remember.ts";
import { LIMITS, pastLimit } from "../limits.ts";
import { element } from "./builtins.ts";
import {
  ArgumentError,
  heightOf,
  holds,
  type Predicate,
  predicate,
  rowsOf,
  sameLengths,
} from "./signature.ts";

type Terms = readonly Term[];

const equalTo = (operand: Term): Condition => ({ op: "eq", operand });
const atMost = (operand: Term): Condition => ({ op: "le", operand });

/** What was made from an array of the file, by its other arguments, so that constraints share it. */
const made: WeakMap<object, Map<string, Table | Automaton>> = new WeakMap();

function madeOnce<Made extends Table | Automaton>(
  array: object,
  key: unknown[],
  make: () => Made,
): Made {
  if (!made.has(array)) made.set(array, new Map());
  return remember(made.get(array)!, key.join(" "), make) as Made;
}

function members(set: Ranges): number[] {
  if (sizeOf(set) <= LIMITS["terms in a list"]) return valuesOf(set);
  throw new ArgumentError(`has a set ${pastLimit("terms in a list")}`);
}

function isValue(value: number): boolean {
  return Math.abs(value) <= MAX_VALUE;
}

function table(list: Terms, flat: readonly number[]): Constraint {
  const arity = list.length;
  const table = madeOnce(flat, [arity], (): Table => {
    heightOf(flat, arity);
    const kept = flat.every(isValue)
      ? flat
      : rowsOf(flat, arity).filter((row) => row.every(isValue)).flat();
    return { arity, cells: Int32Array.from(kept) };
  });
  return { kind: "extension", list, table, supports: true };
}

/** The file numbers states from 1. State 0 has no moves, and is final only in a diagram. */
function automatonOf(states: number, moves: number[], start: number, finals: number[]): Automaton {
  const isState = (state: number): boolean => state >= 0 && state <= states;
  const fits = moves.every((cell, i) => i % 3 === 1 ? isValue(cell) : isState(cell));
  if (fits && states <= LIMITS["terms in a list"] && [start, ...finals].every(isState)) {
    return { states: states + 1, transitions: Int32Array.from(moves), start, finals };
  }
  throw new ArgumentError(`has a state outside 0..${states}, or a symbol beyond 32 bits`);
}

/** `next` has a row for each state and a column for each symbol: a state, or a set of them. */
function regular(
  list: Terms,
  symbols: Ranges,
  next: readonly (number | Ranges)[],
  start: number,
  finals: Ranges,
): Constraint {
  const automaton = madeOnce(next, [symbols, start, finals], () => {
    const values = members(symbols);
    const moves: number[] = [];
    next.forEach((cell, i) => {
      for (const to of typeof cell === "number" ? [cell] : members(cell)) {
        if (to !== 0) moves.push(1 + Math.floor(i / values.length), values[i % values.length], to);
      }
    });
    return automatonOf(heightOf(next, values.length), moves, start, members(finals));
  });
  return { kind: "regular", list, automaton };
}

/** MiniZinc puts the number first: `count_leq` says that it is at most the count. */
function count(op: Comparison): Predicate {
  return predicate("Vvv", (list, value, operand) => ({
    kind: "count",
    list,
    values: [value],
    condition: { op, operand },
  }));
}

function cardinality(closed: boolean): Predicate {
  return predicate("VIV", (list, values, counts) => {
    sameLengths(values, counts);
    return { kind: "cardinality", list, values, occurs: counts.map(equalTo), closed };
  });
}

function boundedCardinality(closed: boolean): Predicate {
  return predicate("VIII", (list, values, lows, highs) => {
    sameLengths(values, lows, highs);
    const occurs = lows.map((low, i): Condition => ({ op: "in", values: interval(low, highs[i]) }));
    return { kind: "cardinality", list, values, occurs, closed };
  });
}

/** Where one list is a prefix of the other, the shorter is the less. */
function lex(a: Terms, b: Terms, strict: number): Constraint {
  const length = Math.min(a.length, b.length);
  const op = (a.length === b.length ? strict : a.length > b.length) ? "lt" : "le";
  if (length === 0) return holds(Number(op === "le"));
  return { kind: "lex", lists: [a.slice(0, length), b.slice(0, length)], op };
}

function extremeAt(kind: "minimumArg" | "maximumArg"): Predicate {
  return predicate("Viv", (list, startIndex, index) => ({
    kind,
    list,
    startIndex,
    rank: "first",
    condition: equalTo(index),
  }));
}

/** `undefined` if no task is optional. */
function optional(present: Terms): Terms | undefined {
  return present.every((term) => term === 1) ? undefined : present;
}

/** An array with no elements stands for tasks that are all present. */
function checkTasks(present: Terms, first: readonly unknown[], ...others: Terms[]): void {
  sameLengths(first, ...others, ...present.length > 0 ? [present] : []);
}

export const GLOBALS: Readonly<Record<string, Predicate>> = {
  fzn_all_different_int: predicate("V", (list) => ({ kind: "allDifferent", list, except: [] })),
  fzn_alldifferent_except: predicate(
    "Vs",
    (list, except) => ({ kind: "allDifferent", list, except: members(except) }),
  ),
  fzn_all_equal_int: predicate("V", (list) => ({ kind: "allEqual", list, except: [] })),
  fzn_among: predicate("vVs", (operand, list, values) => ({
    kind: "count",
    list,
    values: members(values),
    condition: equalTo(operand),
  })),
  fzn_count_eq: count("eq"),
  fzn_count_neq: count("ne"),
  fzn_count_leq: count("ge"),
  fzn_count_lt: count("gt"),
  fzn_count_geq: count("le"),
  fzn_count_gt: count("lt"),
  fzn_nvalue: predicate(
    "vV",
    (operand, list) => ({ kind: "nValues", list, except: [], condition: equalTo(operand) }),
  ),
  fzn_global_cardinality: cardinality(false),
  fzn_global_cardinality_closed: cardinality(true),
  fzn_global_cardinality_low_up: boundedCardinality(false),
  fzn_global_cardinality_low_up_closed: boundedCardinality(true),
  arcwise_lex: predicate("VVi", lex),
  arcwise_precedence: predicate(
    "IV",
    (values, list) => ({ kind: "precedence", list, values, covered: false }),
  ),
  fzn_bin_packing: predicate("iVI", (capacity, list, sizes) => {
    sameLengths(list, sizes);
    return { kind: "binPacking", list, sizes, condition: atMost(capacity) };
  }),
  arcwise_bin_loads: predicate("VVIi", (loads, list, sizes, exact) => {
    sameLengths(list, sizes);
    return { kind: "binLoads", list, sizes, loads: loads.map(exact ? equalTo : atMost) };
  }),
  arcwise_table: predicate("VI", table),
  arcwise_regular: predicate("VsIis", regular),
  arcwise_regular_nfa: predicate("VsSis", regular),
  arcwise_mdd: predicate("ViISI", (list, nodes, from, labels, to) => {
    sameLengths(from, labels, to);
    const moves = labels.flatMap((set, i) => members(set).flatMap((v) => [from[i], v, to[i]]));
    return { kind: "regular", list, automaton: automatonOf(nodes, moves, 1, [0]) };
  }),
  arcwise_element: predicate("vVvi", element),
  arcwise_element_2d: predicate(
    "vvVviii",
    (row, column, cells, value, startRow, startColumn, width) => ({
      kind: "elementMatrix",
      matrix: rowsOf(cells, width),
      row,
      column,
      startRow,
      startColumn,
      condition: equalTo(value),
    }),
  ),
  arcwise_minimum_arg: extremeAt("minimumArg"),
  arcwise_maximum_arg: extremeAt("maximumArg"),
  arcwise_inverse: predicate(
    "ViVi",
    (list, start, other, otherStart) =>
      list.length === other.length ? { kind: "channel", list, start, other, otherStart } : holds(0),
  ),
  arcwise_circuit: predicate(
    "Vi",
    (list, startIndex) => ({ kind: "circuit", list, startIndex, size: list.length }),
  ),
  arcwise_subcircuit: predicate(
    "Vi",
    (list, startIndex) => ({ kind: "circuit", list, startIndex }),
  ),
  arcwise_cumulative: predicate("VVVvV", (origins, lengths, heights, limit, present) => {
    checkTasks(present, origins, lengths, heights);
    const condition = atMost(limit);
    return { kind: "cumulative", origins, lengths, heights, condition, present: optional(present) };
  }),
  arcwise_no_overlap: predicate("VViiV", (corners, sizes, dimensions, strict, present) => {
    sameLengths(corners, sizes);
    const [origins, lengths] = [rowsOf(corners, dimensions), rowsOf(sizes, dimensions)];
    checkTasks(present, origins);
    return {
      kind: "noOverlap",
      origins,
      lengths,
      zeroIgnored: !strict,
      present: optional(present),
    };
  }),
};
