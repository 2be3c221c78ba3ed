/** Which variables a constraint is about. */

import type { Constraint } from "./constraint.ts";
import type { Variable } from "./term.ts";

/** The distinct variables of a constraint of any kind, in the order of its fields. */
export function scopeOf(constraint: Constraint): Set<Variable> {
  const scope = new Set<Variable>();
  const visit = (part: unknown): void => {
    if (typeof part !== "object" || part === null || ArrayBuffer.isView(part)) return;
    if ("op" in part && part.op === "var") scope.add(part as Variable);
    else (Array.isArray(part) ? part : Object.values(part)).forEach(visit);
  };
  visit(constraint);
  return scope;
}
