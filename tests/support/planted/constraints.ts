/** For each kind of constraint, a random one that a planted solution satisfies, mostly tightly. */

import { satisfies } from "../../../src/model/check.ts";
import { type Constraint, type ConstraintKind, STAR } from "../../../src/model/constraint.ts";
import { fromValues } from "../../../src/model/ranges.ts";
import { operation, type Term } from "../../../src/model/term.ts";
import { PACKING_PLANTS } from "./packing.ts";
import type { Planter } from "./planter.ts";

export type Plants<Kinds extends ConstraintKind> = {
  readonly [Kind in Kinds]: (plant: Planter) => Constraint<Kind>;
};

export const PLANTS: Plants<ConstraintKind> = {
  ...PACKING_PLANTS,
  intension(plant) {
    const { random } = plant;
    const connective = random.pick(["or", "or", "imp", "iff", "xor", "and"] as const);
    const term = random.chance(0.5) ? plant.operation() : undefined;
    const predicate = term === undefined
      ? operation(connective, plant.comparison(), plant.comparison())
      : random.chance(0.5)
      ? operation("eq", term, plant.termAt(plant.valueOf(term)))
      : plant.comparison(term);
    const holds = plant.valueOf(predicate) === 1;
    return { kind: "intension", predicate: holds ? predicate : operation("not", predicate) };
  },
  predicate(plant) {
    const list = plant.integers(3, 0, 0).map(() => plant.someVariable());
    const residue = (values: readonly number[]) => values[0] + 2 * values[1] - values[2] & 3;
    const banned = residue(plant.valuesOf(list)) ^ 1;
    return { kind: "predicate", list, accepts: (values) => residue(values) !== banned };
  },
  extension(plant) {
    const { random, span } = plant;
    const list = plant.terms(2, 4), values = plant.valuesOf(list);
    const supports = random.chance(0.6), stars = random.pick([0, 0, 0.1]);
    const reach = random.pick([1, 2, span]);
    const rows = Array.from(
      { length: random.pick([5, 30, 150]) },
      () => values.map((a) => random.chance(stars) ? STAR : a + random.between(-reach, reach)),
    ).filter((row) => row.some((a, i) => a !== STAR && a !== values[i]));
    const cells = Int32Array.from(random.shuffle(supports ? [values, ...rows] : rows).flat());
    return { kind: "extension", list, table: { arity: list.length, cells }, supports };
  },
  member(plant) {
    const term = plant.term(), value = plant.valueOf(term);
    const values = plant.integers(plant.span, value - plant.span, value + plant.span);
    return { kind: "member", term, values: fromValues(values), supports: values.includes(value) };
  },
  regular: (plant) => ({ kind: "regular", ...run(plant, false) }),
  mdd: (plant) => ({ kind: "mdd", ...run(plant, true) }),
  allDifferent(plant) {
    const { random } = plant;
    const except = plant.integers(random.pick([0, 0, 0, 1]), 0, 2);
    if (random.chance(0.4)) {
      const values = plant.permutation(random.between(4, 12)).slice(random.below(3));
      return { kind: "allDifferent", list: values.map((a) => plant.termAt(a)), except };
    }
    if (random.chance(0.4)) return { kind: "allDifferent", list: rulerGaps(plant), except };
    const terms = plant.terms(4, 12), values = plant.valuesOf(terms);
    const list = terms.filter((_, i) =>
      values.indexOf(values[i]) === i || except.includes(values[i])
    );
    return { kind: "allDifferent", list, except };
  },
  allDifferentLists(plant) {
    const length = plant.random.between(2, 3);
    const rows = plant.integers(4, 0, 0).map(() => plant.terms(length));
    const lists = [...new Map(rows.map((row) => [plant.valuesOf(row).join(), row])).values()];
    return { kind: "allDifferentLists", lists, except: [] };
  },
  allEqual(plant) {
    const value = plant.valueOf(plant.term()), except = plant.integers(plant.random.below(2), 0, 2);
    const list = [value, value, except[0] ?? value].map((a) => plant.termAt(a));
    return { kind: "allEqual", list, except };
  },
  ordered(plant) {
    const list = plant.terms(3, 7).sort((a, b) => plant.valueOf(a) - plant.valueOf(b));
    if (plant.random.chance(0.5)) return { kind: "ordered", list: list.reverse(), op: "ge" };
    const values = plant.valuesOf(list);
    const lengths = values.slice(1).map((a, i) => a - values[i] - plant.random.between(1, 2));
    return { kind: "ordered", list, lengths, op: "lt" };
  },
  lex(plant) {
    const first = plant.terms(2, 5), shared = plant.random.below(first.length + 1);
    const second = plant.valuesOf(first).map((a, i) => i < shared ? plant.termAt(a) : plant.term());
    return plant.random.shuffle(["lt", "le", "ge", "gt"] as ("lt" | "le" | "ge" | "gt")[])
      .map((op) => ({ kind: "lex", lists: [first, second], op }) as const)
      .find((constraint) => satisfies(constraint, plant.solution))!;
  },
  precedence(plant) {
    const list = plant.terms(4, 8);
    const values = [...new Set(plant.valuesOf(list))].filter(() => plant.random.chance(0.7));
    return { kind: "precedence", list, values, covered: plant.random.chance(0.5) };
  },
  sum(plant) {
    const list = plant.terms(2, 9);
    const coeffs = plant.integers(list.length, plant.random.pick([1, -4]), 5);
    const total = plant.valuesOf(list).reduce((sum, a, i) => sum + a * coeffs[i], 0);
    return { kind: "sum", list, coeffs, condition: plant.condition(total) };
  },
  count(plant) {
    const list = plant.terms(3, 10), taken = plant.valuesOf(list);
    const counted = [plant.random.pick(taken), ...plant.integers(plant.random.below(3), 0, 5)];
    const values = counted.map((a) => plant.random.chance(0.85) ? a : plant.termAt(a));
    const condition = plant.condition(taken.filter((a) => counted.includes(a)).length);
    return { kind: "count", list, values, condition };
  },
  nValues(plant) {
    const list = plant.terms(3, 9), except = plant.integers(plant.random.pick([0, 0, 1]), 0, 2);
    const count = new Set(plant.valuesOf(list).filter((a) => !except.includes(a))).size;
    return { kind: "nValues", list, except, condition: plant.condition(count) };
  },
  cardinality(plant) {
    const list = plant.terms(4, 10), taken = plant.valuesOf(list);
    const closed = plant.random.chance(0.3);
    const values = [...new Set(closed ? taken : [taken[0], ...plant.integers(3, 0, 5)])];
    const occurs = values.map((value) => plant.condition(taken.filter((a) => a === value).length));
    return { kind: "cardinality", list, values, occurs, closed };
  },
  minimum: (plant) => ({ kind: "minimum", ...extreme(plant, Math.min) }),
  maximum: (plant) => ({ kind: "maximum", ...extreme(plant, Math.max) }),
  minimumArg: (plant) => ({ kind: "minimumArg", ...extremeAt(plant, Math.min) }),
  maximumArg: (plant) => ({ kind: "maximumArg", ...extremeAt(plant, Math.max) }),
  element(plant) {
    const { random } = plant;
    const list = random.chance(0.3) ? plant.integers(8, 0, plant.span) : plant.terms(2, 8);
    const at = random.below(list.length), startIndex = random.between(-1, 1);
    const index = random.chance(0.9) ? plant.termAt(at + startIndex) : undefined;
    const condition = plant.condition(plant.valueOf(list[at]));
    return { kind: "element", list, index, startIndex, condition };
  },
  elementMatrix(plant) {
    const matrix = [plant.terms(3), plant.terms(3), plant.integers(3, 0, plant.span)];
    const [i, j, startRow, startColumn] = plant.integers(4, 0, 2);
    const [row, column] = [plant.termAt(i + startRow), plant.termAt(j + startColumn)];
    const condition = plant.condition(plant.valueOf(matrix[i][j]));
    return { kind: "elementMatrix", matrix, row, column, startRow, startColumn, condition };
  },
  channel(plant) {
    const images = plant.permutation(plant.random.between(3, 7));
    const [start, otherStart] = plant.integers(2, 0, 1);
    const list = images.slice(0, plant.random.pick([-1, 7, 7]))
      .map((j) => plant.termAt(j + otherStart));
    const other = images.map((_, j) => plant.termAt(images.indexOf(j) + start));
    return { kind: "channel", list, start, other, otherStart };
  },
  channelValue(plant) {
    const order = plant.permutation(plant.random.between(2, 6)), startIndex = plant.random.below(2);
    const list = order.map((rank) => plant.literal(rank === 0));
    const value = plant.termAt(order.indexOf(0) + startIndex);
    return { kind: "channelValue", list, startIndex, value };
  },
  circuit(plant) {
    const { random } = plant;
    const nodes = plant.permutation(random.between(4, 12)), startIndex = random.below(2);
    const tour = nodes.slice(random.pick([0, 0, 2]));
    const list = nodes.map((_, i) =>
      plant.termAt(startIndex + (tour.includes(i) ? tour.at(tour.indexOf(i) - 1)! : i))
    );
    const size = random.chance(0.5) ? plant.termAt(tour.length) : undefined;
    return { kind: "circuit", list, startIndex, size };
  },
  instantiation(plant) {
    const list = plant.terms(1, 2);
    return { kind: "instantiation", list, values: plant.valuesOf(list) };
  },
  logic(plant) {
    const op = plant.random.pick(
      ["or", "or", "and", "xor", "iff", "ifThen", "ifThenElse"] as const,
    );
    const parts = Array.from({ length: op === "ifThenElse" ? 3 : 2 }, () => trueOrFalse(plant));
    const whole = { kind: "logic", op, parts } as const;
    return satisfies(whole, plant.solution) ? whole : { kind: "logic", op: "not", parts: [whole] };
  },
  reified(plant) {
    const constraint = trueOrFalse(plant);
    const mode = plant.random.pick(["iff", "implies", "implies", "impliedBy"] as const);
    const literal = plant.literal(satisfies(constraint, plant.solution));
    return { kind: "reified", constraint, literal, mode };
  },
};

/** A constraint of a simple kind, which half the time has some of its terms replaced. */
function trueOrFalse(plant: Planter): Constraint {
  const { random } = plant;
  const kinds = (Object.keys(PLANTS) as ConstraintKind[])
    .filter((kind) => kind !== "logic" && kind !== "reified");
  const constraint = PLANTS[random.pick(kinds)](plant);
  if (random.chance(0.5) || !("list" in constraint) || constraint.kind === "predicate") {
    return constraint;
  }
  const list = constraint.list.map((term) => random.chance(0.4) ? plant.someVariable() : term);
  return { ...constraint, list };
}

/** The gaps between marks on a short ruler: wide terms whose values lie close together. */
function rulerGaps(plant: Planter): Term[] {
  const { random, instance } = plant;
  const marks: Term[] = [plant.variable(0, [0, 0])], gaps = new Map<number, Term>();
  for (let at = 0, count = random.between(4, 6); count > 0; count--) {
    const mark = plant.variable(at += random.between(1, 5), [0, 1500]);
    for (const other of marks) gaps.set(at - plant.valueOf(other), operation("sub", mark, other));
    marks.push(mark);
  }
  const list = [...marks, plant.termAt(plant.valueOf(marks.at(-1)!) + 1)];
  instance.constraints.push({ kind: "ordered", list, op: "lt" });
  return [...gaps.values()];
}

function extreme(plant: Planter, of: typeof Math.min) {
  const list = plant.terms(2, 6);
  return { list, condition: plant.condition(of(...plant.valuesOf(list))) };
}

function extremeAt(plant: Planter, of: typeof Math.min) {
  const list = plant.terms(2, 6), values = plant.valuesOf(list), startIndex = plant.random.below(2);
  const rank = plant.random.pick(["first", "last", "any"] as const);
  const at = values[rank === "last" ? "lastIndexOf" : "indexOf"](of(...values));
  return { list, startIndex, rank, condition: plant.condition(at + startIndex) };
}

/** A list, and an automaton that accepts it among other words. A layered one has levels of 3 states. */
function run(plant: Planter, layered: boolean) {
  const { random } = plant;
  const list: Term[] = plant.terms(3, 8), word = plant.valuesOf(list);
  const end = layered ? 3 * list.length : 0;
  const stateAt = (level: number) =>
    !layered
      ? random.below(5)
      : level % list.length === 0
      ? 3 * level
      : 3 * level + random.below(3);
  const path = [0, ...word.slice(1).map((_, i) => stateAt(i + 1)), end];
  const moves = word.flatMap((value, i) => [
    [path[i], value, path[i + 1]],
    ...plant.integers(5, value - 2, value + 2).map((other) => [stateAt(i), other, stateAt(i + 1)]),
  ]);
  const transitions = Int32Array.from(moves.flat());
  return {
    list,
    automaton: { states: Math.max(5, end + 1), transitions, start: 0, finals: [end] },
  };
}
