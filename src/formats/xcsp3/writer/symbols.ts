/** Decides whether symbolic variables keep their symbols in a file. */

import type { Constraint } from "../../../model/constraint.ts";
import type { Instance } from "../../../model/instance.ts";
import { valuesOf } from "../../../model/ranges.ts";
import { scopeOf } from "../../../model/scope.ts";
import { isVariable, type Operation, type Term, variablesOf } from "../../../model/term.ts";
import { type Naming, PORTABLE_NAME } from "../naming.ts";

export function isSymbolic(term: Term): boolean {
  return isVariable(term) && term.symbolic;
}

/** Whether the integers among the operands stand for symbols. */
export function comparesSymbols({ op, args }: Operation): boolean {
  return (op === "eq" || op === "ne" || op === "in" || op === "notin") && args.some(isSymbolic);
}

/**
 * Whether the symbolic variables can be written as such. XCSP3 has them only in tables,
 * allDifferent and tests of equality, and its symbols are names.
 */
export function keepsSymbols(instance: Instance, { names }: Naming): boolean {
  const { symbols, variables, objective, laterObjectives } = instance;
  const isFree = (symbol: string): boolean =>
    !names.scalars.has(symbol) && !names.arrays.has(symbol);
  if (!symbols.every((symbol) => PORTABLE_NAME.test(symbol) && isFree(symbol))) return false;
  const domains = new Set(variables.filter(isSymbolic).map((variable) => variable.domain));
  if (domains.size === 0) return false;
  const declared = new Set([...domains].flatMap(valuesOf));
  const isSound = (term: Term): boolean => {
    if (typeof term === "number") return true;
    if (term.op === "var") return !term.symbolic;
    if (!comparesSymbols(term)) return term.args.every(isSound);
    return term.args.every((arg) => typeof arg === "number" ? declared.has(arg) : isSymbolic(arg));
  };
  const isExpressible = (constraint: Constraint): boolean => {
    if (constraint.kind === "intension") return isSound(constraint.predicate);
    if (constraint.kind === "predicate" || ![...scopeOf(constraint)].some(isSymbolic)) return true;
    if (constraint.kind === "member") return isVariable(constraint.term);
    if (constraint.kind === "extension") return constraint.list.every(isVariable);
    return constraint.kind === "allDifferent" && constraint.except.length === 0 &&
      constraint.list.every(isSymbolic);
  };
  const aims = variablesOf(
    [objective, ...laterObjectives].flatMap((each) => [...each?.list ?? [], ...each?.coeffs ?? []]),
  );
  return ![...aims].some(isSymbolic) && instance.constraints.every(isExpressible);
}
