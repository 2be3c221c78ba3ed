/** The times between which tasks must run, for the rules that reason on sets of tasks. */

import type { Store } from "../../engine/store.ts";
import { identityOrder, sortByKey, type TaskList } from "./tasks.ts";

/**
 * The time windows of tasks at their shortest, seen forwards or in a mirror, so that a rule that
 * delays earliest starts serves for latest ends too. Times may pass 32 bits.
 */
export class TimeWindows {
  readonly earliestStart: Float64Array;
  readonly earliestEnd: Float64Array;
  readonly latestStart: Float64Array;
  readonly latestEnd: Float64Array;
  readonly length: Float64Array;
  readonly byEarliestStart: Int32Array;
  readonly byLatestEnd: Int32Array;

  constructor(
    private readonly store: Store,
    private readonly tasks: TaskList,
    readonly mirrored: boolean,
    /** For each task, a length to assume while its own may be less. */
    private readonly shortest: readonly number[],
  ) {
    const count = tasks.origins.length;
    this.earliestStart = new Float64Array(count);
    this.earliestEnd = new Float64Array(count);
    this.latestStart = new Float64Array(count);
    this.latestEnd = new Float64Array(count);
    this.length = new Float64Array(count);
    this.byEarliestStart = identityOrder(count);
    this.byLatestEnd = identityOrder(count);
  }

  /** Reads the domains, and sorts. */
  load(): void {
    const { store, tasks: { origins, lengths } } = this;
    for (let i = 0; i < origins.length; i++) {
      const length = this.length[i] = Math.max(this.shortest[i], store.min(lengths[i]));
      const earliest = this.mirrored ? -store.max(origins[i]) - length : store.min(origins[i]);
      const latest = this.mirrored ? -store.min(origins[i]) - length : store.max(origins[i]);
      this.earliestStart[i] = earliest;
      this.earliestEnd[i] = earliest + length;
      this.latestStart[i] = latest;
      this.latestEnd[i] = latest + length;
    }
    sortByKey(this.byEarliestStart, origins.length, this.earliestStart);
    sortByKey(this.byLatestEnd, origins.length, this.latestEnd);
  }

  /** States that task `i` starts at `time` or later. The windows stay as they were loaded. */
  delay(i: number, time: number): boolean {
    const origin = this.tasks.origins[i];
    return this.mirrored
      ? this.store.removeAbove(origin, 0 - time - this.length[i])
      : this.store.removeBelow(origin, time + 0);
  }
}
