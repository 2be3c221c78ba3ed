/**
 * A static order, best first, by the sum over a value's binary constraints of the share of the
 * other domain that supports it. The smaller value wins a tie.
 */

import { bitCount, wordsFor } from "../../engine/bits.ts";
import type { Store } from "../../engine/store.ts";
import type { Network } from "../../compile/network.ts";
import type { ValueOrder } from "../../engine/orders.ts";

export class Svoh2 implements ValueOrder {
  readonly #store: Store;
  /** The indices of each variable in order. One without binary constraints has none. */
  readonly #rankings: (Int32Array | undefined)[];

  constructor({ store, flatModel: { binary: { ends, relationOf, relations } } }: Network) {
    this.#store = store;
    const scores = new Array<Float64Array | undefined>(store.count).fill(undefined);
    ends.forEach((x, end) => {
      const { forward, backward } = relations[relationOf[end >> 1]];
      scores[x] ??= new Float64Array(store.capacity(x));
      addShares(scores[x], store, end & 1 ? backward : forward, ends[end ^ 1]);
    });
    this.#rankings = scores.map((score) =>
      score && Int32Array.from(score.keys()).sort((a, b) => score[b] - score[a] || a - b)
    );
  }

  choose(x: number): number {
    const store = this.#store;
    const ranking = this.#rankings[x];
    if (ranking === undefined) return store.min(x);
    let rank = 0;
    while (!store.hasIndex(x, ranking[rank])) rank++;
    return store.valueAt(x, ranking[rank]);
  }

  /** The indices of `x`, best first, or `undefined` if that is their own order. */
  rankingOf(x: number): Int32Array | undefined {
    return this.#rankings[x];
  }
}

/** Adds to each value's score the share of `y` that is in its row of the matrix. */
function addShares(scores: Float64Array, store: Store, matrix: number, y: number): void {
  const { words } = store;
  const width = wordsFor(store.capacity(y));
  for (let a = 0; a < scores.length; a++) {
    let supports = 0;
    for (let w = 0; w < width; w++) {
      supports += bitCount(words[matrix + a * width + w] & words[store.bitsAt(y) + w]);
    }
    scores[a] += supports / store.size(y);
  }
}
