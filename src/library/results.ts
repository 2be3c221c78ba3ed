/** Solutions and domains, read by variable. */

import { objectiveOf } from "../model/check.ts";
import { UsageError } from "../model/errors.ts";
import type { Assignment } from "../model/instance.ts";
import { highOf, includes, lowOf, type Ranges, sizeOf } from "../model/ranges.ts";
import { type Term, variablesOf } from "../model/term.ts";
import { isObject, misuse } from "./checks.ts";
import { Expression, numeric, sameOwner } from "./expression.ts";
import { Handle, handleOf } from "./handle.ts";
import { INSPECT } from "./printing.ts";
import type { DomainsOf, IntVar, Value, ValuesOf, Var } from "./types.ts";
import type { Workspace } from "./workspace.ts";

const MAX_SHOWN_VALUES = 100;

/** A value for each variable, which satisfies every constraint. */
export interface Solution {
  /**
   * The value of a variable or an expression. Arrays and objects of them keep their shape. An
   * expression that divides by zero is `NaN`, and a condition that does is false.
   */
  get<const T extends object>(what: T): ValuesOf<T>;
  /** Every value, by the name of its variable. */
  toJSON(): Record<string, Value>;
}

/** The values that are left to each variable. */
export interface Domains {
  /** The values of a variable. Arrays and objects of variables keep their shape. */
  get<const T extends object>(what: T): DomainsOf<T>;
  /** Whether the variable has that value left. */
  has<V extends Value>(variable: Var<V>, value: NoInfer<V>): boolean;
  /** The least and the greatest value left, if any is. It serves where a list would be too long. */
  bounds(variable: IntVar): [low: number, high: number] | null;
  /** Every domain, by the name of its variable. */
  toJSON(): Record<string, Value[]>;
}

/** What a job found for each of the variables that the model had when the job began. */
abstract class ByVariable<Item> {
  readonly #workspace: Workspace;
  readonly #items: ArrayLike<Item>;

  constructor(workspace: Workspace, items: ArrayLike<Item>) {
    this.#workspace = workspace;
    this.#items = items;
  }

  /** `console.log` would find no field to show. */
  [INSPECT](): unknown {
    return this.byName((handle) => this.shown(handle));
  }

  protected abstract shown(handle: Handle): unknown;

  /** The items, by id, once it is certain that they cover the expression. */
  protected itemsFor(caller: string, expression: Expression): ArrayLike<Item> {
    sameOwner(caller, this.#workspace, expression);
    for (const { id, name } of variablesOf([expression.term])) {
      if (id >= this.#items.length) {
        throw new UsageError(`${caller}: ${name} is newer than this result`);
      }
    }
    return this.#items;
  }

  protected byName<Result>(read: (handle: Handle) => Result): Record<string, Result> {
    const handles = [...this.#workspace.handles.values()].slice(0, this.#items.length);
    return Object.fromEntries(handles.map((handle) => [handle.name, read(handle)]));
  }
}

export class FoundSolution extends ByVariable<number> implements Solution {
  get<T>(what: T): ValuesOf<T> {
    return mapNested(what, (expression) => this.#valueOf(expression)) as ValuesOf<T>;
  }

  toJSON(): Record<string, Value> {
    return this.byName((handle) => this.#valueOf(handle));
  }

  protected shown(handle: Handle): Value {
    return this.#valueOf(handle);
  }

  #valueOf(expression: Expression): Value {
    const values = this.itemsFor("get", expression);
    if (expression instanceof Handle) return expression.decode(values[expression.variable.id]);
    const value = evaluate(numeric("get", expression).term, values);
    return expression.sort === "boolean" ? value === 1 : value;
  }
}

function evaluate(term: Term, values: Assignment): number {
  return objectiveOf({ direction: "minimize", type: "sum", list: [term] }, values);
}

export class DomainsLeft extends ByVariable<Ranges> implements Domains {
  get<T>(what: T): DomainsOf<T> {
    return mapNested(what, (variable) => this.#valuesOf(handleOf("get", variable))) as DomainsOf<T>;
  }

  has(variable: Var, value: Value): boolean {
    const handle = handleOf("has", variable);
    return includes(this.#rangesOf("has", handle), handle.encode("has", value));
  }

  bounds(variable: IntVar): [number, number] | null {
    const ranges = this.#rangesOf("bounds", handleOf("bounds", numeric("bounds", variable)));
    return ranges.length === 0 ? null : [lowOf(ranges), highOf(ranges)];
  }

  toJSON(): Record<string, Value[]> {
    return this.byName((handle) => this.#valuesOf(handle));
  }

  protected shown(handle: Handle): Value[] | string {
    const ranges = this.#rangesOf("get", handle);
    const size = sizeOf(ranges);
    if (size <= MAX_SHOWN_VALUES || handle.sort === "string") return handle.valuesIn(ranges);
    return `${size} values from ${lowOf(ranges)} to ${highOf(ranges)}`;
  }

  #valuesOf(handle: Handle): Value[] {
    return handle.valuesIn(this.#rangesOf("get", handle));
  }

  #rangesOf(caller: string, handle: Handle): Ranges {
    return this.itemsFor(caller, handle)[handle.variable.id];
  }

  /** The engine's view of a user's domains, for each variable that the model has now. */
  static rangesOf(caller: string, domains: Domains, { handles }: Workspace): Ranges[] {
    if (!(domains instanceof DomainsLeft)) throw misuse(caller, "the domains of a result", domains);
    return [...handles.values()].map((handle) => domains.#rangesOf(caller, handle));
  }
}

function mapNested(what: unknown, read: (leaf: Expression) => unknown): unknown {
  if (what instanceof Expression) return read(what);
  if (Array.isArray(what)) return what.map((part) => mapNested(part, read));
  const isPlain = isObject(what) && [Object.prototype, null].includes(Object.getPrototypeOf(what));
  if (!isPlain) throw misuse("get", "a variable", what);
  return Object.fromEntries(
    Object.entries(what).map(([key, part]) => [key, mapNested(part, read)]),
  );
}
