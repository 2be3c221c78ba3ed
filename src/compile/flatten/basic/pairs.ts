/** Lists the pairs of values that a binary table allows. */

import { STAR, type Table } from "../../../model/constraint.ts";
import type { BinarySource } from "../flattener.ts";

/** A table of two columns as a relation. */
export function pairsOf({ cells }: Table, supports: boolean): BinarySource {
  return {
    key: {},
    listing: { cells, supports },
    tabulate(xValues: Int32Array, yValues: Int32Array): Uint8Array {
      const width = yValues.length;
      const listed = Number(supports);
      const allowed = new Uint8Array(xValues.length * width).fill(1 - listed);
      for (let i = 0; i < cells.length; i += 2) {
        const a = indexIn(xValues, cells[i]);
        const b = indexIn(yValues, cells[i + 1]);
        if (a >= 0 && b >= 0) allowed[a * width + b] = listed;
        else if (cells[i] === STAR && cells[i + 1] === STAR) allowed.fill(listed);
        else if (a >= 0 && cells[i + 1] === STAR) allowed.fill(listed, a * width, (a + 1) * width);
        else if (b >= 0 && cells[i] === STAR) {
          for (let pair = b; pair < allowed.length; pair += width) allowed[pair] = listed;
        }
      }
      return allowed;
    },
  };
}

/** The position of `value` among ascending values, or -1. */
export function indexIn(values: Int32Array, value: number): number {
  let to = values.length - 1;
  if (value < values[0] || value > values[to]) return -1;
  if (values[to] - values[0] === to) return value - values[0];
  let from = 0;
  while (from < to) {
    const middle = from + to >> 1;
    if (values[middle] < value) from = middle + 1;
    else to = middle;
  }
  return values[from] === value ? from : -1;
}
