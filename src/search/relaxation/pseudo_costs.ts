/** How much branching on each column has raised the relaxation's bound, for each unit of change. */

/** Side `2j` lowers column `j`, and side `2j + 1` raises it. */
export class PseudoCosts {
  readonly #totals: Float64Array;
  readonly #counts: Float64Array;
  #total: number = 0;
  #count: number = 0;

  constructor(columns: number) {
    this.#totals = new Float64Array(2 * columns);
    this.#counts = new Float64Array(2 * columns);
  }

  /** The mean over all sides. */
  get mean(): number {
    return (this.#total + 1e-3) / (this.#count + 1);
  }

  record(side: number, value: number, gain: number): void {
    const rate = Math.max(0, gain) / Math.max(0.01, distanceTo(side, value));
    this.#totals[side] += rate;
    this.#counts[side]++;
    this.#total += rate;
    this.#count++;
  }

  /** How often the less known side of a column was seen. */
  experience(j: number): number {
    return Math.min(this.#counts[2 * j], this.#counts[2 * j + 1]);
  }

  /** The gain to expect of a side, for a column that now has this fractional value. */
  estimate(side: number, value: number): number {
    const count = this.#counts[side];
    return distanceTo(side, value) * (count > 0 ? this.#totals[side] / count : this.mean);
  }
}

function distanceTo(side: number, value: number): number {
  return side & 1 ? Math.ceil(value) - value : value - Math.floor(value);
}
