/** What each name of a FlatZinc file stands for. */

import type { Value } from "./items.ts";

const PREFIX = "X_INTRODUCED_";
const MAX_DIGITS = 9;

/** Nearly all names are MiniZinc's `X_INTRODUCED_7_`. Their numbers index faster than they hash. */
export class Names {
  readonly #numbered: (Value | undefined)[] = [];
  readonly #others: Map<string, Value> = new Map([
    ["true", 1],
    ["false", 0],
    ["infinity", Infinity],
  ]);

  get(name: string): Value | undefined {
    const number = numberIn(name);
    return number < 0 ? this.#others.get(name) : this.#numbered[number];
  }

  set(name: string, value: Value): void {
    const number = numberIn(name);
    if (number < 0) this.#others.set(name, value);
    else this.#numbered[number] = value;
  }
}

/** The number of such a name, or -1. No two names have the same. */
function numberIn(name: string): number {
  const end = name.length - 1, digits = end - PREFIX.length;
  if (digits < 1 || digits > MAX_DIGITS || name[end] !== "_") return -1;
  if (name[PREFIX.length] === "0" || !name.startsWith(PREFIX)) return -1;
  let number = 0;
  for (let at = PREFIX.length; at < end; at++) {
    const digit = name.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return -1;
    number = 10 * number + digit;
  }
  return number;
}
