/** `circuit`: the nodes on it are strongly connected. */

import { hasBit, lowestBit, setBit } from "../../engine/bits.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { EQ, NE } from "../../engine/literal.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { interval } from "../../model/ranges.ts";
import { Backoff } from "../support/backoff.ts";
import type { CircuitSpec } from "./circuit.ts";
import { clearWords, ValueRows } from "../all_different/value_rows.ts";

/** A node can be on the circuit only if paths lead both to it and back from a node that must be. */
export class Connectivity extends Propagator {
  readonly #start: number;
  readonly #backoff: Backoff;
  readonly #rows: ValueRows;
  readonly #reached: Int32Array;
  readonly #returning: Int32Array;
  /** The reached nodes, nearest first. */
  readonly #order: Int32Array;

  constructor(store: Store, { list, start, rationed }: CircuitSpec & { rationed: boolean }) {
    super(store, list, { cost: "quadratic" });
    this.#start = start;
    this.#backoff = new Backoff(store.trail, rationed, 0, store.params);
    this.#rows = new ValueRows(store, { list, universe: interval(start, start + list.length - 1) });
    this.#reached = new Int32Array(this.#rows.width);
    this.#returning = new Int32Array(this.#rows.width);
    this.#order = new Int32Array(list.length);
  }

  override constraintScopes(): Iterable<readonly number[]> {
    return [];
  }

  /**
   * A set of nodes that no arc left held one of this node and the root, and not the other. The note
   * holds both, the node as its higher digit.
   */
  override explain(explanation: Explanation): void {
    const { scope } = this, start = this.#start, reached = this.#reached;
    const node = Math.floor(explanation.detail / scope.length),
      root = explanation.detail % scope.length;
    explanation.addReason(scope[root], NE, root + start);
    let count = this.#reachedThen(explanation, root, node);
    if (count < 0) count = this.#reachedThen(explanation, node, root);
    for (let i = 0; i < count; i++) {
      const x = scope[this.#order[i]], min = explanation.min(x);
      if (min === explanation.max(x)) {
        explanation.addReason(x, EQ, min);
        continue;
      }
      for (let next = 0; next < scope.length; next++) {
        if (!hasBit(reached, 0, next)) explanation.addReason(x, NE, next + start);
      }
      this.store.work += scope.length;
    }
  }

  /** As `#reachFrom`, on the domains of an explanation. It gives up with -1 on reaching `goal`. */
  #reachedThen(explanation: Explanation, from: number, goal: number): number {
    const reached = this.#reached, start = this.#start;
    clearWords(reached);
    setBit(reached, 0, this.#order[0] = from);
    let count = 1;
    for (let head = 0; head < count; head++) {
      const x = this.scope[this.#order[head]], last = explanation.max(x) - start;
      for (let next = explanation.min(x) - start; next <= last; next++, this.store.work++) {
        if (hasBit(reached, 0, next) || !explanation.has(x, next + start)) continue;
        if (next === goal) return -1;
        setBit(reached, 0, this.#order[count++] = next);
      }
    }
    return count;
  }

  propagate(): boolean {
    const { store, scope } = this;
    if (!this.#backoff.isDue()) return true;
    let root = 0;
    while (root < scope.length && store.has(scope[root], root + this.#start)) root++;
    if (root === scope.length) return true;
    this.#findReturning(this.#reachFrom(root));
    for (let i = 0; i < scope.length; i++) {
      if (hasBit(this.#returning, 0, i)) continue;
      if (store.isFixed(scope[i]) && store.min(scope[i]) === i + this.#start) continue;
      this.#backoff.reward();
      store.note(i * scope.length + root);
      if (!store.fix(scope[i], i + this.#start)) return false;
    }
    return true;
  }

  /** Fills `#order` and returns its length. */
  #reachFrom(root: number): number {
    const { words, width } = this.#rows;
    const reached = this.#reached;
    clearWords(reached);
    setBit(reached, 0, this.#order[0] = root);
    let count = 1;
    for (let head = 0; head < count; head++) {
      const node = this.#order[head];
      this.#rows.load(node);
      for (let w = 0; w < width; w++) {
        let fresh = words[node * width + w] & ~reached[w];
        for (reached[w] |= fresh; fresh !== 0; fresh &= fresh - 1) {
          this.#order[count++] = (w << 5) + lowestBit(fresh);
        }
      }
    }
    return count;
  }

  /**
   * Marks the reached nodes that lead back to the root. Farthest first, one pass finds most of them.
   * Each of the rest is then looked for among the predecessors of a node that is new.
   */
  #findReturning(count: number): void {
    const { words, width } = this.#rows;
    const returning = this.#returning, order = this.#order;
    clearWords(returning);
    setBit(returning, 0, order[0]);
    // The nodes still in doubt gather from `doubtful` on, and those found late just before them.
    let doubtful = count;
    for (let i = count - 1; i > 0; i--) {
      if (this.#rows.meets(order[i], returning)) setBit(returning, 0, order[i]);
      else order[--doubtful] = order[i];
    }
    let late = doubtful;
    const accept = (i: number): void => {
      const node = order[i];
      setBit(returning, 0, node);
      order[i] = order[doubtful];
      order[doubtful++] = node;
    };
    for (let i = doubtful; i < count; i++) if (this.#rows.meets(order[i], returning)) accept(i);
    for (; late < doubtful; late++) {
      this.store.work += count - doubtful >> 2;
      for (let i = doubtful; i < count; i++) {
        if (hasBit(words, order[i] * width, order[late])) accept(i);
      }
    }
  }
}
