/**
 * Adds up rows that share out the same demands. If each item goes to one bin, the loads add up to
 * the weight of all items: no single row says so, and a search may never learn it.
 */

import { MAX_REACH, reachOf, type Row } from "./rows.ts";
import { IMPLIED, type WorkingModel } from "./working_model.ts";

/** Rows, each with the factor by which it enters a sum. */
type Combination = Map<Row, number>;

export function addImpliedTotals(model: WorkingModel): void {
  const totals = new Totals(model);
  for (const seed of model.rows.slice()) {
    const combination = totals.combinationFrom(seed);
    const total = combination && sumOf(combination, model);
    if (!total) continue;
    model.rows.push(total);
    model.progress++;
  }
}

class Totals {
  /** By variable: a row of unit coefficients that asks for some amount. These do not overlap. */
  readonly #demandOf: (Row | undefined)[];
  /** By variable with a demand: the other rows that it is in, and its coefficient there. */
  readonly #supplies: [row: Row, coeff: number][][] = [];
  readonly #taken: Set<Row> = new Set();
  #effort: number;

  constructor({ rows, variables, params }: WorkingModel) {
    this.#effort = params.presolveEffort;
    const demandOf = this.#demandOf = variables.map((): Row | undefined => undefined);
    const demands = rows.filter(({ coeffs, low, high }) =>
      Math.abs(coeffs[0]) === 1 && coeffs.every((coeff) => coeff === coeffs[0]) &&
      Number.isFinite(coeffs[0] > 0 ? low : high)
    ).sort((a, b) => Number(b.low === b.high) - Number(a.low === a.high));
    for (const row of demands) {
      if (row.variables.some((x) => demandOf[x])) continue;
      for (const x of row.variables) demandOf[x] = row;
      this.#taken.add(row);
    }
    for (const row of rows) {
      if (this.#taken.has(row)) continue;
      row.variables.forEach((x, i) =>
        demandOf[x] && (this.#supplies[x] ??= []).push([row, row.coeffs[i]])
      );
    }
  }

  /** The seed, more rows that weigh each demand as it does, and minus those demands. */
  combinationFrom(seed: Row): Combination | undefined {
    const first = seed.variables.findIndex((x) => this.#demandOf[x]);
    if (first < 0 || this.#taken.has(seed) || this.#effort < 0) return undefined;
    const combination: Combination = new Map(), weights = new Map<Row, number>();
    const covered = new Set<number>();
    const take = (row: Row, sign: number): boolean => {
      if (this.#taken.has(row) || !this.#fits(row, sign, weights, covered)) return false;
      row.variables.forEach((x, i) => {
        const demand = this.#demandOf[x];
        if (demand) weights.set(demand, sign * row.coeffs[i]), covered.add(x);
      });
      this.#taken.add(row);
      combination.set(row, sign);
      return true;
    };
    take(seed, Math.sign(seed.coeffs[first]));
    for (const [demand, weight] of weights) {
      this.#effort -= demand.variables.length;
      for (const x of demand.variables) {
        if (!covered.has(x)) this.#supplies[x]?.some(([row, coeff]) => take(row, Math.sign(coeff)));
      }
      combination.set(demand, -weight / demand.coeffs[0]);
    }
    return weights.size > 1 && combination.size > weights.size + 1 ? combination : undefined;
  }

  /** Whether the row gives each demand one positive weight, and the one that it already has. */
  #fits(row: Row, sign: number, weights: Map<Row, number>, covered: Set<number>): boolean {
    const own = new Map<Row, number>();
    return row.variables.every((x, i) => {
      const demand = this.#demandOf[x], weight = sign * row.coeffs[i];
      this.#effort--;
      if (!demand) return true;
      const known = weights.get(demand) ?? own.get(demand) ?? weight;
      own.set(demand, weight);
      return weight > 0 && weight === known && !covered.has(x);
    });
  }
}

/** The sum of the rows, if it is exact and most of their terms cancel. */
function sumOf(combination: Combination, model: WorkingModel): Row | undefined {
  const totals = new Map<number, number>();
  let low = 0, high = 0, reach = 0;
  for (const [row, factor] of combination) {
    row.variables.forEach((x, i) => totals.set(x, (totals.get(x) ?? 0) + factor * row.coeffs[i]));
    low += factor * (factor > 0 ? row.low : row.high);
    high += factor * (factor > 0 ? row.high : row.low);
    reach += Math.abs(factor) * reachOf(row, model.domains);
  }
  const variables = [...totals.keys()].filter((x) => totals.get(x) !== 0);
  if (reach >= MAX_REACH || 2 * variables.length > totals.size) return undefined;
  return { variables, coeffs: variables.map((x) => totals.get(x)!), low, high, position: IMPLIED };
}
