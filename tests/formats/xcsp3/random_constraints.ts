import type { Constraint, SimpleKind } from "../../../src/model/constraint.ts";
import { fromValues } from "../../../src/model/ranges.ts";
import type { Maker } from "../../support/random_instances.ts";

const ORDERS = ["lt", "le", "ge", "gt"] as const;

/** A random constraint of each kind, over lists of `n` terms. `n` may be 0. */
export function randomConstraints(
  make: Maker,
  n: number,
): { [Kind in SimpleKind]: () => Constraint<Kind> } {
  const { random } = make;
  const list = () => make.terms(n, 0, 2);
  const lists = (count = random.between(1, 3)) =>
    Array.from({ length: count }, () => make.terms(2, 0, 1));
  const some = () => [...new Set(make.integers(random.below(3), 0, 2))];
  const condition = () => make.condition(0, 3);
  const start = () => random.below(2);
  const automaton = (layered: boolean) => ({
    states: n + 2,
    start: 0,
    finals: [n],
    transitions: Int32Array.from(
      Array.from(
        { length: 2 * n },
        (_, i) => [i >> 1, random.below(3), layered ? (i >> 1) + 1 : random.below(n + 2)],
      ).flat(),
    ),
  });
  const arg = () => ({
    list: list(),
    startIndex: start(),
    rank: random.pick(["any", "first", "last"] as const),
    condition: condition(),
  });
  return {
    intension: () => ({ kind: "intension", predicate: (list(), make.expression(3)) }),
    predicate: () => ({
      kind: "predicate",
      list: [make.variable(), make.variable(), make.someVariable()].slice(0, n),
      accepts: (values) => values.reduce((a, b) => 2 * a + b, 0) % 3 === 0,
    }),
    extension: () => make.extension(make.terms(n + 1, 0, 2), random.below(6), 0.2, 0, 3),
    member: () => ({
      kind: "member",
      term: make.term(),
      values: fromValues(some()),
      supports: random.chance(0.5),
    }),
    regular: () => ({ kind: "regular", list: list(), automaton: automaton(false) }),
    mdd: () => ({ kind: "mdd", list: list(), automaton: automaton(true) }),
    allDifferent: () => ({ kind: "allDifferent", list: list(), except: some() }),
    allDifferentLists: () => ({
      kind: "allDifferentLists",
      lists: lists(),
      except: [[0, 1]].slice(start()),
    }),
    allEqual: () => ({ kind: "allEqual", list: list(), except: some() }),
    ordered: () => ({
      kind: "ordered",
      list: list(),
      lengths: start() ? make.terms(Math.max(0, n - 1), -1, 1) : undefined,
      op: random.pick(ORDERS),
    }),
    lex: () => ({ kind: "lex", lists: lists(), op: random.pick(ORDERS) }),
    precedence: () => ({
      kind: "precedence",
      list: list(),
      values: some(),
      covered: random.chance(0.5),
    }),
    sum: () => ({
      kind: "sum",
      list: list(),
      coeffs: start() ? list() : undefined,
      condition: condition(),
    }),
    count: () => ({
      kind: "count",
      list: list(),
      values: make.terms(random.below(3)),
      condition: condition(),
    }),
    nValues: () => ({ kind: "nValues", list: list(), except: some(), condition: condition() }),
    cardinality: (values = make.terms(random.below(3), 0, 2)) => ({
      kind: "cardinality",
      list: list(),
      values,
      occurs: values.map(condition),
      closed: random.chance(0.3),
    }),
    minimum: () => ({ kind: "minimum", list: list(), condition: condition() }),
    maximum: () => ({ kind: "maximum", list: list(), condition: condition() }),
    minimumArg: () => ({ kind: "minimumArg", ...arg() }),
    maximumArg: () => ({ kind: "maximumArg", ...arg() }),
    element: () => ({
      kind: "element",
      list: list(),
      index: start() ? make.term() : undefined,
      startIndex: start(),
      condition: condition(),
    }),
    elementMatrix: () => ({
      kind: "elementMatrix",
      row: make.term(0, 2),
      column: make.term(0, 2),
      matrix: lists(),
      startRow: start(),
      startColumn: start(),
      condition: condition(),
    }),
    channel: (own = list()) => ({
      kind: "channel",
      list: own,
      start: start(),
      other: start() ? own : make.terms(n + start(), 0, 2),
      otherStart: start(),
    }),
    channelValue: () => ({
      kind: "channelValue",
      list: list(),
      startIndex: start(),
      value: make.term(),
    }),
    noOverlap: (width = 1 + start()) => ({
      kind: "noOverlap",
      origins: lists(n).map((box) => box.slice(0, width)),
      lengths: lists(n).map((box) => box.slice(0, width)),
      zeroIgnored: random.chance(0.5),
    }),
    cumulative: () => ({
      kind: "cumulative",
      origins: list(),
      lengths: list(),
      heights: list(),
      ends: random.chance(0.2) ? list() : undefined,
      condition: condition(),
    }),
    binPacking: () => ({
      kind: "binPacking",
      list: list(),
      sizes: make.integers(n, 0, 2),
      condition: condition(),
    }),
    binLoads: () => ({
      kind: "binLoads",
      list: list(),
      sizes: make.integers(n, 0, 2),
      loads: [condition(), condition()],
    }),
    knapsack: () => ({
      kind: "knapsack",
      list: list(),
      weights: make.integers(n, 0, 2),
      weightCondition: condition(),
      profits: make.integers(n, 0, 2),
      profitCondition: condition(),
    }),
    circuit: () => ({
      kind: "circuit",
      list: list(),
      startIndex: start(),
      size: start() ? make.term() : undefined,
    }),
    instantiation: () => ({ kind: "instantiation", list: list(), values: make.integers(n, 0, 2) }),
  };
}
