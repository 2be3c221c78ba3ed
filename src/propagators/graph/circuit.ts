/** `circuit`: no chain closes early. */

import type { Explanation } from "../../engine/explanation.ts";
import { EQ, NE } from "../../engine/literal.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";

/** The successor of node `i` is `list[i] - start`, which is always a node. */
export interface CircuitSpec {
  readonly list: readonly number[];
  readonly start: number;
}

/**
 * Beside allDifferent, leaves exactly one cycle of two nodes or more. A chain of fixed successors
 * may not close while a node outside it cannot loop on itself, and once one closes, all others
 * loop.
 */
export class Circuit extends Propagator {
  readonly #start: number;
  /** For each node, 1 if a fixed arc enters it, and 2 once a walk has met it. */
  readonly #marks: Uint8Array;
  /** After a failure, the node that two arcs enter, or -1. */
  #crowded: number = -1;

  constructor(store: Store, { list, start }: CircuitSpec) {
    super(store, list, {});
    this.#start = start;
    this.#marks = new Uint8Array(list.length);
  }

  /** Cites the arcs from the noted node on, and for a chain, a node outside it that cannot loop. */
  override explain(explanation: Explanation, _x: number, relation: number): void {
    const { scope } = this;
    const start = this.#start;
    const marks = this.#marks.fill(0);
    for (let node = explanation.detail; marks[node] === 0;) {
      marks[node] = 1;
      const next = explanation.min(scope[node]);
      if (next !== explanation.max(scope[node])) break;
      explanation.addReason(scope[node], EQ, next);
      node = next - start;
    }
    for (let i = 0; relation === NE && i < scope.length; i++) {
      if (marks[i] === 1 || explanation.has(scope[i], i + start)) continue;
      return explanation.addReason(scope[i], NE, i + start);
    }
  }

  /** Two arcs enter one node, or all nodes but one loop. */
  override explainFailure(explanation: Explanation): void {
    const { scope } = this;
    for (let i = 0; i < scope.length; i++) {
      const next = this.#successor(i);
      if (next >= 0 && next === (this.#crowded < 0 ? i : this.#crowded)) {
        explanation.addDomain(scope[i]);
      }
    }
  }

  propagate(): boolean {
    const { store, scope } = this;
    const marks = this.#marks.fill(0);
    let required = 0;
    let loops = 0;
    for (let i = 0; i < scope.length; i++) {
      const next = this.#successor(i);
      if (next === i) loops++;
      else if (!store.has(scope[i], i + this.#start)) required++;
      if (next < 0) continue;
      if (marks[next] === 1) return this.#fail(next);
      marks[next] = 1;
    }
    if (scope.length - loops < 2) return this.#fail(-1);
    for (let head = 0; head < scope.length; head++) {
      if (marks[head] !== 0 || this.#successor(head) < 0) continue;
      let tail = head;
      let inside = 0;
      for (let next = this.#successor(tail); next >= 0; next = this.#successor(tail)) {
        inside++;
        marks[tail = next] = 2;
      }
      if (!store.has(scope[tail], tail + this.#start)) inside++;
      if (inside === required) continue;
      store.note(head);
      store.remove(scope[tail], head + this.#start);
      // A new fixed arc outdates the marks. The queue calls again.
      if (store.isFixed(scope[tail])) return true;
    }
    for (let i = 0; i < scope.length; i++) {
      if (marks[i] === 1 && this.#successor(i) !== i) return this.#closeThrough(i);
    }
    return true;
  }

  #fail(crowded: number): false {
    this.#crowded = crowded;
    return false;
  }

  /** The successor of a node, or -1 if it is open. */
  #successor(node: number): number {
    const x = this.scope[node];
    return this.store.isFixed(x) ? this.store.min(x) - this.#start : -1;
  }

  /** Makes every node loop that is not on the cycle through `first`. */
  #closeThrough(first: number): boolean {
    const marks = this.#marks.fill(0);
    this.store.note(first);
    for (let node = first; marks[node] === 0; node = this.#successor(node)) marks[node] = 1;
    for (let i = 0; i < marks.length; i++) {
      if (marks[i] === 0 && !this.store.fix(this.scope[i], i + this.#start)) return false;
    }
    return this.retire();
  }
}
