/** Seeded random variables, terms, constraints and instances, for property tests. */

import { type Condition, type Constraint, STAR } from "../../src/model/constraint.ts";
import { Instance } from "../../src/model/instance.ts";
import { fromValues, interval, valuesOf } from "../../src/model/ranges.ts";
import { OPERAND_COUNTS, operation } from "../../src/model/term.ts";
import type { Operator, Term, Variable } from "../../src/model/term.ts";
import { Random } from "../../src/runtime/random.ts";

const COMPARISONS = ["lt", "le", "ge", "gt", "eq", "ne"] as const;
const CONNECTIVES = ["not", "and", "or", "or", "imp", "xor", "iff"] as const;
const OPERATORS = Object.keys(OPERAND_COUNTS) as Operator[];

/**
 * Makes the parts of constraints over a new instance. With `plain`, each term is a variable of its
 * own. Otherwise variables repeat, and constants and expressions stand among them.
 */
export class Maker {
  readonly instance = new Instance();
  #space = 1;

  /** Domains shrink once they make `maxSpace` tuples, so that brute force stays quick. */
  constructor(readonly random: Random, readonly plain = false, readonly maxSpace = 1500) {}

  /** A new variable with some of the values from `low` to `high`, often with holes. */
  variable(low = -2, high = 3): Variable {
    const { random, instance } = this;
    let values = valuesOf(interval(low, high));
    if (random.chance(0.4)) values = values.filter(() => random.chance(0.7));
    if (values.length === 0) values = [random.between(low, high)];
    const room = Math.max(1, Math.floor(this.maxSpace / this.#space));
    const from = random.below(Math.max(1, values.length - room + 1));
    values = values.slice(from, from + room);
    this.#space *= values.length;
    return instance.addVariable(`x${instance.variables.length}`, fromValues(values));
  }

  /** A term whose values lie mostly from `low` to `high`. */
  term(low = -2, high = 3): Term {
    const { random } = this;
    if (this.plain || random.chance(0.6)) return this.variable(low, high);
    if (random.chance(0.3)) return random.between(low, high);
    if (random.chance(0.6)) return this.someVariable(low, high);
    const op = random.pick(["add", "sub", "mul", "dist", "div", "mod", "eq", "max"] as const);
    const other = random.chance(0.6) ? random.between(-1, 2) : this.someVariable(low, high);
    return operation(op, this.someVariable(low, high), other);
  }

  terms(count: number, low = -2, high = 3): Term[] {
    return Array.from({ length: count }, () => this.term(low, high));
  }

  integers(count: number, low: number, high: number): number[] {
    return Array.from({ length: count }, () => this.random.between(low, high));
  }

  /** A variable that is already there, if there is one. */
  someVariable(low = -2, high = 3): Variable {
    const { variables } = this.instance;
    return variables.length > 0 ? this.random.pick(variables) : this.variable(low, high);
  }

  /** A comparison with a constant or a term, or membership in an interval or a set. */
  condition(low = -2, high = 3): Condition {
    const { random } = this;
    if (random.chance(0.75)) {
      const operand = random.chance(0.5) ? random.between(low, high) : this.term(low, high);
      return { op: random.chance(0.3) ? "eq" : random.pick(COMPARISONS), operand };
    }
    const from = random.between(low, high);
    const values = random.chance(0.5)
      ? interval(from, random.between(from, high))
      : fromValues(this.integers(random.below(5), low, high));
    return { op: random.pick(["in", "notin"] as const), values };
  }

  /** Any operators, over the variables that are there. */
  expression(depth: number): Term {
    const { random } = this;
    if (depth === 0 || random.chance(0.15)) {
      return random.chance(0.75) ? this.someVariable() : random.between(-2, 3);
    }
    const op = random.pick(OPERATORS);
    // Towers of powers would leave the safe integers.
    return this.#apply(op, () => this.expression(op === "pow" ? 0 : depth - 1));
  }

  /** Connectives over comparisons, over the variables that are there. */
  formula(depth: number): Term {
    const { random } = this;
    if (depth > 0) {
      return this.#apply(random.pick(CONNECTIVES), () => this.formula(random.below(depth)));
    }
    const side = () => this.expression(random.chance(0.7) ? 0 : 1);
    return operation(random.pick(COMPARISONS), side(), side());
  }

  /** A table on the list, some of whose cells may be stars or lie outside the domains. */
  extension(list: Term[], rows: number, stars = 0, low = -2, high = 3): Constraint<"extension"> {
    const cells = Int32Array.from(this.integers(rows * list.length, low, high))
      .map((value) => this.random.chance(stars) ? STAR : value);
    const table = { arity: list.length, cells };
    return { kind: "extension", list, table, supports: this.random.chance(0.5) };
  }

  #apply(op: Operator, operand: () => Term): Term {
    const [fewest, most] = OPERAND_COUNTS[op];
    const length = Math.min(most, fewest + this.random.pick([0, 0, 1, 2]));
    return { op, args: Array.from({ length }, operand) };
  }
}

export interface RandomShape {
  variables?: number;
  /** The size of each domain, or the sizes to pick from. */
  values?: number | readonly number[];
  /** The chance that a pair of variables is constrained. */
  density?: number;
  /** The chance that a pair of values is forbidden. */
  tightness?: number;
}

/** Binary tables, on pairs in either order and sometimes twice. Some domains have holes. */
export function randomBinaryInstance(seed: number, shape: RandomShape = {}): Instance {
  return addBinaries(new Maker(new Random(seed)), shape);
}

/** As above but looser, with a few larger tables, sums and expressions on top. */
export function randomMixedInstance(seed: number, shape: RandomShape = {}): Instance {
  const make = new Maker(new Random(seed));
  const { random } = make;
  const instance = addBinaries(make, { density: 0.35, tightness: 0.25, ...shape });
  for (let count = random.between(2, 3); count > 0; count--) {
    const list = random.shuffle([...instance.variables]).slice(0, 3);
    const op = random.pick(COMPARISONS);
    const coeffs = make.integers(list.length, -2, 3);
    instance.constraints.push(random.pick<Constraint>([
      make.extension(list, 40, 0.03),
      { kind: "sum", list, coeffs, condition: { op, operand: random.between(-2, 3) } },
      { kind: "intension", predicate: operation("or", make.formula(0), make.formula(0)) },
    ]));
  }
  return instance;
}

function addBinaries({ random, instance }: Maker, shape: RandomShape): Instance {
  const { variables = 6, values = 4, density = 0.6, tightness = 0.35 } = shape;
  for (let x = 0; x < variables; x++) {
    const length = typeof values === "number" ? values : random.pick(values);
    const gaps = random.pick([0, 0, 0.3]);
    let value = random.between(-3, -1);
    const domain = Array.from({ length }, () => value += random.chance(gaps) ? 2 : 1);
    instance.addVariable(`x${x}`, fromValues(domain));
  }
  for (const x of instance.variables) {
    for (const y of instance.variables.slice(0, x.id)) {
      for (let chance = density; random.chance(chance); chance = 0.1) {
        const list = random.shuffle([x, y]);
        const supports = random.chance(0.5);
        const cells = valuesOf(list[0].domain).flatMap((a) =>
          valuesOf(list[1].domain).flatMap((b) =>
            random.chance(tightness) === supports ? [] : [a, b]
          )
        );
        const table = { arity: 2, cells: Int32Array.from(cells) };
        instance.constraints.push({ kind: "extension", list, table, supports });
      }
    }
  }
  return instance;
}
