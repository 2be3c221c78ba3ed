/** Reads the tuples of a table. */

import { TupleKernel, WINDOW } from "../../kernels/tuples/tuple_kernel.ts";
import { STAR, type Table } from "../../model/constraint.ts";
import { MAX_VALUE } from "../../model/ranges.ts";
import type { Task } from "../../runtime/task.ts";
import { END, Scanner, startsInteger } from "../scanner.ts";
import type { Source } from "../source.ts";

const CHARACTERS_PER_STEP = 1 << 18;

/** Made for the first table. No call of it spans a pause, so all reads can share it. */
let kernel: TupleKernel | undefined;

/**
 * Reads `(a,b)(c,*)…` into a table. `symbols` is given where the scope has symbolic variables. A
 * tuple with a value that no variable can take is left out, as it matches nothing.
 */
export function* scanTuples(
  source: Source,
  text: string,
  arity: number,
  symbols?: ReadonlyMap<string, number>,
): Task<Table> {
  kernel ??= new TupleKernel();
  let isPlain = !symbols;
  if (isPlain && text.length <= WINDOW && kernel.scan(text, 0, arity) === text.length) {
    return { arity, cells: kernel.cells() };
  }
  const scanner = new Scanner(source, text);
  // A cell takes two characters or more. Pages that are never written cost nothing.
  const cells = new Int32Array((text.length >> 1) + arity);
  let size = 0;
  for (let pause = CHARACTERS_PER_STEP; scanner.peek() !== END;) {
    if (isPlain) {
      const from = scanner.at;
      scanner.at = kernel.scan(text, from, arity);
      kernel.copyTo(cells, size);
      size += kernel.count;
      // Each call copies a whole window, which a few tuples do not pay for.
      isPlain = scanner.at - from > WINDOW / 2;
    } else if (scanAny(scanner, cells, size, arity, symbols)) size += arity;
    if (scanner.at < pause) continue;
    pause = scanner.at + CHARACTERS_PER_STEP;
    yield;
  }
  return { arity, cells: cells.slice(0, size) };
}

/** Reads one tuple of any form to `cells[from…]`, and tells whether it can match. */
function scanAny(
  scanner: Scanner,
  cells: Int32Array,
  from: number,
  arity: number,
  symbols: ReadonlyMap<string, number> | undefined,
): boolean {
  let possible = true;
  let count = 0;
  scanner.expect("(");
  do {
    let value = STAR;
    if (!scanner.accept("*")) {
      const isNumber = !symbols || startsInteger(scanner.peek());
      value = isNumber ? scanner.integer() : symbols.get(scanner.name("a value")) ?? Infinity;
      possible &&= Math.abs(value) <= MAX_VALUE;
    }
    cells[from + count++] = value;
  } while (scanner.accept(","));
  if (!scanner.accept(")")) scanner.expected('"," or ")"');
  if (count !== arity) scanner.fail(`a tuple has ${count} values, but its list has ${arity}`);
  return possible;
}
