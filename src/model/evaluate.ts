/** The value of a term under an assignment, by the definitions of the operators. */

import type { Comparison, Condition } from "./constraint.ts";
import { UnsupportedError } from "./errors.ts";
import {
  allDistinct,
  type Exact,
  greatest,
  least,
  narrow,
  negated,
  plus,
  quotient,
  remainder,
  times,
} from "./evaluate_exact.ts";
import type { Assignment } from "./instance.ts";
import { includes } from "./ranges.ts";
import type { Operation, Term } from "./term.ts";

const MAX_POWER_BITS = 2 ** 20;

export function compare(a: Exact, op: Comparison, b: Exact): boolean {
  switch (op) {
    case "lt":
      return a < b;
    case "le":
      return a <= b;
    case "ge":
      return a >= b;
    case "gt":
      return a > b;
    case "eq":
      return a === b;
    case "ne":
      return a !== b;
  }
}

/** Gives terms their exact value under one assignment. */
export class Evaluator {
  /** False once a term was undefined. Such a term counts as 0, so that callers can go on. */
  defined: boolean = true;

  constructor(private readonly values: Assignment) {}

  /** An evaluator of the same assignment, whose undefined terms are its own affair. */
  nested(): Evaluator {
    return new Evaluator(this.values);
  }

  of(term: Term): Exact {
    if (typeof term === "number") return term + 0;
    return term.op === "var" ? this.values[term.id] + 0 : this.#apply(term);
  }

  all(terms: readonly Term[]): Exact[] {
    return terms.map((term) => this.of(term));
  }

  /** The sum of `coeffs[i] * list[i]`, where missing coefficients are 1. */
  sum(list: readonly Term[], coeffs?: readonly Term[]): Exact {
    let total: Exact = 0;
    for (let i = 0; i < list.length; i++) {
      const value = this.of(list[i]);
      total = plus(total, coeffs ? times(this.of(coeffs[i]), value) : value);
    }
    return total;
  }

  /** The condition as a test of a quantity. Its operand is evaluated even if nothing is tested. */
  test(condition: Condition): (quantity: Exact) => boolean {
    if ("values" in condition) {
      const inside = condition.op === "in";
      return (quantity) => includes(condition.values, Number(quantity)) === inside;
    }
    const operand = this.of(condition.operand);
    return (quantity) => compare(quantity, condition.op, operand);
  }

  #apply({ op, args }: Operation): Exact {
    const a = this.of(args[0]);
    switch (op) {
      case "neg":
        return negated(a);
      case "abs":
        return magnitude(a);
      case "sqr":
        return times(a, a);
      case "not":
        return +(a === 0);
      case "sub":
        return plus(a, negated(this.of(args[1])));
      case "dist":
        return magnitude(plus(a, negated(this.of(args[1]))));
      case "div":
      case "mod": {
        const divisor = this.of(args[1]);
        if (divisor === 0) return this.#undefined();
        return op === "div" ? quotient(a, divisor) : remainder(a, divisor);
      }
      case "pow": {
        const exponent = this.of(args[1]);
        return exponent < 0 ? this.#undefined() : power(a, exponent);
      }
      case "lt":
      case "le":
      case "ge":
      case "gt":
        return +compare(a, op, this.of(args[1]));
      case "imp":
        return +(this.of(args[1]) !== 0 || a === 0);
      case "if":
        return this.of(args[a !== 0 ? 1 : 2]);
    }
    if (args.length === 2 && (op === "eq" || op === "ne")) {
      return +compare(a, op, this.of(args[1]));
    }
    const operands = [a];
    let truths = +(a !== 0);
    for (let i = 1; i < args.length; i++) {
      operands.push(this.of(args[i]));
      if (operands[i] !== 0) truths++;
    }
    switch (op) {
      case "add":
        return operands.reduce(plus);
      case "mul":
        return operands.reduce(times);
      case "min":
        return least(operands);
      case "max":
        return greatest(operands);
      case "eq":
        return +operands.every((operand) => operand === a);
      case "ne":
        return +allDistinct(operands);
      case "and":
        return +(truths === args.length);
      case "or":
        return +(truths > 0);
      case "xor":
        return truths % 2;
      case "iff":
        return +(truths === 0 || truths === args.length);
      case "in":
        return +operands.includes(a, 1);
      case "notin":
        return +!operands.includes(a, 1);
    }
  }

  #undefined(): Exact {
    this.defined = false;
    return 0;
  }
}

function magnitude(a: Exact): Exact {
  return a < 0 ? -a : a;
}

function power(base: Exact, exponent: Exact): Exact {
  if (exponent === 0) return 1;
  if (base === 0 || base === 1) return base;
  if (base === -1) return remainder(exponent, 2) === 0 ? 1 : -1;
  if (Number(exponent) * (magnitude(base).toString(2).length - 1) > MAX_POWER_BITS) {
    throw new UnsupportedError(`powers of more than ${MAX_POWER_BITS} bits`);
  }
  return narrow(BigInt(base) ** BigInt(exponent));
}
