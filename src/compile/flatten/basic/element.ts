/** Lowers `element`, on a list and on a matrix. */

import type { Condition, Constraint, Table } from "../../../model/constraint.ts";
import { UnsupportedError } from "../../../model/errors.ts";
import { fromValues, interval, MAX_VALUE, unionOf } from "../../../model/ranges.ts";
import {
  isVariable,
  operation,
  type Term,
  type Variable,
  variablesOf,
} from "../../../model/term.ts";
import { remember } from "../../../runtime/remember.ts";
import type { Flattener } from "../flattener.ts";
import { isSmall } from "./limits.ts";
import { postTable } from "./tables.ts";
import { folded, idsOf, meets } from "./terms.ts";

/** In a search, a value with a larger domain is narrowed only at its bounds. */
const MAX_EXACT_VALUES = 256;

/** Makes equal tables one object, so that what is built from them is shared. */
class Lookups {
  readonly #byHash: Map<number, Table[]> = new Map();

  tableOf(arity: number, cells: Int32Array): Table {
    let hash = arity;
    for (let i = 0; i < cells.length; i++) hash = Math.imul(hash, 31) + cells[i] | 0;
    const alike = remember(this.#byHash, hash, () => []);
    const known = alike.find((table) => table.arity === arity && isSame(table.cells, cells));
    return known ?? alike[alike.push({ arity, cells }) - 1];
  }
}

function isSame(a: Int32Array, b: Int32Array): boolean {
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  return i === a.length && i === b.length;
}

export function lowerElement(constraint: Constraint<"element">, flattener: Flattener): void {
  const { list, index, startIndex, condition } = constraint;
  if (list.length === 0) return flattener.refute();
  const caseOf = (term: Term, i: number): Term =>
    index === undefined
      ? meets(term, condition)
      : operation("and", operation("eq", index, startIndex + i), meets(term, condition));
  if (index === undefined || needsTabulating(list, [index], condition, flattener)) {
    return flattener.add({ kind: "intension", predicate: folded("or", list.map(caseOf)) });
  }
  postElement(
    list,
    flattener.variableOf(index),
    startIndex,
    valueFor(list, condition, flattener),
    flattener,
  );
}

export function lowerElementMatrix(
  constraint: Constraint<"elementMatrix">,
  flattener: Flattener,
): void {
  const { matrix, startRow, startColumn, condition } = constraint;
  const list = matrix.flat();
  if (list.length === 0) return flattener.refute();
  const places = matrix.flatMap((terms, i) => terms.map((_, j) => [startRow + i, startColumn + j]));
  const { row, column } = constraint;
  if (needsTabulating(list, [row, column], condition, flattener)) {
    const cases = places.map(([i, j], at) =>
      operation(
        "and",
        operation("eq", row, i),
        operation("eq", column, j),
        meets(list[at], condition),
      )
    );
    return flattener.add({ kind: "intension", predicate: folded("or", cases) });
  }
  const value = valueFor(list, condition, flattener);
  // The third column is the value itself if the cells are constants, and else their position.
  const constant = list.every(isStorable);
  const third = constant ? value : flattener.newVariable(interval(0, list.length - 1));
  const cells = new Int32Array(3 * list.length);
  places.forEach(([i, j], at) => {
    cells[3 * at] = cellFor(i);
    cells[3 * at + 1] = cellFor(j);
    cells[3 * at + 2] = constant ? list[at] : at;
  });
  const table = flattener.shared(Lookups).tableOf(3, cells);
  postTable(
    [flattener.variableOf(row), flattener.variableOf(column), third],
    table,
    true,
    flattener,
  );
  if (!constant) postElement(list, third, 0, value, flattener);
}

/** `list[index - start] = value`. */
export function postElement(
  list: readonly Term[],
  index: Variable,
  start: number,
  value: Variable,
  flattener: Flattener,
): void {
  flattener.narrow(index, interval(start, start + list.length - 1));
  if (list.every(isStorable)) {
    const cells = new Int32Array(2 * list.length);
    for (let i = 0; i < list.length; i++) {
      cells[2 * i] = cellFor(start + i);
      cells[2 * i + 1] = list[i];
    }
    return postTable([index, value], flattener.shared(Lookups).tableOf(2, cells), true, flattener);
  }
  const cells = idsOf(list.map((term) => flattener.variableOf(term)));
  if (!flattener.needBits([index])) {
    throw new UnsupportedError("an element of over a million variables");
  }
  const exactUpTo = flattener.forSpeed ? MAX_EXACT_VALUES : 2 ** 30;
  flattener.post({
    kind: "element",
    list: cells,
    index: index.id,
    start,
    value: value.id,
    exactUpTo,
  });
}

/** A position that no variable can take stays one: 32 bits would wrap it or make it a star. */
function cellFor(position: number): number {
  return Math.abs(position) > MAX_VALUE ? MAX_VALUE + 1 : position;
}

function isStorable(term: Term): term is number {
  return typeof term === "number" && Math.abs(term) <= MAX_VALUE;
}

/** The variable that the chosen cell equals, which meets the condition. */
function valueFor(list: readonly Term[], condition: Condition, flattener: Flattener): Variable {
  if (condition.op === "eq") return flattener.variableOf(condition.operand);
  const constants = list.filter((term) => typeof term === "number");
  const domains = new Set(
    list.flatMap((term) =>
      typeof term === "number" ? [] : [flattener.domainOf(flattener.variableOf(term))]
    ),
  );
  const value = flattener.newVariable(unionOf([fromValues(constants), ...domains]));
  flattener.add({ kind: "intension", predicate: meets(value, condition) });
  return value;
}

/**
 * Whether strength matters and only one table gives it: the propagators are arc consistent on
 * distinct variables, and two variables make a relation.
 */
function needsTabulating(
  list: readonly Term[],
  indices: readonly Term[],
  condition: Condition,
  flattener: Flattener,
): boolean {
  if (flattener.forSpeed) return false;
  const open = [...list, ...indices, "operand" in condition ? condition.operand : 0]
    .filter((term) => typeof term !== "number");
  const variables = [...variablesOf(open)];
  const distinct = variables.length === open.length && open.every(isVariable);
  return !(distinct && (condition.op === "eq" || variables.length !== 2)) &&
    isSmall(variables, flattener);
}
