/** A complete search of a few variables of a network, under the binary constraints among them. */

import type { Network } from "../../compile/network.ts";
import type { BinaryGraph } from "../../engine/binary_graph.ts";
import { EQ, type Literal } from "../../engine/literal.ts";
import type { VariableOrder } from "../../engine/orders.ts";
import { Queue } from "../../engine/queue.ts";
import { Search, type Stop } from "../../engine/search.ts";
import { Store } from "../../engine/store.ts";
import { Tally } from "../../engine/tally.ts";
import { binaryKernels } from "../../kernels/binary/propagator.ts";
import type { Task } from "../../runtime/task.ts";
import type { Counted } from "./depth.ts";
import { SwapBreaker } from "./swap_breaker.ts";
import { swapsOf } from "./swaps.ts";

/**
 * If it has no solution, nor has the network. Its nodes are cheap, and it skips those that differ
 * only by a swap of variables, which need be no symmetry of the network. It is its search's
 * variable order: dom/wdeg with last-conflict reasoning, and weights that outlive a search.
 */
export class Subproblem implements VariableOrder {
  readonly #store: Store;
  readonly #queue: Queue;
  readonly #search: Search;
  readonly #breakers: readonly SwapBreaker[];
  readonly #weights: Float64Array;
  #lastConflict: number = -1;
  #k: number = Infinity;

  /** `graph` has an edge, and knows the ascending `variables` by their positions. */
  constructor(
    private readonly whole: Network,
    readonly variables: number[],
    graph: BinaryGraph,
    private readonly counted: Counted,
  ) {
    const { arena, params } = whole.store, declared = variables.length;
    const domains = variables.map((x) => whole.flatModel.domains[x]);
    const store = this.#store = new Store(arena, domains, new Uint8Array(declared), params);
    const swaps = swapsOf(graph, domains, arena.words);
    this.#breakers = swaps.map((swap) => new SwapBreaker(store, swap));
    const queue = this.#queue = new Queue(store, [
      ...this.#breakers,
      ...binaryKernels(store, graph),
    ]);
    this.#search = new Search(
      { flatModel: { declared, domains }, store, queue, tally: new Tally(declared) },
      { variables: this, values: { choose: (x) => store.min(x) } },
    );
    this.#weights = new Float64Array(declared);
    for (const x of graph.ends) this.#weights[x]++;
    // This cannot fail, and keeps every value that the whole network has at a fixpoint.
    queue.propagate();
  }

  /**
   * Drops the search so far, and starts on the network's domains, which are at a fixpoint. A node
   * that is as deep as `k` will pass for a solution.
   */
  load(k: number): void {
    const store = this.#store, from = this.whole.store;
    this.#search.reset();
    this.#queue.clear();
    store.trail.popTo(0);
    store.trail.push();
    this.variables.forEach((x, position) =>
      store.keepIndices(position, from.words, from.bitsAt(x))
    );
    this.#breakers.forEach((breaker, id) => breaker.arm() && this.#queue.wake(id));
    this.#lastConflict = -1;
    this.#k = k;
  }

  /** Searches on for about so much work. */
  run(work: number): Task<Stop> {
    return this.#search.run(Infinity, work);
  }

  /** After a solution: its assignments to the network's variables, the decisions first. */
  path(): Literal[] {
    const store = this.#store, { xs, length } = this.#search.branch;
    const fixed = [...new Set([...xs.slice(0, length), ...this.variables.keys()])]
      .filter((x) => store.isFixed(x));
    return fixed.map((x) => ({ x: this.variables[x], relation: EQ, value: store.min(x) }));
  }

  select(): number {
    const store = this.#store, weights = this.#weights;
    let best = -1, fixed = 0;
    for (let x = 0, highest = -1; x < weights.length; x++) {
      const size = store.size(x), score = weights[x] / size;
      if (size === 1) fixed++;
      if (size === 1 || score <= highest) continue;
      highest = score;
      best = x;
    }
    if ((this.counted === "choices" ? store.trail.depth : fixed) >= this.#k) return -1;
    if (this.#lastConflict >= 0 && store.isFixed(this.#lastConflict)) this.#lastConflict = -1;
    return this.#lastConflict >= 0 ? this.#lastConflict : best;
  }

  onFailure(x: number, culprits: readonly number[], afterDecision: boolean): void {
    if (afterDecision && this.#lastConflict < 0) this.#lastConflict = x;
    const { assigned } = this.#search.network.tally;
    for (const y of culprits) this.#weights[y] += 1 - assigned[y];
  }
}
