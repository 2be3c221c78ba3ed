/** Which variables lost which values at each open level, in O(nd) space. */

import { hasBit, wordsFor } from "../../engine/bits.ts";
import type { Store } from "../../engine/store.ts";
import { largestCapacity } from "../arcs/arc.ts";

export class Losses {
  /** For each variable, the deepest open level at which it lost values, or 0. */
  readonly levels: Int32Array;
  /** During `onRestore`, the bitset of the values that its variable got back. */
  readonly restored: Int32Array;
  /** The domains as they were last noted. That of `x` starts at `knownAt[x]`. */
  readonly #known: Int32Array;
  readonly #knownAt: Int32Array;
  /** A stack of pairs of a variable and its level before. Each stands for a removed value. */
  readonly #stack: Int32Array;
  #top: number = 0;

  /** `onRestore` is called for each variable to which an undone level gives values back. */
  constructor(
    private readonly store: Store,
    private readonly onRestore: (x: number, level: number) => void,
  ) {
    this.levels = new Int32Array(store.count);
    this.#knownAt = new Int32Array(store.count + 1);
    let values = 0;
    for (let x = 0; x < store.count; x++) {
      this.#knownAt[x + 1] = this.#knownAt[x] + (store.capacity(x) + 31 >> 5);
      values += store.capacity(x);
    }
    this.restored = new Int32Array(wordsFor(largestCapacity(store)));
    this.#known = new Int32Array(this.#knownAt[store.count]);
    this.#stack = new Int32Array(2 * values);
    store.trail.afterUndo.push(() => this.#undo());
  }

  /** Notes that `x` has lost values at the current level. */
  note(x: number): void {
    const { depth } = this.store.trail;
    if (this.levels[x] < depth) {
      this.#stack[this.#top++] = x;
      this.#stack[this.#top++] = this.levels[x];
      this.levels[x] = depth;
    }
    this.#copyDomain(x);
  }

  /** During `onRestore`, whether the value `a` that any variable `x` has is one that came back. */
  isRestored(x: number, a: number): boolean {
    return !hasBit(this.#known, this.#knownAt[x], a);
  }

  #undo(): void {
    const stack = this.#stack;
    const end = this.#top;
    while (this.#top > 0 && this.levels[stack[this.#top - 2]] > this.store.trail.depth) {
      this.#top -= 2;
      const x = stack[this.#top];
      const level = this.levels[x];
      this.levels[x] = stack[this.#top + 1];
      this.#listRestored(x);
      this.onRestore(x, level);
    }
    for (let i = this.#top; i < end; i += 2) this.#copyDomain(stack[i]);
  }

  #listRestored(x: number): void {
    const { words } = this.store;
    const bits = this.store.bitsAt(x);
    const at = this.#knownAt[x];
    for (let w = this.#knownAt[x + 1] - at - 1; w >= 0; w--) {
      this.restored[w] = words[bits + w] & ~this.#known[at + w];
    }
  }

  #copyDomain(x: number): void {
    const { words } = this.store;
    const end = this.#knownAt[x + 1];
    for (let at = this.#knownAt[x], from = this.store.bitsAt(x); at < end;) {
      this.#known[at++] = words[from++];
    }
  }
}
