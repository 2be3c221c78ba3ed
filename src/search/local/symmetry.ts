import type { Random } from "../../runtime/random.ts";
import type { Task } from "../../runtime/task.ts";
import { VARIABLE } from "./circuit/node.ts";
import type { Landscape } from "./landscape.ts";
import type { Ordering } from "./measures/translation.ts";

/** At how many assignments an exchange must make no difference. */
const TESTS = 4;
const MAX_PASSES = 1000;

/**
 * The orderings that only break a symmetry. They would hinder a walk, so they are waived, and a
 * solution is sorted afterwards. They are told by experiment: exchanging the two lists changes
 * neither the cost nor the sum of the other penalties. A mistake costs a solution that is refused.
 */
export class Symmetry {
  private constructor(private readonly orderings: readonly Ordering[]) {}

  /** Waives them on the landscape, whose weights are still 0. */
  static *waive(landscape: Landscape, all: readonly Ordering[], random: Random): Task<Symmetry> {
    const { circuit, moves, penalties, cost } = landscape;
    const { nodes, weights } = circuit;
    for (const node of penalties) weights[node] = 1;
    for (const { penalty } of all) weights[penalty] = 0;
    weights[cost] = Math.SQRT2;
    const searched = (x: number): boolean => nodes[x].kind === VARIABLE;
    let orderings = all.filter(({ first, second }) => {
      const moved = first.flatMap((x, i) => x === second[i] ? [] : [x, second[i]]);
      return moved.every(searched) && new Set(moved).size === moved.length;
    });
    for (let test = 0; test < TESTS && orderings.length > 0; test++) {
      const kept: Ordering[] = [];
      for (const ordering of orderings) {
        if (changesNothing(landscape, ordering)) kept.push(ordering);
        yield;
      }
      orderings = kept;
      for (const x of random.shuffle(moves.variables.slice())) {
        moves.scatter(x);
        yield;
      }
    }
    weights.fill(0);
    for (const { penalty } of orderings) circuit.waive(penalty);
    return new Symmetry(orderings);
  }

  /** Exchanges lists in `values`, which go by node, until all are in order. */
  *sort(values: Float64Array): Task<void> {
    for (let pass = 0, sorted = false; !sorted && pass < MAX_PASSES; pass++) {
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

/** An exchange that leaves a domain cannot be tried, and is no evidence against a symmetry. */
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
  const change = circuit.settle();
  circuit.undo();
  return Math.abs(change) < 1e-6;
}
