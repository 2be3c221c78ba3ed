/** Which variables a move frees together. */

import type { Network } from "../../compile/network.ts";
import type { Random } from "../../runtime/random.ts";

/**
 * Reorders variables so that any first few make a sensible set to free together, given the
 * current solution.
 */
export type Shape = (variables: Int32Array, solution: Int32Array) => void;

/** The ways to choose a neighbourhood. */
export function shapesFor(network: Network, random: Random): Shape[] {
  const keys = new Float64Array(network.store.count);
  const byKey = (variables: Int32Array): void => void variables.sort((x, y) => keys[x] - keys[y]);
  const links = new Links(network, random);
  return [
    // At random.
    (variables) => void random.shuffle(variables),
    // Declared near one of two places: rows of a matrix, or periods of a plan.
    (variables) => {
      const first = random.pick(variables);
      const second = random.chance(0.5) ? first : random.pick(variables);
      for (const x of variables) keys[x] = Math.min(Math.abs(x - first), Math.abs(x - second));
      byKey(variables);
    },
    // With values near one of two: a window of time, or the items of two bins.
    (variables, solution) => {
      const first = solution[random.pick(variables)];
      const second = random.chance(0.5) ? first : solution[random.pick(variables)];
      for (const x of variables) {
        const distance = Math.min(Math.abs(solution[x] - first), Math.abs(solution[x] - second));
        keys[x] = distance + random.fraction() * 1.5;
      }
      byKey(variables);
    },
    // Near one another in the constraint graph.
    (variables) => {
      links.measureFrom(random.pick(variables), keys);
      byKey(variables);
    },
  ];
}

/** The constraint hypergraph. */
class Links {
  readonly #scopes: (readonly number[])[] = [];
  readonly #scopesOf: number[][];
  readonly #reached: Int32Array;
  readonly #crossed: Uint8Array;

  constructor({ store, queue }: Network, private readonly random: Random) {
    this.#scopesOf = Array.from({ length: store.count }, () => []);
    for (const propagator of queue.propagators) {
      for (const scope of propagator.constraintScopes()) {
        if (scope.length > store.params.lnsLinkingScope) continue;
        const open = scope.filter((x) => !store.isFixed(x));
        for (const x of open) this.#scopesOf[x].push(this.#scopes.length);
        this.#scopes.push(open);
      }
    }
    this.#reached = new Int32Array(store.count);
    this.#crossed = new Uint8Array(this.#scopes.length);
  }

  /** Writes for each variable when a randomised breadth-first walk from `start` reaches it. */
  measureFrom(start: number, times: Float64Array): void {
    const reached = this.#reached;
    const never = times.length;
    for (let x = 0; x < times.length; x++) times[x] = never + this.random.fraction();
    this.#crossed.fill(0);
    times[reached[0] = start] = 0;
    for (let next = 0, count = 1; next < count; next++) {
      const scopes = this.#scopesOf[reached[next]];
      for (let i = 0, offset = this.random.below(scopes.length); i < scopes.length; i++) {
        const scope = scopes[(i + offset) % scopes.length];
        if (this.#crossed[scope] === 1) continue;
        this.#crossed[scope] = 1;
        for (const x of this.#scopes[scope]) {
          if (times[x] >= never) times[reached[count] = x] = count++;
        }
      }
    }
  }
}
