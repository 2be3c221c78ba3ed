/** Terms as text. */

import type { Term, Variable } from "./term.ts";

/** A term in the functional notation of XCSP3, such as `eq(add(x,1),y)`. */
export function termText(
  term: Term,
  nameOf: (variable: Variable) => string = (variable) => variable.name,
): string {
  if (typeof term === "number") return String(term);
  if (term.op === "var") return nameOf(term);
  const args = term.args.map((arg) => termText(arg, nameOf));
  const isMembership = term.op === "in" || term.op === "notin";
  return `${term.op}(${isMembership ? `${args[0]},set(${args.slice(1)})` : args})`;
}
