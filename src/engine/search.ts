/** The depth-first search loop. */

import { DECIDED } from "./implication_trail.ts";
import { EQ, GT, impose, LE, type Literal, NE } from "./literal.ts";
import { WORK_PER_STEP } from "./queue.ts";
import type { ConstraintNetwork } from "./network.ts";
import type { Task } from "../runtime/task.ts";
import { Branch, GIVEN, OPEN, REFUTATION } from "./branch.ts";
import type { Orders, VariableOrder } from "./orders.ts";

/** Why a search returned. After `solution` the domains are fixed to it. */
export type Stop = "solution" | "exhausted" | "cutoff";

/** Turns a failure into a clause, for a search that learns instead of refuting decisions. */
export interface Backjumper {
  /** Analyses the failure, and returns how many decisions stay, or -1 if the root fails. */
  analyse(): number;
  /** Adds the clause once the trail is at that depth. */
  learn(): void;
}

/** The `store.work` that a decision costs besides its propagation. */
const DECISION_WORK = 30;

/**
 * The one search loop: depth-first, with binary branching, maintaining the network's consistency.
 *
 * Its root is whatever the domains are when it is reset or first run. It refutes at that level
 * too, so open a level first to keep those domains.
 */
export class Search {
  /** Assignments and splits tried; refutations are not counted. */
  decisions: number = 0;
  /** Propagations that ended in a contradiction. */
  failures: number = 0;
  readonly branch: Branch = new Branch();
  /** Called after each backtrack, to wake a propagator whose bound has moved since. */
  afterBacktrack: (() => void) | undefined;
  /** Picks the variables that the orders leave open. */
  completion: VariableOrder | undefined;
  /** With one, the search must be reset after each solution. */
  backjumper: Backjumper | undefined;
  /** Whether the current node is a dead end or a solution that was reported. */
  #leaving: boolean = false;

  constructor(readonly network: ConstraintNetwork, public orders: Orders) {}

  /** Goes on to the next solution, or for `maxFailures` failures, or to the first after `maxWork`. */
  *run(maxFailures: number = Infinity, maxWork: number = Infinity): Task<Stop> {
    const { store } = this.network;
    const workLimit = store.work + maxWork;
    for (let failureLimit = this.failures + maxFailures;;) {
      if (store.work > workLimit) failureLimit = Math.min(failureLimit, this.failures + 1);
      const stop = this.#step(failureLimit);
      if (stop !== undefined) return stop;
      yield;
    }
  }

  /** Undoes every decision, and forgets the branch. */
  reset(): void {
    if (this.branch.length > 0) this.network.queue.clear();
    this.#shorten(0);
    this.#leaving = false;
  }

  /** Opens a level with the literals true, and propagates. The caller undoes it in any case. */
  *assume(literals: readonly Literal[]): Task<boolean> {
    const { store, queue } = this.network;
    store.trail.push();
    if (literals.every(({ x, relation, value }) => impose(store, x, relation, value))) {
      return yield* queue.settle();
    }
    queue.clear();
    return false;
  }

  /** The values of the declared variables, after `solution`. */
  values(): Int32Array {
    const { store, flatModel } = this.network;
    const values = new Int32Array(flatModel.declared);
    for (let x = 0; x < values.length; x++) values[x] = store.min(x);
    return values;
  }

  /** A fraction of a millisecond of search. Returns `undefined` if there is more to do. */
  #step(failureLimit: number): Stop | undefined {
    const { store, queue } = this.network;
    for (const end = store.work + WORK_PER_STEP; store.work < end;) {
      if (this.#leaving) {
        if (!(this.backjumper ? this.#backjump(this.backjumper) : this.#backtrack())) {
          return "exhausted";
        }
        this.#leaving = false;
      }
      const verdict = queue.advance();
      if (verdict === "paused") break;
      if (verdict === "failed") this.#fail();
      else {
        if (this.failures >= failureLimit) return "cutoff";
        let x = this.orders.variables.select();
        if (x < 0 && this.completion) x = this.completion.select();
        if (x < 0) {
          this.#leaving = true;
          return "solution";
        }
        this.#decide(x);
      }
    }
    return undefined;
  }

  #decide(x: number): void {
    const { store, tally } = this.network;
    const literal = this.orders.values.literal?.(x);
    let value = literal ? literal.value : this.orders.values.choose(x);
    let relation = literal ? literal.relation : EQ;
    const min = store.min(x);
    const max = store.max(x);
    const { pivots } = this.orders.values;
    if (literal) {
      // An interval cannot lose an inner value, so the decision first makes that value a bound.
      if (relation <= NE && store.isWide(x) && min < value && value < max) relation = LE;
    } else if (pivots !== undefined && pivots[x] >= min && pivots[x] < max) {
      relation = value <= pivots[x] ? LE : GT;
      value = pivots[x];
    } else if (store.isWide(x) && min < max) {
      // An interval cannot lose an inner value, and would lose its bounds only one by one.
      relation = value < max ? LE : GT;
      if (this.#justRefuted(x)) value = Math.floor((min + max) / 2);
      else if (relation === GT) value--;
    }
    this.decisions++;
    store.work += DECISION_WORK;
    if (store.implications !== undefined) store.implications.cause = DECIDED;
    this.branch.shares[this.branch.length] = relation === EQ ? 1 / store.size(x) : 0.5;
    this.branch.push(x, relation, value, OPEN);
    store.trail.push();
    if (relation === EQ) tally.assigned[x] = 1;
    impose(store, x, relation, value);
  }

  #justRefuted(x: number): boolean {
    const last = this.branch.length - 1;
    return last >= 0 && this.branch.xs[last] === x && this.branch.roles[last] === REFUTATION;
  }

  #fail(): void {
    const { branch } = this;
    this.failures++;
    this.#leaving = true;
    const last = branch.length - 1;
    if (last < 0) return;
    const culprits = this.network.queue.failed!.culprits();
    this.orders.variables.onFailure(branch.xs[last], culprits, branch.roles[last] !== REFUTATION);
  }

  /** Undoes decisions until one can be refuted. Returns false if none can. */
  #backtrack(): boolean {
    const { branch } = this;
    while (branch.length > 0) {
      const i = --branch.length;
      if (branch.roles[i] === REFUTATION) continue;
      const x = branch.xs[i];
      this.#undo(x);
      if (branch.roles[i] === GIVEN) continue;
      const relation = branch.relations[i] ^ 1;
      if (!impose(this.network.store, x, relation, branch.values[i])) continue;
      branch.push(x, relation, branch.values[i], REFUTATION);
      this.afterBacktrack?.();
      return true;
    }
    return false;
  }

  #backjump(backjumper: Backjumper): boolean {
    const depth = backjumper.analyse();
    if (depth < 0) return false;
    this.#shorten(depth);
    backjumper.learn();
    return true;
  }

  #shorten(length: number): void {
    const { branch } = this;
    while (branch.length > length) {
      if (branch.roles[--branch.length] !== REFUTATION) this.#undo(branch.xs[branch.length]);
    }
  }

  #undo(x: number): void {
    this.network.tally.assigned[x] = 0;
    this.network.store.trail.pop();
  }
}
