/** Branches where the relaxation's point is fractional, and follows the point where it is not. */

import { EQ, GT, holds, LE, type Literal } from "../../engine/literal.ts";
import type { Brancher, ConflictListener, Orders } from "../../engine/orders.ts";
import type { RelaxedNetwork } from "../../relaxation/mod.ts";
import { fractionality, HIDDEN, VALUE } from "../../relaxation/program.ts";
import { PseudoCosts } from "./pseudo_costs.ts";

const EPSILON = 1e-5;

/** A decision whose effect on the bound is yet to be seen. */
interface Branching {
  readonly side: number;
  readonly value: number;
  readonly objective: number;
}

/**
 * A column scores by the gains that its two branches are expected to bring, and by its variable's
 * part in recent conflicts. Branches that were seldom seen are tried first (reliability branching).
 */
export class FractionalBrancher implements Brancher {
  readonly onConflict: ConflictListener;
  readonly #pseudoCosts: PseudoCosts;
  readonly #columnsOf: number[][] = [];
  readonly #activity: Float64Array;
  #increment: number = 1;
  #decision: Literal | undefined;
  #last: Branching | undefined;
  #trialWork: number = 0;

  /** `fallback` picks among the variables that are left, and values where the point has none. */
  constructor(private readonly relaxed: RelaxedNetwork, private readonly fallback: Brancher) {
    const { columns } = relaxed.relaxation.program;
    this.#pseudoCosts = new PseudoCosts(columns.length);
    this.#activity = new Float64Array(relaxed.network.store.count);
    columns.forEach(({ x, relation }, j) => {
      if (relation !== HIDDEN) (this.#columnsOf[x] ??= []).push(j);
    });
    this.onConflict = (x, relation, value) => {
      this.#activity[x] += this.#increment;
      fallback.onConflict?.(x, relation, value);
    };
  }

  begin(): Orders {
    const { variables, values } = this.fallback.begin();
    this.#last = undefined;
    return {
      variables: {
        select: () => (this.#decision = this.#branch())?.x ?? variables.select(),
        onFailure: (x, culprits, afterDecision) => {
          this.#onFailure();
          variables.onFailure(x, culprits, afterDecision);
        },
      },
      values: {
        pivots: values.pivots,
        choose: (x) => values.choose(x),
        literal: (x) => this.#decision ?? this.#towardsPoint(x),
      },
    };
  }

  #onFailure(): void {
    const { relaxed } = this;
    this.#observe(Infinity);
    relaxed.wake();
    if ((this.#increment /= relaxed.network.store.params.activityDecay) < 1e100) return;
    this.#activity.forEach((activity, x) => this.#activity[x] = activity / this.#increment);
    this.#increment = 1;
  }

  #observe(objective: number): void {
    if (this.#last) this.#record(this.#last, objective);
    this.#last = undefined;
  }

  /** A branch that fails has gained at least what was left to the limit. */
  #record({ side, value, objective }: Branching, after: number): void {
    const gain = Math.min(after, this.relaxed.propagator.limit + 1) - objective;
    this.#pseudoCosts.record(side, value, gain < Infinity ? gain : 2 * this.#pseudoCosts.mean);
  }

  #branch(): Literal | undefined {
    const { relaxation, network: { store } } = this.relaxed;
    if (relaxation.outcome !== "optimal") return this.#last = undefined;
    const { point, objective, program: { columns } } = relaxation;
    this.#observe(objective);
    const candidates: number[] = [];
    for (let j = 0; j < point.length; j++) {
      if (fractionality(point[j]) > EPSILON && this.#splits(j)) candidates.push(j);
    }
    store.work += (point.length >> 1) + 10 * candidates.length;
    if (candidates.length === 0) return undefined;
    const j = this.#choose(candidates, objective), value = point[j];
    const { x, relation, value: threshold } = columns[j];
    const rises = relation === EQ || value - Math.floor(value) > store.params.lpRoundUpFrom;
    this.#last = { side: 2 * j + Number(rises), value, objective };
    if (relation === EQ) return { x, relation, value: threshold };
    return { x, relation: rises ? GT : LE, value: relation === GT ? threshold : Math.floor(value) };
  }

  /** Whether the store has values on both sides of the column's value. */
  #splits(j: number): boolean {
    const { relaxation: { point, program }, network: { store } } = this.relaxed;
    const { x, relation, value } = program.columns[j];
    if (relation === HIDDEN) return false;
    if (relation === VALUE) return store.min(x) < point[j] && point[j] < store.max(x);
    return !holds(store, x, relation, value) && !holds(store, x, relation ^ 1, value);
  }

  #choose(candidates: number[], objective: number): number {
    const { relaxation, propagator: { limit }, network: { store, store: { params } } } =
      this.relaxed;
    const { point, lower, upper, program: { columns } } = relaxation, costs = this.#pseudoCosts;
    const meanActivity = candidates.reduce((sum, j) => sum + this.#activity[columns[j].x], 1e-9) /
      candidates.length;
    const scoreOf = (j: number): number => {
      const [down, up] = [costs.estimate(2 * j, point[j]), costs.estimate(2 * j + 1, point[j])];
      const least = params.lpLeastBranchGain * costs.mean,
        activity = this.#activity[columns[j].x] / meanActivity;
      return (down + least) * (up + least) * (1 + params.lpConflictWeight * activity);
    };
    const unknown = candidates.filter((j) => costs.experience(j) < params.lpReliability);
    const mayTry = (): boolean => this.#trialWork < params.lpTrialShare * store.work;
    if (candidates.length > 1 && relaxation.program.cost.columns.length > 0 && mayTry()) {
      for (const j of unknown.sort((a, b) => scoreOf(b) - scoreOf(a)).slice(0, params.lpTrials)) {
        const before = store.work, value = point[j];
        const down = relaxation.tryBounds(
          j,
          lower[j],
          Math.floor(value),
          limit,
          params.lpTrialWork,
        );
        this.#record({ side: 2 * j, value, objective }, down);
        const up = relaxation.tryBounds(j, Math.ceil(value), upper[j], limit, params.lpTrialWork);
        this.#record({ side: 2 * j + 1, value, objective }, up);
        this.#trialWork += store.work - before;
        if (down === Infinity || up === Infinity) return j;
      }
    }
    let best = candidates[0], bestScore = -1;
    for (const j of candidates) {
      const score = scoreOf(j);
      if (score <= bestScore) continue;
      best = j;
      bestScore = score;
    }
    return best;
  }

  /** An open literal on `x` that the point favours, if it says anything of `x`. */
  #towardsPoint(x: number): Literal | undefined {
    const { relaxation: { outcome, point, program }, network: { store } } = this.relaxed;
    if (outcome !== "optimal") return undefined;
    let best: Literal | undefined, bestShare = -Infinity;
    for (const j of this.#columnsOf[x] ?? []) {
      const { relation, value } = program.columns[j];
      const literal = relation === VALUE ? { x, relation: EQ, value: Math.round(point[j]) } : {
        x,
        relation: point[j] > 0.5 || relation === EQ && point[j] > EPSILON ? relation : relation ^ 1,
        value,
      };
      const share = relation === VALUE ? 0.01 : relation === EQ ? point[j] : 0.02;
      if (share <= bestShare || holds(store, x, literal.relation, literal.value)) continue;
      if (holds(store, x, literal.relation ^ 1, literal.value)) continue;
      best = literal;
      bestShare = share;
    }
    return best;
  }
}
