/** A lock in shared memory. */

import { nap } from "../platform.ts";

/** Runs `action` while holding the spin lock in `cells[at]`. The action must be brief. */
export function locked<Result>(cells: Int32Array, at: number, action: () => Result): Result {
  while (Atomics.compareExchange(cells, at, 0, 1) !== 0) nap(cells, at, 1, 0.05);
  try {
    return action();
  } finally {
    Atomics.store(cells, at, 0);
  }
}
