/** Jobs of several searches: objectives in order, and listing or counting the best solutions. */

import { objectiveOf } from "../model/check.ts";
import type { Constraint } from "../model/constraint.ts";
import type { Instance, Objective } from "../model/instance.ts";
import { atLeastAsGood, definednessOf, objectivesOf, signOf } from "../model/objective.ts";
import { paramsOf } from "../runtime/params/mod.ts";
import type { SolveSettings } from "../runtime/settings.ts";
import type { Found, Goal, Hooks, Progress, SolveOutcome, SolveStats } from "./outcome.ts";
import { SolveJob } from "./solve_job.ts";

const SUMMED = ["decisions", "failures", "compileMs", "shaveMs", "searchMs"] as const;

/** Runs one search for each stage, each from the last one's solution, and reports them as one. */
export class Stages {
  readonly #start: number = performance.now();
  readonly #objectives: readonly Objective[];
  #best: Found | null = null;
  /** The first objective's bound. */
  #bound: number | null = null;
  #found: number = 0;
  #stats: SolveStats | undefined;

  constructor(
    private readonly instance: Instance,
    private readonly settings: SolveSettings,
    private readonly goal: Goal,
    private readonly hooks: Hooks,
  ) {
    this.#objectives = objectivesOf(instance);
  }

  async *stream(): AsyncGenerator<Found, SolveOutcome> {
    const { goal } = this;
    if (goal.want === "best") return yield* this.#optimise();
    if (!goal.optimal) return yield* this.#enumerate(0);
    const optimising = this.#optimise();
    let step = await optimising.next();
    while (!step.done) step = await optimising.next();
    if (step.value.status !== "optimal") return { ...step.value, solutions: 0n };
    const outcome = yield* this.#enumerate(this.#objectives.length);
    return { ...outcome, status: "optimal", best: outcome.best ?? this.#best, bound: this.#bound };
  }

  /**
   * A stage that is not proved in its share of the time leaves the rest to the later ones. If they
   * end early, the first unproved stage goes on.
   */
  async *#optimise(): AsyncGenerator<Found, SolveOutcome> {
    const { hooks: { signal }, goal: { gap, target, stall, timeout = Infinity } } = this;
    const count = this.#objectives.length;
    let proved = 0;
    for (
      let settled = 0, stage = 0;
      settled < count;
      stage = stage + 1 < count ? stage + 1 : settled
    ) {
      const left = timeout - (performance.now() - this.#start) / 1000;
      const settleAfter = stage === count - 1
        ? Infinity
        : left * paramsOf(this.settings).stageShare;
      const hint = this.#best?.values ?? this.goal.hint;
      const start = performance.now();
      const { complete, bound } = yield* this.#improve(stage, {
        want: "best",
        hint,
        gap,
        target: stage === 0 ? target : undefined,
        stall,
        settleAfter,
      });
      if (stage === 0 && bound !== null) this.#tighten(bound);
      if (!this.#best) return this.#outcome(complete);
      if (stage === proved && complete) proved++;
      if (stage === settled && (complete || performance.now() - start < 1000 * settleAfter)) {
        settled++;
      }
      if (signal?.aborted) break;
    }
    return this.#outcome(proved === count);
  }

  /** Yields the solutions of one stage that are better, by all objectives in order. */
  async *#improve(stage: number, goal: Goal): AsyncGenerator<Found, SolveOutcome> {
    const onProgress = (progress: Progress): void =>
      this.hooks.onProgress?.({
        ...progress,
        elapsedMs: performance.now() - this.#start,
        objective: this.#best?.objective ?? null,
        bound: stage === 0 ? progress.bound : this.#bound,
      });
    const instance = this.#holding(stage, this.#objectives[stage]);
    const job = new SolveJob(instance, this.settings, goal, { ...this.hooks, onProgress });
    for await (const each of job.stream()) {
      const found = this.#whole(each, stage === 0 ? each.bound : this.#bound);
      if (!this.#beatsBest(found)) continue;
      this.#found++;
      yield this.#best = found;
    }
    return this.#counted(job.outcome());
  }

  async *#enumerate(held: number): AsyncGenerator<Found, SolveOutcome> {
    const goal = { ...this.goal, optimal: false };
    const job = new SolveJob(this.#holding(held), this.settings, goal, this.hooks);
    for await (const found of job.stream()) yield this.#whole(found, this.#bound);
    const outcome = this.#counted(job.outcome());
    return { ...outcome, best: outcome.best && this.#whole(outcome.best, this.#bound) };
  }

  /** The instance in which the first objectives are no worse than in the best solution. */
  #holding(held: number, objective?: Objective): Instance {
    const { instance } = this;
    const part = instance.subset(instance.constraints.keys());
    const added: Constraint[] = this.#objectives.flatMap((each, i) =>
      i < held ? atLeastAsGood(each, this.#best!.objectives[i]) : definednessOf(each)
    );
    for (const constraint of added) part.addConstraint(constraint);
    const { searchPlan, decisionHint } = instance;
    return Object.assign(part, { objective, searchPlan, decisionHint });
  }

  #whole({ values }: Found, bound: number | null): Found {
    const objectives = this.#objectives.map((objective) => objectiveOf(objective, values));
    return { values, objective: objectives[0], objectives, bound };
  }

  #beatsBest({ objectives }: Found): boolean {
    if (!this.#best) return true;
    const best = this.#best.objectives;
    const i = objectives.findIndex((value, i) => value !== best[i]);
    return i >= 0 && signOf(this.#objectives[i]) * (objectives[i] - best[i]) < 0;
  }

  #tighten(bound: number): void {
    const sign = signOf(this.#objectives[0]);
    if (this.#bound === null || sign * (bound - this.#bound) > 0) this.#bound = bound;
  }

  /** Adds a search's statistics to those of the earlier ones. */
  #counted(outcome: SolveOutcome): SolveOutcome {
    const stats = { ...outcome.stats, constraints: this.instance.constraints.length };
    for (const name of SUMMED) stats[name] += this.#stats?.[name] ?? 0;
    for (const name of ["checks", "validityChecks"] as const) {
      if (stats[name] !== null) stats[name] += this.#stats?.[name] ?? 0;
    }
    return { ...outcome, stats: this.#stats = stats };
  }

  #outcome(complete: boolean): SolveOutcome {
    const best = this.#best;
    return {
      status: best ? complete ? "optimal" : "sat" : complete ? "unsat" : "unknown",
      complete,
      best,
      bound: this.#bound,
      solutions: BigInt(this.#found),
      stats: this.#stats!,
    };
  }
}
