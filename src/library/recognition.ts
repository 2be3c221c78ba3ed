/** Turns fluent expressions into the constraints and objectives that a modeller would write. */

import type { Comparison, Constraint } from "../model/constraint.ts";
import type { Objective } from "../model/instance.ts";
import type { Operator, Term } from "../model/term.ts";

const MIRRORED: Readonly<Record<string, Comparison | undefined>> = {
  eq: "eq",
  ne: "ne",
  lt: "gt",
  le: "ge",
  gt: "lt",
  ge: "le",
};

/** The constraints that say that the term holds. */
export function constraintsOf(term: Term): Constraint[] {
  if (typeof term !== "number" && term.op === "and") return term.args.flatMap(constraintsOf);
  if (typeof term !== "number" && term.op !== "var" && MIRRORED[term.op]) {
    const [left, right] = term.args;
    const global = comparison(left, term.op as Comparison, right) ??
      comparison(right, MIRRORED[term.op]!, left);
    if (global) return [global];
  }
  return [{ kind: "intension", predicate: term }];
}

/** Two operands are better left an expression, which may be tabulated for the kernels. */
function comparison(term: Term, op: Comparison, operand: Term): Constraint | undefined {
  const { type, list, coeffs } = aggregateOf(term);
  if (list.length <= 2 || type === "product") return undefined;
  const condition = { op, operand };
  return type === "sum" ? { kind: type, list, coeffs, condition } : { kind: type, list, condition };
}

interface Aggregate extends Omit<Objective, "direction"> {
  readonly type: "sum" | "product" | "minimum" | "maximum";
}

/** Any term as an aggregate: at worst, a sum of itself. */
export function aggregateOf(term: Term): Aggregate {
  if (typeof term === "number") return { type: "sum", list: [term] };
  if (term.op === "min") return { type: "minimum", list: term.args };
  if (term.op === "max") return { type: "maximum", list: term.args };
  if (term.op === "mul" && term.args.length > 2) return { type: "product", list: term.args };
  const parts = (term.op === "add" ? term.args : [term]).map(factored);
  const list = parts.map(([, part]) => part);
  if (parts.every(([factor]) => factor === 1)) return { type: "sum", list };
  return { type: "sum", list, coeffs: parts.map(([factor]) => factor) };
}

function factored(term: Term): [number, Term] {
  if (typeof term === "number") return [1, term];
  if (term.op === "neg") return [-1, term.args[0]];
  if (term.op !== "mul" || term.args.length > 2) return [1, term];
  const [a, b] = term.args;
  return typeof b === "number" ? [b, a] : typeof a === "number" ? [a, b] : [1, term];
}

/** The operation over any number of terms. */
export function folded(op: Operator, terms: readonly Term[], neutral: number): Term {
  return terms.length > 1 ? { op, args: terms } : terms[0] ?? neutral;
}
