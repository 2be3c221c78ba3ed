import type { Store } from "../../engine/store.ts";
import { identityOrder, sortByKey } from "./tasks.ts";
import { ThetaTree } from "./theta_tree.ts";
import type { TimeWindows } from "./time_windows.ts";
import { type RationedTasks, WindowFilter } from "./window_filter.ts";

/**
 * Reasons on sets of two or more tasks of positive length that run one at a time: overload
 * checking, detectable precedences and edge finding.
 */
export class UnaryResource extends WindowFilter {
  readonly #tree: ThetaTree;
  /** The leaf of each task. */
  readonly #leaves: Int32Array;
  /** One order for each side of the mirror. */
  readonly #byEarliestEnd: readonly Int32Array[];
  readonly #byLatestStart: readonly Int32Array[];

  constructor(store: Store, tasks: RationedTasks) {
    super(store, tasks, [], 0);
    const count = tasks.origins.length;
    this.#tree = new ThetaTree(count);
    this.#leaves = new Int32Array(count);
    this.#byEarliestEnd = [identityOrder(count), identityOrder(count)];
    this.#byLatestStart = [identityOrder(count), identityOrder(count)];
  }

  protected filter(windows: TimeWindows, side: number): boolean {
    const { byEarliestStart } = windows;
    for (let k = 0; k < byEarliestStart.length; k++) this.#leaves[byEarliestStart[k]] = k;
    this.store.work += 20 * byEarliestStart.length;
    return this.#detectPrecedences(windows, side) && this.#findEdges(windows);
  }

  /** A task follows all those that must start before it can end. Leaves every task in the tree. */
  #detectPrecedences(windows: TimeWindows, side: number): boolean {
    const { earliestEnd, latestStart, length } = windows;
    const byEarliestEnd = this.#byEarliestEnd[side];
    const byLatestStart = this.#byLatestStart[side];
    const tree = this.#tree;
    sortByKey(byEarliestEnd, length.length, earliestEnd);
    sortByKey(byLatestStart, length.length, latestStart);
    tree.clear();
    for (let k = 0, next = 0; k <= length.length; k++) {
      const bound = k < length.length ? earliestEnd[byEarliestEnd[k]] : Infinity;
      for (; next < length.length && latestStart[byLatestStart[next]] < bound; next++) {
        const j = byLatestStart[next];
        tree.insert(this.#leaves[j], length[j], earliestEnd[j]);
      }
      if (k === length.length) break;
      const i = byEarliestEnd[k];
      if (tree.end <= windows.earliestStart[i]) continue;
      if (!windows.delay(i, tree.endWithout(this.#leaves[i]))) return false;
    }
    return true;
  }

  /** A task follows a set if together they cannot end by the time that the set must. */
  #findEdges(windows: TimeWindows): boolean {
    const { byEarliestStart, byLatestEnd, latestEnd } = windows;
    const tree = this.#tree;
    for (let k = byLatestEnd.length - 1; k >= 0; k--) {
      const deadline = latestEnd[byLatestEnd[k]];
      if (tree.end > deadline) return false;
      while (tree.grayEnd > deadline) {
        const leaf = tree.responsibleLeaf();
        if (!windows.delay(byEarliestStart[leaf], tree.end)) return false;
        tree.remove(leaf);
      }
      tree.gray(this.#leaves[byLatestEnd[k]]);
    }
    return true;
  }
}
