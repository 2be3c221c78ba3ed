/** The sparse LU factorisation of a simplex basis. */

import { IndexSet } from "../../engine/index_set.ts";
import { EtaFile, TINY } from "./eta_file.ts";
import type { SparseMatrix } from "./matrix.ts";

/** A pivot is at least this share of the largest candidate in its column. */
const THRESHOLD = 0.1;
const MIN_PIVOT = 1e-9;
const FREE = -1;

/**
 * Factorises bases of the matrix `[A I]`, whose variable `n + i` is the slack of row `i`.
 *
 * Slacks and singletons, which are most of a basis, cause no fill and go first. The rest, the
 * *nucleus*, is eliminated column by column, the sparsest first.
 */
export class Factorisation {
  /** The variable that is pivoted on each row. */
  readonly #owners: Int32Array;
  /** For each row and each column, how many entries it has in the part not yet pivoted. */
  readonly #rowCounts: Int32Array;
  readonly #columnCounts: Int32Array;
  readonly #dense: Float64Array;
  readonly #listed: IndexSet;
  readonly #upper: EtaFile = new EtaFile();
  #steps: number = 0;

  constructor(
    private readonly byRow: SparseMatrix,
    private readonly byColumn: SparseMatrix,
    private readonly n: number,
    private readonly inverse: EtaFile,
  ) {
    const m = byRow.starts.length - 1;
    this.#owners = new Int32Array(m);
    this.#rowCounts = new Int32Array(m);
    this.#columnCounts = new Int32Array(n);
    this.#dense = new Float64Array(m);
    this.#listed = new IndexSet(m);
  }

  /**
   * Writes the inverse, and reorders `basis` so that variable `basis[i]` is pivoted on row `i`.
   * Slacks replace the columns that depend on others. Returns the number of steps.
   */
  run(basis: Int32Array): number {
    const { n, byColumn: { starts, indices } } = this;
    const owners = this.#owners.fill(FREE);
    this.#rowCounts.fill(0);
    this.#steps = 4 * owners.length;
    this.inverse.clear();
    this.#upper.clear();
    const columns: number[] = [];
    for (let i = 0; i < owners.length; i++) {
      if (basis[i] >= n) owners[basis[i] - n] = basis[i];
      else columns.push(basis[i]);
    }
    for (const j of columns) {
      for (let at = starts[j]; at < starts[j + 1]; at++) {
        if (owners[indices[at]] !== FREE) continue;
        this.#rowCounts[indices[at]]++;
        this.#columnCounts[j]++;
      }
    }
    this.#takeColumnSingletons(columns.filter((j) => this.#columnCounts[j] === 1));
    this.#takeRowSingletons();
    const firstOfNucleus = this.inverse.count;
    const nucleus = columns.filter((j) => this.#columnCounts[j] > 0)
      .sort((a, b) => this.#columnCounts[a] - this.#columnCounts[b]);
    for (const j of nucleus) this.#eliminate(j, FREE, firstOfNucleus);
    this.inverse.appendReversed(this.#upper);
    for (let i = 0; i < owners.length; i++) basis[i] = owners[i] === FREE ? n + i : owners[i];
    return this.#steps + 4 * this.inverse.size;
  }

  #takeColumnSingletons(singletons: number[]): void {
    const { starts, indices } = this.byRow;
    for (const j of singletons) {
      if (this.#columnCounts[j] !== 1) continue;
      const row = this.#eliminate(j, FREE, this.inverse.count);
      if (row === FREE) continue;
      for (let at = starts[row]; at < starts[row + 1]; at++) {
        const other = indices[at];
        if (this.#columnCounts[other] > 0 && --this.#columnCounts[other] === 1) {
          singletons.push(other);
        }
      }
      this.#steps += starts[row + 1] - starts[row];
    }
  }

  #takeRowSingletons(): void {
    const { byRow, byColumn } = this;
    const isSingleton = (i: number) => this.#owners[i] === FREE && this.#rowCounts[i] === 1;
    const singletons: number[] = [];
    for (let i = 0; i < this.#owners.length; i++) if (isSingleton(i)) singletons.push(i);
    for (const row of singletons) {
      if (!isSingleton(row)) continue;
      let at = byRow.starts[row];
      while (this.#columnCounts[byRow.indices[at]] === 0) at++;
      this.#steps += at - byRow.starts[row];
      if (Math.abs(byRow.values[at]) < 1e-3) continue;
      const j = byRow.indices[at];
      this.#eliminate(j, row, this.inverse.count);
      for (let at = byColumn.starts[j]; at < byColumn.starts[j + 1]; at++) {
        if (isSingleton(byColumn.indices[at])) singletons.push(byColumn.indices[at]);
      }
    }
  }

  /**
   * Splits column `j`, after the etas of L from `firstEta` on, into a column of U and one of L.
   * Returns the pivot's row, which it chooses if given `FREE`, or `FREE` if there is none.
   */
  #eliminate(j: number, row: number, firstEta: number): number {
    const { starts, indices, values } = this.byColumn;
    const dense = this.#dense, listed = this.#listed, owners = this.#owners;
    this.#columnCounts[j] = 0;
    for (let at = starts[j]; at < starts[j + 1]; at++) {
      dense[indices[at]] = values[at];
      listed.add(indices[at]);
      this.#rowCounts[indices[at]]--;
    }
    this.#steps += this.inverse.forwardListing(dense, firstEta, listed) + 8 * listed.size + 20;
    if (row === FREE) row = this.#choosePivot();
    const pivot = row === FREE ? 0 : dense[row];
    for (let i = listed.pop(); i >= 0; i = listed.pop()) {
      if (row !== FREE && i !== row && Math.abs(dense[i]) > TINY) {
        if (owners[i] === FREE) this.inverse.add(i, dense[i] / pivot);
        else this.#upper.add(i, dense[i]);
      }
      dense[i] = 0;
    }
    if (row === FREE) return FREE;
    this.inverse.close(row, 1);
    this.#upper.close(row, pivot);
    owners[row] = j;
    return row;
  }

  /** The sparsest row among those with a large enough entry. */
  #choosePivot(): number {
    const { items, size } = this.#listed;
    let largest = 0, best = FREE;
    for (let k = 0; k < size; k++) {
      if (this.#owners[items[k]] !== FREE) continue;
      largest = Math.max(largest, Math.abs(this.#dense[items[k]]));
    }
    const least = Math.max(MIN_PIVOT, THRESHOLD * largest);
    for (let k = 0; k < size; k++) {
      const i = items[k];
      if (this.#owners[i] !== FREE || Math.abs(this.#dense[i]) < least) continue;
      if (best === FREE || this.#rowCounts[i] < this.#rowCounts[best]) best = i;
    }
    return best;
  }
}
