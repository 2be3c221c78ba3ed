/** What the engine runs on: one thread's domains and propagators. */

import type { Queue } from "./queue.ts";
import type { Store } from "./store.ts";
import type { Tally } from "./tally.ts";

export interface ConstraintNetwork {
  /** The first `declared` variables are the instance's own, and the others auxiliary. */
  readonly flatModel: { readonly declared: number; readonly domains: ArrayLike<unknown> };
  readonly store: Store;
  readonly queue: Queue;
  readonly tally: Tally;
}
