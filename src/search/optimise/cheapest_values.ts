/** Tries each value, and picks the one that leaves the lowest cost possible. */

import type { Network } from "../../compile/network.ts";
import type { Random } from "../../runtime/random.ts";
import type { ValueOrder } from "../../engine/orders.ts";
import type { CostBound } from "./cost_bound.ts";

export class CheapestValues implements ValueOrder {
  constructor(
    private readonly network: Network,
    private readonly bound: CostBound,
    private readonly random: Random,
  ) {}

  choose(x: number): number {
    const { store, queue } = this.network;
    const [min, max] = [store.min(x), store.max(x)];
    const trials = store.params.cheapestTrials;
    const stride = store.size(x) <= trials ? 1 : 2 * (max - min) / trials;
    let best = min;
    let lowest = Infinity;
    for (let value = min; value <= max; value = store.next(x, value + this.random.below(stride))) {
      store.trail.push();
      store.fix(x, value);
      // The fraction breaks ties.
      const floor = queue.advance() === "failed"
        ? Infinity
        : this.bound.floor() + this.random.fraction();
      queue.clear();
      store.trail.pop();
      if (floor >= lowest) continue;
      lowest = floor;
      best = value;
    }
    return best;
  }
}
