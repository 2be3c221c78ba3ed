/** Operations on any number of terms, where the operators themselves need two or more. */

import type { Term } from "../model/term.ts";

export function anyOf(terms: readonly Term[]): Term {
  return terms.length > 1 ? { op: "or", args: terms } : terms[0] ?? 0;
}

export function allOf(terms: readonly Term[]): Term {
  return terms.length > 1 ? { op: "and", args: terms } : terms[0] ?? 1;
}

export function sumOf(terms: readonly Term[]): Term {
  return terms.length > 1 ? { op: "add", args: terms } : terms[0] ?? 0;
}
