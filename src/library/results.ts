/** Solutions and domains, read by variable. */

import { objectiveOf } from "../model/check.ts";
import { UsageError } from "../model/errors.ts";
import type { Assignment } from "../model/instance.ts";
import { highOf, includes, lowOf, type Ranges, sizeOf } from "../model/ranges.ts";
import type { Term } from "../model/term.ts";
import { isObject, misuse } from "./checks.ts";
import { forEachDeclared, resolved } from "./derived.ts";
import { Expression, numeric } from "./expression.ts";
import { Handle, handleOf } from "./handle.ts";
import { INSPECT, sameOwner } from "./part.ts";
import type { DomainsOf, IntVar, Value, ValuesOf, Var } from "./types.ts";
import type { Workspace } from "./workspace.ts";

const MAX_SHOWN_VALUES = 100;

/** A value for each variable, which satisfies every constraint. */
export interface Solution {
  /**
   * The value of a variable or an expression. Arrays, objects and maps of them keep their shape. An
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

/** Where domains come from, by the id of a declared variable. */
export interface DomainSource {
  readonly count: number;
  rangesOf(x: number): Ranges;
  /** Whether a value is left, and the ends of what is left, where listing it all would take longer. */
  has?(x: number, value: number): boolean;
  hullOf?(x: number): Ranges;
}

export function sourceOf(domains: readonly Ranges[]): DomainSource {
  return { count: domains.length, rangesOf: (x) => domains[x] };
}

/** What a job found for each of the variables that the model had when the job began. */
abstract class ByVariable {
  readonly #workspace: Workspace;
  readonly #count: number;

  constructor(workspace: Workspace, count: number) {
    this.#workspace = workspace;
    this.#count = count;
  }

  /** `console.log` would find no field to show. */
  [INSPECT](): unknown {
    return this.byName((handle) => this.shown(handle));
  }

  protected abstract shown(handle: Handle): unknown;

  /** The expression, once it is certain that the result covers it. */
  protected covered<Part extends Expression>(caller: string, expression: Part): Part {
    sameOwner(caller, this.#workspace.owner, expression);
    forEachDeclared(expression.term, ({ id, name }) => {
      if (id >= this.#count) throw new UsageError(`${caller}: ${name} is newer than this result`);
    });
    this.#workspace.own(caller, expression.term);
    return expression;
  }

  protected byName<Result>(read: (handle: Handle) => Result): Record<string, Result> {
    const handles = [...this.#workspace.handles.values()].slice(0, this.#count);
    return Object.fromEntries(handles.map((handle) => [handle.name, read(handle)]));
  }
}

export class FoundSolution extends ByVariable implements Solution {
  readonly #values: Assignment;

  /** `values` are those of the declared variables. */
  constructor(workspace: Workspace, values: Assignment) {
    super(workspace, values.length);
    this.#values = values;
  }

  get<T>(what: T): ValuesOf<T> {
    return mapNested(what, (it) => this.#valueOf(this.covered("get", it))) as ValuesOf<T>;
  }

  toJSON(): Record<string, Value> {
    return this.byName((handle) => this.#valueOf(handle));
  }

  protected shown(handle: Handle): Value {
    return this.#valueOf(handle);
  }

  #valueOf(expression: Expression): Value {
    const values = this.#values;
    if (expression instanceof Handle) return expression.decode(values[expression.variable.id]);
    const value = evaluate(numeric("get", expression).term, values);
    return expression.sort === "boolean" ? value === 1 : value;
  }
}

export function evaluate(term: Term, values: Assignment): number {
  const list = [resolved(term, values)];
  return objectiveOf({ direction: "minimize", type: "sum", list }, values);
}

export class DomainsLeft extends ByVariable implements Domains {
  readonly #source: DomainSource;

  constructor(workspace: Workspace, source: DomainSource) {
    super(workspace, source.count);
    this.#source = source;
  }

  get<T>(what: T): DomainsOf<T> {
    return mapNested(what, (variable) => this.#valuesOf(handleOf("get", variable))) as DomainsOf<T>;
  }

  has(variable: Var, value: Value): boolean {
    const handle = this.covered("has", handleOf("has", variable));
    const [x, code] = [handle.variable.id, handle.encode("has", value)];
    return this.#source.has?.(x, code) ?? includes(this.#source.rangesOf(x), code);
  }

  bounds(variable: IntVar): [number, number] | null {
    const x = this.covered("bounds", handleOf("bounds", numeric("bounds", variable))).variable.id;
    const ranges = this.#source.hullOf?.(x) ?? this.#source.rangesOf(x);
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
    return this.#source.rangesOf(this.covered(caller, handle).variable.id);
  }

  /** The engine's view of a user's domains, for each variable that the model has now. */
  static rangesOf(caller: string, domains: Domains, { handles }: Workspace): Ranges[] {
    if (!(domains instanceof DomainsLeft)) throw misuse(caller, "the domains of a result", domains);
    return [...handles.values()].map((handle) => domains.#rangesOf(caller, handle));
  }
}

/** Plain values stay as they are inside an array, an object or a map. */
function mapNested(what: unknown, read: (leaf: Expression) => unknown): unknown {
  const map = (part: unknown): unknown =>
    ["number", "boolean", "string"].includes(typeof part) ? part : mapNested(part, read);
  if (what instanceof Expression) return read(what);
  if (Array.isArray(what)) return what.map(map);
  if (what instanceof Map) return new Map(Array.from(what, ([key, part]) => [key, map(part)]));
  const isPlain = isObject(what) && [Object.prototype, null].includes(Object.getPrototypeOf(what));
  if (!isPlain) throw misuse("get", "a variable", what);
  return Object.fromEntries(Object.entries(what).map(([key, part]) => [key, map(part)]));
}
