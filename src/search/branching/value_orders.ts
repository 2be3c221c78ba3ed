/** Tries a guide's value first, then the one that costs least, then a fallback. */

import type { Store } from "../../engine/store.ts";
import type { Network } from "../../compile/network.ts";
import type { Random } from "../../runtime/random.ts";
import type { ValueOrder } from "../../engine/orders.ts";
import { NO_VALUE } from "../search_config.ts";
import { timelineOf } from "../scheduling/timeline.ts";

/** Where in a domain to look when nothing else says. */
export type Fallback = "min" | "max" | "random";

export class GuidedValues implements ValueOrder {
  /** A value for each variable, such as a solution or the deepest assignment so far. */
  guide: Int32Array | undefined;
  fallback: Fallback = "min";
  pivots: Int32Array | undefined;
  readonly #store: Store;
  /** The sign of each variable's coefficient in the cost. */
  readonly #slopes: Int8Array;
  /** A guide's value for one of these would keep a schedule from moving up. */
  readonly #passive: Uint8Array;

  constructor(network: Network, private readonly random: Random) {
    const { store, flatModel: { cost } } = network;
    this.#passive = cost ? timelineOf(network).passive : new Uint8Array(store.count);
    this.#store = store;
    this.#slopes = new Int8Array(store.count);
    cost?.variables.forEach((x, i) => this.#slopes[x] = Math.sign(cost.coeffs[i]));
  }

  choose(x: number): number {
    const store = this.#store;
    if (this.#passive[x] === 1 && this.guide) return store.min(x);
    const guided = this.guide && x < this.guide.length ? this.guide[x] : NO_VALUE;
    if (store.has(x, guided)) return guided;
    if (this.#slopes[x] !== 0) return this.#slopes[x] > 0 ? store.min(x) : store.max(x);
    if (this.fallback === "random") return randomValue(store, x, this.random);
    return this.fallback === "min" ? store.min(x) : store.max(x);
  }
}

/** Uniform over small domains, and roughly so over large ones. */
function randomValue(store: Store, x: number, random: Random): number {
  if (store.size(x) > 64) return store.next(x, random.between(store.min(x), store.max(x)) - 1);
  let value = store.min(x);
  for (let skips = random.below(store.size(x)); skips > 0; skips--) value = store.next(x, value);
  return value;
}
