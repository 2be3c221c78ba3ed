/** Finds the sets of variables whose values a neighbourhood keeps, from the model's shape alone. */

import type { Network } from "../../compile/network.ts";
import type { Task } from "../../runtime/task.ts";
import { constrainedVariables } from "../structure.ts";

/**
 * The modeller's decision variables, the first few roles, the first variables that determine a
 * solution, and all that are outside the cost. The network is propagated and at its root.
 */
export function* groupsOf(
  network: Network,
  decisions: readonly number[],
  solution: Int32Array,
): Task<Int32Array[]> {
  const { store, flatModel: { cost } } = network;
  const open = constrainedVariables(network).filter((x) => !store.isFixed(x));
  const inCost = new Set(cost?.variables);
  const outside = open.filter((x) => !inCost.has(x));
  const groups = [
    decisions.filter((x) => !store.isFixed(x)),
    ...rolesOf(network, open).filter((role) => role.length > 3).slice(0, store.params.lnsRoles),
    yield* determining(network, open, solution),
    outside.length > open.length / 10 ? outside : open,
  ];
  const distinct = new Map(groups.map((group) => [group.join(), group]));
  return [...distinct.values()].filter((group) => group.length > 0).map((group) =>
    Int32Array.from(group)
  );
}

/** Variables play one role if the same kinds of propagator watch them and all or none are Boolean. */
function rolesOf({ store, queue }: Network, variables: readonly number[]): number[][] {
  const kinds = new Map<unknown, number>();
  const signatures = new Int32Array(store.count);
  for (const propagator of queue.propagators) {
    if (!kinds.has(propagator.constructor)) kinds.set(propagator.constructor, 2 << kinds.size % 30);
    const bit = kinds.get(propagator.constructor)!;
    for (const scope of propagator.constraintScopes()) for (const x of scope) signatures[x] |= bit;
  }
  const roles = new Map<number, number[]>();
  for (const x of variables) {
    const signature = signatures[x] | Number(store.capacity(x) === 2);
    if (!roles.has(signature)) roles.set(signature, []);
    roles.get(signature)!.push(x);
  }
  return [...roles.values()];
}

/** The variables up to the last one that propagation leaves open when those before it are fixed. */
function* determining(
  { store, queue }: Network,
  variables: readonly number[],
  solution: Int32Array,
): Task<number[]> {
  const end = store.work + store.params.lnsGroupingWork;
  let length = 0;
  store.trail.push();
  try {
    for (let i = 0; i < variables.length; i++) {
      const x = variables[i];
      if (store.isFixed(x)) continue;
      if (store.work > end || !store.fix(x, solution[x]) || !(yield* queue.settle())) return [];
      length = i + 1;
      if (i % 64 === 0) yield;
    }
    return variables.slice(0, length);
  } finally {
    queue.clear();
    store.trail.pop();
  }
}
