/** One call to solve, list or count: from its options to a job, and from that to its results. */

import { hintOf } from "../jobs/hints.ts";
import { checkOptions, type OptionTable } from "../jobs/option_table.ts";
import { checkSolveSettings, LIMIT_OPTION, STOP_OPTIONS } from "../jobs/options.ts";
import type { Found, Goal, Progress, SolveOutcome, SolveStats } from "../jobs/outcome.ts";
import { checkGoalFits } from "../jobs/stopping.ts";
import { UsageError } from "../model/errors.ts";
import type { Instance } from "../model/instance.ts";
import type { SolveSettings } from "../runtime/settings.ts";
import { type CallOptions, signalOf, splitOptions } from "./calls.ts";
import { callable, flag, isIterable, listOf } from "./checks.ts";
import { handleOf } from "./handle.ts";
import { assumedRules, changesFrom, hintedCodes } from "./hints.ts";
import type { Wish } from "./objectives.ts";
import { evaluate, FoundSolution, type Solution } from "./results.ts";
import { drain, type Runner } from "./runner.ts";
import type { Workspace } from "./workspace.ts";

/** How good a solution is. */
export interface Score {
  /** Its objective, or the first of several. It is `null` if the model has none. */
  readonly objective: number | null;
  /** Each of its objectives, in order. */
  readonly objectives: readonly number[];
  /** No solution has a better objective than this. It is `null` if none is optimised. */
  readonly bound: number | null;
  /** The names of the wishes that it breaks. */
  readonly violated: readonly string[];
}

/** How a search ended. */
export interface SolveResult extends Score {
  /** `optimal` is proved; `unknown` means that the search was stopped before any solution. */
  readonly status: "sat" | "optimal" | "unsat" | "unknown";
  /** False when a signal or a limit cut the search short. */
  readonly complete: boolean;
  /** The best solution found, or the first. */
  readonly solution: Solution | null;
  /** Its objective, if the model has one. */
  readonly objective: number | null;
  /** How many solutions were found or counted, rounded if beyond 2^53. */
  readonly solutions: number;
  /** The same number with all its digits, for `BigInt`. */
  readonly exactSolutions: string;
  /** What the search cost. */
  readonly stats: SolveStats;
}

const CALLERS = { best: "solve", all: "solutions", count: "countSolutions" } as const;
const OWN_OPTIONS = {
  best: ["gap", "target", "stall", "hint", "stayClose", "onSolution"],
  all: ["solutions", "optimal", "project"],
  count: ["optimal", "project"],
} as const;
const NUMBERS: OptionTable = { ...STOP_OPTIONS, solutions: LIMIT_OPTION };

/** Checks the call and takes the model as it is now. The search starts when it is asked to. */
export class Search {
  readonly #call: CallOptions<Progress>;
  readonly #settings: SolveSettings;
  readonly #instance: Instance;
  readonly #goal: Goal;
  readonly #declared: number;
  readonly #wishes: readonly Wish[];
  /** Whether the first objective is not the model's, but the distance from the hint. */
  readonly #staysClose: boolean;
  readonly #onSolution: ((solution: Solution, score: Score) => unknown) | undefined;
  #latest: Found | null = null;

  constructor(private readonly workspace: Workspace, want: Goal["want"], options: object) {
    const caller = CALLERS[want];
    const [call, { assume, ...rest }] = splitOptions<Progress>(caller, options);
    const own: Record<string, unknown> = {};
    for (const name of OWN_OPTIONS[want]) {
      own[name] = rest[name];
      delete rest[name];
    }
    const { hint, stayClose, onSolution, optimal, project, ...numbers } = own;
    this.#call = call;
    this.#settings = checkSolveSettings(rest);
    if (onSolution !== undefined) callable(caller, onSolution);
    this.#onSolution = onSolution as undefined;
    const codes = hint === undefined || hint === null ? undefined : hintedCodes(workspace, hint);
    this.#staysClose = flag("stayClose", stayClose) && codes !== undefined;
    if (stayClose && hint === undefined) {
      throw new UsageError("stayClose means nothing without a hint");
    }
    if (stayClose && (numbers.gap ?? numbers.target) !== undefined) {
      throw new UsageError("stayClose excludes gap and target");
    }
    this.#declared = workspace.handles.size;
    this.#wishes = workspace.wishes.slice();
    this.#instance = workspace.snapshot({
      assumed: assumedRules(workspace, assume),
      aims: this.#staysClose ? (others) => [changesFrom(workspace, codes!), ...others] : undefined,
    });
    const { solutions: limit, ...stops } = checkOptions(NUMBERS, numbers);
    this.#goal = {
      ...stops,
      want,
      limit: limit as number | undefined,
      optimal: flag("optimal", optimal),
      project: project === undefined ? undefined : this.#idsIn(project),
      hint: codes && hintOf(this.#instance, codes),
      timeout: call.timeout,
    };
    checkGoalFits(this.#instance, this.#goal);
  }

  async *stream(run: Runner): AsyncGenerator<Solution, SolveResult, void> {
    const { onProgress } = this.#call;
    const stream = run("solve", [this.#instance, this.#settings, this.#goal], {
      signal: signalOf(this.#call),
      onProgress: onProgress && ((progress) => onProgress(this.#shown(progress))),
    });
    try {
      for (;;) {
        const step = await stream.next();
        if (step.done) return this.#resultOf(step.value);
        yield this.#solutionOf(this.#latest = step.value);
      }
    } finally {
      await stream.return(undefined as never);
    }
  }

  result(run: Runner): Promise<SolveResult> {
    return drain(this.stream(run), (it) => this.#onSolution?.(it, this.#scoreOf(this.#latest)));
  }

  #idsIn(project: unknown): number[] {
    const ids = (part: unknown): number[] =>
      isIterable(part) ? listOf("project", part).flatMap(ids) : [
        this.workspace.own("project", handleOf("project", part, this.workspace.owner).variable)
          .id,
      ];
    return [...new Set(ids(project))];
  }

  #shown(progress: Progress): Progress {
    if (!this.#staysClose) return progress;
    return { ...progress, objective: this.#latest?.objectives[1] ?? null, bound: null };
  }

  #solutionOf({ values }: Found): Solution {
    return new FoundSolution(this.workspace, values.subarray(0, this.#declared));
  }

  #scoreOf(found: Found | null, bound: number | null = found?.bound ?? null): Score {
    const objectives = found?.objectives.slice(Number(this.#staysClose)) ?? [];
    const broken = this.#wishes.filter(({ granted }) => found && !evaluate(granted, found.values));
    return {
      objective: objectives[0] ?? null,
      objectives,
      bound: this.#staysClose ? null : bound,
      violated: broken.map(({ name }) => name),
    };
  }

  #resultOf({ status, complete, best, bound, solutions, stats }: SolveOutcome): SolveResult {
    return {
      status,
      complete,
      solution: best && this.#solutionOf(best),
      ...this.#scoreOf(best, bound),
      solutions: Number(solutions),
      exactSolutions: String(solutions),
      stats,
    };
  }
}
