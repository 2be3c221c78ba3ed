/**
 * The arc `(x, y)`, on which a tuple is a value of `y`.
 *
 * The relation is a bit matrix, so one AND could make 32 checks. They are made one by one all the
 * same: these algorithms are compared by time too, and their time has to follow their checks.
 */

import { lowestBit, wordsFor } from "../../engine/bits.ts";
import { Arc, type ArcContext, NONE, type SupportListener } from "./arc.ts";

export class BinaryArc extends Arc {
  /** The arc `(y, x)`. The graph sets it. */
  reverse: BinaryArc = this;
  /** What a revision adds to `store.work`. */
  readonly work: number = 0;
  readonly #yBits: number = 0;
  readonly #yWordCount: number = 0;
  readonly #rowWords: number = 0;

  /** `matrix` is the address of the rows of supports, one for each value of `x`. */
  constructor(
    context: ArcContext,
    readonly id: number,
    x: number,
    readonly y: number,
    private readonly matrix: number,
  ) {
    super(context, x);
    const capacity = this.store.capacity(y);
    this.#yBits = this.store.bitsAt(y);
    this.#yWordCount = capacity + 31 >> 5;
    this.#rowWords = wordsFor(capacity);
    this.work = 6 * this.wordCount * this.#yWordCount;
  }

  /** A constraint check. */
  allows(a: number, b: number): boolean {
    if (this.tally !== undefined) this.tally.checks++;
    return (this.words[this.matrix + a * this.#rowWords + (b >> 5)] & 1 << b) !== 0;
  }

  isValid(b: number): boolean {
    if (b === NONE) return false;
    if (this.tally !== undefined) this.tally.validityChecks++;
    return (this.words[this.#yBits + (b >> 5)] & 1 << b) !== 0;
  }

  /** The same checks with no branch on their outcome, which no processor can predict. */
  override listPending(tuples: Int32Array): number {
    let count = this.#listInWord(0, tuples, 0);
    for (let w = 1; w < this.wordCount; w++) count = this.#listInWord(w, tuples, count);
    return count;
  }

  /** Goes on with the list from `count`, over one word of `x`. Each `| 0` spares an overflow test. */
  #listInWord(w: number, tuples: Int32Array, count: number): number {
    const { words, firstSlot, pending } = this;
    const yBits = this.#yBits;
    const isOneWord = this.#yWordCount === 1;
    const firstWord = words[yBits];
    let checks = 0;
    for (let rest = words[this.bits + w]; rest !== 0; rest &= rest - 1) {
      const a = w << 5 | 31 - Math.clz32(rest & -rest);
      const b = tuples[firstSlot + a | 0];
      // For `NONE` this is 0, and masks out the word before the bitset.
      const isValue = ~b >>> 31;
      const word = isOneWord ? firstWord : words[yBits + (b >> 5) | 0];
      checks = checks + isValue | 0;
      pending[count] = a;
      count = count + 1 - (word >> b & isValue) | 0;
    }
    if (this.tally !== undefined) this.tally.validityChecks += checks;
    return count;
  }

  seekSupport(a: number, after: number): number {
    const { words } = this;
    // The commonest case is kept short enough for the compiler to inline it.
    if (after !== NONE || this.#yWordCount > 1) return this.seekAmong(a, words, this.#yBits, after);
    return this.#seekInWord(words[this.#yBits], words[this.matrix + a]);
  }

  /** As `seekSupport`, among the values of `y` in the bitset that starts at `set[from]`. */
  seekAmong(a: number, set: Int32Array, from: number, after: number): number {
    const row = this.matrix + a * this.#rowWords;
    for (let w = after + 1 >> 5, mask = -1 << after + 1; w < this.#yWordCount; w++, mask = -1) {
      const bit = this.#seekInWord(set[from + w] & mask, this.words[row + w]);
      if (bit !== NONE) return w << 5 | bit;
    }
    return NONE;
  }

  /** The first of the bits `rest` that is `allowed`, or `NONE`. */
  #seekInWord(rest: number, allowed: number): number {
    let checks = 0;
    for (; rest !== 0; rest &= rest - 1) {
      checks++;
      if ((allowed & rest & -rest) !== 0) break;
    }
    if (this.tally !== undefined) this.tally.checks += checks;
    return 31 - Math.clz32(rest & -rest);
  }

  /** As `seekAmong`, from the first value up to `bound`, which it returns if there is no support. */
  seekBefore(a: number, set: Int32Array, bound: number): number {
    for (let w = 0; w <= bound >> 5; w++) {
      for (let rest = set[w]; rest !== 0; rest &= rest - 1) {
        const b = w << 5 | lowestBit(rest);
        if (b >= bound) return bound;
        if (this.allows(a, b)) return b;
      }
    }
    return bound;
  }

  share(a: number, b: number, listener: SupportListener): void {
    listener.add(this, a, b);
    listener.add(this.reverse, b, a);
  }

  otherSizes(): number {
    return this.store.size(this.y);
  }

  tuplesPerValue(): number {
    return this.store.capacity(this.y);
  }
}
