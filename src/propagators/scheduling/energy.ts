import type { Store } from "../../engine/store.ts";
import type { ResourceSpec } from "./tasks.ts";
import type { TimeWindows } from "./time_windows.ts";
import { type RationedTasks, WindowFilter } from "./window_filter.ts";

/** The steps that the filter may average for each time it is woken. */
const STEPS_PER_CALL = 512;

/**
 * Overload checking and edge finding for `cumulative`, in quadratic time. The *energy* of a task
 * is its height times its length. An interval must hold the energy that the tasks which start in
 * it spend there even at their latest, and a task is delayed if starting early would add too much.
 * The limit is not negative, and every energy is exact in a double.
 */
export class Energy extends WindowFilter {
  readonly #spec: ResourceSpec;
  readonly #heights: Float64Array;

  constructor(store: Store, spec: ResourceSpec & RationedTasks) {
    super(
      store,
      spec,
      [...spec.heights, spec.limit],
      spec.heights.length ** 2 / STEPS_PER_CALL | 0,
    );
    this.#spec = spec;
    this.#heights = new Float64Array(spec.heights.length);
  }

  protected filter(windows: TimeWindows): boolean {
    const { byLatestEnd, latestEnd } = windows;
    const { heights } = this.#spec;
    for (let i = 0; i < heights.length; i++) this.#heights[i] = this.store.min(heights[i]);
    for (let k = 0; k < heights.length; k++) {
      const end = latestEnd[byLatestEnd[k]];
      if (k > 0 && end === latestEnd[byLatestEnd[k - 1]]) continue;
      if (!this.#filterUpTo(end, windows)) return false;
    }
    return true;
  }

  /** Looks at the intervals from each earliest start to `end`, shortest first. */
  #filterUpTo(end: number, windows: TimeWindows): boolean {
    const { byEarliestStart, earliestStart, latestStart, length } = windows;
    const { limit } = this.#spec;
    const heights = this.#heights;
    const capacity = this.store.max(limit);
    let least = this.store.min(limit);
    this.store.work += heights.length >> 1;
    let energy = 0;
    // The task that would add the most by starting early, how much, and how long it surely runs.
    let eager = 0;
    let extra = 0;
    let eagerInside = 0;
    for (let k = byEarliestStart.length - 1; k >= 0; k--) {
      const i = byEarliestStart[k];
      const width = end - earliestStart[i];
      if (width <= 0) continue;
      const inside = Math.max(0, Math.min(length[i], end - latestStart[i]));
      energy += heights[i] * inside;
      const more = heights[i] * (Math.min(length[i], width) - inside);
      if (more > extra) {
        eager = i;
        extra = more;
        eagerInside = inside;
      }
      if (energy > least * width) least = Math.ceil(energy / width);
      const spare = capacity * width - energy;
      if (spare < 0) return false;
      if (extra <= spare) continue;
      const longest = eagerInside + Math.floor(spare / heights[eager]);
      if (!windows.delay(eager, end - longest)) return false;
    }
    return this.store.removeBelow(limit, least);
  }
}
