/** Walks and rewrites the terms of a constraint or an objective, whatever its kind. */

import { Instance } from "../model/instance.ts";
import { type Ranges, sizeOf } from "../model/ranges.ts";
import type { Operation, Term, Variable } from "../model/term.ts";

function isTermNode(part: object): part is Variable | Operation {
  return "args" in part || (part as Variable).op === "var";
}

function holdsParts(part: unknown): part is object {
  return typeof part === "object" && part !== null && !ArrayBuffer.isView(part);
}

/** Whether one of the outermost terms, other than a constant, passes the test. */
export function someTerm(whole: unknown, test: (term: Variable | Operation) => boolean): boolean {
  if (!holdsParts(whole)) return false;
  if (Array.isArray(whole)) return whole.some((part) => someTerm(part, test));
  if (isTermNode(whole)) return test(whole);
  for (const field in whole) if (someTerm(whole[field as keyof object], test)) return true;
  return false;
}

/** Visits each occurrence of a variable. */
export function forEachVariable(whole: unknown, visit: (x: Variable) => unknown): void {
  if (!holdsParts(whole)) return;
  if (Array.isArray(whole)) {
    for (let i = 0; i < whole.length; i++) {
      if (typeof whole[i] !== "number") forEachVariable(whole[i], visit);
    }
  } else if ((whole as Variable).op === "var") visit(whole as Variable);
  else for (const field in whole) forEachVariable(whole[field as keyof object], visit);
}

/** A copy in which the id of each variable is its position in the list. */
export function byPosition<Whole>(whole: Whole, list: readonly Variable[]): Whole {
  const renamed = new Map(list.map((x, id) => [x, { ...x, id }]));
  return substituted(whole, (x) => renamed.get(x)!);
}

/**
 * A copy with each variable replaced. What holds no replaced variable is kept as the same object,
 * so that tables and automata stay shared.
 */
export function substituted<Whole>(whole: Whole, replace: (x: Variable) => Term): Whole {
  if (!holdsParts(whole)) return whole;
  if (Array.isArray(whole)) {
    let copy: unknown[] | undefined;
    for (let i = 0; i < whole.length; i++) {
      if (typeof whole[i] === "number") continue;
      const part = substituted(whole[i], replace);
      if (part !== whole[i]) (copy ??= whole.slice())[i] = part;
    }
    return (copy ?? whole) as Whole;
  }
  if ("op" in whole && whole.op === "var") return replace(whole as unknown as Variable) as Whole;
  let copy: Whole | undefined;
  for (const field in whole) {
    const part = substituted(whole[field], replace);
    if (part !== whole[field]) (copy ??= { ...whole })[field] = part;
  }
  return copy ?? whole;
}

/** A copy of an instance whose variables have the given parts of their domains. */
export function withDomains(instance: Instance, domainOf: (x: Variable) => Ranges): Instance {
  const variables = instance.variables.map((x) => {
    const domain = domainOf(x);
    return sizeOf(domain) < sizeOf(x.domain) ? { ...x, domain } : x;
  });
  const termFor = ({ id }: Variable): Variable => variables[id];
  const constraints = substituted(instance.constraints, termFor);
  return Object.assign(
    new Instance(),
    instance,
    { variables, constraints },
    aimsOf(instance, termFor),
  );
}

/** The objectives and the advice to the search, over other terms. Advice needs variables. */
export function aimsOf(
  { objective, laterObjectives, decisionHint, searchPlan: plan }: Instance,
  termFor: (x: Variable) => Term,
): Pick<Instance, "objective" | "laterObjectives" | "decisionHint" | "searchPlan"> {
  const searchPlan = plan && {
    ...plan,
    phases: substituted(plan.phases, termFor),
    warmStart: new Map(Array.from(plan.warmStart, ([x, value]) => [termFor(x) as Variable, value])),
  };
  return { ...substituted({ objective, laterObjectives, decisionHint }, termFor), searchPlan };
}
