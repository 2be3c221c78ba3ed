/** The strategy that learns clauses with the linear relaxation among its propagators. */

import type { Network } from "../../compile/network.ts";
import type { Answer } from "../../engine/engine.ts";
import type { Literal } from "../../engine/literal.ts";
import { knapsackBounds } from "../../relaxation/knapsack/lagrangian.ts";
import { RelaxedNetwork } from "../../relaxation/mod.ts";
import type { Task } from "../../runtime/task.ts";
import { ActivityBrancher } from "../branching/activity_brancher.ts";
import type { SharedState } from "../portfolio/strategy.ts";
import { explainedReplica } from "../restarts/learning.ts";
import { Restarts } from "../restarts/restarts.ts";
import { FractionalBrancher } from "./fractional_brancher.ts";
import { neighbourhoodOf } from "./neighbourhood.ts";

/** A turn solves on at the root, adds a round of cuts, tries a neighbourhood, or makes a descent. */
export class BranchAndCut extends Restarts {
  /** The least cost by propagation alone. */
  readonly #plainBound: number;
  #packed: boolean = false;
  #idleRounds: number = 0;
  /** Whether it has made a descent since the last round of cuts. */
  #searched: boolean = false;
  #cutWork: number = 0;
  #neighbourhoodWork: number = 0;
  /** The share of a neighbourhood's literals to keep. It follows what the search can exhaust. */
  #kept: number = 0.9;

  /** `undefined` if nothing in the model is linear. */
  static *on(model: Network, shared: SharedState): Task<BranchAndCut | undefined> {
    const network = yield* explainedReplica(model);
    if (!(yield* network.queue.settle())) return void shared.incumbent.close();
    const relaxed = yield* RelaxedNetwork.of(network);
    return relaxed && new BranchAndCut(relaxed, shared);
  }

  private constructor(private readonly relaxed: RelaxedNetwork, shared: SharedState) {
    const { network, network: { store: { params } } } = relaxed;
    const brancher = () => new FractionalBrancher(relaxed, new ActivityBrancher(network, shared));
    super(network, shared, brancher, {
      restarts: {
        first: params.lpFirstCutoff,
        growth: params.lpCutoffGrowth,
        ceilingGrowth: params.lpCutoffGrowth,
        workPerFailure: params.lpWorkPerFailure,
      },
    });
    this.#plainBound = this.bound?.floor() ?? 0;
  }

  /** The part of the gap between the plain bound and the best solution that the root closes. */
  get #closed(): number {
    const gained = this.relaxed.propagator.rootBound - this.#plainBound;
    if (!this.bound || gained <= 0) return 0;
    const { cost } = this.shared.incumbent;
    return cost === Infinity ? 0.5 : gained / (cost - this.#plainBound);
  }

  /** It pays as far as the relaxation causes the failures, and closes the gap. */
  get weight(): number {
    const { lpGrace, lpLeastWeight } = this.network.store.params;
    const part = this.relaxed.propagator.failures / (this.failures + 1);
    const merit = Math.max(this.#closed ** 3 * Math.min(1, 0.2 + 2 * part), part ** 2 / 4);
    const isPromising = this.#closed > 0 && this.#idleRounds === 0;
    const grace = (isPromising ? lpGrace : lpGrace / 4) / this.work;
    return Math.min(1, Math.max(lpLeastWeight, grace ** 2, merit));
  }

  override *turn(): Task<void> {
    const { relaxed: { relaxation }, network: { store: { params } }, shared } = this;
    if (!(yield* this.catchUp()) || relaxation.outcome === "paused") return;
    const before = this.work, isSolved = relaxation.outcome === "optimal";
    const mayCut = this.#idleRounds < params.lpIdleRounds ||
      this.#searched && this.#cutWork < params.lpCutShare * before;
    const mayRepair = shared.incumbent.exists &&
      this.#neighbourhoodWork < params.lpNeighbourhoodShare * (before - this.#cutWork);
    if (isSolved && !this.#packed) yield* this.#pack();
    else if (isSolved && mayCut) {
      yield* this.#cut();
      this.#cutWork += this.work - before;
    } else if (isSolved && mayRepair) {
      yield* this.#searchNeighbourhood();
      this.#neighbourhoodWork += this.work - before;
    } else {
      this.#searched = true;
      yield* this.solve([], { descents: 1 });
    }
  }

  /** Takes the bounds of the rows that are knapsacks, and tries to complete their packings. */
  *#pack(): Task<void> {
    this.#packed = true;
    const { relaxed: { relaxation }, network: { store }, shared: { incumbent } } = this;
    for (const { bound, choice } of this.bound ? yield* knapsackBounds(store, relaxation) : []) {
      incumbent.raiseBound(bound);
      if (!incumbent.closed) yield* this.#tryBriefly(choice);
    }
  }

  *#cut(): Task<void> {
    const { relaxed, relaxed: { relaxation }, network: { store: { params } } } = this;
    const before = relaxation.objective;
    this.#searched = false;
    const found = yield* relaxed.cut();
    if (!found) this.#idleRounds = Infinity;
    if (!(yield* this.catchUp())) return;
    const gap = Math.min(
      this.shared.incumbent.cost - before,
      Math.max(1, before - this.#plainBound),
    );
    const gained = relaxation.objective - before > params.lpLeastGain * gap;
    if (found) this.#idleRounds = gained ? 0 : this.#idleRounds + 1;
    relaxation.dropIdleRows();
  }

  *#searchNeighbourhood(): Task<void> {
    const { incumbent, random } = this.shared, { lpNeighbourhoodStep } = this.network.store.params;
    const kept = neighbourhoodOf(this.relaxed, incumbent.values, this.#kept, random);
    const { status } = yield* this.#tryBriefly(kept);
    if (status === "failed") this.#kept *= lpNeighbourhoodStep;
    else if (status === "paused") this.#kept = Math.min(1, this.#kept / lpNeighbourhoodStep);
  }

  #tryBriefly(assumptions: readonly Literal[]): Task<Answer> {
    this.relaxed.wake();
    const failures = this.network.store.params.lpNeighbourhoodFailures;
    return this.solve(assumptions, { failures, descents: 1 });
  }

  protected override *catchUp(): Task<boolean> {
    const { relaxed, shared: { incumbent } } = this;
    incumbent.refresh();
    relaxed.limitTo(incumbent.cost - 1);
    if ((yield* super.catchUp()) && this.bound) incumbent.raiseBound(relaxed.propagator.rootBound);
    return !incumbent.closed;
  }
}
