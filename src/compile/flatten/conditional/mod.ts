/** The lowerings of constraints over constraints: `logic` and `reified`. */

import type { Constraint } from "../../../model/constraint.ts";
import { Logic } from "../basic/logic.ts";
import { formulaOf } from "../basic/recognition.ts";
import type { ConditionalKind, Flattener, Lowerings } from "../flattener.ts";
import { tabulated } from "../global/small.ts";
import { Reifier } from "./reifier.ts";

export const CONDITIONAL_LOWERINGS: Lowerings<ConditionalKind> = {
  logic: lowerLogic,
  reified: lowerReified,
};

function lowerLogic(constraint: Constraint<"logic">, flattener: Flattener): void {
  const { op, parts } = constraint;
  if (op === "and") return parts.forEach((part) => flattener.add(part));
  if (tabulated(constraint, flattener)) return;
  const reifier = flattener.shared(Reifier);
  if (op === "not") reifier.deny(parts[0]);
  else if (op === "ifThen" || op === "ifThenElse") {
    reifier.branch(reifier.truthOf(parts[0]), parts[1], parts[2]);
  } else flattener.shared(Logic).enforce(reifier.truthOf(constraint));
}

function lowerReified(constraint: Constraint<"reified">, flattener: Flattener): void {
  if (tabulated(constraint, flattener)) return;
  const { literal, mode } = constraint;
  flattener.shared(Reifier).tie(formulaOf(literal, flattener), constraint.constraint, mode);
}
