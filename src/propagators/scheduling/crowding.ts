import type { Evidence } from "../../engine/explanation.ts";
import { GT, LE } from "../../engine/literal.ts";
import type { ResourceSpec } from "./tasks.ts";

/** The explanations of time-tabling, by as short a stretch of time as will do. */
export class Crowding {
  constructor(private readonly resource: ResourceSpec) {}

  /** Why the origin of task `i` has a bound, given no room for it from `from` until `to`. */
  citePush(
    evidence: Evidence,
    i: number,
    from: number,
    to: number,
    relation: number,
    value: number,
  ): void {
    const { origins, lengths, heights, limit } = this.resource;
    const length = evidence.min(lengths[i]);
    // Every start from `first - length + 1` to `last` has the task meet `first..last`.
    let first = Math.min(value + length, to - 1);
    let last = Math.max(value, from);
    if (relation === GT) {
      first = Math.min(last, evidence.min(origins[i]) + length - 1);
      evidence.cite(origins[i], GT, first - length);
    } else {
      last = Math.max(first, evidence.max(origins[i]));
      evidence.cite(origins[i], LE, last);
    }
    evidence.citeMin(lengths[i]);
    evidence.citeMin(heights[i]);
    const others = this.citeLoad(
      evidence,
      first,
      last,
      evidence.max(limit) - evidence.min(heights[i]),
      i,
    );
    evidence.cite(limit, LE, others + evidence.min(heights[i]) - 1);
  }

  /**
   * Cites tasks but `skipped` that run from `first` to `last`, until they take more than `room`.
   */
  citeLoad(evidence: Evidence, first: number, last: number, room: number, skipped: number): number {
    const { origins, lengths, heights } = this.resource;
    let load = 0;
    for (let j = 0; j < origins.length && (load <= room || load === 0); j++) {
      if (j === skipped || evidence.max(origins[j]) > first) continue;
      const length = evidence.min(lengths[j]);
      const height = evidence.min(heights[j]);
      if (height === 0 || evidence.min(origins[j]) + length <= last) continue;
      load += height;
      evidence.cite(origins[j], LE, first);
      evidence.cite(origins[j], GT, last - length);
      evidence.citeMin(lengths[j]);
      evidence.citeMin(heights[j]);
    }
    return load;
  }
}
