/** The two forms of what `solve` prints. */

import type { instantiationWriter } from "../formats/xcsp3/instantiation.ts";
import type { Found, Goal, SolveOutcome } from "../jobs/outcome.ts";
import type { Instance } from "../model/instance.ts";
import type { Destination } from "./destination.ts";
import { rounded, statsComments, STATUS_LINES } from "./job.ts";
import { jsonOf, membersOf } from "./json.ts";

export interface SolveReport {
  found(found: Found): void | Promise<void>;
  end(outcome: SolveOutcome, readMs: number): void | Promise<void>;
}

/** The lines of the XCSP3 competition. The writer of solutions is loaded with the first one. */
export function competitionReport(
  out: Destination,
  instance: Instance,
  goal: Goal,
  quiet?: boolean,
): SolveReport {
  let instantiation: ReturnType<typeof instantiationWriter> | undefined;
  const writeSolution = ({ values, objective }: Found): void =>
    out.write(`v ${instantiation!(values, objective ?? undefined)}\n`);
  const load = async (): Promise<void> => {
    instantiation = (await import("../formats/xcsp3/instantiation.ts")).instantiationWriter(
      instance,
    );
  };
  return {
    async found(found): Promise<void> {
      if (!instantiation) await load();
      if (goal.want === "all") writeSolution(found);
      else if (found.objective !== null) {
        out.write(`o ${BigInt(found.objective)}\n`);
        out.flush();
      }
    },
    async end({ status, complete, best, bound, solutions, stats }, readMs): Promise<void> {
      if (best && !instantiation) await load();
      out.write(STATUS_LINES[status]);
      if (best && goal.want !== "all") writeSolution(best);
      out.write(`d FOUND SOLUTIONS ${solutions}\n`);
      if (!complete) out.write("d INCOMPLETE\n");
      if (!complete && bound !== null) out.write(`d BOUND ${BigInt(bound)}\n`);
      if (!quiet) out.write(statsComments({ readMs, ...stats }));
    },
  };
}

/** One JSON object. Its list `all` comes first, so that no solution has to be kept in memory. */
export function jsonReport(out: Destination, instance: Instance, goal: Goal): SolveReport {
  const { variables, symbols } = instance;
  const byName = ({ values }: Found): Map<string, number | string> =>
    new Map(variables.map((x) => [x.name, x.symbolic ? symbols[values[x.id]] : values[x.id]]));
  const listsAll = goal.want === "all";
  let isFirst = true;
  return {
    found(found): void {
      if (listsAll) out.write((isFirst ? '{"all":[' : ",") + jsonOf(byName(found)));
      isFirst = false;
    },
    end({ status, complete, best, bound, solutions, stats }, readMs): void {
      const opening = !listsAll ? "{" : isFirst ? '{"all":[],' : "],";
      const { compileMs, shaveMs, searchMs, ...counts } = stats;
      const members = membersOf({
        status,
        complete,
        solution: best && byName(best),
        objective: best?.objective ?? null,
        objectives: instance.laterObjectives.length > 0 ? best?.objectives ?? null : undefined,
        bound,
        solutions,
        stats: rounded({ ...counts, readMs, compileMs, shaveMs, searchMs }),
      });
      out.write(`${opening}${members}}\n`);
    },
  };
}
