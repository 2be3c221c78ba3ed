/** How the predicates of FlatZinc are described: by their parameters and their meaning. */

import type { Constraint } from "../../model/constraint.ts";
import type { Ranges } from "../../model/ranges.ts";
import type { Term } from "../../model/term.ts";

/**
 * A letter for each parameter, in capitals for an array of such: `i` an integer, `s` a set of
 * integers, `v` a variable or an integer, `b` a Boolean that is read as a truth value.
 */
interface Parameters {
  i: number;
  I: readonly number[];
  s: Ranges;
  S: readonly Ranges[];
  v: Term;
  V: readonly Term[];
  b: Term;
  B: readonly Term[];
}

export type Letter = keyof Parameters;

type ArgumentsOf<Letters> = Letters extends `${infer First extends Letter}${infer Rest}`
  ? [Parameters[First], ...ArgumentsOf<Rest>]
  : [];

export interface Predicate {
  readonly letters: string;
  readonly state: (...args: never[]) => Constraint;
  /** If the last argument is a function of the others: its value, where a term states it. */
  readonly value?: (...args: never[]) => Term | undefined;
}

/** Arguments of the right types that make no sense together. The reader adds the line. */
export class ArgumentError extends Error {}

export function predicate<Letters extends string>(
  letters: Letters,
  state: (...args: ArgumentsOf<Letters>) => Constraint,
): Predicate {
  return { letters, state: state as unknown as Predicate["state"] };
}

export function holds(predicate: Term): Constraint {
  return { kind: "intension", predicate };
}

/** A predicate that a term is not 0. */
export function test<Letters extends string>(
  letters: Letters,
  term: (...args: ArgumentsOf<Letters>) => Term,
): Predicate {
  return predicate(letters, (...args) => holds(term(...args)));
}

/** A predicate whose further, last argument equals a term. */
export function mapping<Letters extends string>(
  letters: Letters,
  term: (...args: ArgumentsOf<Letters>) => Term,
): Predicate {
  const value = term as unknown as (...args: Term[]) => Term;
  const state = (...args: Term[]): Constraint =>
    holds({ op: "eq", args: [args.pop()!, value(...args)] });
  return { letters: `${letters}v`, state, value };
}

export function sameLengths(first: readonly unknown[], ...others: (readonly unknown[])[]): void {
  const other = others.find(({ length }) => length !== first.length);
  if (other) {
    throw new ArgumentError(
      `needs arrays of one length, found ${first.length} and ${other.length}`,
    );
  }
}

/** The rows of a matrix that is given as one array. */
export function rowsOf<Cell>(cells: readonly Cell[], width: number): Cell[][] {
  return Array.from(
    { length: heightOf(cells, width) },
    (_, i) => cells.slice(i * width, (i + 1) * width),
  );
}

export function heightOf({ length }: readonly unknown[], width: number): number {
  if (width > 0 && length % width === 0) return length / width;
  throw new ArgumentError(`cannot make rows of ${width} from ${length} elements`);
}
