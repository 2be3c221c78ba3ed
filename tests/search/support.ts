import { Instance } from "../../src/model/instance.ts";
import { interval } from "../../src/model/ranges.ts";
import { Random } from "../../src/runtime/random.ts";
import { operation } from "../../src/model/term.ts";
import type { Network } from "../../src/compile/network.ts";
import { Rotation } from "../../src/search/branching/rotation.ts";
import type { SharedState } from "../../src/search/portfolio/strategy.ts";
import { Restarts } from "../../src/search/restarts/restarts.ts";
import { randomBinaryInstance, randomMixedInstance } from "../support/random_instances.ts";

export function macOn(network: Network, shared: SharedState) {
  return new Restarts(network, shared, (bound) => new Rotation(network, bound, shared));
}

/** Binary and mixed instances around their threshold, deep enough to need backtracking. */
export function searchInstance(seed: number) {
  const shape = { variables: 8, values: [2, 3, 5], density: 0.55, tightness: 0.22 };
  return seed % 2 === 0
    ? randomBinaryInstance(seed, shape)
    : randomMixedInstance(seed, { ...shape, density: 0.35 });
}

/** The same with one of the forms of objective. */
export function costedInstance(seed: number) {
  const instance = searchInstance(seed);
  const random = new Random(seed);
  const list = random.shuffle([...instance.variables]).slice(0, 4);
  const type = random.pick(["sum", "sum", "product", "minimum", "maximum", "nValues"] as const);
  instance.objective = {
    direction: random.pick(["minimize", "maximize"] as const),
    type,
    list: random.chance(0.3) ? [operation("dist", list[0], list[1]), ...list.slice(2)] : list,
  };
  if (type === "sum") {
    const coeffs = instance.objective.list.map(() => random.between(-5, 5));
    instance.objective = { ...instance.objective, coeffs };
  }
  return instance;
}

/** `count` variables from 0 to `last`, at least 2 apart, among many with loose constraints. */
export function crowd(count: number, last: number) {
  const instance = new Instance();
  const random = new Random(count);
  const all = Array.from(
    { length: 150 },
    (_, i) => instance.addVariable(`x${i}`, interval(0, last)),
  );
  const apart = (i: number, j: number, gap: number) =>
    instance.constraints.push({
      kind: "intension",
      predicate: operation("ge", operation("dist", all[i], all[j]), gap),
    });
  const members = random.shuffle(all.map(({ id }) => id)).slice(0, count).sort((x, y) => x - y);
  members.forEach((x, i) => members.slice(0, i).forEach((y) => apart(x, y, 2)));
  all.forEach((_, i) => apart(i, (i + 1) % all.length, 1));
  return { instance, members };
}
