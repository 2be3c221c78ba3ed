/** Reads the commonest items of a list quickly. */

import type { Term } from "../../model/term.ts";
import type { Names } from "./names.ts";
import type { Pattern } from "./template.ts";

const [BLANK, ZERO, NINE, OPEN, CLOSE] = [32, 48, 57, 91, 93];
const SMALL = 1e8;

/**
 * The fast path for lists: small natural numbers and cells of the latest array, each followed by a
 * blank. The text must end in one, which keeps every loop within it. Returns where it stopped.
 */
export function scanPlainItems(text: string, from: number, names: Names, items: Pattern[]): number {
  const array = names.latestArray;
  while (from < text.length) {
    let at = from;
    let code = text.charCodeAt(at);
    let item: Term | undefined;
    if (code === BLANK) {
      from++;
      continue;
    } else if (code >= ZERO && code <= NINE) {
      item = 0;
      for (; code >= ZERO && code <= NINE && item < SMALL; code = text.charCodeAt(++at)) {
        item = item * 10 + code - ZERO;
      }
    } else if (array && text.startsWith(array.name, at)) {
      let position = 0;
      code = text.charCodeAt(at += array.name.length);
      for (let k = 0; k < array.shape.length; k++, code = text.charCodeAt(++at)) {
        if (code !== OPEN) return from;
        const first = at + 1;
        let index = 0;
        while ((code = text.charCodeAt(++at)) >= ZERO && code <= NINE) {
          index = index * 10 + code - ZERO;
        }
        if (code !== CLOSE || at === first || index >= array.shape[k]) return from;
        position = position * array.shape[k] + index;
      }
      item = array.cells[position];
    }
    if (item === undefined || code !== BLANK) break;
    items.push(item);
    from = at + 1;
  }
  return from;
}
