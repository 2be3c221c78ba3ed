/** Leaves to the solution checker, which is exact, the constraints that no propagator can hold. */

import { satisfies } from "../model/check.ts";
import type { Constraint } from "../model/constraint.ts";
import { Instance } from "../model/instance.ts";
import { MAX_VALUE } from "../model/ranges.ts";
import { scopeOf } from "../model/scope.ts";
import { isVariable } from "../model/term.ts";
import { magnitudeOf } from "./flatten/basic/terms.ts";
import { byPosition, someTerm } from "./substitution.ts";

/**
 * A copy in which the culprit is only checked. Since compiling starts over, so are those of its
 * kind that have a large term too, or with `wholeKind` all of them.
 */
export function withChecksFor(
  culprit: Constraint,
  instance: Instance,
  wholeKind: boolean,
): Instance {
  const hasLargeTerm = (constraint: Constraint): boolean =>
    someTerm(
      constraint,
      (term) => !isVariable(term) && magnitudeOf(term, { domainOf: (x) => x.domain }) > MAX_VALUE,
    );
  const constraints = instance.constraints.map((each) =>
    each === culprit || each.kind === culprit.kind && (wholeKind || hasLargeTerm(each))
      ? checkOf(each)
      : each
  );
  return Object.assign(new Instance(), instance, { constraints });
}

function checkOf(constraint: Constraint): Constraint {
  const list = [...scopeOf(constraint)];
  const renamed = byPosition(constraint, list);
  return { kind: "predicate", list, accepts: (values) => satisfies(renamed, values) };
}
