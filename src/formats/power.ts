/** Powers as XCSP3 and MiniZinc define them, which is for negative exponents too. */

import { UnsupportedError } from "../model/errors.ts";
import { operation, type Term } from "../model/term.ts";
import { boundsOf } from "../model/term_bounds.ts";

/** The terms made here. Each names its operands three times, so nested ones would explode. */
const expansions = new WeakSet<object>();

/**
 * The model leaves a negative exponent undefined. The formats take `1 div base ** -exponent`: 0 for
 * a base beyond ±1, and undefined only for a base of 0.
 */
export function truncatedPower(base: Term, exponent: Term): Term {
  if (boundsOf(exponent)[0] >= 0) return operation("pow", base, exponent);
  if (hasExpansion(base) || hasExpansion(exponent)) {
    throw new UnsupportedError("nested powers whose exponents may be negative");
  }
  const isEven = operation("eq", operation("mod", exponent, 2), 0);
  const expansion = operation(
    "if",
    operation("ge", exponent, 0),
    operation("pow", base, operation("abs", exponent)),
    operation("div", 1, operation("if", isEven, operation("abs", base), base)),
  );
  expansions.add(expansion);
  return expansion;
}

function hasExpansion(term: Term): boolean {
  if (typeof term === "number" || term.op === "var") return false;
  return expansions.has(term) || term.args.some(hasExpansion);
}
