/** Holds what a solver says against the instance. */

import { type Answer, readInstantiation } from "../formats/answer.ts";
import { objectiveOf, violationOf } from "../model/check.ts";
import type { Assignment, Instance } from "../model/instance.ts";

/** What a solver says: its status, its last solution, and the costs that it gives for that one. */
export interface Claim {
  readonly status?: string;
  readonly values?: Assignment;
  readonly costs: readonly unknown[];
}

export interface Verdict {
  readonly verdict: "ok" | "wrong" | "unchecked";
  readonly reason: string;
  /** The true cost of a valid solution. */
  readonly objective?: number;
}

/** The claim of an answer that has an instantiation. It throws an `InputError` if that is garbled. */
export function claimOf(instance: Instance, answer: Answer): Claim {
  const { values, cost } = readInstantiation(instance, answer);
  // The last `o` line may be that of the solution that was cut short.
  return {
    status: answer.status,
    values,
    costs: [cost, answer.cutShort ? undefined : answer.bound],
  };
}

/** That there is no solution, or no better one, is not checked. */
export function judge(instance: Instance, { status, values, costs }: Claim): Verdict {
  if (!values) return { verdict: "unchecked", reason: `the answer is ${status}, with no solution` };
  const violation = violationOf(instance, values);
  if (violation) return { verdict: "wrong", reason: violation };
  if (status === "unsat") {
    return { verdict: "wrong", reason: "the answer is unsat, with a solution" };
  }
  if (!instance.objective) return { verdict: "ok", reason: "the solution is valid" };
  const objective = objectiveOf(instance.objective, values);
  const claimed = costs.find((cost) => (cost ?? objective) !== objective);
  return claimed === undefined
    ? { verdict: "ok", reason: `the solution is valid, with cost ${objective}`, objective }
    : { verdict: "wrong", reason: `the cost is ${objective}, not ${claimed}`, objective };
}
