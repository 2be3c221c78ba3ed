import type { Term } from "../model/term.ts";

/** The disjunction of any number of terms. */
export function anyOf(terms: readonly Term[]): Term {
  return terms.length > 1 ? { op: "or", args: terms } : terms[0] ?? 0;
}
