/** Lowers `cumulative`, and adds the rules on sets of tasks to any resource. */

import type { Condition, Constraint } from "../../../model/constraint.ts";
import { interval, sizeOf, unionOf } from "../../../model/ranges.ts";
import { operation, type Term, type Variable } from "../../../model/term.ts";
import { folded, idsOf, meets } from "../basic/terms.ts";
import type { Flattener } from "../flattener.ts";
import { equalTo, flattenCondition } from "./conditions.ts";
import { assume, highestOf, lowestOf, totalOf, variablesFor } from "./lists.ts";

/**
 * Where strength is part of the result, the rules on sets of tasks serve up to this many. They are
 * not rationed there, and would cost more than they save.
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
  const present = presenceOf(constraint, flattener);
  const lengths = constraint.lengths.map((length, i) => lengthIf(present?.[i], length, flattener));
  const heights = variablesFor(constraint.heights, flattener);
  const condition = flattenCondition(constraint.condition, flattener);
  constraint.ends?.forEach((end, i) => {
    const ends = operation("eq", operation("add", origins[i], constraint.lengths[i]), end);
    assume(present ? operation("imp", present[i], ends) : ends, flattener);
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

/** For each task, a 0/1 variable that is 1 if it is present. */
export function presenceOf(
  { present }: { readonly present?: readonly Term[] },
  flattener: Flattener,
): Variable[] | undefined {
  return present?.map((term) => flattener.variableOf(operation("ne", term, 0)));
}

/** A length that is 0 for an absent task, which is how the propagators know one. */
export function lengthIf(
  present: Variable | undefined,
  term: Term,
  flattener: Flattener,
): Variable {
  const length = flattener.variableOf(term);
  if (!present || lowestOf(present, flattener) === 1) return length;
  const product = flattener.variableOf(operation("mul", present, length));
  // The gap above 0 tells the propagators how long the task is if present.
  const lengths = flattener.domainOf(length);
  if (sizeOf(lengths) <= flattener.params.wideAboveInSearch) {
    flattener.narrow(product, unionOf([lengths, [0, 0]]));
  }
  return product;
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
  if (!mayBeNegative && suitsOrders(tasks, flattener)) loadAtStarts(tasks, limit, flattener);
  else flattener.post({ kind: "timeTable", ...resource });
  if (mayBeNegative || !suitsSetRules(tasks, flattener)) return;
  const capacity = highestOf(limit, flattener);
  const tall = tasks.filter(({ length, height }) =>
    isTimed(length, flattener) && 2 * lowestOf(height, flattener) > capacity
  );
  postUnaryResource(tall, flattener);
  const [first, last] = spanOf(tasks, flattener);
  const demand = totalOf(tasks.map(({ height }) => highestOf(height, flattener)));
  const exact = (capacity + demand) * (last - first) <= Number.MAX_SAFE_INTEGER;
  if (exact && tall.length < tasks.length) {
    flattener.post({ kind: "energy", ...resource, rationed: flattener.forSpeed });
  }
}

/** Whether the tasks are few, and their times too many for a search to go through. */
function suitsOrders(tasks: readonly LoadedTask[], flattener: Flattener): boolean {
  const { forSpeed, params: { maxOrderedLoads, wideAboveInSearch } } = flattener;
  return forSpeed && tasks.length <= maxOrderedLoads &&
    tasks.every(({ origin, length, height }) =>
      sizeOf(flattener.domainOf(origin)) > wideAboveInSearch && lowestOf(length, flattener) > 0 &&
      sizeOf(flattener.domainOf(height)) === 1
    );
}

/**
 * The task decomposition: when a task starts, the load is that of the tasks that have started and
 * not ended. It speaks of precedences alone, so what is learned from it holds at any time.
 */
function loadAtStarts(tasks: readonly LoadedTask[], limit: Variable, flattener: Flattener): void {
  tasks.forEach(({ origin: now, height: own }, j) => {
    const loads = tasks.flatMap(({ origin, length, height }, i): Term[] => {
      if (i === j) return [];
      const started = flattener.variableOf(operation(i < j ? "le" : "lt", origin, now));
      const ended = flattener.variableOf(operation("le", operation("add", origin, length), now));
      assume(operation("imp", ended, started), flattener);
      return [operation("mul", lowestOf(height, flattener), operation("sub", started, ended))];
    });
    assume(operation("le", folded("add", [own, ...loads]), limit), flattener);
  });
}

function suitsSetRules({ length }: readonly Task[], { forSpeed }: Flattener): boolean {
  return length >= 3 && (forSpeed || length <= MAX_FILTERED_TASKS);
}

/** Whether a task of this length takes time or, in search, is either absent or takes time. */
export function isTimed(length: Variable, flattener: Flattener): boolean {
  return lowestOf(length, flattener) > 0 ||
    flattener.forSpeed && lowestOf(length, flattener) === 0 && highestOf(length, flattener) > 0;
}

/** Strengthens a constraint that already keeps these tasks apart. Each one `isTimed`. */
export function postUnaryResource(tasks: readonly Task[], flattener: Flattener): void {
  if (!suitsSetRules(tasks, flattener)) return;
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
