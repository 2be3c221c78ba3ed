/** Objectives from expressions, and the wishes that weigh on them. */

import type { Objective } from "../model/instance.ts";
import { signOf } from "../model/objective.ts";
import { interval } from "../model/ranges.ts";
import { isVariable, operation, type Term } from "../model/term.ts";
import { isPartial } from "../model/term_bounds.ts";
import { derive, isDerived, isTruth } from "./derived.ts";
import type { Expression } from "./expression.ts";
import type { Owner } from "./part.ts";
import { aggregateOf, folded } from "./recognition.ts";
import { allOf, type Rule } from "./statement.ts";

export interface Wish {
  readonly name: string;
  readonly weight: number;
  /** 1 where it is granted, and 0 elsewhere. It is always defined. */
  readonly granted: Term;
}

const OPERATORS = { product: "mul", minimum: "min", maximum: "max" } as const;

export function objectiveFor(direction: Objective["direction"], term: Term): Objective {
  const definition = isVariable(term) && isDerived(term) ? term.definition : undefined;
  const measure = definition && !isTruth(definition) ? definition.measureOf : undefined;
  return measure?.kind === "nValues" && measure.except.length === 0
    ? { direction, type: "nValues", list: measure.list }
    : { direction, ...aggregateOf(term) };
}

/** A term that is 1 exactly where the rules hold. `condition` says the same, if there is one. */
export function truthOf(
  rules: readonly Rule[],
  condition: Expression | undefined,
  owner: Owner,
): Term {
  if (condition && !isPartial(condition.term)) return condition.term;
  const whole = allOf(rules.flatMap(({ constraints }) => constraints));
  return derive({ truthOf: whole }, interval(0, 1), owner);
}

/** The weight of each broken wish makes the last objective worse, or is all there is to minimise. */
export function withWishes(
  objectives: Objective[],
  wishes: readonly Wish[],
  owner: Owner,
): Objective[] {
  if (wishes.length === 0) return objectives;
  const last = objectives.at(-1) ?? { direction: "minimize", type: "sum", list: [] };
  const { list, coeffs = list.map(() => 1) } = asSum(last, owner);
  return [...objectives.slice(0, -1), {
    direction: last.direction,
    type: "sum",
    list: list.concat(wishes.map(({ granted }) => operation("not", granted))),
    coeffs: coeffs.concat(wishes.map(({ weight }) => signOf(last) * weight)),
  }];
}

function asSum(objective: Objective, owner: Owner): Pick<Objective, "list" | "coeffs"> {
  const { type, coeffs } = objective;
  if (type === "sum") return objective;
  const list = objective.list.map((term, i) => coeffs ? operation("mul", coeffs[i], term) : term);
  if (type !== "nValues") return { list: [folded(OPERATORS[type], list, 1)] };
  const measureOf = { kind: type, list, except: [], condition: { op: "eq", operand: 0 } } as const;
  return { list: [derive({ measureOf }, interval(0, list.length), owner)] };
}
