/** Arc consistency on the difference or the distance of two variables. */

import { hasBit, lowestBit, setBit } from "../../engine/bits.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { NE } from "../../engine/literal.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { MAX_DIFFERENCE_SPAN } from "../support/capacities.ts";
import { explainExcess } from "./excess.ts";
import { bitsFrom, removeWindow, windowOf } from "../support/windows.ts";

/** `z = x - y + offset`, or `z = |x - y|` if `absolute`, over distinct variables with bitsets. */
interface DifferenceSpec {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly offset: number;
  readonly absolute: boolean;
}

const WORDS = 3 * MAX_DIFFERENCE_SPAN / 32 + 2;
/** Bit `i` stands for the value `min(x) + i`. */
const minuends = new Int32Array(WORDS);
const usedMinuends = new Int32Array(WORDS);
/** Bit `i` stands for the difference `min(x) - max(y) + i`. */
const differences = new Int32Array(WORDS);
const usedDifferences = new Int32Array(WORDS);

const COEFFS = [1, -1, -1];

/** Arc consistency by words: for each value of `y`, the differences are shifted against `x`. */
export class Difference extends Propagator {
  readonly coeffs: readonly number[] = COEFFS;
  readonly #offset: number;
  readonly #absolute: boolean;

  constructor(store: Store, { x, y, z, offset, absolute }: DifferenceSpec) {
    super(store, [x, y, z], { idempotent: true });
    this.#offset = offset;
    this.#absolute = absolute;
  }

  propagate(): boolean {
    const { store } = this;
    // The work grows with the size of `y`, which can swap with `x` or else with `z`.
    const { scope } = this, twin = this.#absolute ? 0 : 2;
    const swap = store.size(scope[twin]) < store.size(scope[1]);
    const x = scope[swap && twin === 0 ? 1 : 0], y = scope[swap ? twin : 1];
    const z = scope[swap && twin === 2 ? 1 : 2];
    if (!this.#narrowBounds(x, y, z)) return false;
    const minX = store.min(x), minY = store.min(y), maxY = store.max(y);
    const least = minX - maxY, most = store.max(x) - minY;
    // Holes may have moved the bounds of `x` and `y` further than those of `z`.
    if (!this.#absolute && !store.keepBetween(z, least + this.#offset, most + this.#offset)) {
      return false;
    }
    const width = (store.max(x) - minX >> 5) + 1;
    for (let w = 0; w < width; w++) {
      minuends[w] = windowOf(store, x, minX + 32 * w);
      usedMinuends[w] = 0;
    }
    store.work += store.size(y) + (this.#absolute ? 2 * store.size(z) : 8);
    this.#loadDifferences(z, least, most);
    // In dense domains the two ends of `y` use all of `x` and `z`. Its other values then need only
    // one support each.
    const last = maxY - minY >> 5;
    for (let step = 0, isAllUsed = false; step <= last; step++) {
      const from = minY + 32 * (step === 0 ? 0 : last + 1 - step);
      let unused = 0;
      for (let left = windowOf(store, y, from); left !== 0; left &= left - 1) {
        const shift = maxY - from - lowestBit(left) | 0;
        if (isAllUsed ? !hasPair(shift, width) : !usePairs(shift, width)) unused |= left & -left;
        if (!isAllUsed) store.work += width - 1;
      }
      isAllUsed ||= step > 0 && covers(usedMinuends, minuends, width) &&
        covers(usedDifferences, differences, (most - least >> 5) + 1);
      if (!removeWindow(store, y, from, unused)) return false;
    }
    for (let w = 0; w < width; w++) {
      removeWindow(store, x, minX + 32 * w, minuends[w] & ~usedMinuends[w]);
    }
    this.#removeUnused(z, least, most);
    return true;
  }

  override explain(explanation: Explanation, x: number, relation: number, value: number): void {
    const { store, scope } = this;
    const offset = this.#offset;
    if (!this.#absolute) {
      if (explainExcess(explanation, store, this, 1, 0 - offset, x, relation, value)) return;
      if (explainExcess(explanation, store, this, -1, offset, x, relation, value)) return;
    }
    if (relation === NE && this.#addCounterparts(explanation, scope.indexOf(x), value)) return;
    for (let i = 0; i < 3; i++) if (scope[i] !== x) explanation.addDomain(scope[i]);
  }

  /** If another variable was fixed, adds that and the values that the third would have needed. */
  #addCounterparts(explanation: Explanation, position: number, value: number): boolean {
    const { scope } = this;
    let fixed = (position + 1) % 3;
    if (explanation.min(scope[fixed]) < explanation.max(scope[fixed])) fixed = (position + 2) % 3;
    const other = explanation.min(scope[fixed]), third = 3 - position - fixed;
    if (other < explanation.max(scope[fixed])) return false;
    explanation.addDomain(scope[fixed]);
    const first = position < fixed ? value : other, second = position < fixed ? other : value;
    if (third === 2) {
      explanation.addReason(
        scope[2],
        NE,
        this.#absolute ? Math.abs(first - second) : first - second + this.#offset,
      );
      return true;
    }
    const gap = second - this.#offset;
    if (third === 0 || this.#absolute) explanation.addReason(scope[third], NE, first + gap);
    if (third === 1 || this.#absolute) explanation.addReason(scope[third], NE, first - gap);
    return true;
  }

  /**
   * Moving a bound is quicker than removing its values one by one, and explained in fewer words.
   */
  #narrowBounds(x: number, y: number, z: number): boolean {
    const { store } = this;
    const offset = this.#offset;
    const least = store.min(x) - store.max(y) + offset, most = store.max(x) - store.min(y) + offset;
    if (this.#absolute) {
      return store.keepBetween(z, Math.max(0, least, 0 - most), Math.max(most, 0 - least));
    }
    return store.keepBetween(z, least, most) &&
      store.keepBetween(
        x,
        store.min(z) + store.min(y) - offset,
        store.max(z) + store.max(y) - offset,
      ) &&
      store.keepBetween(
        y,
        store.min(x) - store.max(z) + offset,
        store.max(x) - store.min(z) + offset,
      );
  }

  #loadDifferences(z: number, least: number, most: number): void {
    const { store } = this;
    for (let w = (most - least >> 5) + 1; w >= 0; w--) {
      differences[w] = this.#absolute ? 0 : windowOf(store, z, least + this.#offset + 32 * w);
      usedDifferences[w] = 0;
    }
    if (!this.#absolute) return;
    for (let from = store.min(z); from <= store.max(z); from += 32) {
      for (let left = windowOf(store, z, from); left !== 0; left &= left - 1) {
        const value = from + lowestBit(left);
        if (value >= least && value <= most) setBit(differences, 0, value - least);
        if (value + least <= 0 && value + most >= 0) setBit(differences, 0, 0 - value - least);
      }
    }
  }

  #removeUnused(z: number, least: number, most: number): void {
    const { store } = this;
    if (!this.#absolute) {
      for (let w = most - least >> 5; w >= 0; w--) {
        removeWindow(store, z, least + this.#offset + 32 * w, differences[w] & ~usedDifferences[w]);
      }
      return;
    }
    for (let from = store.min(z); from <= store.max(z); from += 32) {
      for (let left = windowOf(store, z, from); left !== 0; left &= left - 1) {
        const value = from + lowestBit(left);
        if (!isUsed(value, least, most) && !isUsed(0 - value, least, most)) store.remove(z, value);
      }
    }
  }
}

/** Notes the minuends and differences that go with one subtrahend, and says if there are any. */
function usePairs(shift: number, width: number): boolean {
  let used = 0;
  for (let w = 0; w < width; w++) {
    const common = minuends[w] & bitsFrom(differences, w, shift);
    used |= common;
    usedMinuends[w] |= common;
    usedDifferences[w + (shift >> 5)] |= common << shift;
    usedDifferences[w + (shift >> 5) + 1] |= common >>> 1 >>> ~shift;
  }
  return used !== 0;
}

function hasPair(shift: number, width: number): boolean {
  for (let w = 0; w < width; w++) {
    if ((minuends[w] & bitsFrom(differences, w, shift)) !== 0) return true;
  }
  return false;
}

function covers(used: Int32Array, all: Int32Array, width: number): boolean {
  for (let w = 0; w < width; w++) if (used[w] !== all[w]) return false;
  return true;
}

function isUsed(difference: number, least: number, most: number): boolean {
  return difference >= least && difference <= most &&
    hasBit(usedDifferences, 0, difference - least);
}
