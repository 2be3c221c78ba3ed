/** The definition of each kind of constraint, as a test of a full assignment. */

import { circuitHolds, cumulativeHolds, loadsOf, noOverlapHolds } from "./check_packing.ts";
import { automatonAccepts, tableHolds } from "./check_tables.ts";
import type { Constraint, ConstraintKind, Order } from "./constraint.ts";
import { compare, type Evaluator } from "./evaluate.ts";
import { allDistinct, type Exact, greatest, least, plus } from "./evaluate_exact.ts";
import { includes } from "./ranges.ts";

/** A rule that answers true has evaluated every term, so that an undefined one is noticed. */
type Rule<Kind extends ConstraintKind> = (constraint: Constraint<Kind>, at: Evaluator) => boolean;

const RULES: { readonly [Kind in ConstraintKind]: Rule<Kind> } = {
  intension: ({ predicate }, at) => at.of(predicate) !== 0,
  predicate: ({ list, accepts }, at) => Boolean(accepts(at.all(list).map(Number))),
  extension: ({ list, table, supports }, at) => tableHolds(table, at.all(list)) === supports,
  member: ({ term, values, supports }, at) => includes(values, Number(at.of(term))) === supports,
  regular: ({ list, automaton }, at) => automatonAccepts(automaton, at.all(list)),
  mdd: ({ list, automaton }, at) => automatonAccepts(automaton, at.all(list)),
  allDifferent: ({ list, except }, at) => allDistinct(without(at.all(list), except)),
  allDifferentLists: ({ lists, except }, at) =>
    allDistinct(without(lists.map((list) => at.all(list).join()), except.map(String))),
  allEqual: ({ list, except }, at) => new Set(without(at.all(list), except)).size <= 1,
  ordered({ list, lengths, op }, at): boolean {
    const gaps = at.all(lengths ?? []);
    return at.all(list).every((value, i, values) =>
      i === 0 || compare(plus(values[i - 1], gaps[i - 1] ?? 0), op, value)
    );
  },
  lex: ({ lists, op }, at) =>
    lists.map((list) => at.all(list)).every((row, i, rows) =>
      i === 0 || inLexOrder(rows[i - 1], op, row)
    ),
  precedence({ list, values, covered }, at): boolean {
    const taken = at.all(list);
    return values.map((value) => taken.indexOf(value)).every((first, i, firsts) =>
      first < 0 ? !covered : i === 0 || (firsts[i - 1] >= 0 && firsts[i - 1] < first)
    );
  },
  sum: ({ list, coeffs, condition }, at) => at.test(condition)(at.sum(list, coeffs)),
  count: ({ list, values, condition }, at) =>
    at.test(condition)(list.length - without(at.all(list), at.all(values)).length),
  nValues: ({ list, except, condition }, at) =>
    at.test(condition)(new Set(without(at.all(list), except)).size),
  cardinality({ list, values, occurs, closed }, at): boolean {
    const taken = at.all(list);
    const counted = at.all(values);
    const counts = loadsOf(taken, taken.map(() => 1));
    return counted.every((value, i) => at.test(occurs[i])(counts.get(value) ?? 0)) &&
      (!closed || without(taken, counted).length === 0);
  },
  minimum: ({ list, condition }, at) => list.length > 0 && at.test(condition)(least(at.all(list))),
  maximum: ({ list, condition }, at) =>
    list.length > 0 && at.test(condition)(greatest(at.all(list))),
  minimumArg: (constraint, at) => argHolds(constraint, at, least),
  maximumArg: (constraint, at) => argHolds(constraint, at, greatest),
  element({ list, index, startIndex, condition }, at): boolean {
    const values = at.all(list);
    if (index === undefined) return values.some(at.test(condition));
    const chosen = values[Number(at.of(index)) - startIndex];
    return chosen !== undefined && at.test(condition)(chosen);
  },
  elementMatrix({ matrix, row, column, startRow, startColumn, condition }, at): boolean {
    const rows = matrix.map((terms) => at.all(terms));
    const chosen = rows[Number(at.of(row)) - startRow]?.[Number(at.of(column)) - startColumn];
    return chosen !== undefined && at.test(condition)(chosen);
  },
  channel({ list, start, other, otherStart }, at): boolean {
    const back = at.all(other);
    return at.all(list).every((value, i) => back[Number(value) - otherStart] === i + start);
  },
  channelValue({ list, startIndex, value }, at): boolean {
    const values = at.all(list);
    const first = values.indexOf(1);
    return first >= 0 && first === values.lastIndexOf(1) && at.of(value) === first + startIndex;
  },
  noOverlap: noOverlapHolds,
  cumulative: cumulativeHolds,
  binPacking: ({ list, sizes, condition }, at) =>
    [...loadsOf(at.all(list), sizes).values()].every(at.test(condition)),
  binLoads({ list, sizes, loads }, at): boolean {
    const found = loadsOf(at.all(list), sizes);
    return [...found.keys()].every((bin) => bin >= 0 && bin < loads.length) &&
      loads.every((condition, bin) => at.test(condition)(found.get(bin) ?? 0));
  },
  knapsack: ({ list, weights, weightCondition, profits, profitCondition }, at) =>
    at.test(weightCondition)(at.sum(list, weights)) &&
    at.test(profitCondition)(at.sum(list, profits)),
  circuit: circuitHolds,
  instantiation: ({ list, values }, at) => list.every((term, i) => at.of(term) === values[i]),
  logic({ op, parts }, at): boolean {
    const truths = parts.map((part) => holds(part, at.nested()));
    const count = truths.filter(Boolean).length;
    switch (op) {
      case "and":
        return count === parts.length;
      case "or":
        return count > 0;
      case "not":
        return !truths[0];
      case "xor":
        return count % 2 === 1;
      case "iff":
        return count === 0 || count === parts.length;
      case "ifThen":
        return !truths[0] || truths[1];
      case "ifThenElse":
        return truths[0] ? truths[1] : truths[2];
    }
  },
  reified({ constraint, literal, mode }, at): boolean {
    const claimed = at.of(literal) !== 0;
    return claimed === holds(constraint, at.nested()) ||
      mode === (claimed ? "impliedBy" : "implies");
  },
};

export function holds<Kind extends ConstraintKind>(
  constraint: Constraint<Kind>,
  at: Evaluator,
): boolean {
  const kind: Kind = constraint.kind;
  return RULES[kind](constraint, at) && at.defined;
}

function without<Item>(items: readonly Item[], except: readonly Item[]): readonly Item[] {
  if (except.length === 0) return items;
  const excepted = new Set(except);
  return items.filter((item) => !excepted.has(item));
}

function inLexOrder(a: readonly Exact[], op: Order, b: readonly Exact[]): boolean {
  const i = a.findIndex((value, k) => k < b.length && value !== b[k]);
  return i < 0 ? compare(a.length, op, b.length) : compare(a[i], op, b[i]);
}

function argHolds(
  { list, startIndex, rank, condition }: Constraint<"minimumArg" | "maximumArg">,
  at: Evaluator,
  extremeOf: (values: readonly Exact[]) => Exact,
): boolean {
  if (list.length === 0) return false;
  const values = at.all(list);
  const extreme = extremeOf(values);
  const meets = at.test(condition);
  if (rank === "any") return values.some((value, i) => value === extreme && meets(i + startIndex));
  return meets(startIndex + values[rank === "first" ? "indexOf" : "lastIndexOf"](extreme));
}
