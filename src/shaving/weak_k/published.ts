/** Weak k-SAC as published: Figure 1 of van Dongen, _Beyond Singleton Arc Consistency_ (2006). */

import { EQ } from "../../engine/literal.ts";
import type { ValueOrder, VariableOrder } from "../../engine/orders.ts";
import { Search } from "../../engine/search.ts";
import type { Task } from "../../runtime/task.ts";
import { declaredVariables } from "../../search/structure.ts";
import { ComposedOrder } from "../../search/textbook/composed_order.ts";
import type { Refuter } from "../sac/bounds.ts";
import type { SacState } from "../state/sac_state.ts";
import { type Counted, Depth } from "./depth.ts";
import { UntestedFirst } from "./untested_first.ts";

/** The priorities of the variables in the paper's set `vars`, and of the others. */
const UNPROCESSED = 2;
const PROCESSED = 1;

/**
 * `run` is the body of the paper's `wksac`, and `refutes` its `extendable`, with binary branching.
 * The stamps are its array `wksac`, which each deletion clears by starting an epoch. It takes both
 * of the paper's suggestions: unprocessed variables first, and untested values first.
 */
export class PublishedWeakKSac implements VariableOrder {
  readonly #priorities: Float64Array;
  readonly #order: VariableOrder;
  readonly #values: UntestedFirst;
  readonly #search: Search;
  readonly #depth: Depth;
  #epoch: number = 0;
  /** The variable whose values are being tested. */
  #x: number = -1;
  #isDeadEnd: boolean = false;

  constructor(
    private readonly state: SacState,
    private readonly k: number,
    counted: Counted,
    keys: string,
    values: ValueOrder,
  ) {
    const { network, stamps } = state;
    this.#priorities = new Float64Array(network.flatModel.declared);
    this.#order = new ComposedOrder(network, declaredVariables(network), keys, this.#priorities);
    this.#values = new UntestedFirst(network.store, stamps, values, Infinity);
    this.#search = new Search(network, { variables: this, values: this.#values });
    this.#depth = new Depth(state, counted);
  }

  /** Runs one test on a refreshed root. Returns false if no value was due. */
  *run(): Task<boolean> {
    const { root, stamps, network: { store } } = this.state;
    if (!this.#selectVariable()) return false;
    const x = this.#x;
    this.#values.begin(this.#search, root.epoch);
    const value = this.#values.choose(x), index = store.indexOf(x, value);
    this.state.tests++;
    if (yield* this.refutes(x, EQ, value)) root.delete(x, index);
    else stamps.pass(x, index, root.epoch);
    return true;
  }

  /** Searches completely down to depth k, and from there greedily, up to the first dead end. */
  readonly refutes: Refuter = (x, relation, value) => this.#refutes(x, relation, value);

  *#refutes(x: number, relation: number, value: number): Task<boolean> {
    const { store, queue, tally: { assigned } } = this.state.network, search = this.#search;
    this.#depth.begin(this.k);
    this.#isDeadEnd = false;
    try {
      assigned[x] = Number(relation === EQ);
      if (!(yield* search.assume([{ x, relation, value }]))) {
        if (queue.failed) this.#order.onFailure(x, queue.failed.culprits(), true);
        return true;
      }
      if ((yield* search.run()) === "exhausted") return !this.#depth.hasPassed;
      if (!this.#isDeadEnd) this.state.addSolution(search.values());
      return false;
    } finally {
      search.reset();
      queue.clear();
      store.trail.pop();
      assigned[x] = 0;
    }
  }

  select(): number {
    if (this.#isDeadEnd) return -1;
    this.#depth.visit();
    this.state.network.queue.touched.clear();
    const x = this.#order.select();
    if (x >= 0) this.#depth.branchOn(x);
    return x;
  }

  /** When a refutation fails, no value of its variable is left to try. */
  onFailure(x: number, culprits: readonly number[], afterDecision: boolean): void {
    this.#order.onFailure(x, culprits, afterDecision);
    this.#isDeadEnd ||= this.#depth.hasPassed && !afterDecision;
  }

  /**
   * Makes `#x` a variable with a due value, if there is one. After a deletion the figure allows
   * any, and the one that has just lost a value is the likeliest to lose the next.
   */
  #selectVariable(): boolean {
    const { root: { epoch }, stamps, network: { store } } = this.state;
    const priorities = this.#priorities;
    if (this.#epoch !== epoch) priorities.fill(UNPROCESSED);
    this.#epoch = epoch;
    let x = this.#x;
    while (x < 0 || store.isWide(x) || stamps.anyDue(x, epoch) < 0) {
      if (x >= 0) priorities[x] = PROCESSED;
      x = this.#order.select();
      if (x < 0 || priorities[x] === PROCESSED) return false;
    }
    priorities[this.#x = x] = PROCESSED;
    return true;
  }
}
