/** Medians, confidence intervals at 95% and a paired test, on plain lists of numbers. */

export type Interval = readonly [low: number, high: number];

/** Student's t at 97.5%, for 1 to 4 degrees of freedom. A series is close enough for more. */
const FEW_DEGREES = [12.706, 4.303, 3.182, 2.776];
const TAIL = 0.025;
/** Up to so many pairs, the signed-rank test counts all ways to sign the ranks. */
const MAX_EXACT_PAIRS = 50;

export function studentT(degrees: number): number {
  return FEW_DEGREES[degrees - 1] ??
    1.96 + 2.3723 / degrees + 2.8226 / degrees ** 2 + 2.556 / degrees ** 3;
}

export function median(values: readonly number[]): number | undefined {
  const sorted = Float64Array.from(values).sort();
  const { length } = sorted;
  return length > 0 ? (sorted[length - 1 >> 1] + sorted[length >> 1]) / 2 : undefined;
}

/** Two of the values themselves, so that no distribution is assumed. It takes six or more. */
export function medianInterval(values: readonly number[]): Interval | undefined {
  const sorted = Float64Array.from(values).sort();
  const { length } = sorted;
  // The chance that at most `rank` values lie below the true median is binomial.
  let rank = 0;
  let logChance = -length * Math.LN2;
  for (let tail = Math.exp(logChance); tail <= TAIL; tail += Math.exp(logChance)) {
    logChance += Math.log((length - rank) / ++rank);
  }
  return rank > 0 ? [sorted[rank - 1], sorted[length - rank]] : undefined;
}

/** Half the width of the mean's interval, by Student's t. It takes two values or more. */
export function meanMargin(values: readonly number[]): number | undefined {
  const { length } = values;
  if (length < 2) return undefined;
  const mean = values.reduce((sum, value) => sum + value, 0) / length;
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return studentT(length - 1) * Math.sqrt(squares / (length - 1) / length);
}

/**
 * The two-sided p of Wilcoxon's signed-rank test. Differences of zero are dropped, and equal ones
 * share their mean rank. A difference may be infinite.
 */
export function signedRankTest(differences: readonly number[]): number {
  const sorted = differences.filter((difference) => difference !== 0)
    .sort((a, b) => Math.abs(a) - Math.abs(b) || 0);
  // Twice each rank, which is whole also where ranks are shared.
  const ranks: number[] = [];
  for (let from = 0, to = 0; from < sorted.length; from = to) {
    while (Math.abs(sorted[to]) === Math.abs(sorted[from])) to++;
    while (ranks.length < to) ranks.push(from + 1 + to);
  }
  const total = ranks.length * (ranks.length + 1);
  const positive = ranks.reduce((sum, rank, i) => sorted[i] > 0 ? sum + rank : sum, 0);
  const smaller = Math.min(positive, total - positive);
  if (ranks.length <= MAX_EXACT_PAIRS) return Math.min(1, 2 * chanceOfAtMost(smaller, ranks));
  const deviation = Math.sqrt(ranks.reduce((sum, rank) => sum + rank ** 2, 0)) / 2;
  return Math.min(1, erfc((total / 2 - smaller) / deviation / Math.SQRT2));
}

/** Holm's correction: what each p is worth, given that all these tests were made. */
export function holmAdjusted(ps: readonly number[]): number[] {
  const ascending = [...ps.keys()].sort((a, b) => ps[a] - ps[b]);
  const adjusted = [...ps];
  let floor = 0;
  ascending.forEach((i, place) => {
    adjusted[i] = floor = Math.min(1, Math.max(floor, (ps.length - place) * ps[i]));
  });
  return adjusted;
}

/** The chance that a random subset of the ranks sums to at most `limit`. */
function chanceOfAtMost(limit: number, ranks: readonly number[]): number {
  const ways = new Float64Array(limit + 1);
  ways[0] = 1;
  for (const rank of ranks) for (let sum = limit; sum >= rank; sum--) ways[sum] += ways[sum - rank];
  return ways.reduce((sum, count) => sum + count) / 2 ** ranks.length;
}

/** Formula 7.1.26 of Abramowitz and Stegun, for x ≥ 0. It is off by less than 2e-7. */
function erfc(x: number): number {
  const t = 1 / (1 + 0.3275911 * x);
  const series = [1.061405429, -1.453152027, 1.421413741, -0.284496736, 0.254829592]
    .reduce((sum, coefficient) => (sum + coefficient) * t, 0);
  return series * Math.exp(-x * x);
}
