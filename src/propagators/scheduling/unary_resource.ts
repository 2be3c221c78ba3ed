/** Reasons on sets of tasks that run one at a time. */

import type { Explanation } from "../../engine/explanation.ts";
import type { Store } from "../../engine/store.ts";
import { NO_TASK, SequenceReasons } from "./sequence_reasons.ts";
import { identityOrder, sortByKey } from "./tasks.ts";
import { ThetaTree } from "./theta_tree.ts";
import type { TimeWindows } from "./time_windows.ts";
import { type RationedTasks, WindowFilter } from "./window_filter.ts";

/** The rules. A record is a rule, a task, a deadline, and 1 if these are mirrored. */
const OVERLOAD = 0;
const ABSENCE = 1;
const PREDECESSORS = 2;
const EDGE = 3;

/**
 * Overload checking, detectable precedences and edge finding, after Vilím. No length is negative.
 * A task is absent if its length is 0, and is made so if it would cause an overload.
 */
export class UnaryResource extends WindowFilter {
  readonly #lengths: readonly number[];
  readonly #tree: ThetaTree;
  /** The leaf of each task. */
  readonly #leaves: Int32Array;
  /** One order for each side of the mirror. */
  readonly #byEarliestEnd: readonly Int32Array[];
  readonly #byLatestStart: readonly Int32Array[];
  /** 1 for the tasks that were surely present when the windows were loaded. */
  readonly #present: Uint8Array;
  readonly #reasons: SequenceReasons;

  constructor(store: Store, tasks: RationedTasks) {
    const count = tasks.origins.length;
    const shortest = tasks.lengths.map((x) => store.next(x, 0));
    super(store, tasks, { others: [], rest: count / store.params.tasksPerRest | 0, shortest });
    this.#lengths = tasks.lengths;
    this.#tree = new ThetaTree(count);
    this.#leaves = new Int32Array(count);
    this.#byEarliestEnd = [identityOrder(count), identityOrder(count)];
    this.#byLatestStart = [identityOrder(count), identityOrder(count)];
    this.#present = new Uint8Array(count);
    this.#reasons = new SequenceReasons(tasks, shortest);
  }

  protected filter(windows: TimeWindows): boolean {
    const { byEarliestStart } = windows;
    for (let k = 0; k < byEarliestStart.length; k++) {
      this.#leaves[byEarliestStart[k]] = k;
      this.#present[k] = Number(this.store.min(this.#lengths[k]) > 0);
    }
    this.store.work += 20 * byEarliestStart.length;
    return this.#detectPrecedences(windows) && this.#findEdges(windows);
  }

  /** A task follows all those that must start before it can end. Leaves all present in the tree. */
  #detectPrecedences(windows: TimeWindows): boolean {
    const { earliestEnd, latestStart, length } = windows;
    const byEarliestEnd = this.#byEarliestEnd[Number(windows.mirrored)];
    const byLatestStart = this.#byLatestStart[Number(windows.mirrored)];
    const tree = this.#tree;
    sortByKey(byEarliestEnd, length.length, earliestEnd);
    sortByKey(byLatestStart, length.length, latestStart);
    tree.clear();
    for (let k = 0, next = 0; k <= length.length; k++) {
      const bound = k < length.length ? earliestEnd[byEarliestEnd[k]] : Infinity;
      for (; next < length.length && latestStart[byLatestStart[next]] < bound; next++) {
        const j = byLatestStart[next];
        if (this.#present[j] === 1) tree.insert(this.#leaves[j], length[j], earliestEnd[j]);
      }
      if (k === length.length) break;
      const i = byEarliestEnd[k];
      if (this.#present[i] === 0 || tree.end <= windows.earliestStart[i]) continue;
      if (!this.#delay(windows, PREDECESSORS, i, 0, tree.endWithout(this.#leaves[i]))) return false;
    }
    return true;
  }

  /** A task follows a set if together they cannot end by the time that the set must. */
  #findEdges(windows: TimeWindows): boolean {
    const { byEarliestStart, byLatestEnd, earliestEnd, latestEnd, length } = windows;
    const tree = this.#tree;
    for (let i = 0; i < length.length; i++) {
      if (this.#present[i] === 1 || this.store.max(this.#lengths[i]) === 0) continue;
      tree.insert(this.#leaves[i], length[i], earliestEnd[i]);
      tree.gray(this.#leaves[i]);
    }
    for (let k = byLatestEnd.length - 1; k >= 0; k--) {
      const last = byLatestEnd[k], deadline = latestEnd[last];
      if (tree.end > deadline) {
        this.#record(windows, OVERLOAD, NO_TASK, deadline);
        return false;
      }
      while (tree.grayEnd > deadline) {
        const leaf = tree.responsibleLeaf(), i = byEarliestStart[leaf];
        if (this.#present[i] === 0) {
          this.#record(windows, ABSENCE, i, deadline);
          if (!this.store.removeAbove(this.#lengths[i], 0)) return false;
        } else if (!this.#delay(windows, EDGE, i, deadline, tree.end)) return false;
        tree.remove(leaf);
      }
      if (this.#present[last] === 1) tree.gray(this.#leaves[last]);
      else tree.remove(this.#leaves[last]);
    }
    return true;
  }

  #delay(windows: TimeWindows, rule: number, i: number, deadline: number, time: number): boolean {
    if (time <= windows.earliestStart[i]) return true;
    this.#record(windows, rule, i, deadline);
    return windows.delay(i, time);
  }

  #record(windows: TimeWindows, rule: number, i: number, deadline: number): void {
    this.memo.leave(rule, i, deadline);
    this.memo.add(Number(windows.mirrored));
  }

  override explain(explanation: Explanation, x: number, relation: number, value: number): void {
    if (!this.#addReasons(explanation, value)) super.explain(explanation, x, relation, value);
  }

  override explainFailure(explanation: Explanation): void {
    if (!this.#addReasons(explanation, 0)) super.explainFailure(explanation);
  }

  #addReasons(explanation: Explanation, value: number): boolean {
    const { memo } = this, { detail } = explanation;
    const rule = memo.at(detail), i = memo.at(detail + 1), deadline = memo.at(detail + 2);
    const reasons = this.#reasons;
    this.store.work += 3 * this.#lengths.length;
    reasons.begin(explanation, memo.at(detail + 3) === 1);
    if (rule === PREDECESSORS) return reasons.addPredecessors(i, reasons.startIn(i, value));
    if (rule === EDGE) return reasons.addEdge(i, deadline, reasons.startIn(i, value));
    if (rule === OVERLOAD) return reasons.addOverload(deadline, NO_TASK);
    if (explanation.min(this.#lengths[i]) > 0) return false;
    reasons.addEndsBy(i, deadline);
    return reasons.addOverload(deadline, i);
  }
}
