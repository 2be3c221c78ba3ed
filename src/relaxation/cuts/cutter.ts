/** A round of cuts at the root: gathers candidates of each kind, and keeps the deep and unlike ones. */

import type { ConstraintNetwork } from "../../engine/network.ts";
import type { Task } from "../../runtime/task.ts";
import { activityOf, fractionality, lengthOf, type Row, violationOf } from "../program.ts";
import { type Relaxation, STEPS_PER_WORK } from "../relaxation.ts";
import type { Bin } from "../sum.ts";
import { Implications } from "./implications.ts";
import { familiesOf, patternCuts } from "./patterns.ts";
import { Rounding } from "./rounding.ts";

const MIN_DEPTH = 1e-4;
/** Two cuts are alike if the cosine of their angle is above this. */
const MAX_COSINE = 0.9;
/** Larger coefficients would leave multipliers too few exact digits. */
const MAX_COEFF = 2 ** 26;

interface Candidate {
  readonly row: Row;
  readonly length: number;
  readonly score: number;
}

/** Cuts rest on the root's bounds and on the limit on the cost, so they hold for the whole search. */
export class Cutter {
  /** Those whose patterns have given cuts each time so far. */
  readonly #families: Bin[][];
  #patternRounds: number = 0;
  readonly #rounding: Rounding;
  readonly #implications: Implications;

  constructor(
    private readonly network: ConstraintNetwork,
    private readonly relaxation: Relaxation,
    bins: readonly Bin[],
  ) {
    this.#families = familiesOf(bins);
    this.#rounding = new Rounding(relaxation.program.root, relaxation.point);
    this.#implications = new Implications(network, relaxation.program);
  }

  /** Adds cuts of the optimal point to the pool, and tells how many. Its propagator must be asleep. */
  *round(): Task<number> {
    const { relaxation, relaxation: { point, pool }, network: { store, store: { params } } } = this;
    const patterns = yield* this.#patternCuts();
    if (patterns > 0) return patterns;
    const rounding = this.#rounding, candidates: Candidate[] = [];
    const found = (row: Row | undefined, maxSize: number = Infinity): void => {
      store.work += Math.ceil(rounding.steps / STEPS_PER_WORK);
      rounding.steps = 0;
      if (!row || row.columns.length > maxSize) return;
      const length = lengthOf(row), depth = violationOf(row, point) / length;
      if (depth < MIN_DEPTH || row.coeffs.some((coeff) => Math.abs(coeff) > MAX_COEFF)) return;
      candidates.push({
        row,
        length,
        score: depth / Math.sqrt(Math.sqrt(10 + row.columns.length)),
      });
    };
    if (params.lpCliqueCuts) yield* this.#implications.separate(point, params.lpWorkPerCuts, found);
    let lastWork = store.work + params.lpWorkPerCuts;
    for (const row of params.lpRoundingCuts ? relaxation.rows : []) {
      if (store.work > lastWork) break;
      if (pool.isCut(row)) continue;
      const activity = activityOf(row, point);
      if (activity > row.high - 1e-6) found(rounding.ofRow(row, 1));
      if (activity < row.low + 1e-6) found(rounding.ofRow(row, -1));
      yield;
    }
    lastWork = store.work + params.lpWorkPerCuts;
    const fractional = [...point.keys()].filter((j) => fractionality(point[j]) > 0.01)
      .sort((i, j) => fractionality(point[j]) - fractionality(point[i]));
    for (const j of fractional.slice(0, params.lpGomoryCuts)) {
      if (store.work > lastWork) break;
      const multipliers = relaxation.tableauRow(j);
      const maxSize = params.lpMaxCutSize + point.length / 10;
      found(multipliers && rounding.ofTableauRow(relaxation.rows, multipliers), maxSize);
      yield;
    }
    const kept = this.#unlike(candidates.sort((a, b) => b.score - a.score));
    for (const { row } of kept) pool.addCut(row);
    return kept.length;
  }

  /** The cuts of a family work only together, so all are kept, violated or not. */
  *#patternCuts(): Task<number> {
    const { relaxation: { point, pool, program }, network: { store } } = this;
    const lastWork = store.work + store.params.lpWorkPerPatterns;
    let count = 0;
    for (const family of this.#families.splice(0)) {
      if (store.work > lastWork) break;
      const rows = yield* patternCuts(store, family, program.root, point);
      if (rows.length > 0 && this.#patternRounds < store.params.lpPatternRounds) {
        this.#families.push(family);
      }
      for (const row of rows) pool.addCut(row);
      count += rows.length;
    }
    this.#patternRounds++;
    return count;
  }

  #unlike(candidates: readonly Candidate[]): Candidate[] {
    const { store } = this.network;
    const dense = new Float64Array(this.relaxation.point.length), kept: Candidate[] = [];
    for (const candidate of candidates.slice(0, 4 * store.params.lpRowsPerRound)) {
      const { columns, coeffs } = candidate.row;
      columns.forEach((j, k) => dense[j] = coeffs[k] / candidate.length);
      const isNew = kept.every(({ row, length }) => {
        store.work += 1 + (row.columns.length >> 2);
        return Math.abs(activityOf(row, dense)) < MAX_COSINE * length;
      });
      for (const j of columns) dense[j] = 0;
      if (isNew && kept.push(candidate) === store.params.lpRowsPerRound) break;
    }
    return kept;
  }
}
