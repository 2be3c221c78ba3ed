/** Variables that stand for what a global constraint computes, so that a term can hold it. */

import { forEachVariable, substituted } from "../compile/substitution.ts";
import { satisfies } from "../model/check.ts";
import type { Condition, Constraint } from "../model/constraint.ts";
import { callText, constraintText } from "../model/constraint_text.ts";
import type { Assignment, Instance } from "../model/instance.ts";
import { highOf, lowOf, type Ranges } from "../model/ranges.ts";
import type { Term, Variable } from "../model/term.ts";
import type { Owner } from "./part.ts";

/** A constraint whose condition is on one number. Its own condition is disregarded. */
export type Measuring = Constraint<"element" | "elementMatrix" | "nValues">;

/** Either has exactly one value in every assignment, so no count of solutions changes. */
export type Definition = { readonly measureOf: Measuring } | { readonly truthOf: Constraint };

/** It has no id until a job gives it one, after those of the declared variables. */
export interface Derived extends Variable {
  readonly definition: Definition;
}

export function isDerived(variable: Variable): variable is Derived {
  return "definition" in variable;
}

export function derive(definition: Definition, domain: Ranges, owner: Owner): Derived {
  const { symbols } = owner;
  owner.hasDerived = true;
  const name = isTruth(definition)
    ? `(${constraintText(definition.truthOf, symbols)})`
    : callText(definition.measureOf, symbols);
  return { op: "var", id: -1, name, domain, symbolic: false, definition };
}

export function isTruth(definition: Definition): definition is { readonly truthOf: Constraint } {
  return "truthOf" in definition;
}

/** Visits the declared variables that something depends on. */
export function forEachDeclared(whole: unknown, visit: (variable: Variable) => void): void {
  forEachVariable(whole, (x) => isDerived(x) ? forEachDeclared(x.definition, visit) : visit(x));
}

/** Gives a function that declares and defines in `instance` the derived variables that it meets. */
export function declarerFor(instance: Instance): <Whole>(whole: Whole) => Whole {
  const declared = new Map<Variable, Variable>();
  function declare(x: Variable): Variable {
    if (!isDerived(x)) return x;
    if (declared.has(x)) return declared.get(x)!;
    const definition = substituted(x.definition, declare);
    const id = instance.variables.length;
    const y: Variable = {
      op: "var",
      id,
      name: `_derived${id}`,
      domain: x.domain,
      symbolic: false,
      derived: true,
    };
    instance.variables.push(y);
    instance.addConstraint(
      isTruth(definition)
        ? { kind: "reified", constraint: definition.truthOf, literal: y, mode: "iff" }
        : { ...definition.measureOf, condition: { op: "eq", operand: y } },
    );
    declared.set(x, y);
    return y;
  }
  return (whole) => substituted(whole, declare);
}

/** A copy with the value of each derived variable in its place. */
export function resolved<Whole>(whole: Whole, values: Assignment): Whole {
  return substituted(whole, (x): Term => {
    if (!isDerived(x)) return x;
    const definition = resolved(x.definition, values);
    if (isTruth(definition)) return Number(satisfies(definition.truthOf, values));
    let [low, high] = [lowOf(x.domain), highOf(x.domain)];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      const condition: Condition = { op: "le", operand: middle };
      if (satisfies({ ...definition.measureOf, condition }, values)) high = middle;
      else low = middle + 1;
    }
    return low;
  });
}
