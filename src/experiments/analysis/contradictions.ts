import { remember } from "../../runtime/remember.ts";
import { LEVELS } from "../../runtime/settings.ts";
import type { Grid } from "../plan/grid.ts";
import { hasFailed, isWorthRetrying, type Row } from "../results/row.ts";
import { type Case, costsOf, isSolved, type Study } from "./study.ts";

/** Answers about one instance that cannot all be right. */
export interface Contradiction {
  readonly instance: string;
  readonly reason: string;
}

/** Says what is amiss if the first row rules out the second. */
type Test = (first: Row, second: Row) => string | false;

const TESTS: readonly Test[] = [
  (first, second) =>
    first.status === "unsat" && (second.status === "sat" || second.status === "optimal") &&
    `${first.configuration} says unsat, but ${second.configuration} has a solution` +
      (second.verified ? " that passed the checker" : ""),

  (first, second) =>
    first.task === "count" && isSolved(first) && exceeds(second.solutions, first.solutions) &&
    `${first.configuration} counts ${first.solutions} solutions, ` +
      `but ${second.configuration} finds ${second.solutions}`,

  (first, second) => {
    if (first.removed === null || second.removed === null || !isSolved(first)) return false;
    const weaker = strengthOf(first) - strengthOf(second);
    // What weak k-SAC removes depends on k and on the orders.
    if (weaker < 0 || weaker === 0 && first.task === "wksac") return false;
    if (second.removed > first.removed) {
      return `${first.configuration} removes ${first.removed} values, ` +
        `but ${second.configuration} removes ${second.removed}`;
    }
    const differ = first.closure !== second.closure && first.closure && second.closure;
    return weaker === 0 && first.removed === second.removed && Boolean(differ) &&
      `${first.configuration} and ${second.configuration} leave different domains`;
  },
];

/** For each instance, every wrong solution and the first contradiction of each kind. */
export function contradictionsIn({ cases }: Pick<Study, "cases">): Contradiction[] {
  return cases.flatMap((each) => {
    const rows = each.rows.filter((row) => row !== undefined);
    const sound = rows.filter((row) => !hasFailed(row));
    const reasons = [
      ...rows.filter(({ status }) => status === "wrong")
        .map((row) => `${row.configuration} gives a wrong solution: ${row.message}`),
      beatenOptimum(each),
      ...TESTS.map((test) => firstClash(sound, test)),
    ];
    return reasons.flatMap((reason) => reason ? [{ instance: each.about.instance, reason }] : []);
  });
}

/** The same for a grid's rows as they are read: an instance is held only until it has them all. */
export function contradictionsAmong(rows: Iterable<Row>, grid: Grid): Contradiction[] {
  const open = new Map<number, Case>();
  const found: Contradiction[] = [];
  for (const row of rows) {
    const run = grid.runOf(row);
    if (run === undefined || isWorthRetrying(row)) continue;
    const instance = Math.floor(run / grid.width);
    const each = remember(open, instance, (): Case => ({ about: row, rows: [] }));
    if (each.rows.push(row) < grid.width) continue;
    if (new Set(each.rows.map((held) => held!.key)).size < grid.width) continue;
    found.push(...contradictionsIn({ cases: [each] }));
    open.delete(instance);
  }
  return found.concat(contradictionsIn({ cases: [...open.values()] }));
}

/** Each level of shaving removes at least what those before it do. */
function strengthOf({ task }: Row): number {
  return LEVELS.findIndex((level) => level === task);
}

function firstClash(rows: readonly Row[], test: Test): string | undefined {
  for (const first of rows) {
    for (const second of rows) {
      const reason = first !== second && test(first, second);
      if (reason) return reason;
    }
  }
}

function beatenOptimum(each: Case): string | undefined {
  const costs = costsOf(each);
  const least = Math.min(...costs.map((cost) => cost ?? Infinity));
  const beaten = each.rows.find((row, i) =>
    row?.status === "optimal" && (costs[i] ?? least) > least
  );
  const better = each.rows[costs.indexOf(least)];
  return beaten && `${beaten.configuration} says that ${beaten.objective} is optimal, ` +
      `but ${better!.configuration} reaches ${better!.objective}`;
}

/** Compares counts of any length. One that a spreadsheet has rounded to `1.2E+20` says nothing. */
function exceeds(count: string, other: string): boolean {
  return /^\d+$/.test(count) && /^\d+$/.test(other) && BigInt(count) > BigInt(other);
}
