/** How the constraint functions read their arguments. */

import type { Condition, Constraint as Stated } from "../model/constraint.ts";
import type { Term } from "../model/term.ts";
import { integer, listOf, misuse } from "./checks.ts";
import { Expression, numeric } from "./expression.ts";
import { type Handle, handleOf } from "./handle.ts";
import { isRange, listOfValues, rangesOf } from "./int_sets.ts";
import { type Owner, sameOwner } from "./part.ts";
import { rulesOf, Statement } from "./statement.ts";

/** Reads the arguments of one call, and sees that all their variables are of one model. */
export class Arguments {
  /** The expressions read so far. */
  readonly parts: Expression[] = [];
  /** The variables over strings that `operands` has met, or `undefined` before it meets any term. */
  #strings: Handle[] | undefined;

  constructor(readonly caller: string, public owner?: Owner) {}

  #own<Part extends Expression>(part: Part): Part {
    this.owner = sameOwner(this.caller, this.owner, part);
    this.parts.push(part);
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
    return new Statement(this.caller, this.owner, rulesOf([constraints].flat()));
  }
}
