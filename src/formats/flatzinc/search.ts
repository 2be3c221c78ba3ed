/** Reads the annotations of the solve item as a search plan. Those that it does not know are advice. */

import {
  type RestartPlan,
  type SearchPhase,
  type SearchPlan,
  VALUE_CHOICES,
  VARIABLE_CHOICES,
} from "../../model/search_plan.ts";
import { isVariable, type Variable } from "../../model/term.ts";
import { Annotation, Declaration, Float, type Value } from "./items.ts";

/** The nearest choice to those that a plan does not have. */
const SYNONYMS: Readonly<Record<string, string>> = {
  impact: "dom_w_deg",
  random: "random_order",
  indomain_split_random: "indomain_random",
};

/** The annotations with their sequences opened, in order. */
export function stepsOf(values: readonly Value[]): Annotation[] {
  return values.flatMap((value) => {
    if (Array.isArray(value)) return stepsOf(value);
    if (!(value instanceof Annotation)) return [];
    const isSequence = value.name === "seq_search" || value.name === "warm_start_array";
    return isSequence ? stepsOf(value.args) : [value];
  });
}

/** The elements of the array that a step is about. */
export function cellsOf({ args: [first] }: Annotation): readonly Value[] {
  return Array.isArray(first) ? first : [];
}

/** The variables must have their terms. */
export function planOf(steps: readonly Annotation[]): SearchPlan | undefined {
  const phases: SearchPhase[] = [];
  const warmStart = new Map<Variable, number>();
  let restarts: RestartPlan | undefined;
  for (const step of steps) {
    const { name, args } = step;
    if (name === "int_search" || name === "bool_search") {
      phases.push({
        variables: cellsOf(step).flatMap((cell) => variableOf(cell) ?? []),
        variableChoice: choiceOf(args[1], VARIABLE_CHOICES),
        valueChoice: choiceOf(args[2], VALUE_CHOICES),
      });
    } else if (name === "warm_start" && Array.isArray(args[1])) {
      const values = args[1];
      cellsOf(step).forEach((cell, i) => {
        const x = variableOf(cell);
        if (x && typeof values[i] === "number" && !warmStart.has(x)) warmStart.set(x, values[i]);
      });
    } else restarts = restartsOf(step) ?? restarts;
  }
  const kept = phases.filter(({ variables }) => variables.length > 0);
  return kept.length + warmStart.size > 0 ? { phases: kept, restarts, warmStart } : undefined;
}

function variableOf(cell: Value): Variable | undefined {
  return cell instanceof Declaration && isVariable(cell.term!) ? cell.term : undefined;
}

function choiceOf<Choice extends string>(value: Value, choices: readonly Choice[]): Choice {
  const name = value instanceof Annotation ? SYNONYMS[value.name] ?? value.name : "";
  return choices.find((choice) => choice === name) ?? choices[0];
}

function restartsOf({ name, args }: Annotation): RestartPlan | undefined {
  const sequence = /^restart_(constant|linear|geometric|luby)$/.exec(name)?.[1];
  const [first, scale] = [args[0], args[args.length - 1]];
  const base = sequence !== "geometric" ? 1 : first instanceof Float ? first.value : Number(first);
  if (!sequence || typeof scale !== "number" || !(scale >= 1 && base >= 1)) return undefined;
  return { sequence: sequence as RestartPlan["sequence"], scale, base };
}
