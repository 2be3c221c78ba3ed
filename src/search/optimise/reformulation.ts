/** The cost as core-guided search rewrites it, so that its bound can be read off the domains. */

import type { Linear } from "../../compile/flat_model.ts";
import { type Network, SPARE_MAX } from "../../compile/network.ts";
import { GT, LE, type Literal } from "../../engine/literal.ts";
import type { Propagator } from "../../engine/propagator.ts";
import { AtMost } from "../../propagators/linear/at_most.ts";

/** `weight * sign * x`, with a weight of at least 0. */
export interface CostTerm {
  readonly x: number;
  readonly sign: number;
  weight: number;
}

/**
 * A sum of terms that no solution's cost is below. A core is a set of terms that cannot all be at
 * their least. Their common weight moves to a new variable for their sum, which starts at 1 (the
 * OLL algorithm, on integers). All methods are for the root.
 */
export class Reformulation {
  terms: CostTerm[];
  #constant: number;
  #nextSpare: number;
  /** The sums of the cores since the last `commit`. */
  #pending: { term: CostTerm; definition: Propagator }[] = [];

  constructor(private readonly network: Network, { variables, coeffs, constant }: Linear) {
    this.terms = variables.map((x, i) => ({
      x,
      sign: Math.sign(coeffs[i]),
      weight: Math.abs(coeffs[i]),
    }));
    this.#constant = constant;
    this.#nextSpare = network.flatModel.domains.length;
  }

  least({ x, sign }: CostTerm): number {
    return sign > 0 ? this.network.store.min(x) : -this.network.store.max(x);
  }

  span({ x }: CostTerm): number {
    return this.network.store.max(x) - this.network.store.min(x);
  }

  /** The literal that a term is at most `excess` above its least. */
  within(term: CostTerm, excess: number): Literal {
    const limit = this.least(term) + excess;
    return term.sign > 0
      ? { x: term.x, relation: LE, value: limit }
      : { x: term.x, relation: GT, value: -limit - 1 };
  }

  bound(): number {
    return [...this.terms, ...this.#pending.map(({ term }) => term)]
      .reduce((sum, term) => sum + term.weight * this.least(term), this.#constant);
  }

  /** What a cost of at most `limit` leaves of the terms. */
  hardening(limit: number): Literal[] {
    const slack = limit - this.bound();
    return this.terms.filter((term) => term.weight * this.span(term) > slack)
      .map((term) => this.within(term, Math.floor(slack / term.weight)));
  }

  /** Takes in that some term of a core is above the least that it has now. */
  relax(core: readonly CostTerm[]): void {
    const { store } = this.network;
    const weight = core.reduce((least, term) => Math.min(least, term.weight), Infinity);
    const least = core.reduce((sum, term) => sum + this.least(term), 0);
    const span = core.reduce((sum, term) => sum + this.span(term), 0);
    for (const term of core) term.weight -= weight;
    this.terms = this.terms.filter((term) => term.weight > 0);
    this.#constant += weight * (least + 1);
    // Without a variable for the sum, the bound still holds but cannot rise on this core again.
    if (this.#nextSpare === store.count || span > SPARE_MAX) return;
    const x = this.#nextSpare++;
    store.removeAbove(x, Math.max(0, span - 1));
    const definition = new AtMost(store, {
      variables: [x, ...core.map((term) => term.x)],
      coeffs: [-1, ...core.map((term) => term.sign)],
      limit: least + 1,
    });
    this.#pending.push({ term: { x, sign: 1, weight }, definition });
  }

  /** Brings the new sums into play, and tells whether there were any. Cores stay disjoint till then. */
  commit(): boolean {
    const pending = this.#pending.splice(0);
    if (pending.length === 0) return false;
    this.network.queue.attach(pending.map(({ definition }) => definition));
    this.network.store.work += 10 * this.network.queue.propagators.length;
    this.terms = this.terms.concat(pending.map(({ term }) => term));
    return true;
  }
}
