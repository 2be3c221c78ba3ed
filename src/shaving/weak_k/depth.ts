/** Tells whether a node of a test has its k assignments, and stamps the values of those that do. */

import type { SacState } from "../state/sac_state.ts";
import { FixedVariables } from "./fixed_variables.ts";

/**
 * What counts towards k, besides the value under test: the decisions on variables with several
 * values, all decisions, or all variables that decisions and propagation have fixed. The last two
 * both count assignments, under orders that do and do not pick a variable with one value.
 */
export type Counted = "choices" | "decisions" | "fixed";

/** Follows one test at a time, from the trail's root. */
export class Depth {
  /** Whether some node of this test was deep enough. */
  hasPassed: boolean = false;
  /** For each variable, its value in the latest such node that fixed it. */
  readonly witness: Int32Array;
  readonly #fixed: FixedVariables;
  /** For each level of the trail, the choices made up to it. */
  readonly #choices: number[] = [0, 1];
  /** A reversible cell: how many of the fixed variables are stamped. */
  readonly #stampedAt: number;
  #fixedAtRoot: number = 0;
  #k: number = 1;
  #epoch: number = 0;

  constructor(private readonly state: SacState, private readonly counted: Counted) {
    const { network } = state;
    this.witness = new Int32Array(network.flatModel.declared).fill(-(2 ** 31));
    this.#fixed = new FixedVariables(network);
    this.#stampedAt = network.store.trail.allocate();
  }

  /** Call it at the root, before a test. */
  begin(k: number): void {
    this.#fixed.update();
    this.#fixedAtRoot = this.#fixed.length;
    this.state.network.store.trail.set(this.#stampedAt, this.#fixedAtRoot);
    [this.#k, this.#epoch, this.hasPassed] = [k, this.state.root.epoch, false];
  }

  /** Call it at each arc-consistent node. Returns whether the node is deep enough. */
  visit(): boolean {
    if (this.#k === Infinity) return false;
    this.#fixed.update();
    if (this.#count() < this.#k) return false;
    this.#stampFixed();
    return this.hasPassed = true;
  }

  /** Call it when the node is about to branch on `x`. */
  branchOn(x: number): void {
    const { store } = this.state.network, { depth } = store.trail;
    this.#choices[depth + 1] = this.#choices[depth] + Number(!store.isFixed(x));
  }

  #count(): number {
    const { depth } = this.state.network.store.trail;
    if (this.counted === "choices") return this.#choices[depth];
    if (this.counted === "decisions") return depth;
    return Math.max(depth, this.#fixed.length - this.#fixedAtRoot);
  }

  #stampFixed(): void {
    const { stamps, network: { store } } = this.state, { items, length } = this.#fixed;
    for (let i = store.trail.get(this.#stampedAt); i < length; i++) {
      stamps.passIfFixed(items[i], this.#epoch);
      this.witness[items[i]] = store.min(items[i]);
    }
    store.trail.set(this.#stampedAt, length);
  }
}
