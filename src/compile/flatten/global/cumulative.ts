import type { Condition, Constraint } from "../../../model/constraint.ts";
import { interval } from "../../../model/ranges.ts";
import { operation, type Term, type Variable } from "../../../model/term.ts";
import { folded, idsOf, meets } from "../basic/terms.ts";
import type { Draft } from "../flattener.ts";
import { equalTo, flattenCondition } from "./conditions.ts";
import { assume, highestOf, lowestOf, totalOf, variablesFor } from "./lists.ts";

/**
 * Beyond this many tasks, a rule that is quadratic or sorts every time costs more than it saves.
 */
const MAX_FILTERED_TASKS = 256;

export interface Task {
  readonly origin: Variable;
  readonly length: Variable;
}

interface LoadedTask extends Task {
  readonly height: Variable;
}

export function lowerCumulative(constraint: Constraint<"cumulative">, draft: Draft): void {
  const origins = variablesFor(constraint.origins, draft);
  const lengths = variablesFor(constraint.lengths, draft);
  const heights = variablesFor(constraint.heights, draft);
  const condition = flattenCondition(constraint.condition, draft);
  constraint.ends?.forEach((end, i) => {
    assume(operation("eq", operation("add", origins[i], constraint.lengths[i]), end), draft);
  });
  const tasks = origins.map((origin, i) => ({ origin, length: lengths[i], height: heights[i] }))
    .filter(({ length }) => highestOf(length, draft) > 0);
  if (tasks.length === 0) return;
  const limit = tasks.every(({ height }) => lowestOf(height, draft) >= 0)
    ? limitOf(condition, tasks, draft)
    : undefined;
  if (limit) postResource(tasks, limit, draft);
  else checkEachChange(tasks, condition, draft);
}

/** The variable that no load may pass, if that is all the condition asks. */
function limitOf(
  condition: Condition,
  tasks: readonly LoadedTask[],
  draft: Draft,
): Variable | undefined {
  if ("values" in condition || condition.op !== "le" && condition.op !== "lt") return undefined;
  const { op, operand } = condition;
  if (typeof operand !== "number") {
    return op === "le" ? draft.variableOf(operand) : draft.variableOf(operation("sub", operand, 1));
  }
  const most = totalOf(tasks.map(({ height }) => highestOf(height, draft)));
  return draft.variableOf(Math.max(-1, Math.min(op === "le" ? operand : operand - 1, most)));
}

/** Tasks of no negative height under a limit. */
export function postResource(all: readonly LoadedTask[], limit: Variable, draft: Draft): void {
  const mayBeNegative = lowestOf(limit, draft) < 0;
  const tasks = mayBeNegative ? all : all.filter(({ height }) => highestOf(height, draft) > 0);
  const resource = {
    ...taskListOf(tasks),
    heights: tasks.map(({ height }) => height.id),
    limit: limit.id,
  };
  draft.post({ kind: "timeTable", ...resource });
  if (mayBeNegative || tasks.length < 3 || tasks.length > MAX_FILTERED_TASKS) return;
  const capacity = highestOf(limit, draft);
  const tall = tasks.filter(({ length, height }) =>
    lowestOf(length, draft) > 0 && 2 * lowestOf(height, draft) > capacity
  );
  postUnaryResource(tall, draft);
  const [first, last] = spanOf(tasks, draft);
  const demand = totalOf(tasks.map(({ height }) => highestOf(height, draft)));
  const exact = (capacity + demand) * (last - first) <= Number.MAX_SAFE_INTEGER;
  if (exact && tall.length < tasks.length) {
    draft.post({ kind: "energy", ...resource, rationed: draft.forSpeed });
  }
}

/** Strengthens a constraint that already keeps these tasks, of positive length, apart. */
export function postUnaryResource(tasks: readonly Task[], draft: Draft): void {
  if (tasks.length < 3 || tasks.length > MAX_FILTERED_TASKS) return;
  draft.post({ kind: "unaryResource", ...taskListOf(tasks), rationed: draft.forSpeed });
}

export function taskListOf(tasks: readonly Task[]): { origins: number[]; lengths: number[] } {
  return {
    origins: idsOf(tasks.map(({ origin }) => origin)),
    lengths: idsOf(tasks.map(({ length }) => length)),
  };
}

/** The earliest start and the latest end of some tasks. */
export function spanOf(tasks: readonly Task[], draft: Draft): [number, number] {
  let first = Infinity;
  let last = -Infinity;
  for (const { origin, length } of tasks) {
    first = Math.min(first, lowestOf(origin, draft));
    last = Math.max(last, highestOf(origin, draft) + highestOf(length, draft));
  }
  return [first, last];
}

/** Any condition, any heights: the load changes only where a task starts or ends. */
function checkEachChange(tasks: readonly LoadedTask[], condition: Condition, draft: Draft): void {
  const low = totalOf(tasks.map(({ height }) => Math.min(0, lowestOf(height, draft))));
  const high = totalOf(tasks.map(({ height }) => Math.max(0, highestOf(height, draft))));
  const endOf = ({ origin, length }: Task): Term => operation("add", origin, length);
  for (const time of tasks.flatMap((task) => [task.origin, endOf(task)])) {
    const running = tasks.map((task) =>
      draft.variableOf(
        operation("and", operation("le", task.origin, time), operation("lt", time, endOf(task))),
      )
    );
    const load = draft.newVariable(interval(low, high));
    const coeffs = tasks.map(({ height }) => height);
    draft.add({ kind: "sum", list: running, coeffs, condition: equalTo(load) });
    const covered = draft.variableOf(folded("or", running));
    assume(operation("imp", covered, meets(load, condition)), draft);
  }
}
