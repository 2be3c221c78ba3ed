/** One variable's side of a constraint, on which the revisers seek supports. */

import { lowestBit } from "../../engine/bits.ts";
import type { Store } from "../../engine/store.ts";
import type { Tally } from "../../engine/tally.ts";

/** No value, or no tuple. It comes before all of them. */
export const NONE = -1;

/** What the arcs of one network share. */
export interface ArcContext {
  readonly store: Store;
  /** Where checks are counted, if they are. */
  readonly tally: Tally | undefined;
  /** How many slots the arcs made so far have taken. */
  slots: number;
  /** Room for the values of any one variable. */
  readonly pending: Int32Array;
}

export function arcContext(store: Store, tally: Tally | undefined): ArcContext {
  return { store, tally, slots: 0, pending: new Int32Array(largestCapacity(store)) };
}

export function largestCapacity(store: Store): number {
  let largest = 0;
  for (let x = 0; x < store.count; x++) largest = Math.max(largest, store.capacity(x));
  return largest;
}

/** Hears that `tuple` supports the value `a` on `arc`. */
export interface SupportListener {
  add(arc: Arc, a: number, tuple: number): void;
}

/**
 * A constraint as one of its variables, `x`, sees it. Values are indices. A tuple is a number, and
 * the tuples of one value ascend in lexicographic order.
 */
export abstract class Arc {
  /** What an algorithm keeps for the value `a` on this arc is at `firstSlot + a` of its arrays. */
  readonly firstSlot: number = 0;
  /** The values that `listPending` found. All arcs share it. */
  readonly pending: Int32Array;
  protected readonly store: Store;
  protected readonly tally: Tally | undefined;
  protected readonly words: Int32Array;
  /** The address of the bitset of `x`, and how many of its words are in use. */
  readonly bits: number = 0;
  readonly wordCount: number = 0;
  /** Set by `remove`, for the propagator to see and clear. */
  hasRemoved: boolean = false;

  constructor(context: ArcContext, readonly x: number) {
    const { store } = context;
    this.store = store;
    this.pending = context.pending;
    this.tally = context.tally;
    this.words = store.words;
    this.bits = store.bitsAt(x);
    this.wordCount = store.capacity(x) + 31 >> 5;
    this.firstSlot = context.slots;
    context.slots += store.capacity(x);
  }

  /** The first value of `x` after `a`, or `NONE`. */
  next(a: number): number {
    const { words, bits, wordCount } = this;
    for (let w = a + 1 >> 5, mask = -1 << a + 1; w < wordCount; w++, mask = -1) {
      const word = words[bits + w] & mask;
      if (word !== 0) return w << 5 | lowestBit(word);
    }
    return NONE;
  }

  /** Removes `a` from `x`. Returns false on a wipe-out. */
  remove(a: number): boolean {
    this.hasRemoved = true;
    return this.store.removeIndex(this.x, a);
  }

  /**
   * Lists in `pending` the values whose slot of `tuples` holds no valid tuple, and returns how many.
   * Revising `x` changes no validity, so the checks may all come before any search for a support.
   */
  listPending(tuples: Int32Array): number {
    let count = 0;
    for (let a = this.next(NONE); a !== NONE; a = this.next(a)) {
      if (!this.isValid(tuples[this.firstSlot + a])) this.pending[count++] = a;
    }
    return count;
  }

  /** A validity check: whether the other variables still have their values of the tuple. */
  abstract isValid(tuple: number): boolean;

  /**
   * The first support of `a` after the given tuple, or `NONE`. It makes one constraint check for
   * each valid tuple on the way.
   */
  abstract seekSupport(a: number, after: number): number;

  /** Multi-directionality: announces a support of `a` as one of every value in it. */
  abstract share(a: number, tuple: number, listener: SupportListener): void;

  /** The sum of the domain sizes of the other variables. */
  abstract otherSizes(): number;

  /** How many tuples a value had at first. */
  abstract tuplesPerValue(): number;
}
