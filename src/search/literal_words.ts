/** Literals as three words each, for shared memory. */

import type { Literal } from "../engine/literal.ts";

export const LITERAL_WORDS = 3;

export function toWords(literals: readonly Literal[]): Int32Array {
  return Int32Array.from(literals.flatMap(({ x, relation, value }) => [x, relation, value]));
}

export function fromWords(words: Int32Array): Literal[] {
  const literals: Literal[] = [];
  for (let i = 0; i < words.length; i += LITERAL_WORDS) {
    literals.push({ x: words[i], relation: words[i + 1], value: words[i + 2] });
  }
  return literals;
}
