/** What the formats that are not XML have in common. */

import { Scanner } from "./scanner.ts";
import { PlainText } from "./source.ts";

/** How many items are read between two pauses. */
export const ITEMS_PER_STEP = 1024;

/**
 * A scanner over the text without its comments: lines that start with `c`, and whatever
 * follows `#`, `%` or `//`. The NUL and Ctrl-Z that end old files go too. Lines keep their numbers.
 */
export function plainScanner(text: string): Scanner {
  // deno-lint-ignore no-control-regex
  return new Scanner(new PlainText(text.replace(/^[^\S\r\n]*c.*|(?:[#%]|\/\/).*|[\0\x1a]/gim, "")));
}

/** Whether the scanner's line has no more tokens. */
export function atLineEnd(scanner: Scanner): boolean {
  const { text } = scanner;
  let at = scanner.at;
  while (text[at] === " " || text[at] === "\t" || text[at] === "\u00a0") at++;
  return at === text.length || text[at] === "\n" || text[at] === "\r";
}

export function skipLine(scanner: Scanner): void {
  const { text } = scanner;
  while (scanner.at < text.length && !"\r\n".includes(text[scanner.at])) scanner.at++;
}

/** An integer of at least `least`. */
export function scanCount(scanner: Scanner, what: string, least: number = 0): number {
  const value = scanner.integer(what);
  return value >= least ? value : scanner.fail(`${what} must be at least ${least}, found ${value}`);
}
