/** Weighs a variable by the recent failures in whose analysis it took part (VSIDS). */

import type { Raised, Weighting } from "./weights.ts";

const TOO_LARGE = 1e100;

export class Activity implements Weighting {
  readonly #weights: Float64Array;
  /** The increment with which each variable was last bumped. */
  readonly #lastBumps: Float64Array;
  #increment: number = 1;

  constructor(
    degrees: Int32Array,
    private readonly decay: number,
    private readonly raised: Raised,
  ) {
    this.#weights = Float64Array.from(degrees, (degree) => degree / 1e6);
    this.#lastBumps = new Float64Array(degrees.length);
  }

  weightOf(x: number): number {
    return this.#weights[x];
  }

  /** Counts once for each failure. */
  bump(x: number): void {
    if (this.#lastBumps[x] === this.#increment) return;
    this.#weights[x] += this.#lastBumps[x] = this.#increment;
    this.raised(x);
  }

  onDecision(): void {}

  onFailure(): void {
    if ((this.#increment /= this.decay) < TOO_LARGE) return;
    this.#increment /= TOO_LARGE;
    for (let x = 0; x < this.#weights.length; x++) this.#weights[x] /= TOO_LARGE;
  }
}
