/** Propagates all precedences of a model together, and finds the cycles among them. */

import { ON_BOUNDS } from "../../engine/events.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { Propagator } from "../../engine/propagator.ts";
import { WORK_PER_STEP } from "../../engine/queue.ts";
import type { Store } from "../../engine/store.ts";
import { ARC_WORDS, Arcs, GAP, GUARD, HEAD, LEVEL, OFFSET, TAIL } from "./arcs.ts";
import { PushTree } from "./push_tree.ts";
import {
  addAtLeast,
  boundIn,
  leastOf,
  leastThen,
  NO_NODE,
  type Precedence,
  raise,
} from "./signed.ts";

interface GraphSpec {
  readonly precedences: readonly Precedence[];
}

/** Added to an arc in a note, when its guard is denied rather than its head pushed. */
const DENIAL = 1;
const NEVER_SEEN = -(2 ** 31);

/**
 * Bounds consistency on each precedence, by Bellman and Ford's algorithm. A cycle of positive length
 * fails when it is first gone round, so the work does not depend on how wide the domains are.
 */
export class PrecedenceGraph extends Propagator {
  readonly #precedences: readonly Precedence[];
  readonly #arcs: Arcs;
  readonly #tree: PushTree;
  /** For each node, a reversible cell with the bound that its arcs have last been given. */
  readonly #seenAt: number;
  /** A ring of the nodes whose bounds have risen since. */
  readonly #ring: Int32Array;
  readonly #queued: Uint8Array;
  #first: number = 0;
  #waiting: number = 0;
  /** The epoch of the trail in which a call last paused, or 0. */
  #pausedIn: number = 0;
  /** The arcs of the last failure: a cycle, or one that pushed too far. */
  readonly #failed: number[] = [];
  readonly #culprits: number[] = [];

  constructor(store: Store, { precedences }: GraphSpec) {
    super(store, variablesIn(precedences, store.count), {
      cost: "constant",
      idempotent: true,
      incremental: true,
    });
    const nodes = 2 * (this.scope.at(-1)! + 1);
    this.#precedences = precedences;
    this.#arcs = new Arcs(precedences, nodes);
    this.#tree = new PushTree(nodes);
    this.#seenAt = store.trail.allocate(nodes, NEVER_SEEN);
    this.#ring = new Int32Array(nodes);
    this.#queued = new Uint8Array(nodes);
  }

  override wakesOn(): number {
    return ON_BOUNDS;
  }

  propagate(): boolean {
    const { store, store: { trail }, changes, scope } = this;
    if (this.#pausedIn !== trail.epoch) {
      if (this.#pausedIn !== 0) this.#tree.forEachStale(this.#restart);
      this.#tree.clear();
    }
    this.#pausedIn = 0;
    if (trail.get(this.#seenAt + 2 * scope[0]) === NEVER_SEEN && this.#waiting === 0) {
      for (const node of this.#arcs.inTopologicalOrder(scope)) this.#restart(node);
    }
    for (let k = 0; k < changes.size; k++) {
      const x = scope[changes.items[k]];
      for (let node = 2 * x; node <= 2 * x + 1; node++) {
        if (leastOf(store, node) !== trail.get(this.#seenAt + node)) this.#restart(node);
      }
    }
    changes.clear();
    if (this.#drain()) return true;
    while (this.#waiting > 0) this.#dequeue();
    return false;
  }

  #drain(): boolean {
    const { store } = this;
    for (const end = store.work + WORK_PER_STEP; this.#waiting > 0;) {
      if (store.work > end) {
        this.#pausedIn = store.trail.epoch;
        return this.unfinished = true;
      }
      const node = this.#dequeue();
      if (!this.#tree.isStale(node) && !this.#scan(node)) return false;
      // The push that a node waits for does not come if, during a pause, others got there first.
      if (this.#waiting === 0) this.#tree.forEachStale(this.#restart);
    }
    return true;
  }

  /** Passes the bound of a node on, and switches on the arcs that waited for it. */
  #scan(node: number): boolean {
    const { store, store: { trail } } = this;
    const { words, starts, guarded, guardedStarts } = this.#arcs;
    const least = leastOf(store, node), seen = trail.get(this.#seenAt + node);
    trail.set(this.#seenAt + node, least);
    const end = starts[node + 1];
    store.work += 3 + (end - starts[node] >> 3);
    for (let arc = starts[node]; arc < end; arc += ARC_WORDS) {
      const head = words[arc + HEAD], offset = words[arc + OFFSET], guard = words[arc + GUARD];
      if (guard !== NO_NODE && leastOf(store, guard ^ 1) + words[arc + LEVEL] > 0) continue;
      const bound = least + words[arc + GAP] + (offset === NO_NODE ? 0 : leastOf(store, offset));
      if (bound <= leastOf(store, head)) continue;
      if (guard === NO_NODE || leastOf(store, guard) >= words[arc + LEVEL]) {
        if (!this.#push(arc, bound)) return false;
      } else if (bound + leastOf(store, head ^ 1) > 0) this.#deny(arc);
    }
    for (let k = guardedStarts[node]; k < guardedStarts[node + 1]; k++) {
      const arc = guarded[k], tail = words[arc + TAIL];
      store.work++;
      if (words[arc + LEVEL] > least || words[arc + LEVEL] <= seen) continue;
      const bound = leastOf(store, tail) + this.#lengthOf(arc);
      if (bound > leastOf(store, words[arc + HEAD]) && !this.#push(arc, bound)) return false;
    }
    return true;
  }

  #lengthOf(arc: number): number {
    const { words } = this.#arcs;
    const offset = words[arc + OFFSET];
    return words[arc + GAP] + (offset === NO_NODE ? 0 : leastOf(this.store, offset));
  }

  #push(arc: number, bound: number): boolean {
    const { store } = this;
    const { words } = this.#arcs;
    const tree = this.#tree;
    const tail = words[arc + TAIL], head = words[arc + HEAD];
    // The tail will rise again, and push further then.
    if (tree.isStale(tail)) return true;
    store.work += 6;
    const isCycle = tree.uproot(head, tail);
    if (isCycle && this.#traceCycle(arc) > 0) return false;
    store.note(arc);
    // The nearest bound that fails has the weakest explanation.
    if (!raise(store, head, Math.min(bound, 1 - leastOf(store, head ^ 1)))) {
      this.#failed.length = 0;
      this.#failed.push(arc);
      return false;
    }
    // Past a hole in its domain, the head has risen by more than the arc accounts for.
    if (isCycle || leastOf(store, head) > bound) tree.plant(head);
    else tree.attach(head, tail, arc);
    this.#enqueue(head);
    return true;
  }

  /** Makes the guard of an arc false, which it may be already but is not true. */
  #deny(arc: number): void {
    const { store } = this;
    const { words } = this.#arcs;
    const opposite = words[arc + GUARD] ^ 1, level = 1 - words[arc + LEVEL];
    if (leastOf(store, opposite) >= level) return;
    store.work += 4;
    store.note(arc + DENIAL);
    raise(store, opposite, level);
    this.#restart(opposite);
  }

  /** Lists the cycle that an arc closes, and returns its length. */
  #traceCycle(closing: number): number {
    const { words } = this.#arcs;
    this.#failed.length = 0;
    let length = 0;
    for (let arc = closing;; arc = this.#tree.arcs[words[arc + TAIL]]) {
      this.#failed.push(arc);
      length += this.#lengthOf(arc);
      if (words[arc + TAIL] === words[closing + HEAD]) return length;
    }
  }

  /** Queues a node whose bound has risen by other means than an arc. */
  readonly #restart = (node: number): void => {
    this.#tree.uproot(node, NO_NODE);
    this.#tree.plant(node);
    this.#enqueue(node);
  };

  #enqueue(node: number): void {
    if (this.#queued[node] === 1) return;
    this.#queued[node] = 1;
    const at = this.#first + this.#waiting++;
    this.#ring[at < this.#ring.length ? at : at - this.#ring.length] = node;
  }

  #dequeue(): number {
    const node = this.#ring[this.#first];
    if (++this.#first === this.#ring.length) this.#first = 0;
    this.#waiting--;
    this.#queued[node] = 0;
    return node;
  }

  override explain(explanation: Explanation, _x: number, relation: number, value: number): void {
    const { words } = this.#arcs;
    const arc = explanation.detail & ~DENIAL;
    const tail = words[arc + TAIL];
    const length = words[arc + GAP] + this.#addOffset(explanation, arc);
    if (arc === explanation.detail) {
      this.#addGuard(explanation, arc);
      return addAtLeast(explanation, tail, boundIn(relation, value) - length);
    }
    const least = leastThen(explanation, tail);
    addAtLeast(explanation, tail, least);
    addAtLeast(explanation, words[arc + HEAD] ^ 1, 1 - least - length);
  }

  /** A cycle fails wherever its times lie, so no bound of theirs is a reason. */
  override explainFailure(explanation: Explanation): void {
    for (const arc of this.#failed) {
      this.#addGuard(explanation, arc);
      this.#addOffset(explanation, arc);
    }
  }

  #addGuard(explanation: Explanation, arc: number): void {
    const { words } = this.#arcs;
    const guard = words[arc + GUARD];
    if (guard !== NO_NODE) addAtLeast(explanation, guard, words[arc + LEVEL]);
  }

  /** Adds the least offset of an arc as a reason, and returns it. */
  #addOffset(explanation: Explanation, arc: number): number {
    const offset = this.#arcs.words[arc + OFFSET];
    if (offset === NO_NODE) return 0;
    const least = leastThen(explanation, offset);
    addAtLeast(explanation, offset, least);
    return least;
  }

  override culprits(): readonly number[] {
    const { words } = this.#arcs;
    this.#culprits.length = 0;
    for (const arc of this.#failed) {
      for (const field of NODE_FIELDS) {
        if (words[arc + field] !== NO_NODE) this.#culprits.push(words[arc + field] >> 1);
      }
    }
    return this.#culprits;
  }

  override *constraintScopes(): Iterable<readonly number[]> {
    for (const { from, to, offset, guard } of this.#precedences) {
      const scope = [from >> 1, to >> 1];
      if (offset !== NO_NODE) scope.push(offset >> 1);
      if (guard !== NO_NODE) scope.push(guard >> 1);
      yield scope;
    }
  }
}

const NODE_FIELDS = [TAIL, HEAD, OFFSET, GUARD];

/** In ascending order. */
function variablesIn(precedences: readonly Precedence[], count: number): number[] {
  const occurs = new Uint8Array(count);
  for (const { from, to, offset, guard } of precedences) {
    occurs[from >> 1] = occurs[to >> 1] = 1;
    if (offset !== NO_NODE) occurs[offset >> 1] = 1;
    if (guard !== NO_NODE) occurs[guard >> 1] = 1;
  }
  const variables: number[] = [];
  for (let x = 0; x < count; x++) if (occurs[x] === 1) variables.push(x);
  return variables;
}
