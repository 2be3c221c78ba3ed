/**
 * Reads the text of a table. Most of a large file is such text, and it comes before JavaScript
 * would be optimised.
 */

const OPEN: u32 = 40, CLOSE: u32 = 41, ASTERISK: u32 = 42, COMMA: u32 = 44, MINUS: u32 = 45;
const MAX_DIGITS: usize = 9;

/** Where the cells of the last call end. */
export let cellsEnd: usize = 0;

/**
 * Reads tuples of `arity` stars or integers of up to nine digits from `text`, which a zero byte
 * ends. Returns where the first thing of another form starts.
 */
export function scanTuples(text: usize, arity: u32, star: i32, cells: usize): usize {
  cellsEnd = cells;
  for (text = afterSpace(text); load<u8>(text) == OPEN;) {
    let at = text;
    let next: u32;
    do {
      at = afterSpace(at + 1);
      next = load<u8>(at);
      if (next == ASTERISK) {
        store<i32>(cells, star);
        at++;
      } else {
        const first = at += <usize> (next == MINUS);
        let value: u32 = 0;
        for (let digit: u32; (digit = <u32> load<u8>(at) - 48) < 10; at++) {
          value = value * 10 + digit;
        }
        if (at - first - 1 >= MAX_DIGITS) return text;
        store<u32>(cells, next == MINUS ? 0 - value : value);
      }
      cells += 4;
      at = afterSpace(at);
      next = load<u8>(at);
    } while (next == COMMA);
    if (next != CLOSE || cells != cellsEnd + (arity << 2)) return text;
    cellsEnd = cells;
    text = afterSpace(at + 1);
  }
  return text;
}

// @inline
function afterSpace(at: usize): usize {
  while (isSpace(load<u8>(at))) at++;
  return at;
}

// @inline
function isSpace(code: u32): bool {
  return code <= 32 && (code == 32 || code - 9 <= 4);
}
