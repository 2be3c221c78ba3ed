/** Makes the variables, terms and conditions of a model around a solution that is chosen first. */

import type { Condition } from "../../../src/model/constraint.ts";
import { Evaluator } from "../../../src/model/evaluate.ts";
import { Instance } from "../../../src/model/instance.ts";
import { fromIntervals, fromValues, interval, type Ranges } from "../../../src/model/ranges.ts";
import { operation, type Term, type Variable } from "../../../src/model/term.ts";
import type { Random } from "../../../src/runtime/random.ts";

const ARITHMETIC = ["add", "sub", "sub", "mul", "div", "mod", "dist", "min", "max"] as const;
/** Keeps the values of terms, and sums of a few of them, within 32 bits. */
const MAX_MAGNITUDE = 2 ** 26;

export class Planter {
  readonly instance = new Instance();
  readonly solution: number[] = [];
  /** Most planted values lie from 0 to this, so that they meet each other. */
  readonly span: number;
  readonly #wideShare: number;
  readonly #termShare: number;
  /** No less than the magnitude of any value of each term that was handed out. */
  readonly #magnitudes = new Map<Term, number>();

  /** From `size` variables on, new ones are made only where no old one will do. */
  constructor(readonly random: Random, readonly size: number) {
    this.span = random.pick([3, 6, 12, 40]);
    this.#wideShare = random.pick([0, 0.1, 0.4, 0.9]);
    this.#termShare = random.pick([0, 0.1, 0.3]);
  }

  /** A new variable that is `value` in the solution. */
  variable(value: number, domain: Ranges = this.#domainAround(value)): Variable {
    const x = this.instance.addVariable(`x[${this.solution.length}]`, domain);
    this.solution.push(value);
    this.#magnitudes.set(x, Math.max(-domain[0], domain.at(-1)!));
    return x;
  }

  /** A new variable while there is room, or else an old one. */
  someVariable(): Variable {
    const { random, instance: { variables } } = this;
    if (variables.length > 3 && random.chance(variables.length / this.size)) {
      return random.pick(variables);
    }
    const value = random.between(random.pick([0, 0, 0, -3]), this.span);
    return random.chance(0.15) ? this.variable(value & 1, [0, 1]) : this.variable(value);
  }

  /** A variable, or at times a constant or an operation, that is defined in the solution. */
  term(): Term {
    if (!this.random.chance(this.#termShare)) return this.someVariable();
    return this.random.chance(0.2) ? this.random.between(0, this.span) : this.operation();
  }

  terms(fewest: number, most: number = fewest): Term[] {
    return Array.from({ length: this.random.between(fewest, most) }, () => this.term());
  }

  /** Arithmetic that is defined in the solution, and stays far from overflow. */
  operation(): Term {
    const { random } = this;
    const a = random.chance(0.2) ? this.operation() : this.someVariable();
    const b = random.chance(0.3) ? random.between(-3, 7) : this.someVariable();
    const [m, n] = [a, b].map((term) => this.#magnitudes.get(term) ?? 7);
    const op = random.pick(random.chance(0.85) ? ARITHMETIC : ["abs", "neg", "sqr", "if"] as const);
    const term = op === "if"
      ? operation(op, this.comparison(this.someVariable()), a, b)
      : op === "abs" || op === "neg" || op === "sqr"
      ? operation(op, a)
      : operation(op, a, b);
    const magnitude = op === "mul" ? m * n : op === "sqr" ? m * m : m + n;
    if (magnitude > MAX_MAGNITUDE || Number.isNaN(this.valueOf(term))) return a;
    this.#magnitudes.set(term, magnitude);
    return term;
  }

  /** A comparison of the term with another, true or false in the solution. */
  comparison(term: Term = this.term()): Term {
    const { random } = this;
    const other = random.chance(0.5) ? this.term() : this.valueOf(term) + random.between(-1, 1);
    return operation(random.pick(["lt", "le", "ge", "gt", "eq", "ne"] as const), term, other);
  }

  /** A term that is `value` in the solution: a new variable, an old one, or an old one shifted. */
  termAt(value: number): Term {
    const { random, solution, instance: { variables } } = this;
    const equal = variables.filter(({ id }) => solution[id] === value);
    const full = variables.length >= this.size;
    if (equal.length > 0 && random.chance(full ? 0.8 : 0.2)) return random.pick(equal);
    if (!full) return this.variable(value);
    const x = random.pick(variables);
    return operation("add", x, value - solution[x.id]);
  }

  /** A term that is 1 in the solution if `truth`, and 0 otherwise. */
  literal(truth: boolean): Term {
    if (this.solution.length < this.size) return this.variable(Number(truth), [0, 1]);
    const term = this.comparison();
    return (this.valueOf(term) === 1) === truth ? term : operation("not", term);
  }

  /** A condition that `value` meets, and mostly only just. */
  condition(value: number): Condition {
    const { random } = this;
    const slack = random.pick([0, 0, 0, 1, 3]);
    const operand = (at: number) => random.chance(0.6) ? at : this.termAt(at);
    return random.pick<() => Condition>([
      () => ({ op: "eq", operand: operand(value) }),
      () => ({ op: "eq", operand: this.termAt(value) }),
      () => ({ op: "le", operand: operand(value + slack) }),
      () => ({ op: "lt", operand: operand(value + slack + 1) }),
      () => ({ op: "ge", operand: operand(value - slack) }),
      () => ({ op: "gt", operand: operand(value - slack - 1) }),
      () => ({ op: "ne", operand: operand(value + random.pick([-1, 1])) }),
      () => ({ op: "in", values: interval(value - slack, value + random.below(3)) }),
      () => ({ op: "in", values: fromValues([value, ...this.integers(3, value - 5, value + 5)]) }),
      () => ({ op: "notin", values: interval(value + 1, value + 1 + slack) }),
    ])();
  }

  /** The value of a term in the solution, or NaN if it is undefined. */
  valueOf(term: Term): number {
    const at = new Evaluator(this.solution);
    const value = Number(at.of(term));
    return at.defined ? value + 0 : NaN;
  }

  valuesOf(terms: readonly Term[]): number[] {
    return terms.map((term) => this.valueOf(term));
  }

  integers(length: number, low: number, high: number): number[] {
    return Array.from({ length }, () => this.random.between(low, high));
  }

  permutation(length: number): number[] {
    return this.random.shuffle(Array.from({ length }, (_, i) => i));
  }

  #domainAround(value: number): Ranges {
    const { random, span } = this;
    const low = value - random.below(span + 1), high = value + random.below(span + 1);
    if (!random.chance(this.#wideShare)) {
      return random.chance(0.75)
        ? interval(low, high)
        : fromValues([value, ...this.integers(span, low, high)]);
    }
    const reach = random.pick([1100, 1100, 5000, 2_000_000]);
    const [from, to] = random.pick([[low, low + reach], [high - reach, high], [-reach, reach]]);
    const hull: [number, number] = [Math.min(from, value), Math.max(to, value)];
    return random.chance(0.95) ? hull : fromIntervals([[hull[0], value], [value + 3, hull[1]]]);
  }
}
