import type { Explanation } from "../../engine/explanation.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { Removals } from "../support/removals.ts";

/** All variables have bitsets, and those that must name a position have no other values. */
interface ChannelSpec {
  readonly list: readonly number[];
  readonly start: number;
  readonly other: readonly number[];
  readonly otherStart: number;
}

/**
 * `list[i] = j + otherStart` implies `other[j] = i + start`. If the lists are as long as each other
 * the converse follows, and is enforced too.
 */
export class Channel extends Propagator {
  readonly #spec: ChannelSpec;
  readonly #removals: Removals;
  /** The reversible cell that is 1 after the first call. */
  readonly #startedAt: number = this.store.trail.allocate();
  readonly #clash: number[] = [0, 0];

  constructor(store: Store, spec: ChannelSpec) {
    super(store, spec.list.concat(spec.other), { idempotent: true, incremental: true });
    this.#spec = spec;
    this.#removals = new Removals(store, this.scope);
  }

  override culprits(): readonly number[] {
    return this.#clash;
  }

  override explain(explanation: Explanation, _x: number, relation: number, value: number): void {
    const p = explanation.detail;
    explanation.addReason(this.scope[value + this.#shiftOf(p)], relation, this.#nameOf(p));
  }

  propagate(): boolean {
    const { list, other } = this.#spec;
    const { store, scope, changes } = this;
    if (store.trail.get(this.#startedAt) === 0 && !this.#reconcile()) return false;
    const mutual = list.length === other.length;
    for (let p = changes.pop(); p >= 0; p = changes.pop()) {
      const x = scope[p];
      const inList = p < list.length;
      const name = this.#nameOf(p);
      const shift = this.#shiftOf(p);
      if (mutual || !inList) {
        for (let index = this.#removals.first(p); index >= 0; index = this.#removals.next()) {
          const q = store.valueAt(x, index) + shift;
          if (!inList && (q < 0 || q >= list.length)) continue;
          if (!this.#unlink(q, name, p)) return false;
        }
      }
      if ((mutual || inList) && store.isFixed(x)) {
        const q = store.min(x) + shift;
        if (!store.isFixed(scope[q])) changes.add(q);
        store.note(q);
        if (!store.fix(scope[q], name)) return this.#blame(p, q);
      }
    }
    return true;
  }

  /** The value by which the opposite list names position `p`. */
  #nameOf(p: number): number {
    const { list, start, otherStart } = this.#spec;
    return p < list.length ? p + start : p - list.length + otherStart;
  }

  /** What to add to a value at position `p` for the position that it names. */
  #shiftOf(p: number): number {
    const { list, start, otherStart } = this.#spec;
    return p < list.length ? list.length - otherStart : 0 - start;
  }

  /** Removes the links whose other end was never in its domain, and so is never reported lost. */
  #reconcile(): boolean {
    const { list, start, other, otherStart } = this.#spec;
    const { store } = this;
    for (let i = 0; i < list.length; i++) {
      for (let j = 0, q = list.length; j < other.length; j++, q++) {
        if (!store.has(other[j], i + start)) {
          if (!this.#unlink(i, j + otherStart, q)) return false;
        } else if (list.length === other.length && !store.has(list[i], j + otherStart)) {
          if (!this.#unlink(q, i + start, i)) return false;
        }
      }
    }
    this.store.trail.set(this.#startedAt, 1);
    return true;
  }

  /** Removes a value at position `q`, because of position `cause`. */
  #unlink(q: number, value: number, cause: number): boolean {
    const x = this.scope[q];
    this.store.work += 2;
    if (!this.store.has(x, value)) return true;
    this.store.note(q);
    this.changes.add(q);
    return this.store.remove(x, value) || this.#blame(q, cause);
  }

  #blame(p: number, q: number): false {
    this.#clash[0] = this.scope[p];
    this.#clash[1] = this.scope[q];
    return false;
  }
}
