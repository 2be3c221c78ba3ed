/** The model that a user builds. */

import { UsageError } from "../model/errors.ts";
import type { Objective } from "../model/instance.ts";
import { Arguments } from "./arguments.ts";
import { fields, integer, misuse } from "./checks.ts";
import { Expression } from "./expression.ts";
import { load, save, type SavedModel } from "./json/mod.ts";
import { objectiveFor, truthOf } from "./objectives.ts";
import { declareRoutes, type RouteOptions, type Routes } from "./routes.ts";
import {
  declareTask,
  type FlexibleTask,
  type Mode,
  type TaskOptions,
  type TaskVar,
} from "./tasks.ts";
import type {
  BoolVar,
  EnumVar,
  Grid,
  IntExpr,
  IntSet,
  IntVar,
  Quantity,
  Requirement,
  Var,
} from "./types.ts";
import { BOOLEAN, type Kind, Workspace, workspaceOf, workspaces } from "./workspace.ts";

/** A length for a list, or several for a matrix. */
export type Shape = number | readonly number[];

/** What to optimise: an expression, or several of which the first matters most. */
export type Goal = IntExpr | Quantity | readonly IntExpr[];

/**
 * A problem: variables, constraints and perhaps an objective. Each job works on the model as it
 * was when the job was called, so the model may grow meanwhile. Misuse throws a `UsageError` and
 * leaves the model as it was.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Model, range, solve } from "@arcwise/arcwise";
 *
 * const model = new Model();
 * const colour = model.enumVar("colour", ["red", "green"]);
 * const doors = model.intVar("doors", range(2, 5));
 * model.add(colour.eq("red").implies(doors.le(2)), doors.mod(5).eq(0));
 *
 * const { solution } = await solve(model);
 * assertEquals(solution?.get({ colour, doors }), { colour: "green", doors: 5 });
 * ```
 */
export class Model {
  /** Makes an empty model. `readModel` makes one from a file. */
  constructor() {
    workspaces.set(this, Workspace.of());
  }

  get #workspace(): Workspace {
    return workspaceOf("Model", this);
  }

  /** Declares an integer variable. */
  intVar(name: string, domain: IntSet): IntVar;
  /** The same, under a name that the model makes up. */
  intVar(domain: IntSet): IntVar;
  intVar(...args: unknown[]): unknown {
    return this.#declare("intVar", args, false, "integers");
  }

  /** Declares an array of integer variables: `8` gives a list, and `[9, 9]` a matrix. */
  intVars<const S extends Shape>(name: string, shape: S, domain: IntSet): Grid<S, IntVar>;
  /** The same, under a name that the model makes up. */
  intVars<const S extends Shape>(shape: S, domain: IntSet): Grid<S, IntVar>;
  intVars(...args: unknown[]): unknown {
    return this.#declare("intVars", args, true, "integers");
  }

  /** Declares a Boolean variable. */
  boolVar(name: string): BoolVar;
  /** The same, under a name that the model makes up. */
  boolVar(): BoolVar;
  boolVar(...args: unknown[]): unknown {
    return this.#declare("boolVar", args, false, BOOLEAN);
  }

  /** Declares an array of Boolean variables. */
  boolVars<const S extends Shape>(name: string, shape: S): Grid<S, BoolVar>;
  /** The same, under a name that the model makes up. */
  boolVars<const S extends Shape>(shape: S): Grid<S, BoolVar>;
  boolVars(...args: unknown[]): unknown {
    return this.#declare("boolVars", args, true, BOOLEAN);
  }

  /** Declares a variable over strings. Its value has the type of their union. */
  enumVar<const Name extends string>(name: string, values: readonly Name[]): EnumVar<Name>;
  /** The same, under a name that the model makes up. */
  enumVar<const Name extends string>(values: readonly Name[]): EnumVar<Name>;
  enumVar(...args: unknown[]): unknown {
    return this.#declare("enumVar", args, false, "strings");
  }

  /** Declares an array of variables over strings. */
  enumVars<const S extends Shape, const Name extends string>(
    name: string,
    shape: S,
    values: readonly Name[],
  ): Grid<S, EnumVar<Name>>;
  /** The same, under a name that the model makes up. */
  enumVars<const S extends Shape, const Name extends string>(
    shape: S,
    values: readonly Name[],
  ): Grid<S, EnumVar<Name>>;
  enumVars(...args: unknown[]): unknown {
    return this.#declare("enumVars", args, true, "strings");
  }

  #declare(
    caller: string,
    args: unknown[],
    isArray: boolean,
    sort: Kind | "integers" | "strings",
  ): unknown {
    const workspace = this.#workspace;
    const [name, ...rest] = this.#named(args, Number(isArray) + Number(typeof sort === "string"));
    const kind = typeof sort === "string" ? workspace[sort](caller, rest[Number(isArray)]) : sort;
    return workspace.declare(caller, name, isArray ? rest[0] : [], kind);
  }

  /** The arguments, with a fresh name before them if there are only the `count` others. */
  #named(args: unknown[], count: number): [string, ...unknown[]] {
    const isNamed = args.length > count || typeof args[0] === "string";
    return isNamed ? args as [string] : [this.#workspace.freshName(), ...args];
  }

  /** Declares a task that chooses among machines, for `machines`. */
  task<Machine extends number | string>(
    name: string,
    options: TaskOptions<Machine> & { modes: Iterable<Mode<Machine>> },
  ): FlexibleTask<Machine>;
  /** The same, under a name that the model makes up. */
  task<Machine extends number | string>(
    options: TaskOptions<Machine> & { modes: Iterable<Mode<Machine>> },
  ): FlexibleTask<Machine>;
  /** Declares a task. Its variables are `name.start`, `name.length` and so on. */
  task(name: string, options: TaskOptions<never>): TaskVar;
  /** The same, under a name that the model makes up. */
  task(options: TaskOptions<never>): TaskVar;
  task(...args: unknown[]): unknown {
    const [name, options] = this.#named(args, 1);
    this.#workspace.checkName("task", name);
    return declareTask(this.#workspace, name, options as TaskOptions<unknown>);
  }

  /** Declares routes on which some vehicles visit all stops, from a depot and back. */
  routes(name: string, options: RouteOptions): Routes;
  /** The same, under a name that the model makes up. */
  routes(options: RouteOptions): Routes;
  routes(...args: unknown[]): Routes {
    const [name, options] = this.#named(args, 1);
    this.#workspace.checkName("routes", name);
    return declareRoutes(this.#workspace, name, options as RouteOptions);
  }

  /**
   * The variable of that name, such as `x[2][0]`. Say which type it has unless it is an integer:
   * `model.variable<EnumVar<string>>("colour")`.
   */
  variable<Found extends Var = IntVar>(name: string): Found {
    const found = this.#workspace.handles.get(name);
    if (found === undefined) throw new UsageError(`variable: none is named ${name}`);
    return found as Var as Found;
  }

  /** All the variables, or else the cells of the array of that name, in their declared order. */
  variables<Found extends Var = IntVar>(array?: string): Found[] {
    const { handles, instance } = this.#workspace;
    const all = [...handles.values()] as Var[] as Found[];
    if (array === undefined) return all;
    if (!instance.arrays.has(array)) throw new UsageError(`variables: no array is named ${array}`);
    return all.filter(({ name }) => name.startsWith(`${array}[`));
  }

  /** Requires constraints, and conditions such as `x.lt(y)`, to hold in every solution. */
  add(...requirements: Requirement[]): void {
    this.#workspace.require("add", requirements);
  }

  /**
   * States a wish. A solution may break it, and its `weight` (1 by default) then makes the last
   * objective worse. With no objective, `solve` minimises the weight of the broken wishes.
   */
  prefer(wish: Requirement, options: { weight?: number; name?: string } = {}): void {
    const workspace = this.#workspace;
    const rules = workspace.rulesOf("prefer", wish);
    const { weight = 1, name = rules[0]?.name ?? String(wish) } = fields(
      "prefer",
      options,
      "weight",
      "name",
    );
    if (typeof name !== "string") throw misuse("prefer", "a name", name);
    integer("prefer", weight, 0);
    const granted = truthOf(rules, wish instanceof Expression ? wish : undefined, workspace.owner);
    workspace.wishes.push({ name, weight, granted });
  }

  /** Makes `solve` seek the least value of the goal, in place of any earlier one. */
  minimize(goal: Goal): void {
    this.#aim("minimize", goal);
  }

  /** Makes `solve` seek the greatest value of the goal, in place of any earlier one. */
  maximize(goal: Goal): void {
    this.#aim("maximize", goal);
  }

  #aim(direction: Objective["direction"], goal: unknown): void {
    const workspace = this.#workspace;
    const terms = new Arguments(direction, workspace.owner).someTerms([goal].flat());
    const [objective, ...laterObjectives] = workspace.own(direction, terms)
      .map((term) => objectiveFor(direction, term));
    Object.assign(workspace.instance, { objective, laterObjectives });
  }

  /** A copy that grows on its own. The variables that exist now serve in both. */
  clone(): Model {
    return modelOf(this.#workspace.clone());
  }

  /** The model as data, for `JSON.stringify`. A `predicate` cannot be saved. */
  toJSON(): SavedModel {
    return save(this.#workspace);
  }

  /** Loads what `toJSON` gave, or its text. Anything else is an `InputError`. */
  static fromJSON(saved: SavedModel | string): Model {
    return modelOf(load(saved));
  }
}

export function modelOf(workspace: Workspace): Model {
  const model = new Model();
  workspaces.set(model, workspace);
  return model;
}
