/** Turns what a user gives by name into what a goal holds by id. */

import { UsageError } from "../model/errors.ts";
import type { Assignment, Instance } from "../model/instance.ts";
import { includes } from "../model/ranges.ts";
import { NO_VALUE } from "../search/search_config.ts";
import { unknownName } from "./option_table.ts";

/** A hint from values by id. Whatever is missing, or outside its domain, is left open. */
export function hintOf({ variables }: Instance, values: Assignment): Int32Array {
  return Int32Array.from(
    variables,
    ({ id, domain }) =>
      Number.isInteger(values[id]) && includes(domain, values[id]) ? values[id] : NO_VALUE,
  );
}

/** The ids of some variables, arrays, or parts of arrays such as `x[2]` and `x[][0]`. */
export function variablesNamed(
  { variables, arrays }: Instance,
  names: readonly string[],
): number[] {
  const ids = new Set<number>();
  for (const name of names) {
    const escaped = name.replace(/[^\w]/g, "\\$&").replaceAll("\\[\\]", "\\[\\d+\\]");
    const pattern = new RegExp(`^${escaped}(\\[\\d+\\])*$`);
    const found = variables.filter((variable) => pattern.test(variable.name));
    if (name === "") throw new UsageError("a list of variables has an empty name");
    if (found.length === 0) {
      const scalars = variables.map(({ name }) => name).filter((name) => !name.includes("["));
      throw unknownName("variable", name, [...arrays.keys(), ...scalars]);
    }
    for (const { id } of found) ids.add(id);
  }
  return [...ids];
}
