/** The values that variables have lost since a propagator last looked. */

import { fillBits, lowestBit } from "../../engine/bits.ts";
import type { Store } from "../../engine/store.ts";

/**
 * Tells which values the variables of a list have lost, from reversible copies of their bitsets.
 */
export class Removals {
  /** The address of the copy of each domain. */
  readonly #copies: Int32Array;
  /** The word at which `next` goes on. */
  #word: number = 0;
  /** The removed indices of the word before `#word` that are still to be reported. */
  #lost: number = 0;
  #position: number = 0;

  constructor(private readonly store: Store, private readonly list: readonly number[]) {
    this.#copies = new Int32Array(list.length);
    list.forEach((x, p) => {
      this.#copies[p] = store.trail.allocate(store.capacity(x) + 31 >> 5);
      fillBits(store.arena.words, this.#copies[p], store.capacity(x));
    });
  }

  /** Turns to `list[position]`, and returns what `next` would. */
  first(position: number): number {
    this.#position = position;
    this.#word = 0;
    this.#lost = 0;
    return this.next();
  }

  /** An index that was removed and not reported before, or -1. Go on until -1, or fail. */
  next(): number {
    const { store } = this;
    while (this.#lost === 0) {
      const x = this.list[this.#position];
      if (this.#word << 5 >= store.capacity(x)) return -1;
      const copy = this.#copies[this.#position] + this.#word;
      const word = store.words[store.bitsAt(x) + this.#word++];
      this.#lost = store.trail.get(copy) & ~word;
      store.trail.set(copy, word);
    }
    const index = (this.#word - 1 << 5) + lowestBit(this.#lost);
    this.#lost &= this.#lost - 1;
    return index;
  }
}
