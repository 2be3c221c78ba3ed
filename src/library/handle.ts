/** A variable as its user holds it. */

import { UsageError } from "../model/errors.ts";
import { includes, type Ranges, sizeOf, valuesOf } from "../model/ranges.ts";
import type { Variable } from "../model/term.ts";
import { misuse, safeInteger } from "./checks.ts";
import { Expression, type Sort } from "./expression.ts";
import { MAX_LISTED_VALUES } from "./int_sets.ts";
import { type Owner, sameOwner } from "./part.ts";
import type { Value, Var } from "./types.ts";

/** It translates between the user's values and the engine's codes. */
export class Handle extends Expression implements Var {
  readonly name: string;
  /** A variable over strings has its names by code, in the order in which they were declared. */
  readonly #names: ReadonlyMap<number, string> | undefined;

  constructor(
    owner: Owner,
    readonly variable: Variable,
    sort: Sort,
    names?: ReadonlyMap<number, string>,
  ) {
    super(sort, variable, [], owner);
    this.name = variable.name;
    this.#names = names;
  }

  override get description(): string {
    return `the ${this.sort} variable ${this.name}`;
  }

  /** So that a configurator's choices can be stored. */
  toJSON(): string {
    return this.name;
  }

  domain(): Value[] {
    return this.valuesIn(this.variable.domain);
  }

  valuesIn(codes: Ranges): Value[] {
    if (this.#names) {
      return [...this.#names].filter(([code]) => includes(codes, code)).map(([, name]) => name);
    }
    if (sizeOf(codes) > MAX_LISTED_VALUES) {
      throw new UsageError(`${this.name} has ${sizeOf(codes)} values, too many to list`);
    }
    return valuesOf(codes).map((code) => this.decode(code));
  }

  decode(code: number): Value {
    return this.#names?.get(code) ?? (this.sort === "boolean" ? code !== 0 : code);
  }

  has(name: unknown): boolean {
    return this.#names?.has(this.owner!.codes.get(name as string)!) ?? false;
  }

  /** A string must be in the domain, since any other is a misspelling. A number need not be. */
  encode(caller: string, value: unknown): number {
    if (!this.#names) return typeof value === "boolean" ? +value : safeInteger(caller, value);
    if (this.has(value)) return this.owner!.codes.get(value as string)!;
    throw misuse(caller, `a value of ${this.name} (${this.domain().join(", ")})`, value);
  }

  override peer(caller: string, other: unknown): Expression {
    if (!this.#names) return super.peer(caller, other);
    if (other instanceof Expression && other.sort === "string") return other;
    return new Expression("string", this.encode(caller, other));
  }
}

/** A variable of `owner`, or of any model if that is not given. */
export function handleOf(caller: string, value: unknown, owner?: Owner): Handle {
  if (!(value instanceof Handle)) throw misuse(caller, "a variable", value);
  sameOwner(caller, owner, value);
  return value;
}
