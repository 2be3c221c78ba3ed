import { ON_MAX, ON_MIN } from "../../core/events.ts";
import { Propagator } from "../../core/propagator.ts";
import type { Store } from "../../core/store.ts";

interface LexSpec {
  readonly lower: readonly number[];
  /** As long as `lower`. */
  readonly upper: readonly number[];
  readonly strict: boolean;
}

/**
 * `lower` comes before `upper` in lexicographic order (Frisch, Hnich, Kiziltan, Miguel and Walsh,
 * "Global constraints for lexicographic orderings", 2002).
 */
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

  propagate(): boolean {
    const { store } = this;
    const { lower, upper, strict } = this.#spec;
    for (let i = store.trail.get(this.#prefixAt); i < lower.length; i++) {
      const x = lower[i];
      const y = upper[i];
      if (store.min(x) === store.max(y)) {
        store.fix(x, store.min(x));
        store.fix(y, store.min(x));
        continue;
      }
      store.trail.set(this.#prefixAt, i);
      const gap = this.#mayTieBefore(i + 1) ? 0 : 1;
      if (!store.removeAbove(x, store.max(y) - gap)) return false;
      if (!store.removeBelow(y, store.min(x) + gap)) return false;
      return store.max(x) >= store.min(y) || this.retire();
    }
    return !strict && this.retire();
  }

  /** Whether the lists from position `i` on can be in order. */
  #mayTieBefore(i: number): boolean {
    const { store } = this;
    const { lower, upper, strict } = this.#spec;
    while (i < lower.length && store.min(lower[i]) === store.max(upper[i])) i++;
    return i < lower.length ? store.min(lower[i]) < store.max(upper[i]) : !strict;
  }
}
