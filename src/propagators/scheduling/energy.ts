/** Reasons on how much work a resource can hold in an interval. */

import type { Explanation } from "../../engine/explanation.ts";
import { GT, LE } from "../../engine/literal.ts";
import type { Store } from "../../engine/store.ts";
import { MAX_VALUE } from "../../model/ranges.ts";
import { addAtLeast, nodeOf } from "./signed.ts";
import type { ResourceSpec } from "./tasks.ts";
import type { TimeWindows } from "./time_windows.ts";
import { type RationedTasks, WindowFilter } from "./window_filter.ts";

/** A record is a task that is delayed or one of these, and the two ends of an interval. */
const OVERLOAD = -1;
const LIMIT = -2;

/**
 * Overload checking and edge finding for `cumulative`. The *energy* of a task is its height times
 * its length. An interval must hold the energy that the tasks which start in it spend there even at
 * their latest, and a task is delayed if starting early would add too much. With many tasks only
 * some latest ends close intervals, so that a call takes linear time. The limit is not negative, and
 * every energy is exact in a double.
 */
export class Energy extends WindowFilter {
  readonly #spec: ResourceSpec;
  readonly #heights: Float64Array;
  /** One in this many latest ends is tried, from the last. */
  readonly #stride: number;

  constructor(store: Store, spec: ResourceSpec & RationedTasks) {
    const count = spec.heights.length;
    const { energyDeadlines, energyStepsPerCall } = store.params;
    super(store, spec, {
      others: [...spec.heights, spec.limit],
      rest: count * Math.min(count, energyDeadlines) / energyStepsPerCall | 0,
      shortest: spec.heights.map(() => 0),
    });
    this.#spec = spec;
    this.#heights = new Float64Array(count);
    this.#stride = Math.ceil(count / energyDeadlines);
  }

  protected filter(windows: TimeWindows): boolean {
    const { byLatestEnd, latestEnd } = windows;
    const { heights } = this.#spec;
    const stride = this.#stride;
    for (let i = 0; i < heights.length; i++) this.#heights[i] = this.store.min(heights[i]);
    for (let k = (heights.length - 1) % stride; k < heights.length; k += stride) {
      const end = latestEnd[byLatestEnd[k]];
      if (k >= stride && end === latestEnd[byLatestEnd[k - stride]]) continue;
      if (!this.#filterUpTo(end, windows)) return false;
    }
    return true;
  }

  /** Looks at the intervals from each earliest start to `end`, shortest first. */
  #filterUpTo(end: number, windows: TimeWindows): boolean {
    const { store } = this;
    const { byEarliestStart, earliestStart, latestStart, length } = windows;
    const { limit } = this.#spec;
    const heights = this.#heights;
    const capacity = store.max(limit);
    let least = store.min(limit), fullestStart = 0;
    store.work += heights.length >> 1;
    let energy = 0;
    // The task that would add the most by starting early, how much, and how long it surely runs.
    let eager = 0;
    let extra = 0;
    let eagerInside = 0;
    for (let k = byEarliestStart.length - 1; k >= 0; k--) {
      const i = byEarliestStart[k];
      const start = earliestStart[i], width = end - start;
      if (width <= 0) continue;
      const inside = Math.max(0, Math.min(length[i], end - latestStart[i]));
      energy += heights[i] * inside;
      const more = heights[i] * (Math.min(length[i], width) - inside);
      if (more > extra) {
        eager = i;
        extra = more;
        eagerInside = inside;
      }
      if (energy > least * width) {
        least = Math.ceil(energy / width);
        fullestStart = start;
      }
      const spare = capacity * width - energy;
      if (spare < 0) {
        this.#record(windows, OVERLOAD, start, end);
        return false;
      }
      if (extra <= spare) continue;
      const longest = eagerInside + Math.floor(spare / heights[eager]);
      this.#record(windows, eager, start, end);
      if (!windows.delay(eager, end - longest)) return false;
    }
    if (least <= store.min(limit)) return true;
    this.#record(windows, LIMIT, fullestStart, end);
    return store.removeBelow(limit, least);
  }

  #record({ mirrored }: TimeWindows, what: number, start: number, end: number): void {
    this.memo.leave(what, mirrored ? 0 - end : start, mirrored ? 0 - start : end);
  }

  override explain(explanation: Explanation, _x: number, relation: number, value: number): void {
    const { origins, lengths, heights, limit } = this.#spec;
    const { memo } = this, { detail } = explanation;
    const i = memo.at(detail), from = memo.at(detail + 1), to = memo.at(detail + 2);
    if (i === LIMIT) return this.#addEnergy(explanation, from, to, value * (to - from), i);
    let room = explanation.max(limit) * (to - from);
    explanation.addMax(limit);
    if (i !== OVERLOAD) {
      // What the task would spend inside if the literal were false.
      const earliest = relation === GT ? explanation.min(origins[i]) : value + 1;
      const latest = relation === GT ? value : explanation.max(origins[i]);
      const length = explanation.min(lengths[i]);
      const inside = Math.min(length, to - from, earliest + length - from, to - latest);
      room -= inside * explanation.min(heights[i]);
      if (relation === GT) addAtLeast(explanation, nodeOf(origins[i]), from + inside - length);
      else explanation.addReason(origins[i], LE, Math.min(to - inside, MAX_VALUE));
      explanation.addMin(lengths[i]);
      explanation.addMin(heights[i]);
    }
    this.#addEnergy(explanation, from, to, room, i);
  }

  override explainFailure(explanation: Explanation): void {
    this.explain(explanation, -1, GT, 0);
  }

  /** Adds why the tasks but `skipped` spend more than `room` from `from` until `to`. */
  #addEnergy(
    explanation: Explanation,
    from: number,
    to: number,
    room: number,
    skipped: number,
  ): void {
    const { origins, lengths, heights } = this.#spec;
    this.store.work += 4 * origins.length;
    let excess = -room - 1;
    for (let j = 0; j < origins.length; j++) {
      if (j !== skipped) {
        excess += this.#inside(explanation, j, from, to) * explanation.min(heights[j]);
      }
    }
    for (let j = 0; j < origins.length; j++) {
      if (j === skipped) continue;
      const inside = this.#inside(explanation, j, from, to);
      const energy = inside * explanation.min(heights[j]);
      if (energy <= excess) {
        excess -= energy;
        continue;
      }
      addAtLeast(explanation, nodeOf(origins[j]), from + inside - explanation.min(lengths[j]));
      addAtLeast(explanation, nodeOf(origins[j], -1), inside - to);
      explanation.addMin(lengths[j]);
      explanation.addMin(heights[j]);
    }
  }

  /** How long task `j` surely ran from `from` until `to`. */
  #inside(explanation: Explanation, j: number, from: number, to: number): number {
    const origin = this.#spec.origins[j], length = explanation.min(this.#spec.lengths[j]);
    const early = explanation.min(origin) + length - from, late = to - explanation.max(origin);
    return Math.max(0, Math.min(length, to - from, early, late));
  }
}
