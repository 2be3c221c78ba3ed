import type { Explanation } from "../../engine/explanation.ts";
import { GT, LE } from "../../engine/literal.ts";
import type { ResourceSpec } from "./tasks.ts";

/** The explanations of time-tabling, by as short a stretch of time as will do. */
export class Crowding {
  constructor(private readonly resource: ResourceSpec) {}

  /** Why the origin of task `i` has a bound, given no room for it from `from` until `to`. */
  citePush(
    explanation: Explanation,
    i: number,
    from: number,
    to: number,
    relation: number,
    value: number,
  ): void {
    const { origins, lengths, heights, limit } = this.resource;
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
    const others = this.citeLoad(
      explanation,
      first,
      last,
      explanation.max(limit) - explanation.min(heights[i]),
      i,
    );
    explanation.addReason(limit, LE, others + explanation.min(heights[i]) - 1);
  }

  /**
   * Cites tasks but `skipped` that run from `first` to `last`, until they take more than `room`.
   */
  citeLoad(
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
      const length = explanation.min(lengths[j]);
      const height = explanation.min(heights[j]);
      if (height === 0 || explanation.min(origins[j]) + length <= last) continue;
      load += height;
      explanation.addReason(origins[j], LE, first);
      explanation.addReason(origins[j], GT, last - length);
      explanation.addMin(lengths[j]);
      explanation.addMin(heights[j]);
    }
    return load;
  }
}
