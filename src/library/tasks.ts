/** Tasks that a model declares, and the machines that they choose among. */

import { UsageError } from "../model/errors.ts";
import { remember } from "../runtime/remember.ts";
import { and } from "./aggregates.ts";
import { fields, flag, integer, listOf, misuse } from "./checks.ts";
import { noOverlap, type Span } from "./constraints/packing.ts";
import { table } from "./constraints/relations.ts";
import { Handle } from "./handle.ts";
import { isRange, range } from "./int_sets.ts";
import { named, statementOf } from "./statement.ts";
import type { BoolExpr, Constraint, EnumVar, IntExpr, IntVar, Range } from "./types.ts";
import { BOOLEAN, type Workspace } from "./workspace.ts";

/** One way to do a task: on which machine, and how long it then takes. */
export type Mode<Machine> = readonly [machine: Machine, length: number];

/** What `Model.task` declares. It has a `length` or `modes`. */
export interface TaskOptions<Machine> {
  /** The earliest start and the latest end. */
  readonly within: Range;
  /** How long it takes, or may take. */
  readonly length?: number | Range;
  /** The machines that can do it, of which one will. */
  readonly modes?: Iterable<Mode<Machine>>;
  /** Whether it may be left out. */
  readonly optional?: boolean;
}

/** A task as variables. It serves as a span, and `solution.get` reads it whole. */
export interface TaskVar extends Span {
  /** When it begins. */
  readonly start: IntVar;
  /** How long it takes. */
  readonly length: IntVar;
  /** When it is over. */
  readonly end: IntExpr;
  /** Whether it is done at all. */
  readonly present: BoolExpr;
}

/** A task that chooses its machine. */
export interface FlexibleTask<Machine> extends TaskVar {
  /** The machine that does it. */
  readonly machine: [Machine] extends [string] ? EnumVar<Machine> : IntVar;
  /** The modes that it was declared with. */
  readonly modes: readonly Mode<Machine>[];
}

export function declareTask(
  workspace: Workspace,
  name: string,
  options: TaskOptions<unknown>,
): object {
  const { within, length } = fields("task", options, "within", "length", "modes", "optional");
  if (!isRange(within)) throw misuse("task", "a range for within", within);
  if ((length === undefined) === (options.modes === undefined)) {
    throw new UsageError("task: give either a length or modes");
  }
  const modes = options.modes &&
    listOf("task", options.modes).map((mode) => listOf("task", mode, 2));
  const names = modes?.map(([machine]) => machine);
  if (names && new Set(names).size < names.length) {
    throw new UsageError("task: a machine is listed twice");
  }
  const lengths = workspace.integers("task", modes?.map(([, length]) => length) ?? [length]);
  const shortest = integer("task", lengths.domain[0], 0);
  if (within.high - shortest < within.low) {
    throw new UsageError(`task: ${name} does not fit between ${within.low} and ${within.high}`);
  }
  const { start, length: duration, present, machine } = workspace.declareParts("task", name, {
    start: workspace.integers("task", range(within.low, within.high - shortest)),
    length: lengths,
    present: flag("task", options.optional) ? BOOLEAN : undefined,
    machine: names &&
      workspace[typeof names[0] === "string" ? "strings" : "integers"]("task", names),
  });
  const end = start.add(duration);
  const rules: Constraint[] = lengths.domain.at(-1) === shortest
    ? []
    : [named(`${name}: its latest end`, end.le(within.high))];
  if (machine) {
    rules.push(
      named(`${name}: its modes`, table([machine, duration], modes as [number, number][])),
    );
  }
  workspace.require("task", rules);
  return {
    start,
    length: duration,
    end,
    present: present ?? and([]),
    ...machine && { machine, modes },
  };
}

/**
 * Each machine does one task at a time. `setup` gives the time that must pass on a machine between
 * a task and any later one.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { machines, maximum, Model, range, solve } from "@arcwise/arcwise";
 *
 * const model = new Model();
 * const modes = [["fast", 2], ["slow", 7]] as const;
 * const tasks = [1, 2, 3].map(() => model.task({ within: range(0, 20), modes }));
 * model.add(machines(tasks, { setup: () => 1 }));
 * model.minimize(maximum(tasks.map(({ end }) => end)));
 * assertEquals((await solve(model)).objective, 7);
 * ```
 */
export function machines<Item extends FlexibleTask<number> | FlexibleTask<string>>(
  tasks: readonly Item[],
  options: { setup?: (before: Item, after: Item, machine: Item["modes"][0][0]) => number } = {},
): Constraint {
  const { setup } = fields("machines", options, "setup");
  const spans = new Map<number | string, (Span & { task: Item })[]>();
  for (const task of listOf("machines", tasks) as Item[]) {
    if (!Array.isArray(task?.modes)) throw misuse("machines", "a task with modes", task);
    for (const [machine, length] of task.modes as readonly Mode<number | string>[]) {
      const isThere = (task.machine as unknown as Handle).eq(machine);
      const present = task.present instanceof Handle ? isThere.and(task.present) : isThere;
      remember(spans, machine, () => []).push({ start: task.start, length, present, task });
    }
  }
  return statementOf(
    "machines",
    Array.from(
      spans,
      ([machine, list]) =>
        noOverlap(list, { setup: setup && ((a, b) => setup(a.task, b.task, machine)) }),
    ),
  );
}
