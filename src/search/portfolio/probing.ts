/** Shaves the root between restarts, and tells the other strategies what it removes. */

import { GT, LE, NE } from "../../engine/literal.ts";
import {
  difference,
  highOf,
  intersection,
  lowOf,
  type Ranges,
  valuesOf,
} from "../../model/ranges.ts";
import type { Network } from "../../compile/network.ts";
import type { Task } from "../../runtime/task.ts";
import type { SharedState, Strategy } from "./strategy.ts";

/** Singleton tests at the root of a network, in instalments of about `budget` of `store.work`. */
export interface Shaver {
  shave(budget: number): Task<"closed" | "wiped" | "paused">;
}

export class Probing implements Strategy {
  work: number = 0;
  readonly decisions: number = 0;
  readonly failures: number = 0;
  /** Roughly the share of turns that lately removed something. */
  weight: number = 0.5;
  readonly #known: Ranges[];
  readonly #sizes: Int32Array;

  constructor(
    private readonly network: Network,
    private readonly shared: SharedState,
    private readonly shaver: Shaver,
  ) {
    this.#known = network.flatModel.domains.slice();
    this.#sizes = new Int32Array(network.store.count).map((_, x) => network.store.size(x));
  }

  *turn(): Task<void> {
    const { store } = this.network;
    this.#postChanges();
    const before = store.work;
    if ((yield* this.shaver.shave(store.params.probingTurnWork)) === "wiped") {
      return this.shared.incumbent.close();
    }
    this.work += Math.max(store.params.probingTurnWork, store.work - before);
    this.weight += 0.15 * ((this.#postChanges() ? 1 : 0.02) - this.weight);
  }

  #postChanges(): boolean {
    const { store } = this.network;
    const { sharedClauses } = this.shared;
    let changed = false;
    for (let x = 0; x < store.count; x++) {
      if (store.size(x) === this.#sizes[x]) continue;
      changed = true;
      const [old, now] = [this.#known[x], store.rangesOf(x)];
      const [low, high] = [lowOf(now), highOf(now)];
      if (low > lowOf(old)) sharedClauses.post([{ x, relation: GT, value: low - 1 }]);
      if (high < highOf(old)) sharedClauses.post([{ x, relation: LE, value: high }]);
      for (const value of valuesOf(difference(intersection(old, [low, high]), now))) {
        sharedClauses.post([{ x, relation: NE, value }]);
      }
      this.#known[x] = now;
      this.#sizes[x] = store.size(x);
    }
    return changed;
  }
}
