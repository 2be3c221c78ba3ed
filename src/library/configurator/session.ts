/** A configurator's choices, and the questions that each step puts to the engine. */

import { compile } from "../../compile/compile.ts";
import { buildNetwork, type Network } from "../../compile/network.ts";
import { EQ, type Literal, NE } from "../../engine/literal.ts";
import { checkOptions } from "../../jobs/option_table.ts";
import { STOP_OPTIONS, type StopOptions } from "../../jobs/options.ts";
import type { Goal, SolveOutcome } from "../../jobs/outcome.ts";
import { checkGoalFits } from "../../jobs/stopping.ts";
import { UsageError } from "../../model/errors.ts";
import type { Instance, Objective } from "../../model/instance.ts";
import { includes } from "../../model/ranges.ts";
import { operation } from "../../model/term.ts";
import { finish, Pacer, type Task } from "../../runtime/task.ts";
import { type Answer, Possibilities } from "../../shaving/inverse/possibilities.ts";
import { Arguments } from "../arguments.ts";
import { allOrNothing, type CallOptions, onlyCallOptions, splitOptions } from "../calls.ts";
import { conflictUnder } from "../conflicts.ts";
import { forEachDeclared } from "../derived.ts";
import { handleOf } from "../handle.ts";
import { objectiveFor } from "../objectives.ts";
import { type Domains, DomainsLeft, FoundSolution, type Solution, sourceOf } from "../results.ts";
import { drain, HERE } from "../runner.ts";
import { type Rule, rulesOf } from "../statement.ts";
import type { IntExpr, Value, Var } from "../types.ts";
import type { Workspace } from "../workspace.ts";
import { LazyDomains } from "./lazy_domains.ts";
import type { Choice, Configurator, Reasons } from "./types.ts";

interface Assumption extends Literal {
  readonly choice: Choice;
}

type GapOptions = CallOptions & Pick<StopOptions, "gap">;

const ONE_THREAD = { threads: 1 };
const GAP_OPTION = { gap: STOP_OPTIONS.gap };

export class Session implements Configurator {
  readonly #workspace: Workspace;
  /** There is none for a model without a solution. */
  #engine: Possibilities | undefined;
  #spare: () => Possibilities = () => this.#engine!;
  /** What is possible before any choice. */
  #initial: Answer | undefined;
  #assumptions: readonly Assumption[] = [];
  #domains: Domains;
  #lastCall: Promise<unknown> = Promise.resolve();

  /** Nothing may be added to the workspace afterwards. */
  static async open(workspace: Workspace, signal: AbortSignal): Promise<Session> {
    const [session, pacer] = [new Session(workspace), new Pacer({ signal })];
    const instance = workspace.snapshot();
    const flatModel = await compile(instance, {}, pacer);
    const network = flatModel?.refuted === false && await buildNetwork(flatModel, pacer);
    if (network) await pacer.run(session.#begin(instance, network));
    return session;
  }

  private constructor(workspace: Workspace) {
    this.#workspace = workspace;
    const nothing = Array.from(workspace.handles, () => []);
    this.#domains = new DomainsLeft(workspace, sourceOf(nothing));
  }

  get satisfiable(): boolean {
    return this.#initial !== undefined;
  }

  get choices(): Choice[] {
    return this.#assumptions.map(({ choice }) => choice);
  }

  get domains(): Domains {
    return this.#domains;
  }

  choose(variable: Var, value: Value, options: CallOptions = {}): Promise<void> {
    return this.#step("choose", options, this.#choose(variable, value));
  }

  exclude(variable: Var, value: Value, options: CallOptions = {}): Promise<void> {
    return this.#step("exclude", options, this.#exclude(variable, value));
  }

  retract(variable: Var, options: CallOptions = {}): Promise<void> {
    return this.#step("retract", options, this.#retract(variable));
  }

  async explain(variable: Var, value: Value, options: CallOptions = {}): Promise<Choice[] | null> {
    const needed = await this.#step("explain", options, this.#explain("explain", variable, value));
    return needed && needed.map(({ choice }) => choice);
  }

  why(variable: Var, value: Value, options: CallOptions = {}): Promise<Reasons | null> {
    return this.#inTurn("why", options, async (signal) => {
      const needed = await new Pacer({ signal }).run(this.#explain("why", variable, value));
      if (!needed) return null;
      const assumed = this.#rulesFor([...needed, this.#assumption("why", variable, value)]);
      const { conflict } = await conflictUnder(HERE, this.#workspace, assumed, ONE_THREAD, {
        signal,
      });
      return { choices: needed.map(({ choice }) => choice), rules: conflict };
    });
  }

  solution(options: CallOptions = {}): Promise<Solution | null> {
    return this.#step("solution", options, this.#solution());
  }

  async bounds(expression: IntExpr, options: GapOptions = {}): Promise<[number, number] | null> {
    const [call, others] = splitOptions("bounds", options);
    const stop = checkOptions(GAP_OPTION, others);
    return await this.#inTurn("bounds", call, async (signal) => {
      const least = await this.#optimise(signal, stop, this.#aim("bounds", "minimize", expression));
      if (!least.best) return null;
      const most = await this.#optimise(signal, stop, this.#aim("bounds", "maximize", expression));
      return [least.bound!, most.bound!];
    });
  }

  async best(options: GapOptions & { cost?: IntExpr } = {}): Promise<Solution | null> {
    const [call, { cost, ...others }] = splitOptions("best", options);
    const stop = checkOptions(GAP_OPTION, others);
    const aim = cost === undefined ? undefined : this.#aim("best", "minimize", cost);
    const { best } = await this.#inTurn("best", call, (it) => this.#optimise(it, stop, aim));
    return best && this.#solutionOf(best.values);
  }

  /** The engine answers one question at a time. */
  async #inTurn<Result>(
    caller: string,
    options: CallOptions,
    work: (signal: AbortSignal) => Promise<Result>,
  ): Promise<Result> {
    return await allOrNothing(onlyCallOptions(caller, options), (signal) => {
      const result = this.#lastCall.then(() => work(signal));
      this.#lastCall = result.catch(() => {});
      return result;
    });
  }

  #step<Result>(caller: string, options: CallOptions, task: Task<Result>): Promise<Result> {
    return this.#inTurn(
      caller,
      options,
      (signal) => new Pacer({ signal }).run(task) as Promise<Result>,
    );
  }

  *#begin(instance: Instance, network: Network): Task<void> {
    let spare: Possibilities | undefined;
    this.#spare = () => spare ??= new Possibilities(instance, finish(network.replica()));
    this.#engine = new Possibilities(instance, network);
    this.#initial = yield* this.#adopt([]);
    if (!this.#initial) this.#engine = undefined;
  }

  *#choose(variable: Var, value: Value): Task<void> {
    const wanted = this.#assumption("choose", variable, value);
    const assumptions = [...this.#without(wanted.x), wanted];
    if (this.#isEverPossible(wanted) && (yield* this.#adopt(assumptions))) return;
    throw new UsageError(
      `choose: ${variable.name} = ${value} leads to no solution; explain says why`,
    );
  }

  *#exclude(variable: Var, value: Value): Task<void> {
    const { x, value: code, choice } = this.#assumption("exclude", variable, value);
    const excluded = Object.freeze({ ...choice, excluded: true });
    const others = this.#assumptions.filter((it) => it.x !== x || it.value !== code);
    if (yield* this.#adopt([...others, { x, relation: NE, value: code, choice: excluded }])) return;
    throw new UsageError(`exclude: every solution has ${variable.name} = ${value}`);
  }

  *#retract(variable: Var): Task<void> {
    yield* this.#adopt(this.#without(this.#idOf("retract", variable)));
  }

  /** Tries to spare each choice: first the variable's own, which says least, then the newest. */
  *#explain(caller: string, variable: Var, value: Value): Task<readonly Assumption[] | null> {
    const wanted = this.#assumption(caller, variable, value);
    if (!this.#isEverPossible(wanted)) return [];
    const engine = this.#engine!;
    let needed = this.#assumptions;
    if (yield* engine.solutionUnder([...needed, wanted])) return null;
    const own = needed.filter(({ x }) => x === wanted.x);
    for (const suspect of [...own, ...this.#without(wanted.x).reverse()]) {
      const others = needed.filter((assumption) => assumption !== suspect);
      if (!(yield* engine.solutionUnder([...others, wanted]))) needed = others;
    }
    return needed;
  }

  *#solution(): Task<Solution | null> {
    const values = this.#engine && (yield* this.#engine.solutionUnder(this.#assumptions));
    return values ? this.#solutionOf(values) : null;
  }

  /** Makes the assumptions the current ones, unless they have no solution. */
  *#adopt(assumptions: readonly Assumption[]): Task<Answer | undefined> {
    const answer = this.#engine && (yield* this.#engine.valuesUnder(assumptions));
    if (!answer) return undefined;
    const source = new LazyDomains(this.#workspace.handles.size, answer, this.#spare);
    this.#assumptions = assumptions;
    this.#domains = new DomainsLeft(this.#workspace, source);
    return answer;
  }

  /** A whole search under the choices, for one aim or else for the model's. */
  async #optimise(signal: AbortSignal, stop: StopOptions, aim?: Objective): Promise<SolveOutcome> {
    const assumed = this.#rulesFor(this.#assumptions);
    const instance = this.#workspace.snapshot({ assumed, aims: aim && (() => [aim]) });
    const goal: Goal = { ...stop, want: "best" };
    checkGoalFits(instance, goal);
    return await drain(HERE("solve", [instance, ONE_THREAD, goal], { signal }));
  }

  #aim(caller: string, direction: Objective["direction"], expression: unknown): Objective {
    const term = new Arguments(caller, this.#workspace.owner).term(expression);
    forEachDeclared(term, ({ id, name }) => this.#checkAge(caller, id, name));
    return objectiveFor(direction, this.#workspace.own(caller, term));
  }

  #rulesFor(literals: readonly Literal[]): Rule[] {
    const { variables } = this.#workspace.instance;
    return rulesOf(literals.map(({ x, relation, value }) => (
      {
        kind: "intension",
        predicate: operation(relation === EQ ? "eq" : "ne", variables[x], value),
      }
    )));
  }

  #solutionOf(values: Int32Array): Solution {
    return new FoundSolution(this.#workspace, values.subarray(0, this.#workspace.handles.size));
  }

  #without(id: number): Assumption[] {
    return this.#assumptions.filter(({ x }) => x !== id);
  }

  #isEverPossible({ x, value }: Literal): boolean {
    return includes(this.#initial?.domains[x] ?? [], value);
  }

  #assumption(caller: string, variable: Var, value: Value): Assumption {
    const x = this.#idOf(caller, variable);
    const handle = handleOf(caller, variable);
    const code = handle.encode(caller, value);
    const choice = Object.freeze({ variable, value: handle.decode(code) });
    return { x, relation: EQ, value: code, choice };
  }

  #idOf(caller: string, given: Var): number {
    const { variable } = handleOf(caller, given, this.#workspace.owner);
    this.#checkAge(caller, variable.id, variable.name);
    return this.#workspace.own(caller, variable).id;
  }

  #checkAge(caller: string, id: number, name: string): void {
    if (id < this.#workspace.handles.size) return;
    throw new UsageError(`${caller}: ${name} is newer than this configurator`);
  }
}
