import { lowestBit, wordsFor } from "../../core/bits.ts";
import { Arc, type ArcContext, NONE, type SupportListener } from "./arc.ts";

/**
 * The arc `(x, y)`, on which a tuple is a value of `y`.
 *
 * The relation is a bit matrix, so one AND could make 32 checks. They are made one by one all the
 * same: these algorithms are compared by time too, and their time has to follow their checks.
 */
export class BinaryArc extends Arc {
  /** The arc `(y, x)`. The graph sets it. */
  reverse: BinaryArc = this;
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
    const { words, bits, wordCount, firstSlot, pending } = this;
    const yBits = this.#yBits;
    let count = 0;
    let checks = 0;
    for (let w = 0; w < wordCount; w++) {
      for (let rest = words[bits + w]; rest !== 0; rest &= rest - 1) {
        const a = w << 5 | 31 - Math.clz32(rest & -rest);
        const b = tuples[firstSlot + a];
        // For `NONE` this is 0, and masks out the word before the bitset.
        const isValue = ~b >>> 31;
        checks += isValue;
        pending[count] = a;
        count += 1 - (words[yBits + (b >> 5)] >> b & isValue);
      }
    }
    if (this.tally !== undefined) this.tally.validityChecks += checks;
    return count;
  }

  seekSupport(a: number, after: number): number {
    return this.seekAmong(a, this.words, this.#yBits, after);
  }

  /** As `seekSupport`, among the values of `y` in the bitset that starts at `set[from]`. */
  seekAmong(a: number, set: Int32Array, from: number, after: number): number {
    const row = this.matrix + a * this.#rowWords;
    let checks = 0;
    for (let w = after + 1 >> 5, mask = -1 << after + 1; w < this.#yWordCount; w++, mask = -1) {
      const allowed = this.words[row + w];
      for (let rest = set[from + w] & mask; rest !== 0; rest &= rest - 1) {
        checks++;
        if ((allowed & rest & -rest) === 0) continue;
        if (this.tally !== undefined) this.tally.checks += checks;
        return w << 5 | lowestBit(rest);
      }
    }
    if (this.tally !== undefined) this.tally.checks += checks;
    return NONE;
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
