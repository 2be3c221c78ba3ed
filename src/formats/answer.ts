/** Reads what solvers print in the XCSP3 competition: `s`, `o`, `v` and `d` lines. */

import { InputError } from "../model/errors.ts";
import type { Instance } from "../model/instance.ts";
import { lowOf } from "../model/ranges.ts";
import { scopeOf } from "../model/scope.ts";
import { isVariable, type Term, variablesOf } from "../model/term.ts";
import { finish } from "../runtime/task.ts";
import { Fields } from "./xcsp3/fields.ts";
import type { Names } from "./xcsp3/names.ts";
import { Naming, PORTABLE_NAME } from "./xcsp3/naming.ts";
import { parseXml } from "./xml.ts";

const STATUSES = {
  "SATISFIABLE": "sat",
  "UNSATISFIABLE": "unsat",
  "OPTIMUM FOUND": "optimal",
  "OPTIMUM": "optimal",
  "UNKNOWN": "unknown",
  "UNSUPPORTED": "unsupported",
} as const;

/** A solver's output. Each field is the last of its kind, and is absent if there is none. */
export interface Answer {
  status?: typeof STATUSES[keyof typeof STATUSES];
  /** From an `o` line. */
  bound?: number;
  /** From `d FOUND SOLUTIONS`. */
  solutions?: number;
  /** A whole `<instantiation>`, after as many line breaks as keep its line numbers. */
  instantiation?: string;
  /** Whether an instantiation was begun and never ended. */
  cutShort?: boolean;
}

/** Reads a solver's output, coloured or not, or a bare instantiation. It never fails. */
export function parseAnswer(output: string): Answer {
  const answer: Answer = {};
  // deno-lint-ignore no-control-regex
  const lines = output.replace(/\x1b\[[\d;?]*[A-Za-z]/g, "").split(/\r\n?|\n/);
  const tagged = lines.some((line) => /^\s*v\s+<instantiation/.test(line));
  const xml = lines.map((line) => {
    const [, tag, rest = ""] = /^\s*([a-z])(?:\s+(.*))?$/s.exec(line) ?? [];
    if (tag === "s") {
      const found = Object.entries(STATUSES).find(([words]) => rest.startsWith(words));
      answer.status = found?.[1] ?? answer.status;
    } else if (tag === "o" && /^-?\d/.test(rest)) {
      answer.bound = parseInt(rest.replaceAll(",", ""));
    } else if (tag === "d" && /^FOUND SOLUTIONS\s+\d/.test(rest)) {
      answer.solutions = parseInt(rest.replace(/^\D+|,/g, ""));
    }
    return tagged ? (tag === "v" ? rest : "") : line;
  }).join("\n");
  const end = xml.lastIndexOf("</instantiation");
  const start = end < 0 ? -1 : xml.lastIndexOf("<instantiation", end);
  if (start >= 0) {
    const breaks = xml.slice(0, start).replace(/[^\n]+/g, "");
    answer.instantiation = `${breaks}${xml.slice(start, end)}</instantiation>`;
  }
  if (xml.includes("<instantiation", end + 1)) answer.cutShort = true;
  return answer;
}

/**
 * The values that an answer's instantiation gives, by id, and the cost that it claims. A variable
 * that is left out or given as `*` has NaN, or its lowest value if nothing depends on it.
 */
export function readInstantiation(
  instance: Instance,
  answer: Answer,
): { values: Float64Array; cost?: number } {
  if (answer.instantiation === undefined) {
    throw new InputError(
      answer.cutShort ? "the <instantiation> is cut short" : "there is no <instantiation>",
    );
  }
  const root = finish(parseXml(answer.instantiation));
  const fields = new Fields(root, namesOf(instance));
  const given = fields.asIntegers("values", fields.items("values", { stars: true }) as Term[]);
  // Some solvers print a star for each hole of an array, and others skip the holes.
  const cells = fields.items(root.required("list"), { holes: true }) as Term[];
  const list = cells.length === given.length ? cells : cells.filter((cell) => !Number.isNaN(cell));
  if (list.length !== given.length) {
    fields.fail("values", `there are ${given.length} values for ${list.length} variables`);
  }
  const values = new Float64Array(instance.variables.length).fill(NaN);
  list.forEach((variable, i) => {
    if (Number.isNaN(variable)) return;
    if (!isVariable(variable)) {
      return fields.fail("list", "the list holds something that is no variable");
    }
    if (!Number.isNaN(values[variable.id]) && values[variable.id] !== given[i]) {
      fields.fail("values", `${variable.name} is given two values`);
    }
    values[variable.id] = given[i];
  });
  if (values.some(Number.isNaN)) fillFreeVariables(instance, values);
  const { cost } = root.attributes;
  if (cost === undefined) return { values };
  if (!/^\s*[+-]?\d+\s*$/.test(cost)) root.fail("the cost is no integer");
  return { values, cost: Number(cost) };
}

/** Both the instance's own names, and those under which it is written for other solvers. */
function namesOf(instance: Instance): Names {
  const { names } = new Naming(instance, PORTABLE_NAME);
  const own = new Naming(instance).names;
  own.scalars.forEach((variable, name) => names.scalars.set(name, variable));
  own.arrays.forEach((array, name) => names.arrays.set(name, array));
  return names;
}

function fillFreeVariables(
  { variables, constraints, objective }: Instance,
  values: Float64Array,
): void {
  const used = variablesOf([...objective?.list ?? [], ...objective?.coeffs ?? []]);
  for (const constraint of constraints) {
    for (const variable of scopeOf(constraint)) used.add(variable);
  }
  for (const variable of variables) {
    if (Number.isNaN(values[variable.id]) && !used.has(variable)) {
      values[variable.id] = lowOf(variable.domain);
    }
  }
}
