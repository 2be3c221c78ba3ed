/** Expressions that are propagated whole, on bounds. */

import { highOf, lowOf } from "../../../model/ranges.ts";
import { type Term, variablesOf } from "../../../model/term.ts";
import { Intervals } from "../../../propagators/arithmetic/intervals.ts";
import { type Program, programOf } from "../../../propagators/arithmetic/program.ts";
import { remember } from "../../../runtime/remember.ts";
import { byPosition } from "../../substitution.ts";
import type { Flattener } from "../flattener.ts";
import { idsOf, shapeOf } from "./terms.ts";

class Programs {
  readonly byShape: Map<string, { program: Program; condition: Term }> = new Map();
}

/** The bounds of a term where it is defined. They cross if it never is, and may be infinite. */
export function boundsOf(term: Term, flattener: Flattener): [low: number, high: number] {
  const variables = [...variablesOf([term])];
  const program = programOf(term, variables);
  const intervals = new Intervals(program.arity + program.steps.length);
  variables.forEach((x, position) => {
    intervals.lows[position] = lowOf(flattener.domainOf(x));
    intervals.highs[position] = highOf(flattener.domainOf(x));
  });
  intervals.evaluate(program);
  return [intervals.lows[program.result], intervals.highs[program.result]];
}

export function postWhole(condition: Term, flattener: Flattener): void {
  const variables = [...variablesOf([condition])];
  const shape = shapeOf(condition, variables);
  const { byShape } = flattener.shared(Programs);
  const compiled = remember(byShape, shape, () => ({
    program: programOf(condition, variables),
    condition: byPosition(condition, variables),
  }));
  flattener.post({
    kind: "expression",
    scope: idsOf(variables),
    ...compiled,
    narrowsDivisors: flattener.forSpeed,
  });
}
