/**
 * The orderings that only break a symmetry. They would hinder a walk, so they are waived, and a
 * solution is sorted afterwards. They are told by experiment: exchanging the two lists leaves
 * the cost alone and only permutes the other penalties. A mistake costs a solution that is refused.
 */

import type { Task } from "../../runtime/task.ts";
import type { Circuit } from "./circuit/circuit.ts";
import { VARIABLE } from "./circuit/node.ts";
import type { Landscape } from "./landscape.ts";
import type { Ordering } from "./measures/translation.ts";

export class Symmetry {
  private constructor(
    private readonly circuit: Circuit,
    private orderings: readonly Ordering[],
    private readonly maxPasses: number,
  ) {}

  /** Finds them and waives them. It leaves the landscape at another point, with other weights. */
  static *waive(landscape: Landscape): Task<Symmetry> {
    const { circuit, circuit: { nodes, weights }, moves, cost, params } = landscape;
    for (const { penalty } of landscape.orderings) weights[penalty] = 0;
    weights[cost] = 1;
    let orderings = landscape.orderings.filter(({ first, second }) => {
      const moved = first.flatMap((x, i) => x === second[i] ? [] : [x, second[i]]);
      return moved.every((x) => nodes[x].kind === VARIABLE) && new Set(moved).size === moved.length;
    });
    for (let test = 0; test < params.localSymmetryTests && orderings.length > 0; test++) {
      const kept: Ordering[] = [];
      for (const ordering of orderings) {
        if (changesNothing(landscape, ordering)) kept.push(ordering);
        yield;
      }
      orderings = kept;
      yield* moves.scatterAll();
    }
    for (const { penalty } of orderings) circuit.setPenalty(penalty, false);
    return new Symmetry(circuit, orderings, params.localSortingPasses);
  }

  /** Makes them all count again, after a mistake. */
  reinstate(): void {
    for (const { penalty } of this.orderings) this.circuit.setPenalty(penalty, true);
    this.orderings = [];
  }

  /** Exchanges lists in `values`, which go by node, until all are in order. */
  *sort(values: Float64Array): Task<void> {
    for (let pass = 0, sorted = false; !sorted && pass < this.maxPasses; pass++) {
      sorted = true;
      for (const { first, second } of this.orderings) {
        const at = first.findIndex((x, i) => values[x] !== values[second[i]]);
        if (at < 0 || values[first[at]] < values[second[at]]) continue;
        first.forEach((x, i) => [values[x], values[second[i]]] = [values[second[i]], values[x]]);
        sorted = false;
      }
      yield;
    }
  }
}

/** An exchange that leaves a domain cannot be tried, and is no explanation against a symmetry. */
function changesNothing({ circuit, moves }: Landscape, { first, second }: Ordering): boolean {
  const { values } = circuit;
  const fits = (x: number, y: number): boolean =>
    x === y || moves.allows(x, values[y]) && moves.allows(y, values[x]);
  if (!first.every((x, i) => fits(x, second[i]))) return true;
  first.forEach((x, i) => {
    if (x === second[i]) return;
    circuit.assign(x, values[second[i]]);
    circuit.assign(second[i], values[x]);
  });
  circuit.settle();
  const harmless = circuit.onlyPermutes();
  circuit.undo();
  return harmless;
}
