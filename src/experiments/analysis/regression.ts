/** Ordinary least squares. */

import { studentT } from "./statistics.ts";

export interface Fit {
  /** The intercept, then one for each predictor. */
  readonly coefficients: readonly number[];
  /** Half the width of each coefficient's 95% confidence interval. */
  readonly margins: readonly number[];
  readonly rSquared: number;
}

/** `undefined` if the points are too few, or the predictors or the responses do not vary. */
export function regress(
  predictors: readonly (readonly number[])[],
  responses: readonly number[],
): Fit | undefined {
  const rows = predictors.map((row) => [1, ...row]);
  const degrees = rows.length - (rows[0]?.length ?? 0);
  if (degrees < 1) return undefined;
  const columns = rows[0].map((_, j) => rows.map((row) => row[j]));
  const inverse = invert(columns.map((a) => columns.map((b) => dot(a, b))));
  const average = dot(columns[0], responses) / rows.length;
  const spread = responses.map((y) => y - average);
  if (!inverse || dot(spread, spread) === 0) return undefined;
  const moments = columns.map((column) => dot(column, responses));
  const coefficients = inverse.map((row) => dot(row, moments));
  const residuals = rows.map((row, i) => responses[i] - dot(row, coefficients));
  const unexplained = dot(residuals, residuals);
  const t = studentT(degrees);
  return {
    coefficients,
    margins: inverse.map((row, j) => t * Math.sqrt(row[j] * unexplained / degrees)),
    rSquared: 1 - unexplained / dot(spread, spread),
  };
}

function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, x, i) => sum + x * b[i], 0);
}

/** Gauss-Jordan elimination. The matrix is symmetric and semi-definite, so no row is swapped. */
function invert(matrix: readonly (readonly number[])[]): number[][] | undefined {
  const rows = matrix.map((row, i) => [...row, ...row.map((_, j) => Number(i === j))]);
  for (let i = 0; i < rows.length; i++) {
    const pivot = rows[i][i];
    if (!(pivot > 1e-10 * matrix[i][i])) return undefined;
    rows[i] = rows[i].map((x) => x / pivot);
    for (let k = 0; k < rows.length; k++) {
      const factor = rows[k][i];
      if (k !== i) rows[k] = rows[k].map((x, j) => x - factor * rows[i][j]);
    }
  }
  return rows.map((row) => row.slice(rows.length));
}
