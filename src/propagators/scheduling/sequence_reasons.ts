/** The explanations of the rules on one machine: which tasks fill a stretch of time. */

import type { Explanation } from "../../engine/explanation.ts";
import { GT } from "../../engine/literal.ts";
import { addAtLeast, leastThen, nodeOf } from "./signed.ts";
import { sortByKey, type TaskList } from "./tasks.ts";

export const NO_TASK = -1;

/**
 * The rules record little, and the sets are found again here, in the windows of the past. Times are
 * those of `TimeWindows`. A method returns false if those windows do not show its claim, which takes
 * a length that is also an origin.
 */
export class SequenceReasons {
  #explanation!: Explanation;
  #mirrored: boolean = false;
  /** The tasks to choose from, latest first, and their negated earliest starts. */
  readonly #candidates: Int32Array;
  readonly #keys: Float64Array;
  #count: number = 0;

  constructor(private readonly tasks: TaskList, private readonly shortest: readonly number[]) {
    this.#candidates = new Int32Array(shortest.length);
    this.#keys = new Float64Array(shortest.length);
  }

  begin(explanation: Explanation, mirrored: boolean): void {
    this.#explanation = explanation;
    this.#mirrored = mirrored;
  }

  /** The start to which task `i` was delayed, from the value in the literal that says so. */
  startIn(i: number, value: number): number {
    return this.#mirrored ? 0 - value - this.#length(i) : value + 1;
  }

  /** Why the tasks that are due by `deadline` cannot all end by then, with task `extra` if any. */
  addOverload(deadline: number, extra: number): boolean {
    this.#gather(extra, deadline, true);
    const count = this.#addFilling(deadline + 1, extra);
    for (let k = 0; k < count; k++) this.addEndsBy(this.#candidates[k], deadline);
    return count >= 0;
  }

  /** Why task `i` ends after `deadline`, so after all that are due by then, so starts at `start`. */
  addEdge(i: number, deadline: number, start: number): boolean {
    this.#addPresent(i);
    if (!this.addOverload(deadline, i)) return false;
    const count = this.#addFilling(start, NO_TASK);
    for (let k = 0; k < count; k++) this.addEndsBy(this.#candidates[k], deadline);
    return count >= 0;
  }

  /** Why task `i` starts at `start`, after tasks that must start before it can end. */
  addPredecessors(i: number, start: number): boolean {
    const length = this.#length(i);
    this.#gather(i, this.#earliestStart(i) + length - 1, false);
    const count = this.#addFilling(start, NO_TASK);
    if (count < 0) return false;
    let latest = -Infinity;
    for (let k = 0; k < count; k++) {
      latest = Math.max(latest, this.#latestStart(this.#candidates[k]));
    }
    for (let k = 0; k < count; k++) this.#addStartsBy(this.#candidates[k], latest);
    this.#addPresent(i);
    this.#addStartsFrom(i, latest + 1 - length);
    return true;
  }

  addEndsBy(i: number, time: number): void {
    this.#addStartsBy(i, time - this.#length(i));
  }

  /** Lists the present tasks but `skipped` that must start, or with `toEnd` end, by a time. */
  #gather(skipped: number, time: number, toEnd: boolean): void {
    const { lengths } = this.tasks;
    this.#count = 0;
    for (let j = 0; j < lengths.length; j++) {
      if (j === skipped || this.#explanation.min(lengths[j]) <= 0) continue;
      if (this.#latestStart(j) + (toEnd ? this.#length(j) : 0) > time) continue;
      this.#keys[j] = 0 - this.#earliestStart(j);
      this.#candidates[this.#count++] = j;
    }
    sortByKey(this.#candidates, this.#count, this.#keys);
  }

  /**
   * Adds why the first few candidates, with task `extra` if any, cannot all end before `end`.
   * Returns how many it took, or -1.
   */
  #addFilling(end: number, extra: number): number {
    let start = extra === NO_TASK ? Infinity : this.#earliestStart(extra);
    let total = extra === NO_TASK ? 0 : this.#length(extra);
    let count = 0;
    while (total === 0 || start + total < end) {
      if (count === this.#count) return -1;
      const j = this.#candidates[count++];
      start = Math.min(start, 0 - this.#keys[j]);
      total += this.#length(j);
    }
    if (extra !== NO_TASK) this.#addStartsFrom(extra, end - total);
    for (let k = 0; k < count; k++) {
      this.#addPresent(this.#candidates[k]);
      this.#addStartsFrom(this.#candidates[k], end - total);
    }
    return count;
  }

  #length(i: number): number {
    return Math.max(this.shortest[i], this.#explanation.min(this.tasks.lengths[i]));
  }

  /** The start of a task is this node, less `#shift`. */
  #node(i: number): number {
    return nodeOf(this.tasks.origins[i]) + Number(this.#mirrored);
  }

  #shift(i: number): number {
    return this.#mirrored ? this.#length(i) : 0;
  }

  #earliestStart(i: number): number {
    return leastThen(this.#explanation, this.#node(i)) - this.#shift(i);
  }

  #latestStart(i: number): number {
    return 0 - leastThen(this.#explanation, this.#node(i) ^ 1) - this.#shift(i);
  }

  #addStartsFrom(i: number, time: number): void {
    addAtLeast(this.#explanation, this.#node(i), time + this.#shift(i));
  }

  #addStartsBy(i: number, time: number): void {
    addAtLeast(this.#explanation, this.#node(i) ^ 1, 0 - time - this.#shift(i));
  }

  #addPresent(i: number): void {
    const length = this.#length(i);
    this.#explanation.addReason(
      this.tasks.lengths[i],
      GT,
      length > this.shortest[i] ? length - 1 : 0,
    );
  }
}
