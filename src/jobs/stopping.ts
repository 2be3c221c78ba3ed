/** When an optimisation is good enough to stop before it is proved. */

import { UsageError } from "../model/errors.ts";
import type { Instance, Objective } from "../model/instance.ts";
import { signOf } from "../model/objective.ts";
import type { Goal } from "./outcome.ts";

/** The state of an optimisation that has a solution. Times are in seconds. */
export interface Standing {
  readonly value: number;
  readonly bound: number | null;
  readonly elapsed: number;
  readonly sinceGain: number;
}

export function isGoodEnough(objective: Objective, goal: Goal, standing: Standing): boolean {
  const { gap, target, stall = Infinity, settleAfter = Infinity } = goal;
  const { value, bound, elapsed, sinceGain } = standing;
  if (target !== undefined && signOf(objective) * (value - target) <= 0) return true;
  if (gap !== undefined && bound !== null) {
    if (Math.abs(value - bound) <= gap * Math.max(1, Math.abs(value))) return true;
  }
  return sinceGain >= stall || elapsed >= settleAfter;
}

/** Throws a `UsageError` if the goal speaks of an objective that the instance lacks. */
export function checkGoalFits({ objective }: Instance, goal: Goal): void {
  const name = (["gap", "target", "stall", "optimal"] as const)
    .find((name) => goal[name] !== undefined && goal[name] !== false);
  if (name && !objective) throw new UsageError(`${name} means nothing without an objective`);
}
