/** What the rules on sets of tasks have in common: rationing, mirroring and their records. */

import { ON_BOUNDS } from "../../engine/events.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { Backoff } from "../support/backoff.ts";
import { Memo } from "../support/memo.ts";
import { unfixedAmong } from "../support/waking.ts";
import type { TaskList } from "./tasks.ts";
import { TimeWindows } from "./time_windows.ts";

export type RationedTasks = TaskList & { readonly rationed: boolean };

interface Rule {
  /** The variables that it reads besides those of the tasks. */
  readonly others: readonly number[];
  /** See `Backoff`. */
  readonly rest: number;
  /** See `TimeWindows`. */
  readonly shortest: readonly number[];
}

/** A costly rule on time windows that strengthens another propagator, run forwards and mirrored. */
export abstract class WindowFilter extends Propagator {
  protected readonly memo: Memo;
  readonly #backoff: Backoff;
  readonly #forwards: TimeWindows;
  readonly #mirrored: TimeWindows;

  constructor(store: Store, tasks: RationedTasks, { others, rest, shortest }: Rule) {
    super(store, unfixedAmong(store, tasks.origins, tasks.lengths, others), { cost: "heavy" });
    this.memo = new Memo(store);
    this.#backoff = new Backoff(store.trail, tasks.rationed, rest, store.params);
    this.#forwards = new TimeWindows(store, tasks, false, shortest);
    this.#mirrored = new TimeWindows(store, tasks, true, shortest);
  }

  /** Delays earliest starts, or returns false. */
  protected abstract filter(windows: TimeWindows): boolean;

  override wakesOn(): number {
    return ON_BOUNDS;
  }

  override constraintScopes(): Iterable<readonly number[]> {
    return [];
  }

  propagate(): boolean {
    if (!this.#backoff.isDue()) return true;
    const before = this.store.changedCount;
    const consistent = this.#run(this.#forwards) && this.#run(this.#mirrored);
    if (!consistent || this.store.changedCount > before) this.#backoff.reward();
    return consistent;
  }

  #run(windows: TimeWindows): boolean {
    windows.load();
    this.store.work += 10 * windows.length.length;
    return this.filter(windows);
  }
}
