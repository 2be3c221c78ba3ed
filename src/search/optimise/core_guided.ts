/** Raises the bound on the cost from below: by cores of its terms, and by shaving single terms. */

import type { Network } from "../../compile/network.ts";
import { type Literal, negation } from "../../engine/literal.ts";
import type { Task } from "../../runtime/task.ts";
import type { SharedState } from "../portfolio/strategy.ts";
import { explainedReplica, Learning } from "../restarts/learning.ts";
import { type CostTerm, Reformulation } from "./reformulation.ts";

/**
 * Assumes that the heaviest terms of the cost are all at their least. A failure raises the bound;
 * a solution lets lighter terms in. A term that fails on its own is shaved in growing strides,
 * which for a cost of one variable is all there is to do.
 */
export class CoreGuided extends Learning {
  readonly #cost: Reformulation;
  /** Lighter terms are not assumed yet. */
  #stratum: number = Infinity;
  /** The term being shaved, how far above its least it is tried, and a value that it can take. */
  #shaving: { term: CostTerm; stride: number; reached: number } | undefined;
  /** The share of the gap that recent turns closed, and their work. */
  #gain: number = 0;
  #effort: number = 0;

  static override *on(network: Network, shared: SharedState): Task<CoreGuided> {
    const { sumsPerCostTerm, spareSums } = network.store.params;
    const terms = network.flatModel.cost!.variables.length;
    const spare = terms > 1 ? sumsPerCostTerm * terms + spareSums : 0;
    return new CoreGuided(yield* explainedReplica(network, spare), shared);
  }

  constructor(network: Network, shared: SharedState) {
    super(network, shared);
    this.#cost = new Reformulation(network, network.flatModel.cost!);
  }

  /** High while, at its recent pace, it would close the gap in a few times its work so far. */
  override get weight(): number {
    const { corePatience, coreGrace, leastCoreWeight } = this.network.store.params;
    const outlook = corePatience * this.work * this.#gain / (this.#effort + 1);
    return Math.min(1, Math.max(leastCoreWeight, outlook, coreGrace / (this.work + 1)));
  }

  override *turn(): Task<void> {
    const { incumbent } = this.shared;
    const [before, work] = [this.#cost.bound(), this.work];
    if (!(yield* this.catchUp())) return;
    for (const literal of this.#cost.hardening(incumbent.cost - 1)) {
      this.engine.addClause([literal]);
    }
    if (!(yield* this.catchUp())) return;
    if (this.#shaving) yield* this.#shave();
    else yield* this.#findCore();
    if (incumbent.closed || !(yield* this.catchUp())) return;
    const bound = this.#cost.bound();
    incumbent.raiseBound(bound);
    this.network.store.work += 20 * this.#cost.terms.length;
    // What lies further back than a third of all its work fades.
    const kept = Math.exp(-3 * (this.work - work) / this.work);
    this.#gain = kept * this.#gain + (bound - before) / Math.max(1, incumbent.cost - before);
    this.#effort = kept * this.#effort + this.work - work;
  }

  *#findCore(): Task<void> {
    const cost = this.#cost;
    const open = cost.terms.filter((term) => cost.span(term) > 0);
    const heaviest = (terms: CostTerm[]): number =>
      terms.reduce((most, { weight }) => Math.max(most, weight), 0);
    if (this.#stratum === Infinity) this.#stratum = heaviest(open);
    const assumed = new Map(
      open.filter(({ weight }) => weight >= this.#stratum)
        .map((term) => [cost.within(term, 0), term]),
    );
    const answer = yield* this.solve([...assumed.keys()], { descents: 1 });
    if (answer.status === "failed") {
      const core = yield* this.#minimised(answer.core);
      this.engine.addClause(core.map(negation));
      const terms = core.map((literal) => assumed.get(literal)!);
      // What was learned meanwhile may have raised a term, and then the core says nothing new.
      const fresh = terms.every((term, i) => cost.within(term, 0).value === core[i].value);
      if (terms.length === 1) this.#shaving = { term: terms[0], stride: 1, reached: Infinity };
      else if (terms.length > 1 && fresh) cost.relax(terms);
    } else if (!cost.commit() && answer.status === "solution") {
      const next = heaviest(open.filter(({ weight }) => weight < this.#stratum));
      this.#stratum = Math.min(next, this.#stratum * this.network.store.params.stratumFall);
    }
  }

  /** Drops the assumptions without which propagation alone, or a very short search, still fails. */
  *#minimised(found: readonly Literal[]): Task<readonly Literal[]> {
    const { coreMinimisingWork, coreMinimisingFailures } = this.network.store.params;
    const end = this.work + coreMinimisingWork;
    let core = found;
    for (const literal of found) {
      if (core.length <= 1 || this.work > end) break;
      if (!core.includes(literal)) continue;
      const rest = core.filter((other) => other !== literal);
      const answer = yield* this.solve(rest, { failures: coreMinimisingFailures });
      if (answer.status === "failed") core = answer.core;
    }
    return core;
  }

  *#shave(): Task<void> {
    const shaving = this.#shaving!;
    const { term } = shaving;
    const cost = this.#cost;
    const room = Math.min(cost.span(term), shaving.reached - cost.least(term));
    const stride = Math.min(shaving.stride, Math.floor(room / 2));
    if (room <= 0 || stride === 0) return void (this.#shaving = undefined);
    const literal = cost.within(term, stride);
    const answer = yield* this.solve([literal], { descents: 1 });
    if (answer.status === "failed") this.engine.addClause([negation(literal)]);
    if (answer.status === "solution") shaving.reached = cost.least(term) + stride;
    shaving.stride = answer.status === "failed" ? 2 * stride : Math.floor(stride / 2);
  }
}
