import { UnsupportedError } from "../../../model/errors.ts";
import type { Objective } from "../../../model/instance.ts";
import type { Term, Variable } from "../../../model/term.ts";
import type { Linear } from "../../blueprint.ts";
import type { BasicKind, Draft, Lowerings } from "../draft.ts";

export const BASIC_LOWERINGS: Partial<Lowerings<BasicKind>> = {};

/** `Draft.variableOf`. */
export function lowerTerm(term: Term, _draft: Draft): Variable {
  if (typeof term !== "number" && term.op === "var") return term;
  throw new UnsupportedError("expressions");
}

/** What to minimise. */
export function lowerObjective(_objective: Objective, _draft: Draft): Linear {
  throw new UnsupportedError("objectives");
}
