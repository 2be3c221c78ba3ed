/**
 * Evaluates a program on every tuple of some domains, one operator at a time over columns of
 * values. Each loop is tiny, so the engine optimises it within the first relation. NaN stands for
 * an undefined value; `0 * (a + b)` carries it through a comparison.
 */

import * as code from "../../../propagators/arithmetic/program.ts";

type Column = Float64Array;
type Loop = (count: number, out: Column, a: Column, b: Column, test: Column) => void;

const LOOPS: Readonly<Record<number, Loop>> = {
  [code.ADD](count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = a[i] + b[i];
  },
  [code.SUB](count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = a[i] - b[i];
  },
  [code.MUL](count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = a[i] * b[i];
  },
  [code.DIV](count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = b[i] === 0 ? NaN : Math.trunc(a[i] / b[i]);
  },
  [code.MOD](count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = a[i] % b[i];
  },
  [code.POW](count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = b[i] >= 0 ? code.power(a[i], b[i]) + 0 * a[i] : NaN;
  },
  [code.ABS](count, out, a) {
    for (let i = 0; i < count; i++) out[i] = Math.abs(a[i]);
  },
  [code.MIN](count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = Math.min(a[i], b[i]);
  },
  [code.MAX](count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = Math.max(a[i], b[i]);
  },
  [code.LESS](count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = (a[i] < b[i] ? 1 : 0) + 0 * (a[i] + b[i]);
  },
  [code.EQUAL](count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = (a[i] === b[i] ? 1 : 0) + 0 * (a[i] + b[i]);
  },
  [code.CHOOSE](count, out, a, b, test) {
    for (let i = 0; i < count; i++) out[i] = test[i] === 1 ? b[i] : test[i] === 0 ? a[i] : NaN;
  },
};

/** The columns of all nodes share this many cells, which stay in the cache. */
const SCRATCH_CELLS = 1 << 15;
let scratch = new Float64Array(SCRATCH_CELLS);

/** The value of the program on each tuple, in lexicographic order. No value may pass 2^53. */
export function valuesOn(program: code.Program, domains: readonly Int32Array[]): Float64Array {
  const values = new Float64Array(tupleCount(domains));
  run(program, domains, (column, from) => values.set(column, from));
  return values;
}

/** For each tuple in lexicographic order, 1 if the program, which is a condition, holds. */
export function truthsOn(program: code.Program, domains: readonly Int32Array[]): Uint8Array {
  const truths = new Uint8Array(tupleCount(domains));
  // The conversion turns NaN into 0.
  run(program, domains, (column, from) => truths.set(column, from));
  return truths;
}

export function tupleCount(domains: readonly Int32Array[]): number {
  return domains.reduce((count, values) => count * values.length, 1);
}

function run(
  { arity, steps, result }: code.Program,
  domains: readonly Int32Array[],
  emit: (column: Column, from: number) => void,
): void {
  const [total, nodes] = [tupleCount(domains), arity + steps.length];
  if (scratch.length < nodes) scratch = new Float64Array(nodes);
  const height = Math.min(total, Math.floor(scratch.length / nodes));
  const columns: Column[] = [];
  for (let node = 0; node < nodes; node++) {
    columns.push(scratch.subarray(node * height, (node + 1) * height));
  }
  for (let from = 0; from < total; from += height) {
    const count = Math.min(height, total - from);
    for (let position = 0, period = total; position < arity; position++) {
      period /= domains[position].length;
      spread(domains[position], period, from, count, columns[position]);
    }
    for (let i = 0; i < steps.length; i++) {
      const { op, a, b, test } = steps[i];
      if (op !== code.CONSTANT) {
        LOOPS[op](count, columns[arity + i], columns[a], columns[b], columns[test]);
      } else if (from === 0) columns[arity + i].fill(a);
    }
    emit(columns[result].subarray(0, count), from);
  }
}

/** Writes `count` cells, from the `from`th on, of a column that holds each value `period` times. */
function spread(
  values: Int32Array,
  period: number,
  from: number,
  count: number,
  out: Column,
): void {
  const cycle = Math.min(count, period * values.length);
  let index = Math.floor(from / period) % values.length;
  for (let i = 0, end = period - from % period; i < cycle; i = end, end += period) {
    if (period === 1) out[i] = values[index];
    else out.fill(values[index], i, end);
    if (++index === values.length) index = 0;
  }
  for (let done = cycle; done < count; done *= 2) out.copyWithin(done, 0, done);
}
