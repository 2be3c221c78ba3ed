/** What a global constraint computes. Comparing it gives that constraint. */

import type { Condition, Constraint as Stated } from "../model/constraint.ts";
import { callText } from "../model/constraint_text.ts";
import type { Term } from "../model/term.ts";
import { Arguments } from "./arguments.ts";
import { isIterable } from "./checks.ts";
import { Expression, type Test } from "./expression.ts";
import { rangesOf } from "./int_sets.ts";
import { type Owner, Part } from "./part.ts";
import type { Rule, Statement } from "./statement.ts";
import type { Quantity } from "./types.ts";

type Constrain = (condition: Condition) => Stated;

/** For a constraint that is only printed, or only defines a derived variable. */
export const NO_CONDITION: Condition = { op: "eq", operand: 0 };

/** A quantity that need not be one number, such as the load at each moment. */
export class Measure extends Part implements Quantity {
  constructor(private readonly read: Arguments, private readonly constrain: Constrain) {
    super();
  }

  get owner(): Owner | undefined {
    return this.read.owner;
  }

  override get description(): string {
    return `the uncompared quantity ${this.read.caller}`;
  }

  toString(): string {
    return callText(this.constrain(NO_CONDITION), this.owner?.symbols ?? []);
  }

  test(op: Test, other: unknown): Statement {
    const read = new Arguments(this.read.caller, this.read.owner);
    const condition: Condition = op === "in" || op === "notIn"
      ? { op: op === "in" ? op : "notin", values: rangesOf(read.caller, other) }
      : { op, operand: read.term(other) };
    return read.state(this.constrain(condition));
  }

  eq(other: unknown): Statement {
    return this.test("eq", other);
  }
  ne(other: unknown): Statement {
    return this.test("ne", other);
  }
  lt(other: unknown): Statement {
    return this.test("lt", other);
  }
  le(other: unknown): Statement {
    return this.test("le", other);
  }
  gt(other: unknown): Statement {
    return this.test("gt", other);
  }
  ge(other: unknown): Statement {
    return this.test("ge", other);
  }
  in(values: unknown): Statement {
    return this.test("in", values);
  }
  notIn(values: unknown): Statement {
    return this.test("notIn", values);
  }
}

const UNDEFINED: Term = { op: "div", args: [0, 0] };

/** A quantity that is one number, and so an expression too. */
export class Amount extends Expression {
  readonly #measure: Measure;
  readonly #value: Expression;
  readonly #exists: Expression | undefined;

  /** `value` is the amount where `exists` holds. Elsewhere it is undefined, and every test false. */
  constructor(read: Arguments, constrain: Constrain, value: Term, exists?: Term) {
    const term: Term = exists === undefined
      ? value
      : { op: "if", args: [exists, value, UNDEFINED] };
    super("integer", term, read.parts);
    this.#measure = new Measure(read, constrain);
    this.#value = new Expression("integer", value, read.parts);
    this.#exists = exists === undefined ? exists : new Expression("boolean", exists, read.parts);
  }

  override toString(): string {
    return this.#measure.toString();
  }

  protected override test(op: Test, other: unknown): Expression {
    // An iterator can be read only once.
    if (isIterable(other) && "next" in other) other = [...other];
    const statement = this.#measure.test(op, other);
    const test = this.#value[op](other);
    return new Compared(this.#exists?.and(test) ?? test, statement);
  }
}

/** A condition that, where it is simply required, is a global constraint. */
class Compared extends Expression {
  readonly #statement: Statement;

  constructor(test: Expression, statement: Statement) {
    super("boolean", test.term, [test]);
    this.#statement = statement;
  }

  override get kind(): string {
    return this.#statement.kind;
  }

  override get rules(): readonly Rule[] {
    return this.#statement.rules;
  }

  override toString(): string {
    return this.#statement.toString();
  }
}
