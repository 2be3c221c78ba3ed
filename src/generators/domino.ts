/** The domino instances. */

import type { Constraint } from "../model/constraint.ts";
import { operation, type Variable } from "../model/term.ts";
import type { GeneratorSpec } from "./spec.ts";

/**
 * A chain of equalities, closed by a trigger that makes arc consistency go round it once for each
 * value. Only `d - 1` survives.
 */
export function* dominoConstraints(
  x: readonly Variable[],
  { n, d }: GeneratorSpec,
): Iterable<Constraint> {
  for (let i = 0; i + 1 < n; i++) {
    yield { kind: "intension", predicate: operation("eq", x[i], x[i + 1]) };
  }
  const steps = operation("eq", operation("add", x[0], 1), x[n - 1]);
  const rests = operation("and", operation("eq", x[0], d - 1), operation("eq", x[n - 1], d - 1));
  yield { kind: "intension", predicate: operation("or", steps, rests) };
}
