/** The values of domains that have holes from the start. */

import { highOf, lowOf, type Ranges, valuesOf } from "../model/ranges.ts";

/** Up to this span, a value's index is looked up; beyond it, searched for. */
const MAX_RANKED_SPAN = 1 << 14;

/**
 * Turns indices into values and back, for domains with holes. A domain's table starts at `at`:
 * its values ascending, with their count at `at - 1`, and after them, if the span is small, the
 * index of the first value at or above each integer of the span.
 */
export class ValueTables {
  readonly #pool: Int32Array;
  readonly #starts: Map<Ranges, number> = new Map();

  constructor(domains: Iterable<Ranges>) {
    const pool: number[] = [];
    for (const domain of domains) {
      if (domain.length <= 2 || this.#starts.has(domain)) continue;
      const values = valuesOf(domain);
      this.#starts.set(domain, pool.push(values.length));
      for (const value of values) pool.push(value);
      if (highOf(domain) - lowOf(domain) >= MAX_RANKED_SPAN) continue;
      for (let value = lowOf(domain), index = 0; index < values.length; value++) {
        pool.push(index);
        if (values[index] === value) index++;
      }
    }
    this.#pool = Int32Array.from(pool);
  }

  /** Where the domain's table starts, or 0 if it is an interval and needs none. */
  startOf(domain: Ranges): number {
    return this.#starts.get(domain) ?? 0;
  }

  valueAt(at: number, index: number): number {
    return this.#pool[at + index];
  }

  /** The index of the first value at or above `value`, which lies within the domain's bounds. */
  rank(at: number, value: number): number {
    const pool = this.#pool;
    const count = pool[at - 1];
    if (pool[at + count - 1] - pool[at] < MAX_RANKED_SPAN) {
      return pool[at + count + value - pool[at]];
    }
    let from = 0;
    let to = count - 1;
    while (from < to) {
      const middle = from + to >> 1;
      if (pool[at + middle] < value) from = middle + 1;
      else to = middle;
    }
    return from;
  }
}
