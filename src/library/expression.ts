/** Expressions: the fluent methods, and the terms that they stand for. */

import type { Comparison } from "../model/constraint.ts";
import { UsageError } from "../model/errors.ts";
import type { Ranges } from "../model/ranges.ts";
import { readableText } from "../model/readable_text.ts";
import { MAX_DEPTH, type Operator, type Term } from "../model/term.ts";
import { listOf, misuse, safeInteger } from "./checks.ts";
import { rangesOf } from "./int_sets.ts";
import { type Owner, sameOwner } from "./part.ts";
import { constraintsOf } from "./recognition.ts";
import { Requirable, type Rule, rulesOf, Statement, statementOf } from "./statement.ts";
import type { BoolExpr } from "./types.ts";

export type Test = Comparison | "in" | "notIn";
export type Sort = "integer" | "boolean" | "string";

/** Operators whose chains become one operation, so that a sum built in a loop stays shallow. */
const ASSOCIATIVE: readonly string[] = ["add", "mul", "min", "max", "and", "or"];
/** An expression that uses a part twice doubles in size, and the engine walks it as a tree. */
const MAX_SIZE = 10_000_000;

/** Every kind of expression: the public types say which methods each kind has, and `sort` checks. */
export class Expression extends Requirable implements BoolExpr {
  readonly owner: Owner | undefined;
  readonly #depth: number = 0;
  readonly #size: number = 1;
  /** An operator over the operands, or else the whole term, of which they are parts. */
  readonly #head: Operator | Term;
  readonly #operands: readonly Expression[];
  #term: Term | undefined;

  constructor(
    readonly sort: Sort,
    head: Operator | Term,
    operands: readonly Expression[] = [],
    owner?: Owner,
  ) {
    super();
    this.#head = head;
    this.#operands = operands;
    const caller = typeof head === "object" ? head.op : String(head);
    for (const operand of operands) {
      owner = sameOwner(caller, owner, operand);
      this.#depth = Math.max(this.#depth, operand.#depth + (this.#absorbs(operand) ? 0 : 1));
      this.#size += operand.#size;
    }
    this.owner = owner;
    if (this.#depth > MAX_DEPTH) {
      throw new UsageError(`${caller}: an expression may nest at most ${MAX_DEPTH} deep`);
    }
    if (this.#size > MAX_SIZE) {
      throw new UsageError(`${caller}: an expression may have at most ${MAX_SIZE} parts`);
    }
  }

  /** Made only on demand: flattening at each step of a chain would take quadratic time. */
  get term(): Term {
    if (typeof this.#head !== "string") return this.#head;
    if (this.#term !== undefined) return this.#term;
    const args: Term[] = [];
    for (const pending: Expression[] = [this]; pending.length > 0;) {
      const next = pending.pop()!;
      if (next !== this && !this.#absorbs(next)) args.push(next.term);
      else for (const operand of next.#operands) pending.push(operand);
    }
    return this.#term = { op: this.#head, args: args.reverse() };
  }

  #absorbs(operand: Expression): boolean {
    return operand.#head === this.#head && ASSOCIATIVE.includes(this.#head as string);
  }

  get kind(): string {
    return typeof this.#head === "string" ? this.#head : this.sort;
  }

  get rules(): readonly Rule[] | undefined {
    return this.sort === "boolean" ? rulesOf(constraintsOf(this.term)) : undefined;
  }

  override get description(): string {
    return `the ${this.sort === "boolean" ? "condition" : "integer expression"} ${this}`;
  }

  toString(): string {
    return readableText(this.term, this.owner?.symbols);
  }

  add(other: unknown): Expression {
    return arithmetic("add", [this, other]);
  }
  sub(other: unknown): Expression {
    const continuesSum = this.#head === "add" || this.#head === "sub";
    return continuesSum ? this.add(numeric("sub", other).neg()) : arithmetic("sub", [this, other]);
  }
  mul(other: unknown): Expression {
    return arithmetic("mul", [this, other]);
  }
  div(divisor: unknown): Expression {
    return arithmetic("div", [this, divisor]);
  }
  mod(divisor: unknown): Expression {
    return arithmetic("mod", [this, divisor]);
  }
  pow(exponent: unknown): Expression {
    return arithmetic("pow", [this, exponent]);
  }
  dist(other: unknown): Expression {
    return arithmetic("dist", [this, other]);
  }
  neg(): Expression {
    return typeof this.#head === "number" ? numeric("neg", -this.#head) : arithmetic("neg", [this]);
  }
  abs(): Expression {
    return arithmetic("abs", [this]);
  }

  eq(other: unknown): Expression {
    return this.test("eq", other);
  }
  ne(other: unknown): Expression {
    return this.test("ne", other);
  }
  lt(other: unknown): Expression {
    return this.test("lt", other);
  }
  le(other: unknown): Expression {
    return this.test("le", other);
  }
  gt(other: unknown): Expression {
    return this.test("gt", other);
  }
  ge(other: unknown): Expression {
    return this.test("ge", other);
  }
  in(values: unknown): Expression {
    return this.test("in", values);
  }
  notIn(values: unknown): Expression {
    return this.test("notIn", values);
  }

  protected test(op: Test, other: unknown): Expression {
    if (op === "eq" || op === "ne") {
      return new Expression("boolean", op, [this, this.peer(op, other)]);
    }
    if (op === "notIn") return this.in(other).not();
    if (op !== "in") return arithmetic(op, [this, other], "boolean");
    if (this.sort !== "string") return this.#within(rangesOf(op, other));
    const members = listOf(op, other).map((name) => this.peer(op, name));
    return new Expression("boolean", op, [this, ...members]);
  }

  /** Short intervals are listed, and long ones are tested by their ends. */
  #within(ranges: Ranges): Expression {
    const members: number[] = [];
    const spans: Expression[] = [];
    for (let i = 0; i < ranges.length; i += 2) {
      const [low, high] = [ranges[i], ranges[i + 1]];
      if (high - low > 8) spans.push(this.ge(low).and(this.le(high)));
      else for (let value = low; value <= high; value++) members.push(value);
    }
    if (members.length > 0 || spans.length === 0) {
      spans.push(arithmetic("in", [this, ...members], "boolean"));
    }
    return spans.reduce((either, span) => either.or(span));
  }

  not(): Expression {
    return logic("not", [this]);
  }
  and(other: unknown): Expression {
    return logic("and", [this, other]);
  }
  or(other: unknown): Expression {
    return logic("or", [this, other]);
  }
  xor(other: unknown): Expression {
    return logic("xor", [this, other]);
  }
  implies(other: BoolExpr | boolean): Expression;
  implies(other: unknown): Statement;
  implies(other: unknown): Expression | Statement {
    if (!(other instanceof Statement) && !Array.isArray(other)) return logic("imp", [this, other]);
    const { term: literal, owner: mine } = logical("implies", this);
    const { owner, rules } = statementOf("implies", other, mine);
    const enforced = rules.map(({ name, constraints }): Rule => ({
      name,
      constraints: constraints.map((constraint) => (
        { kind: "reified", constraint, literal, mode: "implies" }
      )),
    }));
    return new Statement("implies", owner, enforced);
  }
  iff(other: unknown): Expression {
    return logic("iff", [this, other]);
  }
  ifElse(whenTrue: unknown, whenFalse: unknown): Expression {
    return arithmetic("if", [logical("ifElse", this), whenTrue, whenFalse]);
  }

  /** `other` as something that this may equal. */
  peer(caller: string, other: unknown): Expression {
    return numeric(caller, other);
  }
}

/** An `IntLike` as an expression. */
export function numeric(caller: string, value: unknown): Expression {
  if (typeof value === "number") return new Expression("integer", safeInteger(caller, value));
  if (typeof value === "boolean") return new Expression("boolean", Number(value));
  if (value instanceof Expression && value.sort !== "string") return value;
  throw misuse(caller, "an integer or an integer expression", value);
}

/** A condition or a plain Boolean as an expression. */
export function logical(caller: string, value: unknown): Expression {
  if (typeof value === "boolean") return numeric(caller, value);
  if (value instanceof Expression && value.sort === "boolean") return value;
  throw misuse(caller, "a condition such as x.eq(1)", value);
}

export function arithmetic(op: Operator, operands: unknown[], sort: Sort = "integer"): Expression {
  return new Expression(sort, op, operands.map((operand) => numeric(op, operand)));
}

export function logic(op: Operator, operands: unknown[]): Expression {
  return new Expression("boolean", op, operands.map((operand) => logical(op, operand)));
}
