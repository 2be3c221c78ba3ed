/** The rows that tie together the columns of one variable: its value, equalities and thresholds. */

import { EQ } from "../../engine/literal.ts";
import { Sum } from "../sum.ts";
import { FEW_VALUES, type ProgramBuilder } from "./builder.ts";

/** Gives every value a column where most have one, so that other rows can count on them. */
export function completeEncodings(builder: ProgramBuilder): void {
  for (const [x, columns] of builder.equalities) {
    if (builder.store.size(x) > Math.max(FEW_VALUES, 2 * columns.size)) continue;
    for (const value of builder.domainOf(x)) builder.literalColumn(x, EQ, value);
  }
}

export function linkColumns(builder: ProgramBuilder): void {
  for (const [x, columns] of builder.equalities) linkEqualities(builder, x, columns);
  for (const [x, columns] of builder.thresholds) {
    if (builder.store.size(x) > 2) linkThresholds(builder, x, columns);
  }
}

function linkEqualities(builder: ProgramBuilder, x: number, columns: Map<number, number>): void {
  const { store } = builder;
  const isComplete = columns.size === store.size(x);
  const total = new Sum();
  for (const column of columns.values()) total.addTerm(column, 1);
  builder.post(total, Number(isComplete), 1);
  if (!builder.valueColumns.has(x)) return;
  /** The value of `x`, less what it would be if it took `rest` for any value without a column. */
  const gap = (rest: number): Sum => {
    const sum = builder.value(x).plus(new Sum(-rest));
    for (const [value, column] of columns) sum.addTerm(column, rest - value);
    return sum;
  };
  let [low, high] = [store.min(x), store.max(x)];
  if (isComplete) return builder.post(gap(low), 0, 0);
  while (columns.has(low)) low = store.next(x, low);
  while (columns.has(high)) high = store.previous(x, high);
  builder.post(gap(low), 0, Infinity);
  builder.post(gap(high), -Infinity, 0);
}

function linkThresholds(builder: ProgramBuilder, x: number, columns: Map<number, number>): void {
  const { store } = builder;
  const values = [...columns.keys()].sort((a, b) => a - b);
  const equalities = builder.equalities.get(x);
  const floor = new Sum(store.min(x)), ceiling = new Sum(values[0]);
  values.forEach((value, i) => {
    const column = columns.get(value)!;
    const before = i > 0 ? store.next(x, values[i - 1]) : store.min(x);
    floor.addTerm(column, store.next(x, value) - before);
    ceiling.addTerm(column, (values[i + 1] ?? store.max(x)) - value);
    if (i > 0) builder.post(Sum.of(column).addTerm(columns.get(values[i - 1])!, -1), -Infinity, 0);
    if (!equalities || !builder.hasRoomFor(equalities.size)) return;
    const above = Sum.of(column), below = Sum.of(column);
    for (const [each, equality] of equalities) {
      if (each > value) above.addTerm(equality, -1);
      else below.addTerm(equality, 1);
    }
    builder.post(above, 0, Infinity);
    builder.post(below, -Infinity, 1);
  });
  if (!builder.valueColumns.has(x)) return;
  builder.post(builder.value(x).plus(floor, -1), 0, Infinity);
  builder.post(builder.value(x).plus(ceiling, -1), -Infinity, 0);
}
