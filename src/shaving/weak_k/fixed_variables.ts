/** Lists the declared variables that a search has fixed, without a scan at each node. */

import type { Network } from "../../compile/network.ts";

/** A stack of variables, oldest first, that backtracking shortens. */
export class FixedVariables {
  readonly items: Int32Array;
  /** Where each variable is in `items`, if it is there. */
  readonly #positions: Int32Array;
  readonly #lengthAt: number;

  constructor(private readonly network: Network) {
    this.items = new Int32Array(network.flatModel.declared);
    this.#positions = new Int32Array(network.flatModel.declared);
    this.#lengthAt = network.store.trail.allocate();
  }

  get length(): number {
    return this.network.store.trail.get(this.#lengthAt);
  }

  /** Call it at each fixpoint, before a variable order empties `queue.touched`. */
  update(): void {
    const { items, network: { store, queue: { touched } } } = this, positions = this.#positions;
    let { length } = this;
    for (let i = 0; i < touched.size; i++) {
      const x = touched.items[i];
      if (x >= items.length || !store.isFixed(x)) continue;
      if (positions[x] < length && items[positions[x]] === x) continue;
      items[positions[x] = length++] = x;
    }
    store.trail.set(this.#lengthAt, length);
  }
}
