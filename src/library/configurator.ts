import { EQ, type Literal } from "../engine/literal.ts";
import { UsageError } from "../model/errors.ts";
import { includes, type Ranges } from "../model/ranges.ts";
import { compile } from "../compile/compile.ts";
import { buildNetwork } from "../compile/network.ts";
import { Pacer, type Task } from "../runtime/task.ts";
import { Possibilities } from "../shaving/inverse/possibilities.ts";
import { allOrNothing, type CallOptions, onlyCallOptions } from "./calls.ts";
import { handleOf } from "./handle.ts";
import type { Model } from "./model.ts";
import { type Domains, DomainsLeft, FoundSolution, type Solution } from "./results.ts";
import type { Value, Var } from "./types.ts";
import { type Workspace, workspaceOf } from "./workspace.ts";

/** A value that the user has given to a variable. */
export interface Choice {
  /** The variable. */
  readonly variable: Var;
  /** Its value. */
  readonly value: Value;
}

/**
 * A user's choices, and the values that they leave. Calls take effect in the order in which they
 * were made. One that fails, or is stopped, rejects and changes nothing.
 */
export interface Configurator {
  /** Whether the model has a solution. If not, every domain is empty. */
  readonly satisfiable: boolean;
  /** The choices in force, oldest first. */
  readonly choices: readonly Choice[];
  /** Exactly the values that can still lead to a solution. */
  readonly domains: Domains;
  /**
   * Gives a variable a value, in place of any earlier one. A value that the other choices exclude
   * is refused with a `UsageError`, so there is never a dead end.
   */
  choose<V extends Value>(
    variable: Var<V>,
    value: NoInfer<V>,
    options?: CallOptions,
  ): Promise<void>;
  /** Takes back the choice for a variable, if there is one, and keeps all the others. */
  retract(variable: Var, options?: CallOptions): Promise<void>;
  /**
   * Why a value is gone: choices that exclude it together, and of which none can be spared. The
   * list is empty if the model alone excludes it, and the result is `null` if the value is not gone.
   */
  explain<V extends Value>(
    variable: Var<V>,
    value: NoInfer<V>,
    options?: CallOptions,
  ): Promise<Choice[] | null>;
  /** Some solution that agrees with every choice, not the best; or `null` if the model has none. */
  solution(options?: CallOptions): Promise<Solution | null>;
}

/**
 * Opens a configurator on the model as it is now. It offers the values of every solution, however
 * poor its objective, as `shave` does. It holds no thread, and needs no closing.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { configure, Model } from "@arcwise/arcwise";
 *
 * const model = new Model();
 * const body = model.enumVar("body", ["cabrio", "estate"]);
 * const sunroof = model.boolVar("sunroof");
 * model.add(sunroof.implies(body.ne("cabrio")));
 *
 * const car = await configure(model);
 * await car.choose(sunroof, true);
 * assertEquals(car.domains.get(body), ["estate"]);
 * assertEquals(await car.explain(body, "cabrio"), [{ variable: sunroof, value: true }]);
 * ```
 */
export async function configure(model: Model, options: CallOptions = {}): Promise<Configurator> {
  const workspace = workspaceOf("configure", model);
  const instance = workspace.snapshot();
  return await allOrNothing(onlyCallOptions("configure", options), async (signal) => {
    const pacer = new Pacer({ signal });
    const flatModel = await compile(instance, {}, pacer);
    const network = flatModel?.refuted === false ? await buildNetwork(flatModel, pacer) : undefined;
    const engine = network && new Possibilities(instance, network);
    const ranges = engine && await pacer.run(engine.valuesUnder([]));
    return new Session(workspace, ranges && engine, ranges ?? instance.variables.map(() => []));
  });
}

interface Assumption extends Literal {
  readonly choice: Choice;
}

class Session implements Configurator {
  readonly #workspace: Workspace;
  /** There is none for a model without a solution. */
  readonly #engine: Possibilities | undefined;
  /** What is possible before any choice. */
  readonly #initial: readonly Ranges[];
  #assumptions: readonly Assumption[] = [];
  #domains: Domains;
  #lastCall: Promise<unknown> = Promise.resolve();

  constructor(workspace: Workspace, engine: Possibilities | undefined, initial: readonly Ranges[]) {
    this.#workspace = workspace;
    this.#engine = engine;
    this.#initial = initial;
    this.#domains = new DomainsLeft(workspace, initial);
  }

  get satisfiable(): boolean {
    return this.#engine !== undefined;
  }

  get choices(): Choice[] {
    return this.#assumptions.map(({ choice }) => choice);
  }

  get domains(): Domains {
    return this.#domains;
  }

  choose(variable: Var, value: Value, options: CallOptions = {}): Promise<void> {
    return this.#inTurn("choose", options, this.#choose(variable, value));
  }

  retract(variable: Var, options: CallOptions = {}): Promise<void> {
    return this.#inTurn("retract", options, this.#retract(variable));
  }

  explain(variable: Var, value: Value, options: CallOptions = {}): Promise<Choice[] | null> {
    return this.#inTurn("explain", options, this.#explain(variable, value));
  }

  solution(options: CallOptions = {}): Promise<Solution | null> {
    return this.#inTurn("solution", options, this.#solution());
  }

  /** The engine answers one question at a time. */
  async #inTurn<Result>(caller: string, options: CallOptions, task: Task<Result>): Promise<Result> {
    return await allOrNothing(onlyCallOptions(caller, options), (signal) => {
      const result = this.#lastCall.then(() => new Pacer({ signal }).run(task));
      this.#lastCall = result.catch(() => {});
      return result as Promise<Result>;
    });
  }

  *#choose(variable: Var, value: Value): Task<void> {
    const wanted = this.#assumption("choose", variable, value);
    const assumptions = [...this.#without(wanted.x), wanted];
    if (this.#isEverPossible(wanted) && (yield* this.#adopt(assumptions))) return;
    throw new UsageError(
      `choose: ${variable.name} = ${value} leads to no solution; explain says why`,
    );
  }

  *#retract(variable: Var): Task<void> {
    yield* this.#adopt(this.#without(this.#idOf("retract", variable)));
  }

  /** Tries to spare each choice: first the variable's own, which says least, then the newest. */
  *#explain(variable: Var, value: Value): Task<Choice[] | null> {
    const wanted = this.#assumption("explain", variable, value);
    if (!this.#isEverPossible(wanted)) return [];
    const engine = this.#engine!;
    let needed = this.#assumptions;
    if (yield* engine.solutionUnder([...needed, wanted])) return null;
    const own = needed.filter(({ x }) => x === wanted.x);
    for (const suspect of [...own, ...this.#without(wanted.x).reverse()]) {
      const others = needed.filter((assumption) => assumption !== suspect);
      if (!(yield* engine.solutionUnder([...others, wanted]))) needed = others;
    }
    return needed.map(({ choice }) => choice);
  }

  *#solution(): Task<Solution | null> {
    const values = this.#engine && (yield* this.#engine.solutionUnder(this.#assumptions));
    return values ? new FoundSolution(this.#workspace, values) : null;
  }

  /** Makes the assumptions the current ones, unless they have no solution. */
  *#adopt(assumptions: readonly Assumption[]): Task<boolean> {
    const ranges = this.#engine && (yield* this.#engine.valuesUnder(assumptions));
    if (!ranges) return false;
    this.#assumptions = assumptions;
    this.#domains = new DomainsLeft(this.#workspace, ranges);
    return true;
  }

  #without(id: number): Assumption[] {
    return this.#assumptions.filter(({ x }) => x !== id);
  }

  #isEverPossible({ x, value }: Literal): boolean {
    return includes(this.#initial[x], value);
  }

  #assumption(caller: string, variable: Var, value: Value): Assumption {
    const x = this.#idOf(caller, variable);
    const handle = handleOf(caller, variable);
    const code = handle.encode(caller, value);
    const choice = Object.freeze({ variable, value: handle.decode(code) });
    return { x, relation: EQ, value: code, choice };
  }

  #idOf(caller: string, variable: Var): number {
    const { id, name } = handleOf(caller, variable, this.#workspace).variable;
    if (id < this.#initial.length) return id;
    throw new UsageError(`${caller}: ${name} is newer than this configurator`);
  }
}
