/** The explanations of time-tabling, by as short a stretch of time as will do. */

import type { Explanation } from "../../engine/explanation.ts";
import { GT, LE } from "../../engine/literal.ts";
import type { ResourceSpec } from "./tasks.ts";

export class LoadReasons {
  constructor(private readonly resource: ResourceSpec) {}

  /** Why the origin of task `i` has a bound, given no room for it from `from` until `to`. */
  addPush(
    explanation: Explanation,
    i: number,
    from: number,
    to: number,
    relation: number,
    value: number,
  ): void {
    const { origins, lengths, heights } = this.resource;
    const length = explanation.min(lengths[i]);
    // Every start from `first - length + 1` to `last` has the task meet `first..last`.
    let first = Math.min(value + length, to - 1);
    let last = Math.max(value, from);
    if (relation === GT) {
      first = Math.min(last, explanation.min(origins[i]) + length - 1);
      explanation.addReason(origins[i], GT, first - length);
    } else {
      last = Math.max(first, explanation.max(origins[i]));
      explanation.addReason(origins[i], LE, last);
    }
    explanation.addMin(lengths[i]);
    explanation.addMin(heights[i]);
    this.addNoRoom(explanation, i, explanation.min(heights[i]), first, last);
  }

  /** Why task `i` cannot be higher than `height` at a time when it surely runs. */
  addCeiling(explanation: Explanation, i: number, time: number, height: number): void {
    this.#addRunning(explanation, i, time, time);
    this.addNoRoom(explanation, i, height + 1, time, time);
  }

  /** Why the tasks other than `i` leave no room for `height` at any time from `first` to `last`. */
  addNoRoom(
    explanation: Explanation,
    i: number,
    height: number,
    first: number,
    last: number,
  ): void {
    const { limit } = this.resource;
    const others = this.addLoad(explanation, first, last, explanation.max(limit) - height, i);
    explanation.addReason(limit, LE, Math.min(others + height - 1, 2 ** 31 - 1));
  }

  /** Adds tasks but `skipped` that run from `first` to `last`, until they take more than `room`. */
  addLoad(
    explanation: Explanation,
    first: number,
    last: number,
    room: number,
    skipped: number,
  ): number {
    const { origins, lengths, heights } = this.resource;
    let load = 0;
    for (let j = 0; j < origins.length && (load <= room || load === 0); j++) {
      if (j === skipped || explanation.max(origins[j]) > first) continue;
      const height = explanation.min(heights[j]);
      if (height === 0 || explanation.min(origins[j]) + explanation.min(lengths[j]) <= last) {
        continue;
      }
      load += height;
      this.#addRunning(explanation, j, first, last);
      explanation.addMin(heights[j]);
    }
    return load;
  }

  #addRunning(explanation: Explanation, i: number, first: number, last: number): void {
    const { origins, lengths } = this.resource;
    explanation.addReason(origins[i], LE, first);
    explanation.addReason(origins[i], GT, last - explanation.min(lengths[i]));
    explanation.addMin(lengths[i]);
  }
}
