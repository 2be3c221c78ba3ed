/** One search, from compiling to checked solutions. */

import type * as Checker from "../model/check.ts";
import type { Instance } from "../model/instance.ts";
import { signOf } from "../model/objective.ts";
import { sizeOf } from "../model/ranges.ts";
import { compile } from "../compile/compile.ts";
import { buildNetwork, type Network } from "../compile/network.ts";
import { presolve, type Presolved } from "../compile/presolve/mod.ts";
import { withDomains } from "../compile/substitution.ts";
import { coreCount } from "../runtime/platform.ts";
import type { SolveSettings } from "../runtime/settings.ts";
import { Pacer } from "../runtime/task.ts";
import { startWorker } from "../search/search_worker.ts";
import { type CounterName, followsPlan, NO_VALUE } from "../search/search_config.ts";
import { planSearch } from "../search/planning.ts";
import { declaredVariables, degreesOf } from "../search/structure.ts";
import { ParallelSearch } from "../search/parallel_search.ts";
import type { Found, Goal, Hooks, Progress, SolveOutcome } from "./outcome.ts";
import { isGoodEnough } from "./stopping.ts";

const PROGRESS_MS = 100;

type Stage = "compileMs" | "shaveMs" | "searchMs";
type Check = "checks" | "validityChecks";

/** The stages of one call to solve: shave, presolve, compile, then search and check what is found. */
export class SolveJob {
  readonly #start: number = performance.now();
  readonly #pacer: Pacer;
  readonly #threads: number;
  readonly #optimises: boolean;
  readonly #times: Record<Stage, number> = { compileMs: 0, shaveMs: 0, searchMs: 0 };
  /** The checks that shaving made outside the network of the search. */
  #shaversChecks: Record<Check, number> = { checks: 0, validityChecks: 0 };
  #network: Network | undefined;
  /** What the network is compiled from, if that is not the user's instance. */
  #presolved: Presolved | undefined;
  #search: ParallelSearch | undefined;
  /** Loaded with the first solution. */
  #checker: typeof Checker | undefined;
  /** A solution that shaving found, until it is taken. */
  #lucky: Int32Array | undefined;
  #best: Found | null = null;
  #found: number = 0;
  #complete: boolean = false;
  /** Whether the signal or the goal has ended the search. */
  #over: boolean = false;
  #isGoodEnough: boolean = false;
  #lastGain: number = 0;
  #nextProgress: number = this.#start + PROGRESS_MS;

  constructor(
    private readonly instance: Instance,
    private readonly settings: SolveSettings,
    private readonly goal: Goal,
    private readonly hooks: Hooks,
  ) {
    const stopped = (): boolean => this.#stopped;
    this.#pacer = new Pacer({
      signal: {
        get aborted(): boolean {
          return stopped();
        },
      },
      onSlice: () => {
        this.#review();
        this.#reportProgress();
      },
    });
    this.#threads = settings.search === "mac" ? 1 : settings.threads ?? coreCount();
    this.#optimises = goal.want === "best" && instance.objective !== undefined;
  }

  /** Yields the solutions that the goal asks for. Afterwards there is an `outcome`. */
  async *stream(): AsyncGenerator<Found, void> {
    try {
      await this.prepare();
      for (let found; (found = await this.next());) if (this.goal.want !== "count") yield found;
    } finally {
      this.end();
    }
  }

  async prepare(): Promise<void> {
    const { search, shave, ac = "auto" } = this.settings;
    const forSpeed = search !== "mac" && ac === "auto";
    if (shave || !forSpeed) {
      const network = await this.#timed("compileMs", () => this.#compile(this.instance, false));
      if (!network || shave && !await this.#timed("shaveMs", () => this.#shave(network))) return;
    }
    if (forSpeed && !await this.#timed("compileMs", () => this.#compileForSpeed())) return;
    await this.#timed("searchMs", () => this.#startSearch(this.#network!));
  }

  /** The next solution, checked, or `undefined` when the job is over. */
  async next(): Promise<Found | undefined> {
    const { goal } = this;
    const searched = this.#lucky ?? await this.#timed("searchMs", () => this.#advance());
    this.#lucky = undefined;
    if (!searched) return undefined;
    const values = this.#presolved?.restore(searched) ?? searched;
    const found = this.#checked(values, this.#checker ??= await import("../model/check.ts"));
    if (this.#optimises || !this.#best) this.#best = found;
    this.#found++;
    this.#lastGain = performance.now();
    this.#review();
    if (goal.want === "best" && !this.#optimises) this.#complete = true;
    return found;
  }

  outcome(): SolveOutcome {
    const { instance, settings } = this;
    const counted = (name: Check): number | null =>
      settings.countChecks
        ? (this.#search?.total(name) ?? this.#network?.tally[name] ?? 0) + this.#shaversChecks[name]
        : null;
    const derived = instance.variables.filter((variable) => variable.derived).length;
    const solved = this.#optimises && this.#complete ? "optimal" : "sat";
    return {
      status: this.#best ? solved : this.#complete ? "unsat" : "unknown",
      complete: this.#complete,
      best: this.#best,
      bound: this.#bound(),
      solutions: this.#solutions(),
      stats: {
        variables: instance.variables.length - derived,
        constraints: instance.constraints.length - derived,
        threads: this.#threads,
        decisions: this.#total("decisions"),
        failures: this.#total("failures"),
        checks: counted("checks"),
        validityChecks: counted("validityChecks"),
        ...this.#times,
      },
    };
  }

  /** Stops the workers. */
  end(): void {
    this.#search?.close();
  }

  get #stopped(): boolean {
    return this.#isGoodEnough || !!this.hooks.signal?.aborted;
  }

  #review(): void {
    if (!this.#optimises || !this.#best) return;
    this.#isGoodEnough = isGoodEnough(this.instance.objective!, this.goal, {
      value: this.#best.objective!,
      bound: this.#bound(),
      elapsed: (performance.now() - this.#start) / 1000,
      sinceGain: (performance.now() - this.#lastGain) / 1000,
    });
  }

  #bound(): number | null {
    if (!this.#optimises) return null;
    if (this.#complete) return this.#best?.objective ?? null;
    // Adding 0 turns -0 into 0.
    return this.#search ? signOf(this.instance.objective!) * this.#search.bound + 0 : null;
  }

  async #compile(instance: Instance, forSpeed: boolean): Promise<Network | undefined> {
    const settings = { ...this.settings, forSpeed, optimise: this.#optimises };
    const flatModel = await compile(instance, settings, this.#pacer);
    this.#complete = flatModel?.refuted ?? false;
    return this.#network = flatModel?.refuted === false
      ? await buildNetwork(flatModel, this.#pacer)
      : undefined;
  }

  /** Shaving has a network of its own, from which only the domains are taken. */
  async #compileForSpeed(): Promise<Network | undefined> {
    const { want, project, hint } = this.goal, shaved = this.#network;
    const instance = shaved
      ? withDomains(this.instance, ({ id }) => shaved.store.rangesOf(id))
      : this.instance;
    this.#shaversChecks.checks += shaved?.tally.checks ?? 0;
    this.#shaversChecks.validityChecks += shaved?.tally.validityChecks ?? 0;
    this.#network = undefined;
    const hinted = hint ? instance.variables.filter(({ id }) => hint[id] !== NO_VALUE) : [];
    const { phases = [], warmStart = [] } = instance.searchPlan ?? {};
    const planned = Array.from(warmStart, ([x]) => x)
      .concat(followsPlan(this.settings) ? phases.flatMap(({ variables }) => variables) : []);
    this.#presolved = await presolve(instance, {
      preserve: want === "best" || project ? "optimum" : "solutions",
      keep: hinted.concat(project?.map((x) => instance.variables[x]) ?? [], planned),
      params: this.settings.params,
    }, this.#pacer);
    return this.#presolved && this.#compile(this.#presolved.instance, true);
  }

  /** Returns whether a search is still needed. */
  async #shave(network: Network): Promise<boolean> {
    const { shaveNetwork } = await import("../shaving/shave_network.ts");
    const stopAtSolution = this.goal.want === "best" && !this.#optimises;
    const settings = { ...this.settings, level: this.settings.shave, threads: this.#threads };
    const { ending, solution, helpers } = await shaveNetwork(this.instance, network, settings, {
      signal: this.hooks.signal,
      stopAtSolution,
      onProgress: ({ pass, tested, left }) => {
        const values = this.instance.variables.reduce((sum, { domain }) => sum + sizeOf(domain), 0);
        this.#tell({ phase: "shave", pass, tested, removed: values - left });
      },
    });
    this.#shaversChecks = helpers;
    this.#complete = ending === "wiped";
    if (stopAtSolution) this.#lucky = solution;
    return ending === "closed" && !this.#lucky;
  }

  async #startSearch(network: Network): Promise<void> {
    const alive = await this.#pacer.run(network.queue.settle());
    this.#complete = alive === false;
    if (!alive) return;
    const { goal } = this;
    const splits = goal.want !== "all" && !goal.project && network.flatModel.portable;
    const threads = splits ? this.#threads : 1;
    const instance = this.#presolved?.instance ?? this.instance;
    // What shaving has left is in the domains of a presolved instance already.
    const settings = this.#presolved ? { ...this.settings, shave: undefined } : this.settings;
    const hint = goal.hint &&
      Int32Array.from(instance.variables, ({ id }) => goal.hint![id] ?? NO_VALUE);
    const config = await planSearch(instance, network, settings, { ...goal, hint }, threads);
    const leader = await startWorker(config, network, 0, {
      instance,
      shaver: async () => new (await import("../shaving/root_shaver.ts")).RootShaver(network),
    });
    this.#search = new ParallelSearch(config, leader, threads - 1, this.#times.compileMs);
  }

  async #advance(): Promise<Int32Array | undefined> {
    const [search, { goal }] = [this.#search, this];
    if (!search || this.#complete || this.#over) return undefined;
    if (goal.want === "all" && this.#found >= (goal.limit ?? Infinity)) return undefined;
    const values = await this.#pacer.run(search.next(goal.steps));
    if (values) return values;
    this.#over = true;
    // A worker may have found one more since the last slice.
    const [closed, last] = [search.closed, search.latest()];
    this.#complete = closed || this.#optimises && !last && this.#bound() === this.#best?.objective;
    return last;
  }

  #checked(values: Int32Array, { objectiveOf, violationOf }: typeof Checker): Found {
    const { instance, instance: { objective } } = this;
    const violation = violationOf(instance, values);
    if (violation) throw new Error(`the search found a wrong solution: ${violation}`);
    const objectives = objective ? [objectiveOf(objective, values)] : [];
    const bound = this.#complete ? objectives[0] ?? null : this.#bound();
    return { values, objective: objectives[0] ?? null, objectives, bound };
  }

  /** A count leaves out the variables of no constraint, each of which multiplies it. */
  #solutions(): bigint {
    const network = this.#network;
    if (this.goal.want !== "count" || !network || !this.#search) return BigInt(this.#found);
    const degrees = degreesOf(network);
    return (this.goal.project ?? declaredVariables(network)).reduce(
      (count, x) => degrees[x] > 0 ? count : count * BigInt(sizeOf(network.store.rangesOf(x))),
      BigInt(Math.max(this.#found, this.#total("solutions"))),
    );
  }

  #total(name: CounterName): number {
    return this.#search?.total(name) ?? 0;
  }

  #reportProgress(): void {
    if (!this.hooks.onProgress || performance.now() < this.#nextProgress) return;
    this.#nextProgress = performance.now() + PROGRESS_MS;
    this.#tell({ phase: this.#network ? "search" : "compile", pass: 0, tested: 0, removed: 0 });
  }

  #tell(stage: Pick<Progress, "phase" | "pass" | "tested" | "removed">): void {
    this.hooks.onProgress?.({
      ...stage,
      elapsedMs: performance.now() - this.#start,
      decisions: this.#total("decisions"),
      solutions: Math.max(this.#found, this.#total("solutions")),
      objective: this.#best?.objective ?? null,
      bound: this.#bound(),
    });
  }

  async #timed<Result>(
    stage: Stage,
    work: () => Promise<Result>,
  ): Promise<Result> {
    const start = performance.now();
    const result = await work();
    this.#times[stage] += performance.now() - start;
    return result;
  }
}
