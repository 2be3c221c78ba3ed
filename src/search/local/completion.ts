/** Lets propagation check and complete an assignment. */

import type { Network } from "../../compile/network.ts";
import type { Task } from "../../runtime/task.ts";
import { costOf } from "../optimise/cost_bound.ts";
import type { Incumbent } from "../portfolio/incumbent.ts";

/**
 * Gives `variables` their `values` on a network at its root and propagates, which checks them and
 * settles the other variables. Offers the result, and tells whether there was one.
 */
export function* offerCompleted(
  { store, queue, flatModel: { cost } }: Network,
  incumbent: Incumbent,
  variables: ArrayLike<number>,
  values: ArrayLike<number>,
): Task<boolean> {
  if (!(yield* queue.settle())) {
    incumbent.close();
    return false;
  }
  store.trail.push();
  try {
    for (let i = 0; i < variables.length; i++) {
      if (!store.fix(variables[i], values[i])) return false;
    }
    if (!(yield* queue.settle())) return false;
    const solution = new Int32Array(store.count);
    for (let x = 0; x < store.count; x++) {
      solution[x] = store.min(x);
      if (store.isFixed(x)) continue;
      store.fix(x, solution[x]);
      if (!(yield* queue.settle())) return false;
    }
    incumbent.offer(solution, cost ? costOf(cost, solution) : 0);
    if (!cost) incumbent.close();
    return true;
  } finally {
    queue.clear();
    store.trail.pop();
  }
}
