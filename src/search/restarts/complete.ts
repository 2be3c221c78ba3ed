import type { Literal } from "../../engine/literal.ts";
import type { Network } from "../../compile/network.ts";
import { LearnedClauses } from "../../engine/learned_clauses.ts";
import type { Task } from "../../runtime/task.ts";
import { CostBound, costOf } from "../optimise/cost_bound.ts";
import type { Search } from "../../engine/search.ts";
import type { SharedState, Strategy } from "../portfolio/strategy.ts";

/** A strategy that restarts, keeps clauses, and so in the end exhausts the search space. */
export abstract class CompleteStrategy implements Strategy {
  protected readonly clauses: LearnedClauses;
  protected readonly bound: CostBound | undefined;
  protected abstract readonly search: Search;
  #limit: number = Infinity;
  #forgetAt: number = 4000;
  #cleanUps: number = 0;

  constructor(protected readonly network: Network, protected readonly shared: SharedState) {
    const { cost } = network.flatModel;
    this.clauses = new LearnedClauses(network.store);
    this.bound = cost && new CostBound(network, cost);
    network.queue.attach([this.clauses]);
  }

  get work(): number {
    return this.network.store.work;
  }

  get decisions(): number {
    return this.search.decisions;
  }

  get failures(): number {
    return this.search.failures;
  }

  *turn(): Task<void> {
    if (!(yield* this.#catchUp()) || !(yield* this.descend())) this.shared.incumbent.close();
  }

  /** Searches from the root and returns there. False means that nothing is left to find. */
  protected abstract descend(): Task<boolean>;

  /** Offers the fixed domains as a solution. Returns false if no better one is wanted. */
  protected offerSolution(): boolean {
    const { store, flatModel: { cost } } = this.network;
    const values = new Int32Array(store.count);
    for (let x = 0; x < store.count; x++) values[x] = store.min(x);
    this.shared.incumbent.offer(values, cost ? costOf(cost, values) : 0);
    return cost !== undefined;
  }

  protected addClauses(clauses: readonly (readonly Literal[])[]): boolean {
    return clauses.every((clause) => this.clauses.addAtRoot(clause));
  }

  /** Brings the root up to date with the best cost and with the clauses of the others. */
  *#catchUp(): Task<boolean> {
    const { incumbent, sharedClauses } = this.shared;
    incumbent.refresh();
    if (incumbent.cost <= this.#limit) this.bound?.limitTo(this.#limit = incumbent.cost - 1);
    if (!this.addClauses(sharedClauses.news()) || !(yield* this.network.queue.settle())) {
      return false;
    }
    if (this.clauses.count >= this.#forgetAt) {
      this.clauses.forget();
      this.#forgetAt = this.clauses.count + 2000 + 100 * ++this.#cleanUps;
    }
    return true;
  }
}
