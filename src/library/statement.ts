/** How the constraint functions read their arguments, and what they give back. */

import type { Comparison, Condition, Constraint as Stated } from "../model/constraint.ts";
import type { Objective } from "../model/instance.ts";
import type { Term } from "../model/term.ts";
import { integer, listOf, misuse } from "./checks.ts";
import { Expression, numeric, type Owner, sameOwner } from "./expression.ts";
import { type Handle, handleOf } from "./handle.ts";
import { isRange, listOfValues, rangesOf } from "./int_sets.ts";
import { Part } from "./printing.ts";
import { constraintsOf } from "./recognition.ts";
import type { Constraint, Quantity } from "./types.ts";

/** Constraints that wait to be added to the model of their variables. */
class Statement extends Part implements Constraint {
  constructor(
    readonly kind: string,
    readonly owner: Owner | undefined,
    readonly constraints: readonly Stated[],
  ) {
    super();
  }

  toString(): string {
    return `the constraint ${this.kind}`;
  }
}

/** Reads the arguments of one call, and sees that all their variables are of one model. */
export class Arguments {
  /** The variables over strings that `operands` has met, or `undefined` before it meets any term. */
  #strings: Handle[] | undefined;

  constructor(readonly caller: string, public owner?: Owner) {}

  #own<Part extends Expression>(part: Part): Part {
    this.owner = sameOwner(this.caller, this.owner, part);
    return part;
  }

  term(value: unknown): Term {
    return this.#own(numeric(this.caller, value)).term;
  }

  terms(values: unknown, length?: number): Term[] {
    return listOf(this.caller, values, length).map((value) => this.term(value));
  }

  someTerms(values: unknown): Term[] {
    const terms = this.terms(values);
    if (terms.length === 0) throw misuse(this.caller, "some terms", terms);
    return terms;
  }

  variables(values: unknown): Handle[] {
    return listOf(this.caller, values).map((value) => this.#own(handleOf(this.caller, value)));
  }

  integers(values: unknown, length?: number, low?: number): number[] {
    return listOf(this.caller, values, length).map((value) => integer(this.caller, value, low));
  }

  /** Terms that are only tested for equality: all integers, or all variables over strings. */
  operands(values: unknown, length?: number): Term[] {
    return listOf(this.caller, values, length).map((value) => {
      const isString = value instanceof Expression && value.sort === "string";
      if (this.#strings === undefined ? !isString : this.#strings.length === 0) {
        this.#strings = [];
        return this.term(value);
      }
      if (!isString) throw misuse(this.caller, "another variable over strings", value);
      (this.#strings ??= []).push(value as Handle);
      return this.#own(value).term;
    });
  }

  /** Lists of one length, each read by `read`. */
  rows(values: unknown, read: "terms" | "operands"): Term[][] {
    let length: number | undefined;
    return listOf(this.caller, values).map((row) => {
      const terms = this[read](row, length);
      length = terms.length;
      return terms;
    });
  }

  /** The code of a value that the operands read so far may take. */
  value(value: unknown): number {
    // With no operand at all there is no sort to check, and no code matters.
    if (this.#strings === undefined && typeof value === "string") return 0;
    if (!this.#strings?.length) {
      return typeof value === "boolean" ? Number(value) : integer(this.caller, value);
    }
    const holder = this.#strings.find((variable) => variable.has(value)) ?? this.#strings[0];
    return holder.encode(this.caller, value);
  }

  values(values: unknown, length?: number): number[] {
    return listOfValues(this.caller, values, length).map((value) => this.value(value));
  }

  /** A value, or one more operand. */
  valueOrOperand(value: unknown): Term {
    return value instanceof Expression ? this.operands([value])[0] : this.value(value);
  }

  /** To lie in a range, or to equal a term. */
  target(value: unknown): Condition {
    if (isRange(value)) return { op: "in", values: rangesOf(this.caller, value) };
    return { op: "eq", operand: this.term(value) };
  }

  state(constraints: Stated | readonly Stated[]): Statement {
    return new Statement(this.caller, this.owner, [constraints].flat());
  }
}

/** A quantity, which makes its constraint once it has the condition. */
export class Measure extends Part implements Quantity {
  constructor(
    private readonly read: Arguments,
    private readonly constrain: (condition: Condition) => Stated,
    /** How to optimise it, if that is possible. */
    readonly objective?: Omit<Objective, "direction">,
  ) {
    super();
  }

  get owner(): Owner | undefined {
    return this.read.owner;
  }

  toString(): string {
    return `the uncompared quantity ${this.read.caller}`;
  }

  #compare(op: Comparison, other: unknown): Statement {
    const read = new Arguments(this.read.caller, this.read.owner);
    return read.state(this.constrain({ op, operand: read.term(other) }));
  }

  #test(op: "in" | "notin", values: unknown): Statement {
    return this.read.state(this.constrain({ op, values: rangesOf(this.read.caller, values) }));
  }

  eq(other: unknown): Statement {
    return this.#compare("eq", other);
  }
  ne(other: unknown): Statement {
    return this.#compare("ne", other);
  }
  lt(other: unknown): Statement {
    return this.#compare("lt", other);
  }
  le(other: unknown): Statement {
    return this.#compare("le", other);
  }
  gt(other: unknown): Statement {
    return this.#compare("gt", other);
  }
  ge(other: unknown): Statement {
    return this.#compare("ge", other);
  }
  in(values: unknown): Statement {
    return this.#test("in", values);
  }
  notIn(values: unknown): Statement {
    return this.#test("notin", values);
  }
}

/** What `Model.add` takes, as one statement: constraints, conditions, and arrays of them. */
export function statementOf(caller: string, item: unknown, owner?: Owner): Statement {
  const stated = [item].flat(Infinity).flatMap((part: unknown) => {
    const isCondition = part instanceof Expression && part.sort === "boolean";
    if (!isCondition && !(part instanceof Statement)) {
      throw misuse(caller, "a constraint or a condition such as x.eq(1)", part);
    }
    owner = sameOwner(caller, owner, part);
    return part instanceof Statement ? part.constraints : constraintsOf(part.term);
  });
  return new Statement(caller, owner, stated);
}
