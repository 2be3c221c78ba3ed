/** Solves a network under assumptions, and says which of them are to blame when it cannot. */

import type { Task } from "../runtime/task.ts";
import { DECIDED } from "./implication_trail.ts";
import { LearnedClauses, PERMANENT } from "./learned_clauses.ts";
import { Learner } from "./learner.ts";
import { impose, type Literal, NE } from "./literal.ts";
import type { ConstraintNetwork } from "./network.ts";
import type { Brancher, VariableOrder } from "./orders.ts";
import { RestartPolicy, type RestartSchedule } from "./restart_policy.ts";
import { Search } from "./search.ts";

/** When to pause. A descent that has begun goes on at least to its next failure. */
export interface Budget {
  readonly failures?: number;
  /** In the unit of `store.work`. */
  readonly work?: number;
  readonly descents?: number;
}

export type Answer =
  /** A value for each variable of the flat model. */
  | { readonly status: "solution"; readonly values: Int32Array }
  /** Assumptions that cannot hold together. With none, the network has no solution at all. */
  | { readonly status: "failed"; readonly core: readonly Literal[] }
  | { readonly status: "paused" };

export interface EngineOptions {
  /** False for a client that relaxes the network between calls, and so can keep no nogood. */
  readonly keepsNogoods?: boolean;
  readonly restarts?: RestartSchedule;
}

const PAUSED: Answer = { status: "paused" };
const REFUTED: Answer = { status: "failed", core: [] };

/**
 * Answers one question after another on a network, and keeps what it learns from each.
 *
 * On a network with an implication trail it learns a clause from each failure, and a core holds
 * only the assumptions that took part. On any other it maintains arc consistency at the kernels'
 * speed, keeps the nogoods of its restarts, and a core holds all assumptions.
 */
export class Engine {
  readonly search: Search;
  readonly learner: Learner | undefined;
  /** Hears of the short clauses that it derives, which hold whatever is assumed. */
  onClause: ((clause: readonly Literal[]) => void) | undefined;
  readonly #restarts: RestartPolicy;
  /** Without learning it is attached only when needed: most questions are answered before. */
  #clauses: LearnedClauses | undefined;
  #clausesId: number = -1;
  /** Clauses that wait for the next visit to the root, with their glue. */
  #waiting: [readonly Literal[], number][] = [];
  readonly #assumed: Literal[] = [];
  /** For each level of assumptions, how many were made before it. */
  readonly #levelStarts: number[] = [];
  #core: readonly Literal[] = [];
  #refuted: boolean = false;
  #tookOver: boolean = false;
  #forgetAt: number;
  #cleanUps: number = 0;

  /** The network must be at its root. Attach any further propagators before. */
  constructor(
    readonly network: ConstraintNetwork,
    public brancher: Brancher,
    private readonly options: EngineOptions = {},
  ) {
    const { store: { implications, params } } = network;
    const variables = this.#completion();
    this.search = new Search(network, {
      variables,
      values: { choose: (x) => network.store.min(x) },
    });
    this.search.completion = variables;
    this.#forgetAt = params.firstCleanUp;
    this.#restarts = new RestartPolicy(this.search, options.restarts ?? scheduleOf(network));
    if (!implications) return;
    this.search.backjumper = this.learner = new Learner(network, this.#database());
    this.learner.onShortClause = (clause) => {
      if (clause.length === 1 && this.depth > 0) this.addClause(clause, 1);
      this.onClause?.(clause);
    };
  }

  /** How many calls of `assume` are in force. */
  get depth(): number {
    return this.#levelStarts.length;
  }

  /** The assumptions to blame for the last `assume` that returned false. */
  get core(): readonly Literal[] {
    return this.#core;
  }

  /** Adds a clause from the next visit to the root on. With a glue, it may be forgotten. */
  addClause(clause: readonly Literal[], glue: number = PERMANENT): void {
    this.#waiting.push([clause, glue]);
  }

  /**
   * Looks for a solution in which the assumptions hold, besides those in force. Afterwards the
   * network is as it was but for what was learned, also if the task is abandoned.
   *
   * `goOn` is asked at each solution whether to look further in the same tree, which only an
   * engine that does not learn can do. It would first tighten a bound. Each solution renews the
   * failures that the budget had left at the first.
   */
  *solve(
    assumptions: readonly Literal[] = [],
    { failures = Infinity, work = Infinity, descents = Infinity }: Budget = {},
    goOn?: (values: Int32Array) => boolean,
  ): Task<Answer> {
    const { search, network: { store } } = this;
    const [maxFailures, maxWork] = [search.failures + failures, store.work + work];
    for (;;) {
      const answer = yield* this.#descend(assumptions, maxFailures, maxWork, goOn);
      if (answer !== PAUSED || --descents <= 0) return answer;
      if (search.failures >= maxFailures || store.work > maxWork) return answer;
    }
  }

  /**
   * Opens a level in which the literals hold, and propagates. If that fails, or the task is
   * abandoned, the level is closed again.
   */
  *assume(literals: readonly Literal[]): Task<boolean> {
    const { store, queue } = this.network;
    const { depth } = this;
    if (depth === 0 && !(yield* this.settle())) {
      this.#core = [];
      return false;
    }
    if (literals.some(({ x, relation }) => relation === NE && store.isWide(x))) this.#database();
    let consistent = false;
    this.#levelStarts.push(this.#assumed.length);
    store.trail.push();
    try {
      const refused = literals.find((literal) => !this.#impose(literal));
      consistent = !refused && (yield* queue.settle());
      if (!consistent) {
        this.learner?.analysis.run(store.trail.depth);
        this.#core = [...new Set([...this.#blamed(), ...refused ? [refused] : []])];
      }
      return consistent;
    } finally {
      if (!consistent) this.retract(depth);
    }
  }

  /** Undoes the calls of `assume` until `depth` of them are left. */
  retract(depth: number = 0): void {
    if (depth >= this.depth) return;
    const { store: { trail }, queue } = this.network;
    queue.clear();
    trail.popTo(trail.depth - (this.depth - depth));
    this.#assumed.length = this.#levelStarts[depth];
    this.#levelStarts.length = depth;
  }

  /** At the root: takes in the waiting clauses and propagates. False means no solution at all. */
  *settle(): Task<boolean> {
    const { queue, store: { params } } = this.network;
    if (this.learner && !this.#tookOver) yield* this.#takeOverClauses();
    for (const [clause, glue] of this.#waiting.splice(0)) {
      this.#refuted ||= !this.#database().addAtRoot(clause, glue);
      queue.wake(this.#clausesId);
    }
    this.#refuted ||= !(yield* queue.settle());
    if (!this.#refuted && this.#clauses && this.#clauses.count >= this.#forgetAt) {
      this.#clauses.forget();
      this.#forgetAt = this.#clauses.count + params.cleanUpInterval +
        params.cleanUpGrowth * ++this.#cleanUps;
    }
    return !this.#refuted;
  }

  *#descend(
    assumptions: readonly Literal[],
    maxFailures: number,
    maxWork: number,
    goOn?: (values: Int32Array) => boolean,
  ): Task<Answer> {
    const { search, learner, brancher, depth } = this;
    if (assumptions.length > 0 || depth > 0) {
      if (!(yield* this.assume(assumptions))) return { status: "failed", core: this.#core };
    } else if (!(yield* this.settle())) return REFUTED;
    try {
      if (learner) {
        learner.assumed = this.depth;
        learner.analysis.listener = brancher.onConflict;
      }
      search.orders = brancher.begin();
      let stop = yield* this.#restarts.descend(maxFailures, maxWork);
      for (const failures = maxFailures - search.failures; stop === "solution";) {
        if (!goOn?.(this.#values())) break;
        maxFailures = Math.max(maxFailures, search.failures + failures);
        stop = yield* this.#restarts.descend(maxFailures, maxWork);
      }
      if (stop === "exhausted") {
        const core = this.#blamed();
        this.#refuted = core.length === 0 && this.options.keepsNogoods !== false;
        return { status: "failed", core };
      }
      brancher.end?.();
      if (!learner && !goOn && this.options.keepsNogoods !== false) this.#keepNogoods();
      return stop === "solution" ? { status: "solution", values: this.#values() } : PAUSED;
    } finally {
      search.reset();
      this.retract(depth);
    }
  }

  #impose(literal: Literal): boolean {
    const { store, store: { implications }, queue } = this.network;
    const { x, relation, value } = literal;
    const detail = this.#assumed.push(literal) - 1;
    if (implications) implications.cause = DECIDED;
    store.note(detail);
    if (relation !== NE || !store.isWide(x) || value <= store.min(x) || value >= store.max(x)) {
      return impose(store, x, relation, value);
    }
    queue.wake(this.#clausesId);
    return this.#clauses!.impose(this.#clauses!.atoms.codeOf(x, relation, value), detail);
  }

  #blamed(): Literal[] {
    if (!this.learner) return this.#assumed.slice();
    return this.learner.blamed().sort((i, j) => i - j).map((i) => this.#assumed[i]);
  }

  #keepNogoods(): void {
    for (const nogood of this.search.branch.nogoods(this.#assumed)) {
      this.addClause(nogood, nogood.length);
      this.onClause?.(nogood);
    }
  }

  #values(): Int32Array {
    const { store, flatModel } = this.network;
    const values = new Int32Array(flatModel.domains.length);
    for (let x = 0; x < values.length; x++) values[x] = store.min(x);
    return values;
  }

  #database(): LearnedClauses {
    const { store, queue } = this.network;
    if (!this.#clauses) {
      this.#clausesId = queue.propagators.length;
      queue.attach([this.#clauses = new LearnedClauses(store)]);
    }
    return this.#clauses;
  }

  /** The database propagates and explains clauses faster than any propagator of theirs. */
  *#takeOverClauses(): Task<void> {
    const { queue, store } = this.network;
    let count = 0;
    for (const propagator of queue.propagators) {
      const clauses = propagator.asClauses();
      if (!clauses) continue;
      for (const clause of clauses) {
        this.#refuted ||= !this.#clauses!.addAtRoot(clause, PERMANENT);
        if (++count % 4096 === 0) yield;
      }
      store.trail.set(propagator.retiredAt, 1);
    }
    queue.dropRetired();
    this.#tookOver = true;
  }

  /** Picks whatever constrained variable the brancher has left open. */
  #completion(): VariableOrder {
    const { store, store: { trail }, queue, flatModel: { domains } } = this.network;
    const firstOpenAt = trail.allocate();
    const matters = (x: number): boolean =>
      queue.watcherCount(x) > (this.#clauses ? 1 : 0) || !!this.#clauses?.atoms.mentions(x);
    return {
      select(): number {
        let x = trail.get(firstOpenAt);
        while (x < domains.length && (store.isFixed(x) || !matters(x))) x++;
        if (trail.depth > 0) trail.set(firstOpenAt, x);
        return x < domains.length ? x : -1;
      },
      onFailure(): void {},
    };
  }
}

function scheduleOf({ store: { implications, params } }: ConstraintNetwork): RestartSchedule {
  return implications
    ? {
      first: params.learningCutoff,
      growth: params.learningCutoffGrowth,
      ceilingGrowth: params.learningCeilingGrowth,
      workPerFailure: params.learningWorkPerFailure,
    }
    : {
      first: params.macCutoff,
      growth: params.macCutoffGrowth,
      ceilingGrowth: params.macCeilingGrowth,
      workPerFailure: Infinity,
    };
}
