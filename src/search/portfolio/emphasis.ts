/** How the threads of a portfolio differ: each leans on other strategies. */

import type { Params } from "../../runtime/params/mod.ts";
import type { StrategyName } from "../../runtime/settings.ts";

/** The strategies that learn clauses. The second thread takes most of their work off the first. */
const PROVERS: readonly StrategyName[] = ["learning", "cores", "relaxation"];
/** Threads from the third on each put one of these first, as far as they suit the problem. */
const SPECIALITIES: readonly StrategyName[] = [
  "lns",
  "relaxation",
  "learning",
  "cores",
  "restarts",
];

/** The factor by which a thread scales each strategy's share, among those that it has. */
export function emphasisOf(
  thread: number,
  threads: number,
  names: readonly StrategyName[],
  { threadLean, specialityLean }: Params,
): (name: StrategyName) => number {
  if (threads === 1) return () => 1;
  if (thread < 2) return (name) => PROVERS.includes(name) === (thread === 1) ? threadLean : 1;
  const suited = SPECIALITIES.filter((name) => names.includes(name));
  const speciality = suited[(thread - 2) % suited.length];
  return (name) => name === speciality || name === "subproblem" ? specialityLean : 1;
}
