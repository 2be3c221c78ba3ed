/** Solutions and closures by their definitions, for instances of a few small variables. */

import { objectiveOf, satisfies, violationOf } from "../../src/model/check.ts";
import type { Constraint } from "../../src/model/constraint.ts";
import type { Instance } from "../../src/model/instance.ts";
import { valuesOf } from "../../src/model/ranges.ts";
import { scopeOf } from "../../src/model/scope.ts";

/** The values of each variable, ascending. */
export type ValueLists = readonly (readonly number[])[];

export function declaredValues(instance: Instance): number[][] {
  return instance.variables.map((x) => valuesOf(x.domain));
}

function idsOf(constraint: Constraint): number[] {
  return [...scopeOf(constraint)].map((x) => x.id).sort((a, b) => a - b);
}

/** Every solution within the domains, in lexicographic order. */
export function solutionsOf(instance: Instance, domains: ValueLists = declaredValues(instance)) {
  // A constraint is checked as soon as its last variable has a value.
  const due = Array.from({ length: domains.length + 1 }, (): Constraint[] => []);
  for (const constraint of instance.constraints) {
    due[(idsOf(constraint).at(-1) ?? -1) + 1].push(constraint);
  }
  const solutions: number[][] = [];
  const values = domains.map(() => 0);
  const extend = (x: number): void => {
    if (!due[x].every((constraint) => satisfies(constraint, values))) return;
    for (values[x] of domains[x] ?? []) extend(x + 1);
    if (x < domains.length) return;
    if (!instance.objective || !violationOf(instance, values)) solutions.push([...values]);
  };
  extend(0);
  return solutions;
}

/** The best value of the objective, or `undefined` if there is no solution. */
export function optimumOf(instance: Instance): number | undefined {
  const objective = instance.objective!;
  const costs = solutionsOf(instance).map((values) => objectiveOf(objective, values));
  return costs.sort((a, b) => a - b).at(objective.direction === "minimize" ? 0 : -1);
}

/**
 * The (generalised) arc-consistent closure, or `undefined` after a wipe-out. As in a network, the
 * constraints on one pair of variables count as one.
 */
export function arcClosure(instance: Instance, domains: ValueLists = declaredValues(instance)) {
  return closeArcs(groupsOf(instance), domains);
}

/** The singleton arc-consistent closure, or `undefined` after a wipe-out. */
export function singletonClosure(
  instance: Instance,
  domains: ValueLists = declaredValues(instance),
) {
  const groups = groupsOf(instance);
  for (let left = closeArcs(groups, domains); left; left = closeArcs(groups, left)) {
    const before = left;
    left = before.map((values, x) => values.filter((a) => closeArcs(groups, before.with(x, [a]))));
    if (left.every((values, x) => values.length === before[x].length)) return left;
  }
  return undefined;
}

interface Group {
  scope: number[];
  constraints: Constraint[];
}

function groupsOf(instance: Instance): Group[] {
  const groups = new Map<unknown, Group>();
  for (const constraint of instance.constraints) {
    const scope = idsOf(constraint);
    const key = scope.length === 2 ? scope.join() : groups.size;
    if (!groups.has(key)) groups.set(key, { scope, constraints: [] });
    groups.get(key)!.constraints.push(constraint);
  }
  return [...groups.values()];
}

function closeArcs(groups: Group[], initial: ValueLists): number[][] | undefined {
  const domains = initial.map((values) => [...values]);
  if (domains.some((values) => values.length === 0)) return undefined;
  const values = domains.map(() => 0);
  /** Whether the variables of the scope from `from` on, other than `held`, can satisfy the group. */
  const completes = (group: Group, held: number, from: number): boolean => {
    const x = group.scope[from];
    if (x === undefined) return group.constraints.every((each) => satisfies(each, values));
    if (x === held) return completes(group, held, from + 1);
    return domains[x].some((a) => (values[x] = a, completes(group, held, from + 1)));
  };
  for (let changed = true; changed;) {
    changed = false;
    for (const group of groups) {
      if (!completes(group, -1, 0)) return undefined;
      for (const x of group.scope) {
        const kept = domains[x].filter((a) => (values[x] = a, completes(group, x, 0)));
        changed ||= kept.length < domains[x].length;
        domains[x] = kept;
      }
    }
  }
  return domains;
}
