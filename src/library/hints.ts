/** Values that a user gives for some variables, as a hint or as assumptions. */

import { UsageError } from "../model/errors.ts";
import type { Objective } from "../model/instance.ts";
import { operation } from "../model/term.ts";
import { isObject, misuse } from "./checks.ts";
import { Handle } from "./handle.ts";
import { Part } from "./part.ts";
import { FoundSolution, type Solution } from "./results.ts";
import type { Rule } from "./statement.ts";
import type { Value, Var } from "./types.ts";
import type { Workspace } from "./workspace.ts";

/** A value, or for an array of variables, arrays of values with gaps. */
export type Values = Value | null | undefined | readonly Values[];

/** Values for some variables: a solution, also of another model, or by name, or by variable. */
export type Hint = Solution | Readonly<Record<string, Values>> | ReadonlyMap<Var, Value>;

/** The code of each hinted value, by id. What the model no longer has is left out. */
export function hintedCodes({ handles }: Workspace, hint: unknown): number[] {
  const codes: number[] = [];
  const given = byName("hint", hint);
  const known = given.filter(([name]) => handles.has(name));
  if (given.length > 0 && known.length === 0) {
    throw new UsageError(`hint: the model has none of its variables, such as ${given[0][0]}`);
  }
  for (const [name, value] of known) {
    const handle = handles.get(name)!;
    const isGone = typeof value === "string" && handle.sort === "string" && !handle.has(value);
    if (!isGone) codes[handle.variable.id] = handle.encode(`hint for ${name}`, value);
  }
  return codes;
}

/** How many of the hinted variables have another value. */
export function changesFrom({ instance }: Workspace, codes: readonly number[]): Objective {
  const list = codes.flatMap((code, id) => operation("ne", instance.variables[id], code));
  return { direction: "minimize", type: "sum", list };
}

/** The option `assume`, which is a requirement or else values. */
export function assumedRules(workspace: Workspace, assume: unknown = []): readonly Rule[] {
  if (!isObject(assume) || Array.isArray(assume) || assume instanceof Part) {
    return workspace.rulesOf("assume", assume);
  }
  return workspace.rulesOf(
    "assume",
    byName("assume", assume).map(([name, value]) => {
      const handle = workspace.handles.get(name);
      if (!handle) throw new UsageError(`assume: no variable is named ${name}`);
      return handle.eq(value);
    }),
  );
}

function byName(caller: string, given: unknown): [name: string, value: unknown][] {
  if (!isObject(given) || Array.isArray(given) || given instanceof Part) {
    throw misuse(caller, "a solution, or values by name", given);
  }
  const entries = given instanceof Map
    ? [...given]
    : Object.entries(given instanceof FoundSolution ? given.toJSON() : given);
  const cells = (name: string, value: unknown): [string, unknown][] =>
    Array.isArray(value)
      ? value.flatMap((item, i) => cells(`${name}[${i}]`, item))
      : value === null || value === undefined
      ? []
      : [[name, value]];
  return entries.flatMap(([key, value]) =>
    cells(key instanceof Handle ? key.name : `${key}`, value)
  );
}
