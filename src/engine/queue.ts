/** The propagation queue. */

import type { Task } from "../runtime/task.ts";
import { ON_FIXED } from "./events.ts";
import { IndexSet } from "./index_set.ts";
import { COST, type Propagator } from "./propagator.ts";
import type { Store } from "./store.ts";

/** How a stretch of propagation ended. */
export type Verdict = "fixpoint" | "failed" | "paused";

/** One list for the urgent propagators, and one for each cost. */
const COSTS = COST.heavy + 2;
/** A watch is a propagator, its waking events, its `retiredAt`, and a position or -1. */
const WATCH_WORDS = 4;
const NONE = -1;
const IDLE = -2;
/** How much `store.work` a resumable task does between two yields. */
export const WORK_PER_STEP = 20_000;

/**
 * Runs propagators until none is awake: cheapest first, and in order of waking within a cost.
 * All are awake at first. After a failure none is, and the caller must undo the level.
 */
export class Queue {
  /** The propagator that failed last. */
  failed: Propagator | undefined;
  /** How many calls were made, as a measure of effort that repeats from run to run. */
  calls: number = 0;
  /** The variables that changed since the search last emptied this set. */
  readonly touched: IndexSet;
  readonly propagators: Propagator[] = [];
  /**
   * The watches of `x` start at `watchStarts[2x]`. Those that wait only for it to be fixed come
   * last, from `watchStarts[2x + 1]` to `watchStarts[2x + 2]`.
   */
  #watchStarts: Int32Array = new Int32Array();
  #watches: Int32Array = new Int32Array();
  /** One linked list per cost. A link is the next propagator, `NONE`, or `IDLE` if not queued. */
  #links: Int32Array = new Int32Array();
  readonly #heads: Int32Array = new Int32Array(COSTS).fill(NONE);
  readonly #tails: Int32Array = new Int32Array(COSTS);
  #costs: Uint8Array = new Uint8Array();
  /** 1 for a propagator that its own removals do not wake. */
  #selfContained: Uint8Array = new Uint8Array();
  /** What a call adds to `store.work`. */
  #charges: Int32Array = new Int32Array();
  readonly #changes: IndexSet[] = [];

  constructor(private readonly store: Store, propagators: readonly Propagator[]) {
    this.touched = new IndexSet(store.count);
    this.attach(propagators);
  }

  /** Adds propagators, awake, at the root. It takes time in proportion to the whole network. */
  attach(added: readonly Propagator[]): void {
    const links = new Int32Array(this.propagators.length + added.length).fill(IDLE);
    links.set(this.#links);
    this.#links = links;
    for (const propagator of added) {
      this.propagators.push(propagator);
      this.#changes.push(propagator.changes);
      if (propagator.incremental) propagator.scope.forEach((_, i) => propagator.changes.add(i));
    }
    this.#layOutWatches();
    for (let id = links.length - added.length; id < links.length; id++) this.wake(id);
  }

  /** At the root: lets go of the propagators that are retired for good. */
  dropRetired(): void {
    this.#layOutWatches();
  }

  /** In how many places propagators watch `x`. */
  watcherCount(x: number): number {
    return (this.#watchStarts[2 * x + 2] - this.#watchStarts[2 * x]) / WATCH_WORDS;
  }

  /** Queues `propagators[id]`, for a reason other than a change of domain. */
  wake(id: number): void {
    if (this.#links[id] !== IDLE) return;
    const cost = this.#costs[id];
    this.#links[id] = NONE;
    if (this.#heads[cost] === NONE) this.#heads[cost] = id;
    else this.#links[this.#tails[cost]] = id;
    this.#tails[cost] = id;
  }

  /** Propagates for one step at most. After a pause, call it again. */
  advance(): Verdict {
    const { store, store: { implications } } = this;
    this.#wakeWatchers(NONE);
    for (const end = store.work + WORK_PER_STEP; store.work < end;) {
      const id = this.#take();
      if (id === NONE) return "fixpoint";
      const propagator = this.propagators[id];
      this.calls++;
      store.work += this.#charges[id];
      if (implications !== undefined) implications.cause = id;
      if (!propagator.propagate()) {
        this.failed = propagator;
        this.#changes[id].clear();
        this.clear();
        return "failed";
      }
      if (!propagator.unfinished) this.#changes[id].clear();
      this.#wakeWatchers(this.#selfContained[id] === 1 ? id : NONE);
      if (propagator.unfinished) {
        propagator.unfinished = false;
        this.wake(id);
        break;
      }
    }
    return "paused";
  }

  /** Propagates without a pause, and returns false on a contradiction. */
  propagate(): boolean {
    for (;;) {
      const verdict = this.advance();
      if (verdict !== "paused") return verdict === "fixpoint";
    }
  }

  /** Propagates in steps, since bounds can take very long to converge. */
  *settle(): Task<boolean> {
    for (;;) {
      const verdict = this.advance();
      if (verdict !== "paused") return verdict === "fixpoint";
      yield;
    }
  }

  /** Forgets pending work. Call it when a level is undone before it was propagated to the end. */
  clear(): void {
    const { store } = this;
    while (store.changedCount > 0) store.takeEvents(store.changed[--store.changedCount]);
    for (let id = this.#take(); id !== NONE; id = this.#take()) this.#changes[id].clear();
  }

  #layOutWatches(): void {
    const { store, propagators } = this;
    const starts = this.#watchStarts = new Int32Array(2 * store.count + 2);
    const listOf = (x: number, events: number): number => 2 * x + Number(events === ON_FIXED);
    const isGone = ({ retiredAt }: Propagator): boolean =>
      store.trail.depth === 0 && store.trail.get(retiredAt) !== 0;
    for (const propagator of propagators) {
      if (isGone(propagator)) continue;
      propagator.scope.forEach((x, i) =>
        starts[listOf(x, propagator.wakesOn(i)) + 2] += WATCH_WORDS
      );
    }
    for (let list = 0; list < 2 * store.count; list++) starts[list + 2] += starts[list + 1];
    const watches = this.#watches = new Int32Array(starts[2 * store.count + 1]);
    this.#costs = new Uint8Array(propagators.length);
    this.#selfContained = new Uint8Array(propagators.length);
    this.#charges = new Int32Array(propagators.length);
    const lastWatcher = new Int32Array(store.count).fill(NONE);
    propagators.forEach((propagator, id) => {
      const { scope, incremental, retiredAt } = propagator;
      this.#costs[id] = propagator.urgent ? 0 : propagator.cost + 1;
      this.#charges[id] = 4 + (incremental ? 4 : scope.length * Math.max(1, propagator.cost ** 2));
      this.#selfContained[id] = Number(propagator.idempotent);
      if (isGone(propagator)) return;
      for (let position = 0; position < scope.length; position++) {
        const x = scope[position];
        if (lastWatcher[x] === id) this.#selfContained[id] = 0;
        lastWatcher[x] = id;
        const events = propagator.wakesOn(position);
        const at = starts[listOf(x, events) + 1];
        starts[listOf(x, events) + 1] += WATCH_WORDS;
        watches[at] = id;
        watches[at + 1] = events;
        watches[at + 2] = retiredAt;
        watches[at + 3] = incremental ? position : NONE;
      }
    });
  }

  #take(): number {
    for (let cost = 0; cost < COSTS; cost++) {
      const id = this.#heads[cost];
      if (id === NONE) continue;
      this.#heads[cost] = this.#links[id];
      this.#links[id] = IDLE;
      return id;
    }
    return NONE;
  }

  #wakeWatchers(except: number): void {
    const { store } = this;
    const watches = this.#watches;
    const words = store.arena.words;
    for (let i = 0; i < store.changedCount; i++) {
      const x = store.changed[i];
      const events = store.takeEvents(x);
      this.touched.add(x);
      const start = this.#watchStarts[2 * x];
      const end = this.#watchStarts[2 * x + (events & ON_FIXED ? 2 : 1)];
      store.work += 3 + (end - start >> 4);
      for (let at = start; at < end; at += WATCH_WORDS) {
        const id = watches[at];
        if ((watches[at + 1] & events) === 0 || id === except) continue;
        if (words[watches[at + 2]] !== 0) continue;
        if (watches[at + 3] !== NONE) this.#changes[id].add(watches[at + 3]);
        this.wake(id);
      }
    }
    store.changedCount = 0;
  }
}
