/**
 * Seeded pseudo-random numbers (a counter passed through an integer hash). Generated instances
 * depend on this exact sequence, so it never changes.
 */
export class Random {
  #counter: number;
  readonly #key: number;

  /** `seed` is any safe integer. */
  constructor(seed: number) {
    this.#counter = mix(seed | 0);
    this.#key = mix(mix(Math.floor(seed / 2 ** 32) | 0) + this.#counter + 0x51ed270b | 0);
  }

  /** A fraction in `[0, 1)`. */
  fraction(): number {
    this.#counter = this.#counter + 0x9e3779b9 | 0;
    return (mix(mix(this.#counter) ^ this.#key) >>> 0) / 2 ** 32;
  }

  /** An integer in `[0, bound)`. */
  below(bound: number): number {
    return Math.floor(this.fraction() * bound);
  }

  /** An integer from `low` to `high`, both included. */
  between(low: number, high: number): number {
    return low + this.below(high - low + 1);
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.below(items.length)];
  }

  /** Reorders the items in place and returns them. */
  shuffle<Items extends { length: number; [i: number]: unknown }>(items: Items): Items {
    for (let i = items.length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      const item = items[i];
      items[i] = items[j];
      items[j] = item;
    }
    return items;
  }
}

function mix(word: number): number {
  word = Math.imul(word ^ word >>> 16, 0x7feb352d);
  word = Math.imul(word ^ word >>> 15, 0x846ca68b);
  return word ^ word >>> 16;
}
