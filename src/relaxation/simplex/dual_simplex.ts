/**
 * The bounded dual simplex method, with steepest-edge pricing and a bound-flipping ratio test.
 * It works in floating point, so what it finds is only ever a suggestion.
 */

import { TINY } from "./eta_file.ts";
import { withRoom } from "./matrix.ts";
import { AT_LOWER, AT_UPPER, BASIC, DUAL_TOLERANCE, type Tableau } from "./tableau.ts";

/** `cutoff`: the objective has passed its limit. `paused`: the steps ran out. */
export type Outcome = "optimal" | "infeasible" | "cutoff" | "paused";

const PRIMAL_TOLERANCE = 1e-7;
const PIVOT_TOLERANCE = 1e-8;
const MAX_UPDATES = 100;
/** One ratio test passes at most this many groups of breakpoints, as each takes a scan. */
const MAX_PASSES = 40;

export class DualSimplex {
  pivots: number = 0;
  /** After `infeasible`, the tableau's `rho` times this is a ray of the dual. */
  direction: number = 1;
  #candidates: Int32Array = new Int32Array();
  /** The candidates from here on are to go to their other bounds. */
  #firstFlip: number = 0;
  #candidateCount: number = 0;
  #column: Float64Array = new Float64Array();
  #updates: number = 0;
  /** The entries that updates have added to the inverse, summed over the pivots that paid for them. */
  #burden: number = 0;
  #freshSize: number = 0;

  constructor(private readonly tableau: Tableau) {}

  /** Call it when the tableau was refactorised from outside. */
  onRefactorised(): void {
    this.#updates = this.#burden = 0;
    this.#freshSize = this.tableau.inverse.size;
  }

  /** Pivots until the tableau has counted `lastStep`. Every basis on the way is dual feasible. */
  solve(cutoff: number, lastStep: number): Outcome {
    const { tableau } = this;
    this.#candidates = withRoom(this.#candidates, tableau.n + tableau.basis.length);
    this.#column = withRoom(this.#column, tableau.basis.length);
    tableau.followMoves();
    for (;;) {
      if (tableau.objective > cutoff) return "cutoff";
      const p = this.#chooseRow();
      if (p < 0) return "optimal";
      if (tableau.steps > lastStep) return "paused";
      const leaving = tableau.basis[p];
      const above = tableau.values[leaving] - tableau.upper[leaving];
      this.direction = above > 0 ? 1 : -1;
      const weight = tableau.weights[leaving] = tableau.loadRow(p);
      const q = this.#ratioTest(
        above > 0 ? above : tableau.lower[leaving] - tableau.values[leaving],
      );
      if (q < 0) return "infeasible";
      const sound = this.#pivot(p, q, weight);
      this.#burden += tableau.inverse.size - this.#freshSize;
      const price = 15 * this.#freshSize + 10 * (tableau.n + tableau.basis.length);
      if (!sound || this.#updates >= MAX_UPDATES || this.#burden > price) {
        tableau.refactorise();
        this.onRefactorised();
      }
    }
  }

  /** The row whose basic variable is furthest outside its bounds, by steepest edge, or -1. */
  #chooseRow(): number {
    const { basis, values, lower, upper, weights } = this.tableau;
    let best = -1, bestScore = 0;
    for (let i = 0; i < basis.length; i++) {
      const j = basis[i], value = values[j];
      const excess = value > upper[j] ? value - upper[j] : lower[j] - value;
      if (excess <= PRIMAL_TOLERANCE || excess * excess <= bestScore * weights[j]) continue;
      if (excess <= 1e-13 * Math.abs(value)) continue;
      bestScore = excess * excess / weights[j];
      best = i;
    }
    this.tableau.steps += 2 * basis.length + 30;
    return best;
  }

  /**
   * The entering variable, or -1 if the row cannot be met. Variables whose whole range does not
   * make up for the row's `excess` are passed and flipped. Among near ties, the largest pivot wins.
   */
  #ratioTest(excess: number): number {
    const { alpha, listed, states, reduced, lower, upper } = this.tableau;
    const candidates = this.#candidates;
    let count = 0;
    for (let k = 0; k < listed.size; k++) {
      const j = listed.items[k];
      if (states[j] === BASIC || lower[j] === upper[j]) continue;
      const slope = (states[j] === AT_LOWER ? alpha[j] : -alpha[j]) * this.direction;
      if (slope > PIVOT_TOLERANCE) candidates[count++] = j;
    }
    this.#candidateCount = count;
    for (let pass = 1; count > 0; pass++) {
      this.#firstFlip = count;
      this.tableau.steps += 4 * count;
      let step = Infinity;
      for (let k = 0; k < count; k++) {
        const j = candidates[k];
        const room = Math.max(0, states[j] === AT_LOWER ? reduced[j] : -reduced[j]);
        step = Math.min(step, (room + DUAL_TOLERANCE) / Math.abs(alpha[j]));
      }
      let best = -1;
      for (let k = count - 1; k >= 0; k--) {
        const j = candidates[k], size = Math.abs(alpha[j]);
        if ((states[j] === AT_LOWER ? reduced[j] : -reduced[j]) > step * size) continue;
        excess -= size * (upper[j] - lower[j]);
        if (best < 0 || size > Math.abs(alpha[best])) best = j;
        candidates[k] = candidates[--count];
        candidates[count] = j;
      }
      if (excess <= PRIMAL_TOLERANCE || pass === MAX_PASSES) return best;
    }
    return -1;
  }

  /** Exchanges the variable of row `p` for `q`. Returns false if the inverse has lost accuracy. */
  #pivot(p: number, q: number, weight: number): boolean {
    const { tableau, direction } = this;
    const { basis, states, values, reduced, weights, alpha, listed, rho, inverse } = tableau;
    const column = this.#column.fill(0, 0, basis.length);
    tableau.addColumn(q, 1, column);
    tableau.steps += inverse.forward(column);
    const pivot = column[p];
    const sound = Math.abs(pivot - alpha[q]) <= 1e-6 * Math.abs(pivot);
    if (!sound && (this.#updates > 0 || pivot === 0)) return false;
    for (let k = this.#firstFlip; k < this.#candidateCount; k++) {
      states[this.#candidates[k]] ^= AT_UPPER;
      tableau.moveToBound(this.#candidates[k]);
    }
    tableau.followMoves();

    const leaving = basis[p];
    const bound = direction > 0 ? tableau.upper[leaving] : tableau.lower[leaving];
    const move = (values[leaving] - bound) / pivot;
    tableau.objective += move * reduced[q];
    tableau.steps += inverse.forward(rho) + 2 * basis.length;
    for (let i = 0; i < basis.length; i++) {
      const entry = column[i];
      if (entry < TINY && entry > -TINY || i === p) continue;
      const j = basis[i], ratio = entry / pivot;
      values[j] -= move * entry;
      weights[j] = Math.max(1e-4, weights[j] + ratio * (ratio * weight - 2 * rho[i]));
      inverse.add(i, entry);
      tableau.steps += 6;
    }
    inverse.close(p, pivot);
    values[q] += move;
    values[leaving] = bound;
    weights[q] = Math.max(1e-4, weight / (pivot * pivot));

    const step = direction * Math.max(0, direction * reduced[q] / alpha[q]);
    for (let k = 0; step !== 0 && k < listed.size; k++) {
      const j = listed.items[k];
      if (states[j] !== BASIC) reduced[j] -= step * alpha[j];
    }
    reduced[q] = 0;
    reduced[leaving] = -step;
    states[leaving] = direction > 0 ? AT_UPPER : AT_LOWER;
    states[q] = BASIC;
    basis[p] = q;
    this.pivots++;
    this.#updates++;
    return sound;
  }
}
