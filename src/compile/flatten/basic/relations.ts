/**
 * Posts the binary constraints. For a search it also finds cliques of disequations that have few
 * values to spare, and adds the matching of allDifferent to them. A pair with another constraint
 * too is left out: there the kernels alone, which any other propagator slows, do better.
 */

import { highOf, lowOf, sizeOf, unionOf } from "../../../model/ranges.ts";
import type { Variable } from "../../../model/term.ts";
import { remember } from "../../../runtime/remember.ts";
import type { BinarySource, Flattener } from "../flattener.ts";

const MIN_CLIQUE = 4;
/** A clique with more values than this for each variable rarely has a Hall set. */
const MAX_VALUES_PER_VARIABLE = 1.2;
const MAX_SPAN = 1 << 10;
/** How many neighbours the search for cliques may look at in all. */
const MAX_EFFORT = 1 << 21;

/** For each neighbour, whether no clique holds the edge yet. */
type Neighbours = Map<Variable, boolean>;

export class Relations {
  /** Pairs of variables, one after the other. */
  readonly #differing: Variable[] = [];
  readonly #others: Variable[] = [];

  constructor(private readonly flattener: Flattener) {}

  /** `differ` says that the relation is `x ≠ y`. */
  post(x: Variable, y: Variable, source: BinarySource, differ: boolean): void {
    this.flattener.postBinary(x, y, source);
    if (!this.flattener.forSpeed) return;
    if (differ && this.#differing.length === 0) this.flattener.defer(() => this.#postCliques());
    (differ ? this.#differing : this.#others).push(x, y);
  }

  #postCliques(): void {
    const graph = new Map<Variable, Neighbours>();
    const [differing, others] = [this.#differing.splice(0), this.#others];
    differing.forEach((x, i) => remember(graph, x, () => new Map()).set(differing[i ^ 1], true));
    others.forEach((x, i) => graph.get(x)?.delete(others[i ^ 1]));
    let effort = 0;
    for (const [x, neighbours] of graph) {
      const size = sizeOf(this.flattener.domainOf(x));
      if (size > MAX_VALUES_PER_VARIABLE * (neighbours.size + 1)) continue;
      for (const [y, uncovered] of neighbours) {
        if (!uncovered) continue;
        const clique = cliqueOn(x, y, graph);
        for (const a of clique) for (const b of clique) if (a !== b) graph.get(a)!.set(b, false);
        this.#postClique(clique);
        if ((effort += neighbours.size * clique.length) > MAX_EFFORT) return;
      }
    }
  }

  #postClique(clique: readonly Variable[]): void {
    const { flattener } = this;
    const values = unionOf(new Set(clique.map((x) => flattener.domainOf(x))));
    if (sizeOf(values) < clique.length) return flattener.refute();
    if (clique.length < MIN_CLIQUE || highOf(values) - lowOf(values) > MAX_SPAN) return;
    if (sizeOf(values) > MAX_VALUES_PER_VARIABLE * clique.length) return;
    flattener.post({
      kind: "distinctMatching",
      list: clique.map((x) => x.id),
      offsets: clique.map(() => 0),
      except: [],
      universe: [lowOf(values), highOf(values)],
      rationed: true,
    });
  }
}

/** Grows an edge greedily, by edges that no clique holds if it can. */
function cliqueOn(x: Variable, y: Variable, graph: ReadonlyMap<Variable, Neighbours>): Variable[] {
  const clique = [x];
  const first = graph.get(x)!;
  let candidates = [...first.keys()];
  for (let next: Variable | undefined = y; next;) {
    const neighbours: Neighbours = graph.get(next)!;
    clique.push(next);
    candidates = candidates.filter((z) => neighbours.has(z));
    next = candidates.find((z) => first.get(z) && neighbours.get(z)) ?? candidates[0];
  }
  return clique;
}
