import { ON_MAX, ON_MIN } from "../../core/events.ts";
import type { Evidence } from "../../core/evidence.ts";
import { LE } from "../../core/literal.ts";
import { Propagator } from "../../core/propagator.ts";
import type { Linear } from "../../network/blueprint.ts";
import type { Network } from "../../network/network.ts";
import { citeExcess, NO_VARIABLE } from "../../propagators/basic/excess.ts";

export function costOf({ variables, coeffs, constant }: Linear, values: Int32Array): number {
  let cost = constant;
  for (let i = 0; i < variables.length; i++) cost += coeffs[i] * values[variables[i]];
  return cost;
}

/** Keeps the cost at or below a limit that the search sets. */
export class CostBound extends Propagator {
  #limit: number = Infinity;
  readonly #id: number;
  readonly coeffs: readonly number[];

  /** Attaches itself to the network. */
  constructor(private readonly network: Network, private readonly linear: Linear) {
    super(network.store, linear.variables, { idempotent: true });
    this.coeffs = linear.coeffs;
    this.#id = network.queue.propagators.length;
    network.queue.attach([this]);
  }

  /** Sets the limit. What it removes stays removed until the current level is undone. */
  limitTo(limit: number): void {
    this.#limit = limit;
    this.network.queue.wake(this.#id);
  }

  /** The least cost that the bounds allow. */
  floor(): number {
    const { store, scope, coeffs } = this;
    let floor = this.linear.constant;
    for (let i = 0; i < scope.length; i++) {
      floor += coeffs[i] * (coeffs[i] > 0 ? store.min(scope[i]) : store.max(scope[i]));
    }
    return floor;
  }

  override wakesOn(position: number): number {
    return this.coeffs[position] > 0 ? ON_MIN : ON_MAX;
  }

  propagate(): boolean {
    if (this.#limit === Infinity) return true;
    const { store, scope, coeffs } = this;
    const slack = this.#limit - this.floor();
    if (slack < 0) return false;
    for (let i = 0; i < scope.length; i++) {
      const x = scope[i];
      const weight = Math.abs(coeffs[i]);
      if (weight * (store.max(x) - store.min(x)) <= slack) continue;
      const room = Math.floor(slack / weight);
      if (coeffs[i] > 0) store.removeAbove(x, store.min(x) + room);
      else store.removeBelow(x, store.max(x) - room);
    }
    return true;
  }

  /** The limit only falls while a network learns, so the present one explains the past. */
  override explain(evidence: Evidence, x: number, relation: number, value: number): void {
    const limit = this.#limit - this.linear.constant;
    citeExcess(evidence, this.store, this, 1, limit, x, relation, value);
  }

  override explainFailure(evidence: Evidence): void {
    this.explain(evidence, NO_VARIABLE, LE, 0);
  }
}
