/** The linear relaxation as a propagator: a bound on the cost, reduced-cost fixing and Farkas proofs. */

import type { Explanation } from "../engine/explanation.ts";
import { Propagator } from "../engine/propagator.ts";
import type { Store } from "../engine/store.ts";
import { Combination, MAX_SCALE } from "./combination.ts";
import { addBound, HIDDEN, narrow } from "./program.ts";
import { type Relaxation, STEPS_PER_WORK } from "./relaxation.ts";

/** The bounds that made one inequality tight. They last as long as the level that used them. */
interface Premises {
  /** Triples of a column, its coefficient and its bound, where that is not the root's. */
  readonly terms: number[];
  /** Where each triple starts, by what it adds to the sum, least first. Sorted when first asked. */
  order?: number[];
}

/** A narrowing of a column, or a failure if that is -1, and by how much its premises overshoot. */
interface Deduction {
  readonly premises: Premises;
  readonly column: number;
  readonly excess: number;
}

/**
 * The simplex method suggests a multiplier for each row. With these rounded, the rows and the limit
 * on the cost add up to one inequality in exact integers, and that alone prunes and explains. So a
 * wrong answer of the simplex method costs time, and never a solution.
 */
export class RelaxationPropagator extends Propagator {
  /** The most that a solution may cost. It only falls, so the present one explains the past. */
  limit: number = Infinity;
  /** No solution within the root's domains and the limit costs less. */
  rootBound: number = -Infinity;
  /** While this is set it does nothing. */
  asleep: boolean = false;
  /** How often it has failed. */
  failures: number = 0;
  readonly #combination: Combination;
  readonly #deductions: Deduction[] = [];
  /** Reversible: how many deductions are of this branch. */
  readonly #countAt: number;
  #usedLimit: number = Infinity;

  constructor(store: Store, private readonly relaxation: Relaxation) {
    const { columns } = relaxation.program;
    const scope = new Set(columns.filter(({ relation }) => relation !== HIDDEN).map(({ x }) => x));
    super(store, [...scope], { cost: "heavy", incremental: true });
    this.#combination = new Combination(columns.length);
    this.#countAt = store.trail.allocate();
  }

  override constraintScopes(): Iterable<readonly number[]> {
    return [];
  }

  override culprits(): readonly number[] {
    return [];
  }

  propagate(): boolean {
    const { store, relaxation } = this;
    if (this.asleep) return true;
    const isNew = relaxation.readBounds() || this.limit !== this.#usedLimit;
    if (!isNew && relaxation.outcome === "optimal" && store.trail.depth > 0) return true;
    this.#usedLimit = this.limit;
    const outcome = relaxation.solve(this.limit, store.params.lpWorkPerCall);
    const before = this.#combination.steps;
    const consistent = outcome === "infeasible" ? this.#refute() : this.#boundCost();
    store.work += Math.ceil((this.#combination.steps - before) / STEPS_PER_WORK);
    if (!consistent) {
      this.failures++;
      relaxation.outcome = "paused";
    }
    return consistent;
  }

  #refute(): boolean {
    const { rows } = this.relaxation, multipliers = this.relaxation.multipliers();
    const largest = multipliers.reduce((most, each) => Math.max(most, Math.abs(each)), 0);
    for (let i = 0; i < rows.length; i++) multipliers[i] /= -largest;
    if (this.#combination.combine(rows, multipliers, 0, MAX_SCALE) === 0) return true;
    return this.#enforce(this.#combination.side - this.#combination.least(this.relaxation));
  }

  #boundCost(): boolean {
    const { rows, program: { cost } } = this.relaxation;
    const isRoot = this.store.trail.depth === 0;
    if (this.limit === Infinity && !isRoot) return true;
    const multipliers = this.relaxation.multipliers();
    for (let i = 0; i < rows.length; i++) multipliers[i] = -multipliers[i];
    const scale = this.#combination.combine(rows, multipliers, cost.reach, MAX_SCALE);
    if (scale < 1) return true;
    this.#combination.add(cost, scale);
    // The terms of the cost, times the scale, come to at least this.
    const floor = this.#combination.least(this.relaxation) - this.#combination.side;
    if (isRoot) this.rootBound = Math.max(this.rootBound, Math.ceil(floor / scale) + cost.constant);
    const limit = this.limit - cost.constant;
    return limit >= cost.reach || this.#enforce(scale * Math.max(limit, -cost.reach - 1) - floor);
  }

  /** Keeps the combination within `slack` of its least value. */
  #enforce(slack: number): boolean {
    if (slack < 0) {
      this.#note(this.#premises(), -1, -slack - 1);
      return false;
    }
    const { coeffs, support: { items, size } } = this.#combination;
    const { lower, upper, program: { columns } } = this.relaxation;
    let premises: Premises | undefined;
    for (let k = 0; k < size; k++) {
      const j = items[k], weight = Math.abs(coeffs[j]), range = upper[j] - lower[j];
      if (weight * range <= slack || columns[j].relation === HIDDEN) continue;
      const room = Math.floor(slack / weight);
      // Each narrowing solves the program again, so a long range must not shrink step by step.
      if (room > 16 && room > 0.9 * range) continue;
      this.#note(premises ??= this.#premises(), j, weight * (room + 1) - slack - 1);
      const rising = coeffs[j] < 0;
      if (!narrow(this.store, columns[j], rising, rising ? upper[j] - room : lower[j] + room)) {
        return false;
      }
    }
    return true;
  }

  #premises(): Premises {
    const { coeffs, support: { items, size } } = this.#combination;
    const { lower, upper, program: { root } } = this.relaxation;
    const terms: number[] = [];
    for (let k = 0; k < size; k++) {
      const j = items[k], coeff = coeffs[j];
      if (coeff > 0 && lower[j] > root.lower[j]) terms.push(j, coeff, lower[j]);
      else if (coeff < 0 && upper[j] < root.upper[j]) terms.push(j, coeff, upper[j]);
    }
    return { terms };
  }

  #note(premises: Premises, column: number, excess: number): void {
    const { store, store: { trail } } = this;
    if (trail.depth === 0) return;
    const count = trail.get(this.#countAt);
    this.#deductions[count] = { premises, column, excess };
    trail.set(this.#countAt, count + 1);
    store.note(count);
  }

  /** Cites the premises, but for the lightest ones that the excess makes up for. */
  override explain(explanation: Explanation): void {
    const { columns, root } = this.relaxation.program;
    const { premises, column, excess } = this.#deductions[explanation.detail];
    const { terms } = premises;
    const gainAt = (at: number): number =>
      terms[at + 1] * (terms[at + 2] - (terms[at + 1] > 0 ? root.lower : root.upper)[terms[at]]);
    premises.order ??= Array.from({ length: terms.length / 3 }, (_, k) => 3 * k)
      .sort((a, b) => gainAt(a) - gainAt(b));
    this.store.work += terms.length;
    let spare = excess;
    for (const at of premises.order) {
      if (terms[at] === column) continue;
      const coeff = terms[at + 1],
        steps = Math.floor(Math.min(spare, gainAt(at)) / Math.abs(coeff));
      const isNeeded = gainAt(at) > spare;
      spare -= steps * Math.abs(coeff);
      if (!isNeeded) continue;
      addBound(
        explanation,
        columns[terms[at]],
        coeff > 0,
        terms[at + 2] - Math.sign(coeff) * steps,
      );
    }
  }

  override explainFailure(explanation: Explanation): void {
    if (this.store.trail.depth > 0) this.explain(explanation);
  }
}
