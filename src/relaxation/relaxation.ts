/** The linear program of a store's current bounds, with only those rows that have mattered lately. */

import type { Store } from "../engine/store.ts";
import { HIDDEN, lowerOf, type Program, type Row, upperOf } from "./program.ts";
import { RowPool } from "./row_pool.ts";
import { DualSimplex, type Outcome } from "./simplex/dual_simplex.ts";
import {
  columnScalesOf,
  PERTURBATION,
  type ScaledCosts,
  scaledCostsOf,
} from "./simplex/scaling.ts";
import { BASIC, Tableau } from "./simplex/tableau.ts";

/** So many elementary operations make a unit of `store.work`. */
export const STEPS_PER_WORK = 5;

export class Relaxation {
  /** The bounds as of the last `readBounds`. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The optimal point, while `outcome` is `optimal`. */
  readonly point: Float64Array;
  outcome: Outcome = "paused";
  readonly pool: RowPool;
  readonly #tableau: Tableau;
  readonly #simplex: DualSimplex;
  readonly #costs: ScaledCosts;
  #multipliers: Float64Array = new Float64Array();
  /** The tableau's count of steps when the pool was last searched, and what that search took. */
  #searchedAt: number = 0;
  #searchSteps: number = 0;
  #chargedSteps: number = 0;

  constructor(private readonly store: Store, readonly program: Program) {
    const n = program.columns.length;
    const scales = columnScalesOf(program);
    this.lower = new Float64Array(n);
    this.upper = new Float64Array(n);
    this.point = new Float64Array(n);
    this.#costs = scaledCostsOf(program, scales);
    this.#tableau = new Tableau(n, scales, this.#costs.costs);
    this.#simplex = new DualSimplex(this.#tableau);
    this.pool = new RowPool(program, store.params);
    for (let j = 0; j < n; j++) this.#setBounds(j, program.root.lower[j], program.root.upper[j]);
  }

  /** The rows that the simplex method now sees. */
  get rows(): readonly Row[] {
    return this.#tableau.rows;
  }

  get pivots(): number {
    return this.#simplex.pivots;
  }

  /** About the least cost within the bounds. It only rises while they are solved for. */
  get objective(): number {
    return this.#costs.offset + this.#costs.unit * this.#tableau.objective;
  }

  /** Takes over the store's bounds, and tells whether any had changed. */
  readBounds(): boolean {
    const { store, lower, upper, program: { columns, root } } = this;
    let changed = false;
    for (let j = 0; j < columns.length; j++) {
      const column = columns[j];
      if (column.relation === HIDDEN) continue;
      const low = lowerOf(store, column), high = upperOf(store, column);
      if (low === lower[j] && high === upper[j]) continue;
      this.#setBounds(j, low, high);
      changed = true;
    }
    if (store.trail.depth === 0) {
      root.lower.set(lower);
      root.upper.set(upper);
    }
    store.work += columns.length;
    return changed;
  }

  #setBounds(j: number, low: number, high: number): void {
    const tableau = this.#tableau;
    tableau.lower[j] = (this.lower[j] = low) / tableau.columnScales[j];
    tableau.upper[j] = (this.upper[j] = high) / tableau.columnScales[j];
    if (tableau.states[j] !== BASIC) tableau.place(j);
  }

  /** Solves for about `work`, or until the cost is above `limit`, taking in violated rows. */
  solve(limit: number, work: number): Outcome {
    const cutoff = this.#cutoffFor(limit), lastStep = this.#tableau.steps + work * STEPS_PER_WORK;
    const before = this.pivots;
    do this.outcome = this.#simplex.solve(cutoff, lastStep); while (
      this.outcome === "optimal" && this.#takeViolatedRows()
    );
    if (this.pivots > before) this.pool.age(this.rows, (i) => this.#isTight(i));
    this.#charge();
    return this.outcome;
  }

  /**
   * About the least cost if column `j` were from `low` to `high`, after at most `work`. It leaves
   * `point` and `outcome` as they were, and the basis where it got to.
   */
  tryBounds(j: number, low: number, high: number, limit: number, work: number): number {
    const [oldLow, oldHigh] = [this.lower[j], this.upper[j]];
    this.#setBounds(j, low, high);
    const lastStep = this.#tableau.steps + work * STEPS_PER_WORK;
    const outcome = this.#simplex.solve(this.#cutoffFor(limit), lastStep);
    const objective = outcome === "infeasible" || outcome === "cutoff" ? Infinity : this.objective;
    this.#setBounds(j, oldLow, oldHigh);
    this.#charge();
    return objective;
  }

  #cutoffFor(limit: number): number {
    const { offset, unit } = this.#costs;
    return (limit + 2 * PERTURBATION + 1e-9 * Math.abs(limit) - offset) / unit;
  }

  /** About how much the cost rises for each step of column `j` away from the optimal point. */
  reducedCost(j: number): number {
    const { reduced, columnScales } = this.#tableau;
    return Math.abs(reduced[j]) * this.#costs.unit / columnScales[j];
  }

  #takeViolatedRows(): boolean {
    const tableau = this.#tableau, { point, pool } = this;
    for (let j = 0; j < point.length; j++) point[j] = tableau.values[j] * tableau.columnScales[j];
    tableau.steps += point.length;
    // Below the root, searching the pool gets no more time than pivoting.
    const isDue = tableau.steps - this.#searchedAt >= this.#searchSteps;
    if (!isDue && this.store.trail.depth > 0) return false;
    const before = pool.steps;
    const added = pool.takeViolated(point, this.rows.length);
    this.#searchSteps = pool.steps - before;
    this.#searchedAt = tableau.steps += this.#searchSteps;
    if (added.length > 0) this.#changeRows(added);
    return added.length > 0;
  }

  /** Gives back to the pool the rows that have been slack for long, if there are enough of them. */
  dropIdleRows(): void {
    const idle = this.rows.filter((row) => this.pool.isIdle(row)).length;
    if (4 * idle > this.rows.length) this.#changeRows([]);
  }

  #changeRows(added: readonly Row[]): void {
    const { rows, pool } = this;
    this.#tableau.changeRows((i) => !pool.giveBackIfIdle(rows[i]), added);
    this.#simplex.onRefactorised();
  }

  #isTight(i: number): boolean {
    return this.#tableau.states[this.point.length + i] !== BASIC;
  }

  /**
   * A number for each row: the dual values, or after `infeasible` a ray of them. A positive one
   * goes with the row's lower side.
   */
  multipliers(): Float64Array {
    const { n, reduced, rho, rowScales } = this.#tableau;
    const result = this.#perRow();
    for (let i = 0; i < result.length; i++) {
      result[i] = rowScales[i] *
        (this.outcome === "infeasible"
          ? rho[i] * this.#simplex.direction
          : -reduced[n + i] * this.#costs.unit);
    }
    return result;
  }

  /** Multipliers under which column `j` has the coefficient 1 and other basic ones 0, if basic. */
  tableauRow(j: number): Float64Array | undefined {
    const tableau = this.#tableau;
    if (tableau.states[j] !== BASIC) return undefined;
    tableau.loadInverseRow(tableau.basis.indexOf(j));
    const result = this.#perRow();
    for (let i = 0; i < result.length; i++) {
      result[i] = tableau.rho[i] * tableau.rowScales[i] * tableau.columnScales[j];
    }
    this.#charge();
    return result;
  }

  #perRow(): Float64Array {
    const { length } = this.rows;
    if (this.#multipliers.length !== length) this.#multipliers = new Float64Array(length);
    this.#tableau.steps += 2 * length;
    return this.#multipliers;
  }

  #charge(): void {
    this.store.work += Math.ceil((this.#tableau.steps - this.#chargedSteps) / STEPS_PER_WORK);
    this.#chargedSteps = this.#tableau.steps;
  }
}
