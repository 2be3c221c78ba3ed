/** Explanations for small tables of supports, by sets of tuples. */

import type { Explanation } from "../../engine/explanation.ts";
import { EQ, NE } from "../../engine/literal.ts";
import type { Store } from "../../engine/store.ts";
import type { TableColumn } from "./table_columns.ts";

/**
 * Sets of tuples. Set `p` holds those that the columns from `p` on allow, and the last but one,
 * all. The last holds those that the facts cited so far allow.
 */
let sets = new Int32Array(256);

/** Whether a table's masks are few enough to be read whole for each explanation. */
export function isSmall(store: Store, columns: readonly TableColumn[]): boolean {
  return wordsOf(columns) <= store.params.tableExplainedWords;
}

function wordsOf(columns: readonly TableColumn[]): number {
  let words = 0;
  for (const { masked, supports } of columns) words += masked ? supports.length : Infinity;
  return words;
}

/**
 * Cites removed values that between them are in every tuple with `x = value`, or in every tuple at
 * all if `x` is not in the scope. A value is cited only if the others do not do its work.
 */
export function addDeadTuples(
  explanation: Explanation,
  store: Store,
  scope: readonly number[],
  columns: readonly TableColumn[],
  x: number,
  value: number,
): void {
  store.work += wordsOf(columns) >> 1;
  const width = columns[0].valid.length, unexplained = (scope.length + 1) * width;
  if (sets.length < unexplained + width) sets = new Int32Array(2 * (unexplained + width));
  for (let w = scope.length * width; w < unexplained + width; w++) sets[w] = -1;
  for (let p = scope.length - 1; p >= 0; p--) {
    const y = scope[p], { supports, valid } = columns[p], at = p * width;
    for (let w = 0; w < width; w++) sets[at + w] = 0;
    for (let index = store.capacity(y) - 1; index >= 0; index--) {
      const candidate = store.valueAt(y, index);
      if (y === x ? candidate !== value : !explanation.has(y, candidate)) continue;
      for (let w = 0; w < width; w++) sets[at + w] |= supports[index * width + w];
    }
    for (let w = 0; w < width; w++) {
      sets[unexplained + w] &= y === x ? sets[at + w] : valid[w];
      sets[at + w] &= sets[at + width + w];
    }
  }
  for (let p = 0; p < scope.length; p++) {
    if (scope[p] !== x) addColumn(explanation, store, scope[p], columns[p], p + 1, unexplained);
  }
}

/** Cites the removed values of `y` whose unexplained tuples the later columns would allow. */
function addColumn(
  explanation: Explanation,
  store: Store,
  y: number,
  { holders, supports, valid: { length: width } }: TableColumn,
  later: number,
  unexplained: number,
): void {
  const min = explanation.min(y), fixed = min === explanation.max(y);
  let only = -1;
  for (let index = store.capacity(y) - 1; index >= 0; index--) {
    let needed = 0;
    for (let w = 0; w < width; w++) {
      needed |= holders[index * width + w] & sets[unexplained + w] & sets[later * width + w];
    }
    if (needed === 0) continue;
    if (fixed && only >= 0) {
      const mask = store.indexOf(y, min) * width;
      for (let w = 0; w < width; w++) sets[unexplained + w] &= supports[mask + w];
      return explanation.addReason(y, EQ, min);
    }
    for (let w = 0; w < width; w++) sets[unexplained + w] &= ~holders[index * width + w];
    if (fixed) only = index;
    else explanation.addReason(y, NE, store.valueAt(y, index));
  }
  if (only >= 0) explanation.addReason(y, NE, store.valueAt(y, only));
}
