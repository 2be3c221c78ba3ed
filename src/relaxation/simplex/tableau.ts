/** A scaled linear program with a basis, and the primal and dual values that the basis gives. */

import { IndexSet } from "../../engine/index_set.ts";
import type { Row } from "../program.ts";
import { EtaFile, TINY } from "./eta_file.ts";
import { Factorisation } from "./factorisation.ts";
import { type SparseMatrix, transposed, withRoom } from "./matrix.ts";

export const AT_LOWER = 0;
export const AT_UPPER = 1;
export const BASIC = 2;
export const DUAL_TOLERANCE = 1e-10;

/**
 * Minimises `costs · x` under `A x + s = 0`. The `n` columns are variables `0..n`, and the slack of
 * row `i` is variable `n + i`.
 *
 * Every variable has two finite bounds. So any basis is dual feasible once each other variable is
 * at the bound that its reduced cost prefers, and no first phase is ever needed.
 */
export class Tableau {
  rows: readonly Row[] = [];
  /** Row `i` was multiplied by this. */
  rowScales: Float64Array = new Float64Array();
  /** The variable that is basic in each row. */
  basis: Int32Array = new Int32Array();
  states: Uint8Array;
  lower: Float64Array;
  upper: Float64Array;
  values: Float64Array;
  reduced: Float64Array;
  /** For a basic variable, about the squared length of its row of the inverse. */
  weights: Float64Array;
  objective: number = 0;
  /** A count of elementary operations. */
  steps: number = 0;
  readonly inverse: EtaFile = new EtaFile();
  /** What `loadRow` found: a row of the inverse, and its product with the variables listed. */
  rho: Float64Array = new Float64Array();
  alpha: Float64Array = new Float64Array();
  listed: IndexSet = new IndexSet(0);
  #byRow!: SparseMatrix;
  #byColumn!: SparseMatrix;
  #factorisation!: Factorisation;
  /** `A` times the moves of non-basic variables that the basic ones have yet to follow. */
  #moves: Float64Array = new Float64Array();
  #hasMoves: boolean = false;

  /** A variable is its column divided by `columnScales`. All bounds start at 0. */
  constructor(
    readonly n: number,
    readonly columnScales: Float64Array,
    private readonly costs: Float64Array,
  ) {
    this.states = new Uint8Array(n);
    [this.lower, this.upper, this.values, this.reduced, this.weights] = Array.from(
      { length: 5 },
      () => new Float64Array(n),
    );
    this.changeRows(() => true, []);
  }

  /** Adds rows, and drops those with a basic slack that are not to be kept. */
  changeRows(keeps: (i: number) => boolean, added: readonly Row[]): void {
    const { n } = this;
    const rows: Row[] = [];
    const total = n + this.rows.length + added.length;
    for (const name of ["lower", "upper", "values", "reduced", "weights", "alpha"] as const) {
      this[name] = withRoom(this[name], total);
    }
    const states = this.states = withRoom(this.states, total);
    this.rows.forEach((row, i) => {
      if (states[n + i] === BASIC && !keeps(i)) return;
      states[n + rows.length] = states[n + i];
      this.weights[n + rows.length] = this.weights[n + i];
      rows.push(row);
    });
    states.fill(BASIC, n + rows.length, total);
    this.weights.fill(1, n + rows.length, total);
    this.rows = rows.concat(added);
    const m = this.rows.length;
    this.basis = new Int32Array(m);
    for (let j = 0, i = 0; i < m; j++) if (states[j] === BASIC) this.basis[i++] = j;
    this.rho = new Float64Array(m);
    this.#moves = new Float64Array(m);
    this.alpha.fill(0);
    this.listed = new IndexSet(n + m);
    this.#layOut();
    this.refactorise();
  }

  #layOut(): void {
    const { n, rows, columnScales } = this;
    const starts = new Int32Array(rows.length + 1);
    rows.forEach(({ columns }, i) => starts[i + 1] = starts[i] + columns.length);
    const indices = new Int32Array(starts[rows.length]), values = new Float64Array(indices.length);
    this.rowScales = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) {
      const { columns, coeffs, low, high } = rows[i];
      let largest = 0;
      for (let k = 0; k < columns.length; k++) {
        largest = Math.max(largest, Math.abs(coeffs[k]) * columnScales[columns[k]]);
      }
      const scale = this.rowScales[i] = 1 / (largest || 1);
      for (let k = 0; k < columns.length; k++) {
        indices[starts[i] + k] = columns[k];
        values[starts[i] + k] = coeffs[k] * columnScales[columns[k]] * scale;
      }
      this.lower[n + i] = -high * scale;
      this.upper[n + i] = -low * scale;
    }
    this.#byRow = { starts, indices, values };
    this.#byColumn = transposed(this.#byRow, n);
    this.#factorisation = new Factorisation(this.#byRow, this.#byColumn, n, this.inverse);
    this.steps += 10 * indices.length + 4 * n + 20 * rows.length + 5000;
  }

  /** Inverts the basis afresh, and works out every value from it. */
  refactorise(): void {
    const { n, basis, states, reduced, values, costs, rho } = this;
    for (let i = 0; i < basis.length; i++) states[basis[i]] = AT_LOWER;
    this.steps += this.#factorisation.run(basis);
    for (let i = 0; i < basis.length; i++) {
      states[basis[i]] = BASIC;
      rho[i] = basis[i] < n ? costs[basis[i]] : 0;
    }
    this.steps += this.inverse.backward(rho);
    const { starts, indices, values: entries } = this.#byRow;
    reduced.set(costs);
    for (let i = 0; i < basis.length; i++) {
      reduced[n + i] = -rho[i];
      if (rho[i] === 0) continue;
      for (let at = starts[i]; at < starts[i + 1]; at++) {
        reduced[indices[at]] -= rho[i] * entries[at];
      }
    }
    this.#moves.fill(0);
    this.objective = 0;
    for (let j = 0; j < n + basis.length; j++) {
      values[j] = 0;
      if (states[j] === BASIC) reduced[j] = 0;
      else this.place(j);
    }
    this.followMoves();
    this.steps += indices.length + 6 * (n + basis.length);
  }

  /** Puts a non-basic variable at the bound that its reduced cost prefers. */
  place(j: number): void {
    if (this.reduced[j] > 10 * DUAL_TOLERANCE) this.states[j] = AT_LOWER;
    else if (this.reduced[j] < -10 * DUAL_TOLERANCE) this.states[j] = AT_UPPER;
    this.moveToBound(j);
  }

  /** Moves a non-basic variable to the bound that its state names. `followMoves` must follow. */
  moveToBound(j: number): void {
    const bound = this.states[j] === AT_LOWER ? this.lower[j] : this.upper[j];
    const move = bound - this.values[j];
    if (move === 0) return;
    this.values[j] = bound;
    this.objective += move * this.reduced[j];
    this.addColumn(j, move, this.#moves);
    this.#hasMoves = true;
  }

  followMoves(): void {
    if (!this.#hasMoves) return;
    const { basis, values } = this, moves = this.#moves;
    this.steps += this.inverse.forward(moves) + basis.length;
    for (let i = 0; i < basis.length; i++) {
      values[basis[i]] -= moves[i];
      moves[i] = 0;
    }
    this.#hasMoves = false;
  }

  addColumn(j: number, factor: number, target: Float64Array): void {
    if (j >= this.n) return void (target[j - this.n] += factor);
    const { starts, indices, values } = this.#byColumn;
    for (let at = starts[j]; at < starts[j + 1]; at++) target[indices[at]] += factor * values[at];
    this.steps += starts[j + 1] - starts[j];
  }

  /** Puts row `p` of the inverse into `rho`. */
  loadInverseRow(p: number): void {
    this.rho.fill(0)[p] = 1;
    this.steps += this.inverse.backward(this.rho);
  }

  /** Works out row `p` of the tableau, and returns the squared length of `rho`. */
  loadRow(p: number): number {
    const { n, rho, alpha, listed } = this;
    const { starts, indices, values } = this.#byRow;
    for (let j = listed.pop(); j >= 0; j = listed.pop()) alpha[j] = 0;
    this.loadInverseRow(p);
    let length = 0;
    for (let i = 0; i < rho.length; i++) {
      const factor = rho[i];
      if (factor < TINY && factor > -TINY) continue;
      length += factor * factor;
      alpha[n + i] = factor;
      listed.add(n + i);
      for (let at = starts[i], end = starts[i + 1]; at < end; at++) {
        const j = indices[at];
        if (alpha[j] === 0) listed.add(j);
        alpha[j] += factor * values[at];
      }
      this.steps += starts[i + 1] - starts[i];
    }
    this.steps += rho.length + 8 * listed.size;
    return length;
  }
}
