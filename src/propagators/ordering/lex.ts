/** `lex` on two lists. */

import { ON_MAX, ON_MIN } from "../../engine/events.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { GT, LE } from "../../engine/literal.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";

interface LexSpec {
  readonly lower: readonly number[];
  /** As long as `lower`. */
  readonly upper: readonly number[];
  readonly strict: boolean;
}

/** `lower` comes before `upper` in lexicographic order. */
export class Lex extends Propagator {
  readonly #spec: LexSpec;
  /** Reversible: the length of a prefix in which the lists are fixed and equal. */
  readonly #prefixAt: number;

  constructor(store: Store, spec: LexSpec) {
    super(store, spec.lower.concat(spec.upper), { idempotent: true });
    this.#spec = spec;
    this.#prefixAt = store.trail.allocate();
  }

  override wakesOn(position: number): number {
    return position < this.#spec.lower.length ? ON_MIN : ON_MAX;
  }

  /** The note is twice the position, plus the gap that was needed there. */
  override explain(explanation: Explanation, _x: number, relation: number, value: number): void {
    const { lower, upper } = this.#spec;
    const i = explanation.detail >> 1;
    const gap = explanation.detail & 1;
    for (let k = 0; k < i; k++) this.#citeNotBelow(explanation, k);
    if (relation === LE) explanation.addReason(upper[i], LE, value + gap);
    else explanation.addReason(lower[i], GT, value - gap);
    for (let k = i + 1; gap === 1 && k < lower.length; k++) {
      if (this.#citeNotBelow(explanation, k)) return;
    }
  }

  /** A strict order failed, for no position could be below the other. */
  override explainFailure(explanation: Explanation): void {
    for (let k = 0; k < this.#spec.lower.length; k++) this.#citeNotBelow(explanation, k);
  }

  /** Cites that `lower[k]` is at least `upper[k]`, or above it if it is, and says which. */
  #citeNotBelow(explanation: Explanation, k: number): boolean {
    const { lower, upper } = this.#spec;
    const min = explanation.min(lower[k]);
    const above = min > explanation.max(upper[k]);
    explanation.addMin(lower[k]);
    explanation.addReason(upper[k], LE, above ? min - 1 : min);
    return above;
  }

  propagate(): boolean {
    const { store } = this;
    const { lower, upper, strict } = this.#spec;
    for (let i = store.trail.get(this.#prefixAt); i < lower.length; i++) {
      const x = lower[i];
      const y = upper[i];
      const tied = store.min(x) === store.max(y);
      const gap = tied || this.#mayBeOrderedFrom(i + 1) ? 0 : 1;
      store.note(2 * i + gap);
      if (!store.removeAbove(x, store.max(y) - gap)) return false;
      if (!store.removeBelow(y, store.min(x) + gap)) return false;
      if (tied) continue;
      store.trail.set(this.#prefixAt, i);
      return store.max(x) >= store.min(y) || this.retire();
    }
    return !strict && this.retire();
  }

  /** Whether the lists from position `i` on can be in order. */
  #mayBeOrderedFrom(i: number): boolean {
    const { store } = this;
    const { lower, upper, strict } = this.#spec;
    while (i < lower.length && store.min(lower[i]) === store.max(upper[i])) i++;
    return i < lower.length ? store.min(lower[i]) < store.max(upper[i]) : !strict;
  }
}
