import { UsageError } from "../model/errors.ts";
import type { Objective } from "../model/instance.ts";
import { sameOwner } from "./expression.ts";
import { aggregateOf } from "./recognition.ts";
import { Arguments, Measure, statementOf } from "./statement.ts";
import type {
  BoolExpr,
  BoolVar,
  Constraint,
  EnumVar,
  Grid,
  IntExpr,
  IntSet,
  IntVar,
  Quantity,
  Var,
} from "./types.ts";
import { BOOLEAN, Workspace, workspaceOf, workspaces } from "./workspace.ts";

/** A constraint, a condition that must hold, or arrays of them. */
export type Requirement = Constraint | BoolExpr | readonly Requirement[];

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
    workspaces.set(this, new Workspace());
  }

  get #workspace(): Workspace {
    return workspaceOf("Model", this);
  }

  /** Declares an integer variable. */
  intVar(name: string, domain: IntSet): IntVar {
    const kind = this.#workspace.integers("intVar", domain);
    return this.#workspace.declare("intVar", name, [], kind) as IntVar;
  }

  /** Declares an array of integer variables: `8` gives a list, and `[9, 9]` a matrix. */
  intVars<const Shape extends number | readonly number[]>(
    name: string,
    shape: Shape,
    domain: IntSet,
  ): Grid<Shape, IntVar> {
    const kind = this.#workspace.integers("intVars", domain);
    return this.#workspace.declare("intVars", name, shape, kind) as Grid<Shape, IntVar>;
  }

  /** Declares a Boolean variable. */
  boolVar(name: string): BoolVar {
    return this.#workspace.declare("boolVar", name, [], BOOLEAN) as BoolVar;
  }

  /** Declares an array of Boolean variables. */
  boolVars<const Shape extends number | readonly number[]>(
    name: string,
    shape: Shape,
  ): Grid<Shape, BoolVar> {
    return this.#workspace.declare("boolVars", name, shape, BOOLEAN) as Grid<Shape, BoolVar>;
  }

  /** Declares a variable over strings. Its value has the type of their union. */
  enumVar<const Name extends string>(name: string, values: readonly Name[]): EnumVar<Name> {
    const kind = this.#workspace.strings("enumVar", values);
    return this.#workspace.declare("enumVar", name, [], kind) as EnumVar<Name>;
  }

  /** Declares an array of variables over strings. */
  enumVars<const Shape extends number | readonly number[], const Name extends string>(
    name: string,
    shape: Shape,
    values: readonly Name[],
  ): Grid<Shape, EnumVar<Name>> {
    const kind = this.#workspace.strings("enumVars", values);
    return this.#workspace.declare("enumVars", name, shape, kind) as Grid<Shape, EnumVar<Name>>;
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
    const workspace = this.#workspace;
    for (const constraint of statementOf("add", requirements, workspace).constraints) {
      workspace.instance.constraints.push(constraint);
    }
  }

  /** Makes `solve` seek the least value of an expression or of `nValues`, and no earlier aim. */
  minimize(goal: IntExpr | Quantity): void {
    this.#aim("minimize", goal);
  }

  /** Makes `solve` seek the greatest value of an expression or of `nValues`, and no earlier aim. */
  maximize(goal: IntExpr | Quantity): void {
    this.#aim("maximize", goal);
  }

  #aim(direction: Objective["direction"], goal: unknown): void {
    const workspace = this.#workspace;
    if (goal instanceof Measure && goal.objective) {
      sameOwner(direction, workspace, goal);
      workspace.instance.objective = { direction, ...goal.objective };
    } else {
      const term = new Arguments(direction, workspace).term(goal);
      workspace.instance.objective = { direction, ...aggregateOf(term) };
    }
  }
}
