/** The load of a resource over time. */

import { sortByKey } from "./tasks.ts";

/**
 * The load that the compulsory parts of tasks put on a resource, as steps: step `s` runs from
 * `times[s]` to `times[s + 1]` at `loads[s]`. The first and the last step are endless and empty.
 * Every part starts and ends on the edge of a step.
 */
export class Profile {
  /** The compulsory part of each task. An empty one has all three 0. */
  readonly starts: Float64Array;
  readonly ends: Float64Array;
  readonly heights: Float64Array;
  readonly times: Float64Array;
  readonly loads: Float64Array;
  /** The highest step. */
  peak: number = 0;
  #steps: number = 1;
  /** The tasks that have a part, or had one at the last `build`. */
  readonly #byStart: Int32Array;
  readonly #byEnd: Int32Array;
  readonly #listed: Uint8Array;
  #count: number = 0;

  constructor(tasks: number) {
    this.starts = new Float64Array(tasks);
    this.ends = new Float64Array(tasks);
    this.heights = new Float64Array(tasks);
    this.times = new Float64Array(2 * tasks + 2);
    this.loads = new Float64Array(2 * tasks + 1);
    this.#byStart = new Int32Array(tasks);
    this.#byEnd = new Int32Array(tasks);
    this.#listed = new Uint8Array(tasks);
  }

  /** Notes the part of a task, and says whether that changed it. The steps follow on `build`. */
  setPart(i: number, start: number, end: number, height: number): boolean {
    if (start >= end || height === 0) start = end = height = 0;
    if (start === this.starts[i] && end === this.ends[i] && height === this.heights[i]) {
      return false;
    }
    this.starts[i] = start;
    this.ends[i] = end;
    this.heights[i] = height;
    if (this.#listed[i] === 0) {
      this.#listed[i] = 1;
      this.#byStart[this.#count] = this.#byEnd[this.#count] = i;
      this.#count++;
    }
    return true;
  }

  build(): void {
    const { starts, ends, heights, times, loads } = this;
    const byStart = this.#byStart;
    const byEnd = this.#byEnd;
    this.#dropEmpty(byStart);
    const count = this.#count = this.#dropEmpty(byEnd);
    sortByKey(byStart, count, starts);
    sortByKey(byEnd, count, ends);
    times[0] = -Infinity;
    let steps = 1;
    let peak = 0;
    for (let s = 0, e = 0, load = 0; e < count; steps++) {
      const time = s < count ? Math.min(starts[byStart[s]], ends[byEnd[e]]) : ends[byEnd[e]];
      while (s < count && starts[byStart[s]] === time) load += heights[byStart[s++]];
      while (e < count && ends[byEnd[e]] === time) load -= heights[byEnd[e++]];
      times[steps] = time;
      loads[steps] = load;
      if (load > loads[peak]) peak = steps;
    }
    times[steps] = Infinity;
    this.#steps = steps;
    this.peak = peak;
  }

  /** The step that holds a time. */
  stepAt(time: number): number {
    // On a wide horizon, most latest starts lie beyond every part.
    if (time >= this.times[this.#steps - 1]) return this.#steps - 1;
    let from = 0;
    for (let to = this.#steps - 1; from < to;) {
      const middle = from + to + 1 >> 1;
      if (this.times[middle] <= time) from = middle;
      else to = middle - 1;
    }
    return from;
  }

  /** Whether the part of task `i` covers a step. */
  covers(i: number, step: number): boolean {
    return this.starts[i] <= this.times[step] && this.times[step] < this.ends[i];
  }

  /** The load that the other tasks put on a step. */
  loadWithout(i: number, step: number): number {
    return this.covers(i, step) ? this.loads[step] - this.heights[i] : this.loads[step];
  }

  #dropEmpty(order: Int32Array): number {
    let kept = 0;
    for (let k = 0; k < this.#count; k++) {
      const i = order[k];
      if (this.heights[i] > 0) order[kept++] = i;
      else this.#listed[i] = 0;
    }
    return kept;
  }
}
