/** The complete strategies: an engine that restarts under the best cost so far. */

import type { Network } from "../../compile/network.ts";
import { type Answer, type Budget, Engine, type EngineOptions } from "../../engine/engine.ts";
import type { Literal } from "../../engine/literal.ts";
import type { Brancher } from "../../engine/orders.ts";
import type { Task } from "../../runtime/task.ts";
import { CostBound, costOf } from "../optimise/cost_bound.ts";
import type { SharedState, Strategy } from "../portfolio/strategy.ts";

/**
 * Makes one descent in each turn, and exchanges solutions, bounds and short clauses with the other
 * strategies. The network says whether it learns, and the brancher where it looks.
 */
export class Restarts implements Strategy {
  protected readonly engine: Engine;
  protected readonly bound: CostBound | undefined;
  #limit: number = Infinity;

  /** The network must be at its root, with any further propagators attached. */
  constructor(
    protected readonly network: Network,
    protected readonly shared: SharedState,
    brancherFor: (bound: CostBound | undefined) => Brancher,
    options?: EngineOptions,
  ) {
    const { cost, domains } = network.flatModel;
    this.bound = cost && new CostBound(network, cost);
    this.engine = new Engine(network, brancherFor(this.bound), options);
    this.engine.onClause = (clause) => {
      if (clause.every(({ x }) => x < domains.length)) shared.sharedClauses.post(clause);
    };
  }

  get work(): number {
    return this.network.store.work;
  }

  get decisions(): number {
    return this.engine.search.decisions;
  }

  get failures(): number {
    return this.engine.search.failures;
  }

  *turn(): Task<void> {
    if (yield* this.catchUp()) yield* this.solve([], { descents: 1 });
  }

  /** Brings the root up to date. False means that nothing is left to find. */
  protected *catchUp(): Task<boolean> {
    const { engine, bound, shared: { incumbent, sharedClauses } } = this;
    incumbent.refresh();
    if (incumbent.cost <= this.#limit) bound?.limitTo(this.#limit = incumbent.cost - 1);
    for (const clause of sharedClauses.news()) engine.addClause(clause, clause.length);
    if (!(yield* engine.settle())) incumbent.close();
    else if (bound) incumbent.raiseBound(bound.floor());
    return !incumbent.closed;
  }

  /** Asks the engine, and tells the other strategies of a solution, or that there is no other. */
  protected *solve(assumptions: readonly Literal[], budget: Budget): Task<Answer> {
    const { network: { flatModel: { cost } }, shared: { incumbent } } = this;
    const answer = yield* this.engine.solve(assumptions, budget);
    if (answer.status === "solution") {
      incumbent.offer(answer.values, cost ? costOf(cost, answer.values) : 0);
      if (!cost) incumbent.close();
    } else if (answer.status === "failed" && answer.core.length === 0) incumbent.close();
    return answer;
  }
}
