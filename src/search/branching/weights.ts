/** The ways to weigh a variable by failures. */

import type { Network } from "../../compile/network.ts";
import { degreesOf } from "../structure.ts";

/** A way to tell from past failures which variables are hard. The order divides it by size. */
export interface Weighting {
  /** It may rise only for the variables that `onFailure` passes to `raised`. */
  weightOf(x: number): number;
  onDecision(x: number): void;
  /** As `VariableOrder.onFailure`. */
  onFailure(x: number, culprits: readonly number[], afterDecision: boolean): void;
}

/** Told of each variable whose weight has risen. */
export type Raised = (x: number) => void;

/** How many weightings `usualWeightings` makes. */
export const USUAL_WEIGHTINGS = 4;

/** The weightings that a restarting search takes in turn. Each starts from the degrees. */
export function usualWeightings(network: Network, raised: Raised): Weighting[] {
  const degrees = Float64Array.from(degreesOf(network));
  const slight = degrees.map((degree) => degree / 1000);
  return [
    new FailureCount(network, degrees, raised),
    new SharedBlame(network, slight, raised),
    new TrailBlame(network, slight, raised),
    new FailureRate(network.store.count, raised),
  ];
}

/** Puts the terms of the cost before all else, those with the most at stake first. */
export function costFirst(network: Network, raised: Raised): Weighting {
  const { store, flatModel: { cost } } = network;
  const weights = Float64Array.from(degreesOf(network));
  cost?.variables.forEach((x, i) => {
    weights[x] = 1e9 * Math.abs(cost.coeffs[i]) * (store.max(x) - store.min(x));
  });
  return new FailureCount(network, weights, raised);
}

/** Weights that only add up. */
abstract class Additive implements Weighting {
  protected readonly weights: Float64Array;

  constructor(
    protected readonly network: Network,
    initial: Float64Array,
    private readonly raised: Raised,
  ) {
    this.weights = initial.slice();
  }

  weightOf(x: number): number {
    return this.weights[x];
  }

  onDecision(): void {}

  abstract onFailure(x: number, culprits: readonly number[]): void;

  protected bump(x: number, amount: number): void {
    this.weights[x] += amount;
    this.raised(x);
  }
}

/** Weighted degree, kept per variable. */
class FailureCount extends Additive {
  onFailure(_x: number, culprits: readonly number[]): void {
    const { assigned } = this.network.tally;
    for (const y of culprits) if (!assigned[y]) this.bump(y, 1);
  }
}

/** ca.cd: few culprits and small domains weigh more. */
class SharedBlame extends Additive {
  onFailure(_x: number, culprits: readonly number[]): void {
    const { store, tally: { assigned } } = this.network;
    let open = 0;
    for (const y of culprits) open += 1 - assigned[y];
    for (const y of culprits) if (!assigned[y]) this.bump(y, 1 / (open * store.size(y)));
  }
}

/** A form of pick/dom: the blame goes to every variable that changed on the way to the failure. */
class TrailBlame extends Additive {
  onFailure(_x: number, culprits: readonly number[]): void {
    const { touched } = this.network.queue;
    for (let i = 0; i < touched.size; i++) this.bump(touched.items[i], 1 / touched.size);
    for (const y of culprits) this.bump(y, 1 / culprits.length);
  }
}

/** frba: how often deciding a variable fails at once, and how lately. */
class FailureRate implements Weighting {
  readonly #tries: Float64Array;
  readonly #failures: Float64Array;
  readonly #lastFailure: Float64Array;
  #clock: number = 0;

  constructor(count: number, private readonly raised: Raised) {
    this.#tries = new Float64Array(count).fill(1);
    this.#failures = new Float64Array(count).fill(0.5);
    this.#lastFailure = new Float64Array(count);
  }

  weightOf(x: number): number {
    return this.#failures[x] / this.#tries[x] + 1 / (this.#clock - this.#lastFailure[x] + 1);
  }

  onDecision(x: number): void {
    this.#tries[x]++;
  }

  onFailure(x: number, _culprits: readonly number[], afterDecision: boolean): void {
    if (!afterDecision) return;
    this.#failures[x]++;
    this.#lastFailure[x] = ++this.#clock;
    this.raised(x);
  }
}
