import { ON_BOUNDS } from "../../engine/events.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { Backoff, isLearning } from "../support/backoff.ts";
import type { TaskList } from "./tasks.ts";
import { TimeWindows } from "./time_windows.ts";
import { unfixedAmong } from "../support/waking.ts";

export type RationedTasks = TaskList & { readonly rationed: boolean };

/** A costly rule on time windows that strengthens another propagator, run forwards and mirrored. */
export abstract class WindowFilter extends Propagator {
  readonly #backoff: Backoff;
  readonly #forwards: TimeWindows;
  readonly #mirrored: TimeWindows;

  /** The rule reads `others` besides the variables of the tasks. See `Backoff` for `rest`. */
  constructor(store: Store, tasks: RationedTasks, others: readonly number[], rest: number) {
    super(store, unfixedAmong(store, tasks.origins, tasks.lengths, others), { cost: "heavy" });
    this.#backoff = new Backoff(store.trail, tasks.rationed, rest);
    this.#forwards = new TimeWindows(store, tasks, false);
    this.#mirrored = new TimeWindows(store, tasks, true);
  }

  /** Delays earliest starts, or returns false. */
  protected abstract filter(windows: TimeWindows, side: number): boolean;

  override wakesOn(): number {
    return ON_BOUNDS;
  }

  override constraintScopes(): Iterable<readonly number[]> {
    return [];
  }

  propagate(): boolean {
    if (isLearning(this.store) || !this.#backoff.isDue()) return true;
    const before = this.store.changedCount;
    let consistent = true;
    for (let side = 0; side < 2 && consistent; side++) {
      const windows = side === 0 ? this.#forwards : this.#mirrored;
      windows.load();
      this.store.work += 10 * windows.length.length;
      consistent = this.filter(windows, side);
    }
    if (!consistent || this.store.changedCount > before) this.#backoff.reward();
    return consistent;
  }
}
