import type { Network } from "../network/network.ts";
import type { Task } from "../runtime/task.ts";
import type { Ending } from "./closure.ts";
import { Ledger } from "./ledger.ts";
import { type Singletons, singletonsOf } from "./singletons.ts";

/** How many masks the lanes handle in the time of a call to a propagator. */
const MASKS_PER_CALL = 256;

/**
 * Singleton tests in instalments, on one thread, for a search to run at its root. They respect
 * whatever is attached to the queue, and so stay sound under nogoods and a bound on the cost.
 */
export class RootShaver {
  readonly #ledger: Ledger;
  readonly #singletons: Singletons;
  /** The number of values left after the last instalment. */
  #values: number = 0;

  constructor(private readonly network: Network) {
    this.#ledger = new Ledger(network);
    this.#singletons = singletonsOf(this.#ledger, true);
  }

  /** Work done on the network so far, in calls to propagators or their equivalent. */
  get #effort(): number {
    const { batches } = this.#singletons;
    return this.network.queue.calls + this.#ledger.tests + (batches?.work ?? 0) / MASKS_PER_CALL;
  }

  /**
   * Goes on from where it stopped, for about `budget` calls to propagators. No level may be open.
   * Unless the result is `wiped`, the domains are at a fixpoint afterwards.
   */
  *shave(budget: number): Task<Ending> {
    if (!(yield* this.network.queue.settle())) return "wiped";
    if (this.#valuesLeft() !== this.#values) this.#ledger.root.advance();
    const limit = this.#effort + budget;
    const ending = yield* this.#singletons.closure.run(() => this.#effort >= limit);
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
