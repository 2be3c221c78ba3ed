import { STAR, type Table } from "../../model/constraint.ts";
import { UnsupportedError } from "../../model/errors.ts";
import { MAX_VALUE } from "../../model/ranges.ts";
import type { Task } from "../../runtime/task.ts";
import { END, type Scanner, startsInteger } from "../scanner.ts";

const CHARACTERS_PER_STEP = 1 << 18;

/** For the tables that are read within one step, so that no two reads ever share it. */
const SCRATCH = new Int32Array(CHARACTERS_PER_STEP >> 2);

/**
 * Reads `(a,b)(c,*)…` into a table. `symbols` is given where the scope has symbolic variables. A
 * tuple with a value that no variable can take is left out, as it matches nothing.
 */
export function* scanTuples(
  scanner: Scanner,
  arity: number,
  symbols?: ReadonlyMap<string, number>,
): Task<Table> {
  const { text } = scanner;
  // A cell takes two characters or more. Pages that are never written cost nothing.
  const room = (text.length >> 1) + arity;
  const cells = room <= SCRATCH.length ? SCRATCH : new Int32Array(room);
  let size = 0;
  let pause = CHARACTERS_PER_STEP;
  while (scanner.peek() !== END) {
    if (!symbols) size = scanPlain(scanner, Math.min(pause, text.length), cells, size, arity);
    if (scanner.peek() !== END && scanAny(scanner, cells, size, arity, symbols)) size += arity;
    if (scanner.at < pause) continue;
    pause = scanner.at + CHARACTERS_PER_STEP;
    yield;
  }
  return { arity, cells: cells.slice(0, size) };
}

/**
 * The fast path: tuples of stars and small integers with no space in them. Stops before `end` or
 * the first tuple of another form, and returns the new number of cells.
 */
function scanPlain(
  scanner: Scanner,
  end: number,
  cells: Int32Array,
  size: number,
  arity: number,
): number {
  const text = scanner.text;
  // With a ")" as the last character in reach, no loop below can run past the text.
  const last = text.lastIndexOf(")", end - 1);
  let at = scanner.at;
  while (at < last && text.charCodeAt(at) === 40) {
    let next = at + 1;
    let cell = size;
    let code: number;
    do {
      code = text.charCodeAt(next++);
      let value = code - 48;
      if (value >= 0 && value <= 9) {
        while ((code = text.charCodeAt(next++)) >= 48 && code <= 57 && value < 1e8) {
          value = value * 10 + code - 48;
        }
      } else if (code === 42) {
        value = STAR;
        code = text.charCodeAt(next++);
      } else {
        code = 0;
      }
      cells[cell++] = value;
    } while (code === 44);
    if (code !== 41 || cell !== size + arity) break;
    size = cell;
    at = next;
  }
  scanner.at = at;
  return size;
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
    if (scanner.peek() === 123) throw new UnsupportedError("compressed tuples");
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
