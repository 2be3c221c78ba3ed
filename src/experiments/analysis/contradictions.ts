/** Finds rows of a sweep that cannot both be right. */

import { remember } from "../../runtime/remember.ts";
import type { Grid } from "../plan/grid.ts";
import { isShaving } from "../plan/question.ts";
import { hasFailed, isWorthRetrying, type Row } from "../results/row.ts";
import { type Case, costsOf, isFinished, type Study } from "./study.ts";

/** Answers about one instance that cannot all be right. */
export interface Contradiction {
  readonly instance: string;
  readonly reason: string;
}

/** Says what is amiss if the first row rules out the second. */
type Test = (first: Row, second: Row) => string | false;

/** The levels that remove no more than each one does. What weak k-SAC removes depends on orders. */
const NO_STRONGER: Readonly<Record<string, readonly string[]>> = {
  ac: ["ac"],
  sac: ["ac", "sac"],
  poac: ["ac", "sac", "poac"],
  wksac: ["ac", "sac"],
  inverse: ["ac", "sac", "poac", "wksac", "inverse"],
};

const TESTS: readonly Test[] = [
  (first, second) =>
    first.status === "unsat" && (second.status === "sat" || second.status === "optimal") &&
    // Under a bound, `unsat` speaks only of the solutions that are so good.
    (!first.task.includes(" bound=") || qualifiersOf(first) === qualifiersOf(second)) &&
    `${first.configuration} says unsat, but ${second.configuration} has a solution` +
      (second.verified ? " that passed the checker" : ""),

  (first, second) =>
    first.task.startsWith("count") && qualifiersOf(first) === qualifiersOf(second) &&
    isFinished(first) && exceeds(second.solutions, first.solutions) &&
    `${first.configuration} counts ${first.solutions} solutions, ` +
      `but ${second.configuration} finds ${second.solutions}`,

  (first, second) => {
    if (first.removed === null || second.removed === null || !isFinished(first)) return false;
    if (!isShaving(first.task) || qualifiersOf(first) !== qualifiersOf(second)) return false;
    if (!NO_STRONGER[levelOf(first)]?.includes(levelOf(second))) return false;
    if (second.removed > first.removed) {
      return `${first.configuration} removes ${first.removed} values, ` +
        `but ${second.configuration} removes ${second.removed}`;
    }
    const differ = first.closure !== second.closure && first.closure && second.closure;
    return first.task === second.task && first.removed === second.removed && Boolean(differ) &&
      `${first.configuration} and ${second.configuration} leave different domains`;
  },

  (first, second) =>
    first.status !== "optimal" && passes(first, second) &&
    `${first.configuration} proves the bound ${first.bound}, ` +
      `but ${second.configuration} reaches ${second.objective}`,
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

function levelOf({ task }: Row): string {
  return task.split(" ")[0];
}

function qualifiersOf(row: Row): string {
  return row.task.slice(levelOf(row).length);
}

/** Whether the second row's objective is better than the first row's bound allows. */
function passes({ bound, direction }: Row, { objective }: Row): boolean {
  if (bound === null || objective === null || direction === "") return false;
  return direction === "maximize" ? objective > bound : objective < bound;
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
