import type { Instance } from "../../src/model/instance.ts";
import { interval, type Ranges, valuesOf } from "../../src/model/ranges.ts";
import { compile, type CompileSettings } from "../../src/compile/compile.ts";
import { buildNetwork, type Network } from "../../src/compile/network.ts";
import { solutionsOf } from "../support/brute_force.ts";
import { randomBinaryInstance, randomMixedInstance } from "../support/random_instances.ts";

export async function networkOf(instance: Instance, settings: CompileSettings = {}) {
  const flatModel = (await compile(instance, settings))!;
  return flatModel.refuted ? undefined : await buildNetwork(flatModel);
}

export function valuesLeft({ store, flatModel }: Network): number[][] {
  return Array.from({ length: flatModel.declared }, (_, x) => valuesOf(store.rangesOf(x)));
}

export function listed(domains: readonly Ranges[] | undefined) {
  return domains?.every((domain) => domain.length > 0) ? domains.map(valuesOf) : undefined;
}

/** For each variable the values that it has in the solutions, or `undefined` without any. */
export function projection(solutions: readonly ArrayLike<number>[]) {
  if (solutions.length === 0) return undefined;
  return Array.from(
    solutions[0],
    (_, x) => [...new Set(solutions.map((values) => values[x]))].sort((a, b) => a - b),
  );
}

/** Small binary and mixed instances near the threshold, with their solutions. */
export function* smallInstances(count: number) {
  for (let seed = 0; seed < count; seed++) {
    const instance = seed % 2 === 0
      ? randomBinaryInstance(seed, { variables: 7, values: 4, density: 0.8, tightness: 0.25 })
      : randomMixedInstance(seed);
    yield { seed, instance, solutions: [...solutionsOf(instance)] };
  }
}

/** The closure by its definition: one test at a time on the network's own propagators. */
export function plainClosure(network: Network): number[][] | undefined {
  const { store, queue } = network;
  if (!queue.propagate()) return undefined;
  for (let changed = true; changed;) {
    changed = false;
    for (const [x, values] of valuesLeft(network).entries()) {
      for (const value of values) {
        if (!store.has(x, value)) continue;
        store.trail.push();
        const passes = store.fix(x, value) && queue.propagate();
        store.trail.pop();
        if (passes) continue;
        changed = true;
        if (!store.remove(x, value) || !queue.propagate()) return undefined;
      }
    }
  }
  return valuesLeft(network);
}

export function addVariables(instance: Instance, count: number, low: number, high: number) {
  const domain = interval(low, high);
  const first = instance.variables.length;
  return Array.from({ length: count }, (_, i) => instance.addVariable(`x${first + i}`, domain));
}
