/** SAC in instalments, for a search to run at its root. */

import type { Network } from "../compile/network.ts";
import type { Task } from "../runtime/task.ts";
import type { Closure, Ending } from "./closure.ts";
import { SacState } from "./state/sac_state.ts";
import { singletonsOf } from "./sac/testers.ts";

/**
 * Singleton tests in instalments, on one thread, for a search to run at its root. They respect
 * whatever is attached to the queue, and so stay sound under nogoods and a bound on the cost.
 */
export class RootShaver {
  readonly #state: SacState;
  #closure: Closure | undefined;
  /** The number of values left after the last instalment. */
  #values: number = 0;

  constructor(private readonly network: Network) {
    this.#state = new SacState(network);
  }

  /**
   * Goes on from where it stopped, for about `budget` more of `store.work`. No level may be open.
   * Unless the result is `wiped`, the domains are at a fixpoint afterwards.
   */
  *shave(budget: number): Task<Ending> {
    if (!(yield* this.network.queue.settle())) return "wiped";
    this.#closure ??= yield* singletonsOf(this.#state, true);
    if (this.#valuesLeft() !== this.#values) this.#state.root.advance();
    const { store } = this.network;
    const limit = store.work + budget;
    const ending = yield* this.#closure.run(() => store.work >= limit);
    this.#values = this.#valuesLeft();
    return ending;
  }

  #valuesLeft(): number {
    const { store } = this.network;
    let values = 0;
    for (let x = 0; x < store.count; x++) values += store.max(x) - store.min(x) + store.size(x);
    return values;
  }
}
