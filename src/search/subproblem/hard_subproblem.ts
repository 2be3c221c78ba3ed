/**
 * One thread's kernel search of a few variables of a network, under only the binary constraints
 * among them. Once it is posted, other threads can join it and take pieces of its tree.
 */

import type { BinaryGraph } from "../../engine/binary_graph.ts";
import { wordsFor } from "../../engine/bits.ts";
import { Domains } from "../../engine/domains.ts";
import type { Network } from "../../compile/network.ts";
import type { Task } from "../../runtime/task.ts";
import { KernelExplorer } from "../enumerate/kernel_explorer.ts";
import { SHARE_WORDS, TreeShare } from "../enumerate/tree_share.ts";
import { inducedBy } from "./subgraphs.ts";

/** A subproblem's record in the arena is these words, and then its variables. */
const SOLVED = 0;
/** The steps that were thought to be left when it was posted, or 0 until then. */
const FORECAST = 1;
const SHARE_ADDRESS = 2;
const COUNT = 3;
const VARIABLES = 4;

/** How a step of the search ended. `solved` is that another thread found a solution. */
export type Step = "paused" | "refuted" | "solved" | ReadonlyMap<number, number>;

export class HardSubproblem {
  readonly variables: readonly number[];
  readonly explorer: KernelExplorer;
  /** How many steps this thread has taken, of about a millisecond each. */
  steps: number = 0;
  readonly #record: Int32Array;
  readonly #margin: number;
  readonly #task: Task<Int32Array | undefined>;

  /** The subproblem of ascending variables on their current domains, if an edge joins any two. */
  static open(network: Network, variables: readonly number[]): HardSubproblem | undefined {
    const graph = inducedBy(variables, network.flatModel.binary);
    if (graph.ends.length === 0) return undefined;
    const { arena } = network.store;
    const record = arena.block(VARIABLES + variables.length);
    record[SHARE_ADDRESS] = TreeShare.allocate(arena).byteOffset / 4;
    record[COUNT] = variables.length;
    record.set(variables, VARIABLES);
    return new HardSubproblem(network, record, graph, true);
  }

  /** The subproblem that another thread has posted at this address. */
  static join(network: Network, address: number): HardSubproblem {
    const { arena } = network.store;
    const count = arena.view(address, VARIABLES)[COUNT];
    const record = arena.view(address, VARIABLES + count);
    const graph = inducedBy([...record.subarray(VARIABLES)], network.flatModel.binary);
    return new HardSubproblem(network, record, graph, false);
  }

  private constructor(
    { store, flatModel }: Network,
    record: Int32Array,
    graph: BinaryGraph,
    isOwn: boolean,
  ) {
    const { arena } = store;
    const variables = this.variables = [...record.subarray(VARIABLES)];
    const domains = new Domains(arena, variables.map((x) => flatModel.domains[x]));
    // The kernel search reads only the bitsets.
    variables.forEach((x, position) => {
      const bits = store.bitsAt(x);
      domains.words.copyWithin(domains.bitsAt(position), bits, bits + wordsFor(store.capacity(x)));
    });
    this.explorer = new KernelExplorer(domains, graph);
    this.#record = record;
    this.#margin = store.params.subproblemMargin;
    const cells = arena.view(record[SHARE_ADDRESS], SHARE_WORDS);
    this.#task = firstSolution(new TreeShare(cells, arena, this.explorer), isOwn);
  }

  get isPosted(): boolean {
    return this.#record[FORECAST] > 0;
  }

  /** Roughly how many steps it still needs. A tree that is shared out shows no progress. */
  get stepsLeft(): number {
    if (!this.isPosted) return (this.steps + 1) * (1 / this.explorer.progress - 1);
    const overrun = this.steps / (this.#margin * this.#record[FORECAST]);
    return this.#record[FORECAST] * Math.max(1, overrun ** 3);
  }

  /** Writes its address into the one word of `notice`, which the other threads watch. */
  post(notice: Int32Array): void {
    this.#record[FORECAST] = Math.min(Math.ceil(this.stepsLeft), 2 ** 30);
    Atomics.store(notice, 0, this.#record.byteOffset / 4);
  }

  /** Searches on. A solution comes as values by variable. Only `paused` leaves more to do. */
  step(): Step {
    if (Atomics.load(this.#record, SOLVED) === 1) return "solved";
    this.steps++;
    const { done, value: values } = this.#task.next();
    if (!done) return "paused";
    if (!values) return "refuted";
    Atomics.store(this.#record, SOLVED, 1);
    return new Map(this.variables.map((x, position) => [x, values[position]]));
  }
}

function* firstSolution(share: TreeShare, fromRoot: boolean): Task<Int32Array | undefined> {
  if (fromRoot) yield* share.takeRoot();
  return yield* share.next(false);
}
