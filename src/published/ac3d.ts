/**
 * AC-3d (van Dongen, 2003, Figures 5.1 and 5.2): revises two domains at once, and prefers checks
 * between two values that both still lack a support. Rows are values of `x`, columns those of `y`.
 */

import { hasBit, setBit, wordsFor } from "../engine/bits.ts";
import type { Store } from "../engine/store.ts";
import { Ac3 } from "./ac3.ts";
import { largestCapacity, NONE } from "./arcs/arc.ts";
import type { BinaryArc } from "./arcs/binary_arc.ts";

export class Ac3d extends Ac3 {
  /** The columns whose `csupp` is "unsupported", and the other ones, as bitsets. */
  readonly #unsupported: Int32Array;
  readonly #supported: Int32Array;
  /** The rows whose `rkind` is "double", ascending, and the `rsupp` of each. */
  readonly #doubleRows: Int32Array;
  readonly #rowSupports: Int32Array;
  #doubleCount: number = 0;

  constructor(private readonly store: Store) {
    super();
    const widest = largestCapacity(store);
    this.#unsupported = new Int32Array(wordsFor(widest));
    this.#supported = new Int32Array(wordsFor(widest));
    this.#doubleRows = new Int32Array(widest);
    this.#rowSupports = new Int32Array(widest);
  }

  /** Algorithm D. */
  reviseBoth(arc: BinaryArc): boolean {
    const { bits, wordCount } = arc.reverse;
    for (let w = 0; w < wordCount; w++) {
      this.#unsupported[w] = this.store.words[bits + w];
      this.#supported[w] = 0;
    }
    return this.#computeRowSupport(arc) && this.#completeColumnSupport(arc);
  }

  #computeRowSupport(arc: BinaryArc): boolean {
    this.#doubleCount = 0;
    for (let r = arc.next(NONE); r !== NONE; r = arc.next(r)) {
      const c = arc.seekAmong(r, this.#unsupported, 0, NONE);
      if (c !== NONE) {
        this.#unsupported[c >> 5] &= ~(1 << c);
        setBit(this.#supported, 0, c);
        this.#doubleRows[this.#doubleCount] = r;
        this.#rowSupports[this.#doubleCount++] = c;
      } else if (arc.seekAmong(r, this.#supported, 0, NONE) === NONE && !arc.remove(r)) {
        return false;
      }
    }
    return true;
  }

  #completeColumnSupport(arc: BinaryArc): boolean {
    const { reverse } = arc;
    for (let c = reverse.next(NONE); c !== NONE; c = reverse.next(c)) {
      if (hasBit(this.#supported, 0, c) || this.#hasDoubleRow(arc, c)) continue;
      if (!reverse.remove(c)) return false;
    }
    return true;
  }

  /** Every other row has been checked against `c` already. */
  #hasDoubleRow(arc: BinaryArc, c: number): boolean {
    for (let i = 0; i < this.#doubleCount; i++) {
      if (this.#rowSupports[i] < c && arc.allows(this.#doubleRows[i], c)) return true;
    }
    return false;
  }
}
