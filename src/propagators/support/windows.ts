/**
 * Domains by value, 32 at a time, so that variables with different indices compare word by word.
 */

import { lowestBit } from "../../engine/bits.ts";
import { FIRST, RECORD_SHIFT, TABLE } from "../../engine/domains.ts";
import type { Store } from "../../engine/store.ts";

/** Whether the domain has no holes. */
function isInterval(store: Store, x: number): boolean {
  return store.size(x) === store.max(x) - store.min(x) + 1 || store.isWide(x);
}

/** Bit `i` says whether `x` has the value `from + i`. */
export function windowOf(store: Store, x: number, from: number): number {
  const min = store.min(x), max = store.max(x);
  if (from > max || from + 31 < min) return 0;
  const within = (min > from ? -1 << min - from : -1) &
    (max < from + 31 ? ~(-2 << max - from) : -1);
  if (isInterval(store, x)) return within;
  const record = x << RECORD_SHIFT;
  if (store.records[record + TABLE] === 0) {
    const index = from - store.records[record + FIRST] | 0;
    // The words on either side of the bitset can be read, and `within` masks them.
    return bitsFrom(store.words, store.bitsAt(x), index) & within;
  }
  const low = store.next(x, from - 1), high = store.previous(x, from + 32);
  if (low > high) return 0;
  const first = store.indexOf(x, low), last = store.indexOf(x, high);
  // The holes of the initial domain may all lie elsewhere.
  if (last - first === high - low) {
    return (bitsFrom(store.words, store.bitsAt(x), first) & ~(-2 << last - first)) << low - from;
  }
  let window = 0;
  for (let index = first; index <= last; index++) {
    if (store.hasIndex(x, index)) window |= 1 << store.valueAt(x, index) - from;
  }
  return window;
}

/** The 32 bits from `bit` on of the bitset at `address`. */
export function bitsFrom(words: Int32Array, address: number, bit: number): number {
  const at = address + (bit >> 5);
  return words[at] >>> bit | words[at + 1] << 1 << ~bit;
}

/** Removes the values that a window at `from` holds. */
export function removeWindow(store: Store, x: number, from: number, window: number): boolean {
  for (; window !== 0; window &= window - 1) {
    if (!store.remove(x, from + lowestBit(window))) return false;
  }
  return true;
}

/** A value of `x` that is a value of `y` plus `offset`, or one above the maximum of `x`. */
export function commonValue(store: Store, x: number, y: number, offset: number): number {
  const last = Math.min(store.max(x), store.max(y) + offset);
  let from = Math.max(store.min(x), store.min(y) + offset);
  while (from <= last) {
    const common = windowOf(store, x, from) & windowOf(store, y, from - offset);
    if (common !== 0) return from + lowestBit(common);
    from = Math.max(store.next(x, from + 31), store.next(y, from + 31 - offset) + offset);
  }
  return store.max(x) + 1;
}

/** Enforces `x = y + offset`, to the fixpoint. */
export function equalise(store: Store, x: number, y: number, offset: number): boolean {
  // A wide `x` takes only the bounds of `y`, which move in the second step.
  return keepShifted(store, x, y, offset) && keepShifted(store, y, x, -offset) &&
    store.keepBetween(x, store.min(y) + offset, store.max(y) + offset);
}

function keepShifted(store: Store, x: number, y: number, offset: number): boolean {
  if (!store.keepBetween(x, store.min(y) + offset, store.max(y) + offset)) return false;
  if (isInterval(store, y) || store.isWide(x)) return true;
  for (let from = store.min(x); from <= store.max(x); from = store.next(x, from + 31)) {
    const gone = windowOf(store, x, from) & ~windowOf(store, y, from - offset);
    if (!removeWindow(store, x, from, gone)) return false;
  }
  return true;
}
