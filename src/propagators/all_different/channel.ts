/** `channel` between two lists. */

import { ON_BOUNDS } from "../../engine/events.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { Propagator } from "../../engine/propagator.ts";
import { WORK_PER_STEP } from "../../engine/queue.ts";
import type { Store } from "../../engine/store.ts";
import { Removals } from "../support/removals.ts";

/** The variables that must name a position have no other values. */
interface ChannelSpec {
  readonly list: readonly number[];
  readonly start: number;
  readonly other: readonly number[];
  readonly otherStart: number;
}

/**
 * `list[i] = j + otherStart` implies `other[j] = i + start`. If the lists are as long as each other
 * the converse follows, and is enforced too. A *position* counts through both lists.
 */
abstract class Links extends Propagator {
  protected readonly mutual: boolean;
  readonly #clash: number[] = [0, 0];

  constructor(store: Store, protected readonly spec: ChannelSpec) {
    super(store, spec.list.concat(spec.other), { idempotent: true, incremental: true });
    this.mutual = spec.list.length === spec.other.length;
  }

  override culprits(): readonly number[] {
    return this.#clash;
  }

  override explain(explanation: Explanation, _x: number, relation: number, value: number): void {
    const p = explanation.detail;
    explanation.addReason(this.scope[value + this.shiftOf(p)], relation, this.nameOf(p));
  }

  propagate(): boolean {
    const { store, scope, changes } = this;
    const end = store.work + WORK_PER_STEP;
    for (let p = changes.pop(); p >= 0; p = changes.pop()) {
      store.work += 4;
      if (!this.follow(p)) return false;
      if (this.points(p) && store.isFixed(scope[p])) {
        const q = store.min(scope[p]) + this.shiftOf(p);
        if (!store.isFixed(scope[q])) changes.add(q);
        store.note(q);
        if (!store.fix(scope[q], this.nameOf(p))) return this.#blame(p, q);
      }
      if (store.work > end) return this.unfinished = true;
    }
    return true;
  }

  /** Removes what a change at position `p` rules out. */
  protected abstract follow(p: number): boolean;

  /** Whether the variable at position `p` must name a position that names it back. */
  protected points(p: number): boolean {
    return this.mutual || p < this.spec.list.length;
  }

  /** The value by which the opposite list names position `p`. */
  protected nameOf(p: number): number {
    const { list, start, otherStart } = this.spec;
    return p < list.length ? p + start : p - list.length + otherStart;
  }

  /** What to add to a value at position `p` for the position that it names. */
  protected shiftOf(p: number): number {
    const { list, start, otherStart } = this.spec;
    return p < list.length ? list.length - otherStart : 0 - start;
  }

  /** Keeps position `q` from naming position `p`, which cannot name it back. */
  protected unlink(q: number, p: number): boolean {
    const x = this.scope[q], value = this.nameOf(p);
    this.store.work += 2;
    if (!this.store.has(x, value)) return true;
    this.store.note(q);
    this.changes.add(q);
    return this.store.remove(x, value) || this.#blame(q, p);
  }

  #blame(p: number, q: number): false {
    this.#clash[0] = this.scope[p];
    this.#clash[1] = this.scope[q];
    return false;
  }
}

/** Mirrors each removal. All variables have bitsets. */
export class Channel extends Links {
  readonly #removals: Removals = new Removals(this.store, this.scope);
  /** Reversible, for each position: 1 once the values that it never had are mirrored. */
  readonly #startedAt: number = this.store.trail.allocate(this.scope.length);

  protected follow(p: number): boolean {
    const { store, scope, spec: { list } } = this;
    if (p < list.length && !this.mutual) return true;
    const x = scope[p], shift = this.shiftOf(p);
    const from = p < list.length ? list.length : 0;
    const to = p < list.length ? scope.length : list.length;
    if (store.trail.get(this.#startedAt + p) === 0) {
      store.trail.set(this.#startedAt + p, 1);
      const hadAll = this.mutual && store.capacity(x) === list.length;
      for (let q = from; q < to && !hadAll; q++, store.work++) {
        if (!store.has(x, q - shift) && !this.unlink(q, p)) return false;
      }
    }
    store.work += store.capacity(x) >> 6;
    for (let index = this.#removals.first(p); index >= 0; index = this.#removals.next()) {
      const q = store.valueAt(x, index) + shift;
      if (q >= from && q < to && !this.unlink(q, p)) return false;
    }
    return true;
  }
}

/** For long lists, with no bitsets: checks only the bounds of the variables that change. */
export class LongChannel extends Links {
  override wakesOn(): number {
    return ON_BOUNDS;
  }

  protected follow(p: number): boolean {
    if (!this.points(p)) return true;
    const { store, scope } = this;
    const x = scope[p], name = this.nameOf(p), shift = this.shiftOf(p);
    while (!store.has(scope[store.min(x) + shift], name)) {
      if (!this.unlink(p, store.min(x) + shift)) return false;
    }
    while (!store.has(scope[store.max(x) + shift], name)) {
      if (!this.unlink(p, store.max(x) + shift)) return false;
    }
    return true;
  }
}
