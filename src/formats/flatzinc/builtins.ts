/** FlatZinc's integer and Boolean builtins, and the reified forms of any predicate. */

import type { Comparison, Constraint } from "../../model/constraint.ts";
import { operation, type Operator, type Term } from "../../model/term.ts";
import { isPartial } from "../../model/term_bounds.ts";
import { allOf, anyOf } from "../folds.ts";
import { truncatedPower } from "../power.ts";
import { holds, mapping, type Predicate, predicate, sameLengths, test } from "./signature.ts";

const OPPOSITES: Readonly<Record<string, Operator>> = {
  eq: "ne",
  ne: "eq",
  lt: "ge",
  ge: "lt",
  le: "gt",
  gt: "le",
};

/** The negation of a Boolean, which stays a literal if it is one. */
export function not(term: Term): Term {
  if (typeof term === "number") return 1 - term;
  if (term.op === "var") return operation("not", term);
  if (term.op === "not") return term.args[0];
  return term.op in OPPOSITES
    ? { op: OPPOSITES[term.op], args: term.args }
    : operation("not", term);
}

function clause(positive: readonly Term[], negative: readonly Term[]): Term {
  return anyOf(negative.length === 0 ? positive : positive.concat(negative.map(not)));
}

function linear(op: Comparison, letters: "IVi" | "IVv" = "IVi"): Predicate {
  return predicate(letters, (coeffs: readonly number[], list: readonly Term[], operand: Term) => {
    sameLengths(coeffs, list);
    return { kind: "sum", list, coeffs, condition: { op, operand } };
  });
}

export function element(
  index: Term,
  list: readonly Term[],
  operand: Term,
  startIndex: number = 1,
): Constraint {
  return { kind: "element", list, index, startIndex, condition: { op: "eq", operand } };
}

function extremum(kind: "minimum" | "maximum"): Predicate {
  return predicate("vV", (operand, list) => ({ kind, list, condition: { op: "eq", operand } }));
}

const binary = (op: Operator) => (a: Term, b: Term): Term => ({ op, args: [a, b] });

/** Those that also have a form with a further argument, which is their truth. */
const CONNECTIVES: Readonly<Record<string, Predicate>> = {
  bool_and: test("bb", binary("and")),
  bool_or: test("bb", binary("or")),
  bool_xor: test("bb", binary("xor")),
  array_bool_and: test("B", allOf),
  array_bool_or: test("B", anyOf),
  array_bool_xor: test("B", (args) => args.length > 1 ? { op: "xor", args } : args[0] ?? 0),
};

const ELEMENT = predicate("vVv", (index, list, value) => element(index, list, value));

export const BUILTINS: Readonly<Record<string, Predicate>> = {
  ...CONNECTIVES,
  int_eq: mapping("v", (a) => a),
  int_ne: test("vv", binary("ne")),
  int_le: test("vv", binary("le")),
  int_lt: test("vv", binary("lt")),
  int_ge: test("vv", binary("ge")),
  int_gt: test("vv", binary("gt")),
  int_lin_eq: linear("eq"),
  int_lin_ne: linear("ne"),
  int_lin_le: linear("le"),
  int_lin_lt: linear("lt"),
  int_lin_ge: linear("ge"),
  int_lin_gt: linear("gt"),
  int_abs: mapping("v", (a) => operation("abs", a)),
  int_negate: mapping("v", (a) => operation("neg", a)),
  int_plus: mapping("vv", binary("add")),
  int_minus: mapping("vv", binary("sub")),
  int_times: mapping("vv", (a, b) => a === b ? operation("sqr", a) : operation("mul", a, b)),
  int_div: mapping("vv", binary("div")),
  int_mod: mapping("vv", binary("mod")),
  int_min: mapping("vv", binary("min")),
  int_max: mapping("vv", binary("max")),
  int_pow: mapping("vv", truncatedPower),
  int_pow_fixed: mapping("vi", truncatedPower),
  set_in: predicate("vs", (term, values) => ({ kind: "member", term, values, supports: true })),
  bool2int: mapping("v", (a) => a),
  bool_eq: test("bb", binary("iff")),
  bool_ne: test("bb", binary("xor")),
  bool_not: { ...test("bb", binary("xor")), value: not },
  bool_le: test("bb", (a, b) => clause([b], [a])),
  bool_lt: test("bb", (a, b) => operation("and", not(a), b)),
  bool_ge: test("bb", (a, b) => clause([a], [b])),
  bool_gt: test("bb", (a, b) => operation("and", a, not(b))),
  bool_clause: test("BB", clause),
  bool_lin_eq: linear("eq", "IVv"),
  bool_lin_ne: linear("ne", "IVv"),
  bool_lin_le: linear("le", "IVv"),
  bool_lin_lt: linear("lt", "IVv"),
  array_int_element: ELEMENT,
  array_bool_element: ELEMENT,
  array_var_int_element: ELEMENT,
  array_var_bool_element: ELEMENT,
  array_int_minimum: extremum("minimum"),
  array_int_maximum: extremum("maximum"),
};

/** The predicate that a name with so many arguments stands for, among `known` and their forms. */
export function predicateNamed(
  known: Readonly<Record<string, Predicate>>,
  name: string,
  count: number,
): Predicate | undefined {
  const [, stem, form] = /^(.*?)(_reif|_imp)?$/.exec(name)!;
  if (!Object.hasOwn(known, stem)) return undefined;
  const plain = known[stem];
  if (form) return reified(plain, form === "_reif" ? "iff" : "implies");
  return stem in CONNECTIVES && count > plain.letters.length ? reified(plain, "iff") : plain;
}

function reified({ letters, state }: Predicate, mode: "iff" | "implies"): Predicate {
  const stated = state as (...args: unknown[]) => Constraint;
  const truthOf = (constraint: Constraint): Term | undefined =>
    constraint.kind === "intension" && !isPartial(constraint.predicate)
      ? constraint.predicate
      : undefined;
  return {
    letters: `${letters}b`,
    state(...args: unknown[]): Constraint {
      const literal = args.pop() as Term;
      const constraint = stated(...args);
      if (literal === 1) return constraint;
      const truth = mode === "iff" ? truthOf(constraint) : undefined;
      if (truth === undefined) return { kind: "reified", constraint, literal, mode };
      return holds(literal === 0 ? not(truth) : operation("iff", literal, truth));
    },
    value: mode === "iff" && letters === "vv"
      ? (...args: unknown[]) => truthOf(stated(...args))
      : undefined,
  };
}
