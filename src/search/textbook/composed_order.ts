/**
 * A composition of keys (van Dongen, 2003, chapter 3): the first decides, the next ones break
 * ties, and the order of the candidates breaks the last.
 */

import type { Network } from "../../compile/network.ts";
import type { VariableOrder } from "../../engine/orders.ts";
import { degreesOf } from "../structure.ts";
import { DynamicDegrees } from "./dynamic_degrees.ts";

/** Every key but `lex` prefers the least ratio of a size, or 1, to a degree, or 1. */
interface Key {
  readonly sized: boolean;
  readonly degrees: Float64Array;
}

export class ComposedOrder implements VariableOrder {
  readonly #keys: Key[] = [];
  readonly #candidates: Int32Array;
  /** A reversible cell: the candidates before this position are assigned. */
  readonly #firstOpenAt: number;
  #dynamic: DynamicDegrees | undefined;
  #weighted: DynamicDegrees | undefined;

  /**
   * `keys` are names from `VARIABLE_KEYS`, joined by commas. The greatest of the positive
   * `priorities`, which may change at any time, decides before them.
   */
  constructor(
    private readonly network: Network,
    candidates: readonly number[],
    keys: string,
    priorities?: Float64Array,
  ) {
    if (priorities) this.#keys.push({ sized: false, degrees: priorities });
    this.#candidates = Int32Array.from(candidates);
    this.#firstOpenAt = network.store.trail.allocate();
    for (const name of keys.replaceAll("brelaz", "dom,ddeg").split(",").map((key) => key.trim())) {
      if (name === "lex") break;
      this.#keys.push({ sized: name.startsWith("dom"), degrees: this.#degreesFor(name) });
    }
  }

  select(): number {
    const { store: { trail }, tally: { assigned } } = this.network;
    const candidates = this.#candidates;
    let i = trail.get(this.#firstOpenAt);
    while (i < candidates.length && assigned[candidates[i]] === 1) i++;
    if (i === candidates.length) return -1;
    trail.set(this.#firstOpenAt, i);
    let best = candidates[i];
    if (this.#keys.length === 0) return best;
    this.#dynamic?.update();
    this.#weighted?.update();
    const key = this.#keys[0];
    for (let lowest = this.#score(key, best); ++i < candidates.length;) {
      const x = candidates[i];
      if (assigned[x] === 1) continue;
      const score = this.#score(key, x);
      if (score > lowest || score === lowest && !this.#winsTie(x, best)) continue;
      lowest = score;
      best = x;
    }
    return best;
  }

  onFailure(_x: number, culprits: readonly number[]): void {
    this.#weighted?.blame(culprits);
  }

  #winsTie(x: number, rival: number): boolean {
    for (let i = 1; i < this.#keys.length; i++) {
      const score = this.#score(this.#keys[i], x);
      const rivalScore = this.#score(this.#keys[i], rival);
      if (score !== rivalScore) return score < rivalScore;
    }
    return false;
  }

  #score({ sized, degrees }: Key, x: number): number {
    return (sized ? this.network.store.size(x) : 1) / degrees[x];
  }

  #degreesFor(name: string): Float64Array {
    const { network } = this;
    if (name.endsWith("wdeg")) return (this.#weighted ??= new DynamicDegrees(network)).degrees;
    if (name.endsWith("ddeg")) return (this.#dynamic ??= new DynamicDegrees(network)).degrees;
    if (name.endsWith("deg")) return Float64Array.from(degreesOf(network));
    return new Float64Array(network.store.count).fill(1);
  }
}
