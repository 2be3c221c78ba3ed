/** A term as straight-line code over a few operators, for tabulating it and for bounding it. */

import type { Operation, Term, Variable } from "../../model/term.ts";

export const CONSTANT = 0;
export const ADD = 1;
export const SUB = 2;
export const MUL = 3;
export const DIV = 4;
export const MOD = 5;
export const POW = 6;
export const ABS = 7;
export const MIN = 8;
export const MAX = 9;
export const LESS = 10;
export const EQUAL = 11;
/** The node `b` if the node `test` is 1, and the node `a` if it is 0. */
export const CHOOSE = 12;

/** `a`, `b` and `test` are earlier nodes, except that `a` is the value of a constant. */
export interface Step {
  readonly op: number;
  readonly a: number;
  readonly b: number;
  readonly test: number;
}

/** The nodes below `arity` are the variables. Each step makes the next node. */
export interface Program {
  readonly arity: number;
  readonly steps: readonly Step[];
  readonly result: number;
}

const CONDITIONS: ReadonlySet<string> = new Set(
  ["not", "lt", "le", "ge", "gt", "eq", "ne", "imp", "and", "or", "xor", "iff", "in", "notin"],
);
const FOLDS = { add: ADD, sub: SUB, mul: MUL, div: DIV, mod: MOD, pow: POW, min: MIN, max: MAX };

/** Whether the term is a comparison or a connective, and so 0 or 1. */
export function isCondition(term: Term): boolean {
  return typeof term !== "number" && CONDITIONS.has(term.op);
}

export function programOf(term: Term, variables: readonly Variable[]): Program {
  const writer = new Writer(variables);
  const result = writer.node(term);
  return { arity: variables.length, steps: writer.steps, result };
}

/** Exact while the result is a safe integer, which `**` does not promise. */
export function power(base: number, exponent: number): number {
  let result = 1;
  for (exponent = Math.min(exponent, Number.MAX_SAFE_INTEGER); exponent > 0; base *= base) {
    if (exponent % 2 === 1) result *= base;
    exponent = Math.floor(exponent / 2);
  }
  return result;
}

class Writer {
  readonly steps: Step[] = [];
  readonly #nodes: Map<Term, number> = new Map();

  constructor(private readonly variables: readonly Variable[]) {
    variables.forEach((x, position) => this.#nodes.set(x, position));
  }

  node(term: Term): number {
    let node = this.#nodes.get(term);
    if (node !== undefined) return node;
    node = typeof term === "number"
      ? this.#step(CONSTANT, term, 0)
      : this.#apply(term as Operation);
    this.#nodes.set(term, node);
    return node;
  }

  #apply({ op, args }: Operation): number {
    const nodes = args.map((arg) => this.node(arg));
    const [a, b] = nodes;
    const truth = (i: number): number =>
      isCondition(args[i]) ? nodes[i] : this.#not(this.#step(EQUAL, nodes[i], this.node(0)));
    const truths = (): number[] => nodes.map((_, i) => truth(i));
    switch (op) {
      case "neg":
        return this.#step(SUB, this.node(0), a);
      case "abs":
        return this.#step(ABS, a);
      case "sqr":
        return this.#step(POW, a, this.node(2));
      case "dist":
        return this.#step(ABS, this.#step(SUB, a, b));
      case "lt":
        return this.#step(LESS, a, b);
      case "gt":
        return this.#step(LESS, b, a);
      case "le":
        return this.#not(this.#step(LESS, b, a));
      case "ge":
        return this.#not(this.#step(LESS, a, b));
      case "eq":
        return this.#fold(MIN, this.#equalities(nodes));
      case "ne":
        return this.#not(
          this.#fold(MAX, nodes.flatMap((_, i) => this.#equalities(nodes.slice(i)))),
        );
      case "in":
      case "notin": {
        const found = nodes.length > 1
          ? this.#fold(MAX, this.#equalities(nodes))
          : this.#step(LESS, a, a);
        return op === "in" ? found : this.#not(found);
      }
      case "not":
        return this.#not(truth(0));
      case "imp":
        return this.#step(MAX, this.#not(truth(0)), truth(1));
      case "and":
        return this.#fold(MIN, truths());
      case "or":
        return this.#fold(MAX, truths());
      case "iff":
        return this.#fold(MIN, this.#equalities(truths()));
      case "xor":
        return truths().reduce((odd, next) => this.#not(this.#step(EQUAL, odd, next)));
      case "if":
        return this.#step(CHOOSE, nodes[2], b, truth(0));
      default:
        return this.#fold(FOLDS[op], nodes);
    }
  }

  /** Whether the first node equals each of the others. */
  #equalities(nodes: readonly number[]): number[] {
    return nodes.slice(1).map((node) => this.#step(EQUAL, nodes[0], node));
  }

  #not(node: number): number {
    return this.#step(SUB, this.node(1), node);
  }

  #fold(op: number, nodes: readonly number[]): number {
    return nodes.reduce((a, b) => this.#step(op, a, b));
  }

  #step(op: number, a: number, b: number = a, test: number = 0): number {
    return this.variables.length + this.steps.push({ op, a, b, test }) - 1;
  }
}
