/** The cost of a solution, and the propagator that limits it. */

import type { Linear } from "../../compile/flat_model.ts";
import type { Network } from "../../compile/network.ts";
import { AtMost } from "../../propagators/linear/at_most.ts";

export function costOf({ variables, coeffs, constant }: Linear, values: Int32Array): number {
  let cost = constant;
  for (let i = 0; i < variables.length; i++) cost += coeffs[i] * values[variables[i]];
  return cost;
}

/**
 * Keeps the cost at or below a limit that the search sets. The limit only falls while a network
 * learns, so the present one explains the past.
 */
export class CostBound extends AtMost {
  readonly #id: number;
  readonly #constant: number;

  /** Attaches itself to the network, which is at its root. */
  constructor(private readonly network: Network, { variables, coeffs, constant }: Linear) {
    super(network.store, { variables, coeffs, limit: Infinity });
    this.#constant = constant;
    this.#id = network.queue.propagators.length;
    network.queue.attach([this]);
  }

  /** Sets the limit. What it removes stays removed until the current level is undone. */
  limitTo(limit: number): void {
    this.limit = limit - this.#constant;
    this.network.queue.wake(this.#id);
  }

  /** At a fixpoint, the least cost that the bounds allow. */
  floor(): number {
    return this.least() + this.#constant;
  }
}
