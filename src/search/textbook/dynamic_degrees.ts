/**
 * For each unassigned variable, the total weight of its constraints that have another unassigned
 * variable. Weights start at 1, so this is `ddeg` until one is raised, and `wdeg` from then on.
 */

import type { Propagator } from "../../engine/propagator.ts";
import type { Network } from "../../compile/network.ts";

export class DynamicDegrees {
  /** Right as of the last `update`. */
  readonly degrees: Float64Array;
  readonly #scopes: (readonly number[])[] = [];
  readonly #constraintsOf: number[][];
  /** The constraints of each propagator: from the first number up to the second. */
  readonly #spans: Map<Propagator, readonly [number, number]> = new Map();
  readonly #weights: Float64Array;
  /** How many variables of each constraint are not among those `seen` assigned. */
  readonly #unassigned: Int32Array;
  readonly #seen: Uint8Array;

  constructor(private readonly network: Network) {
    const { count } = network.store;
    const scopes = this.#scopes;
    for (const propagator of network.queue.propagators) {
      const first = scopes.length;
      for (const scope of propagator.constraintScopes()) scopes.push([...new Set(scope)]);
      this.#spans.set(propagator, [first, scopes.length]);
    }
    this.degrees = new Float64Array(count);
    this.#seen = new Uint8Array(count);
    this.#weights = new Float64Array(scopes.length).fill(1);
    this.#unassigned = Int32Array.from(scopes, (scope) => scope.length);
    this.#constraintsOf = Array.from({ length: count }, () => []);
    scopes.forEach((scope, constraint) => {
      for (const x of scope) this.#constraintsOf[x].push(constraint);
      if (scope.length > 1) this.#credit(constraint, 1);
    });
  }

  /** Catches up with the assignments made and undone since the last call. */
  update(): void {
    const { assigned } = this.network.tally;
    for (let x = 0; x < assigned.length; x++) {
      const change = this.#seen[x] - assigned[x];
      if (change === 0) continue;
      this.#seen[x] = assigned[x];
      const constraints = this.#constraintsOf[x];
      // A constraint starts to count as its unassigned variables become 2, and stops at 1.
      const threshold = change > 0 ? 2 : 1;
      for (let i = 0; i < constraints.length; i++) {
        const constraint = constraints[i];
        if ((this.#unassigned[constraint] += change) !== threshold) continue;
        this.#credit(constraint, change * this.#weights[constraint]);
      }
    }
  }

  /** Raises the weight of the constraint that has just failed. */
  blame(culprits: readonly number[]): void {
    const constraint = this.#failedConstraint(culprits);
    if (constraint < 0) return;
    this.#weights[constraint]++;
    if (this.#unassigned[constraint] > 1) this.#credit(constraint, 1);
  }

  /** Its number, or -1 if what failed is no constraint of the instance, such as a nogood. */
  #failedConstraint(culprits: readonly number[]): number {
    const span = this.#spans.get(this.network.queue.failed!);
    if (span === undefined || culprits.length === 0) return -1;
    if (span[1] - span[0] === 1) return span[0];
    for (const constraint of this.#constraintsOf[culprits[0]]) {
      if (constraint < span[0] || constraint >= span[1]) continue;
      if (includesAll(this.#scopes[constraint], culprits)) return constraint;
    }
    return -1;
  }

  #credit(constraint: number, amount: number): void {
    const scope = this.#scopes[constraint];
    for (let i = 0; i < scope.length; i++) this.degrees[scope[i]] += amount;
  }
}

function includesAll(scope: readonly number[], variables: readonly number[]): boolean {
  for (const x of variables) if (!scope.includes(x)) return false;
  return true;
}
