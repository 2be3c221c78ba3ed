import type { Condition, Constraint } from "../../../model/constraint.ts";
import { interval } from "../../../model/ranges.ts";
import { operation, type Term, type Variable } from "../../../model/term.ts";
import { folded, idsOf, meets } from "../basic/terms.ts";
import type { Flattener } from "../flattener.ts";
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

export function lowerCumulative(constraint: Constraint<"cumulative">, flattener: Flattener): void {
  const origins = variablesFor(constraint.origins, flattener);
  const lengths = variablesFor(constraint.lengths, flattener);
  const heights = variablesFor(constraint.heights, flattener);
  const condition = flattenCondition(constraint.condition, flattener);
  constraint.ends?.forEach((end, i) => {
    assume(operation("eq", operation("add", origins[i], constraint.lengths[i]), end), flattener);
  });
  const tasks = origins.map((origin, i) => ({ origin, length: lengths[i], height: heights[i] }))
    .filter(({ length }) => highestOf(length, flattener) > 0);
  if (tasks.length === 0) return;
  const limit = tasks.every(({ height }) => lowestOf(height, flattener) >= 0)
    ? limitOf(condition, tasks, flattener)
    : undefined;
  if (limit) postResource(tasks, limit, flattener);
  else checkEachChange(tasks, condition, flattener);
}

/** The variable that no load may pass, if that is all the condition asks. */
function limitOf(
  condition: Condition,
  tasks: readonly LoadedTask[],
  flattener: Flattener,
): Variable | undefined {
  if ("values" in condition || condition.op !== "le" && condition.op !== "lt") return undefined;
  const { op, operand } = condition;
  if (typeof operand !== "number") {
    return op === "le"
      ? flattener.variableOf(operand)
      : flattener.variableOf(operation("sub", operand, 1));
  }
  const most = totalOf(tasks.map(({ height }) => highestOf(height, flattener)));
  return flattener.variableOf(Math.max(-1, Math.min(op === "le" ? operand : operand - 1, most)));
}

/** Tasks of no negative height under a limit. */
export function postResource(
  all: readonly LoadedTask[],
  limit: Variable,
  flattener: Flattener,
): void {
  const mayBeNegative = lowestOf(limit, flattener) < 0;
  const tasks = mayBeNegative ? all : all.filter(({ height }) => highestOf(height, flattener) > 0);
  const resource = {
    ...taskListOf(tasks),
    heights: tasks.map(({ height }) => height.id),
    limit: limit.id,
  };
  flattener.post({ kind: "timeTable", ...resource });
  if (mayBeNegative || tasks.length < 3 || tasks.length > MAX_FILTERED_TASKS) return;
  const capacity = highestOf(limit, flattener);
  const tall = tasks.filter(({ length, height }) =>
    lowestOf(length, flattener) > 0 && 2 * lowestOf(height, flattener) > capacity
  );
  postUnaryResource(tall, flattener);
  const [first, last] = spanOf(tasks, flattener);
  const demand = totalOf(tasks.map(({ height }) => highestOf(height, flattener)));
  const exact = (capacity + demand) * (last - first) <= Number.MAX_SAFE_INTEGER;
  if (exact && tall.length < tasks.length) {
    flattener.post({ kind: "energy", ...resource, rationed: flattener.forSpeed });
  }
}

/** Strengthens a constraint that already keeps these tasks, of positive length, apart. */
export function postUnaryResource(tasks: readonly Task[], flattener: Flattener): void {
  if (tasks.length < 3 || tasks.length > MAX_FILTERED_TASKS) return;
  flattener.post({ kind: "unaryResource", ...taskListOf(tasks), rationed: flattener.forSpeed });
}

export function taskListOf(tasks: readonly Task[]): { origins: number[]; lengths: number[] } {
  return {
    origins: idsOf(tasks.map(({ origin }) => origin)),
    lengths: idsOf(tasks.map(({ length }) => length)),
  };
}

/** The earliest start and the latest end of some tasks. */
export function spanOf(tasks: readonly Task[], flattener: Flattener): [number, number] {
  let first = Infinity;
  let last = -Infinity;
  for (const { origin, length } of tasks) {
    first = Math.min(first, lowestOf(origin, flattener));
    last = Math.max(last, highestOf(origin, flattener) + highestOf(length, flattener));
  }
  return [first, last];
}

/** Any condition, any heights: the load changes only where a task starts or ends. */
function checkEachChange(
  tasks: readonly LoadedTask[],
  condition: Condition,
  flattener: Flattener,
): void {
  const low = totalOf(tasks.map(({ height }) => Math.min(0, lowestOf(height, flattener))));
  const high = totalOf(tasks.map(({ height }) => Math.max(0, highestOf(height, flattener))));
  const endOf = ({ origin, length }: Task): Term => operation("add", origin, length);
  for (const time of tasks.flatMap((task) => [task.origin, endOf(task)])) {
    const running = tasks.map((task) =>
      flattener.variableOf(
        operation("and", operation("le", task.origin, time), operation("lt", time, endOf(task))),
      )
    );
    const load = flattener.newVariable(interval(low, high));
    const coeffs = tasks.map(({ height }) => height);
    flattener.add({ kind: "sum", list: running, coeffs, condition: equalTo(load) });
    const covered = flattener.variableOf(folded("or", running));
    assume(operation("imp", covered, meets(load, condition)), flattener);
  }
}
