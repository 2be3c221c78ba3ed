/** Answers a propagator's questions about earlier domains, and finds the entries that it cites. */

import type { Explanation } from "./explanation.ts";
import {
  AT_ROOT,
  CAUSE,
  DERIVED,
  ENTRY_WORDS,
  type ImplicationTrail,
  JUMP,
  NONE,
  OLD_MAX,
  OLD_MIN,
  PREVIOUS,
  RELATION,
  VALUE,
} from "./implication_trail.ts";
import { EQ, GT, LE, NE } from "./literal.ts";
import type { Store } from "./store.ts";

/** Hears that a literal was cited, with the earliest entry of the trail that implies it. */
export interface Witness {
  cited(entry: number, relation: number, value: number): void;
}

/** Up to this span, holes are looked up value by value. */
const SHORT_SPAN = 16;

/** The domains as they were before some entry of the trail. What held at the root is not cited. */
export class Past implements Explanation {
  /** Entries from this one on have not happened yet. */
  time: number = 0;
  detail: number = 0;

  constructor(
    private readonly store: Store,
    private readonly implications: ImplicationTrail,
    readonly witness: Witness,
  ) {}

  min(x: number): number {
    const entry = this.#nextBound(x);
    return entry === NONE ? this.store.min(x) : this.implications.entries[entry + OLD_MIN];
  }

  max(x: number): number {
    const entry = this.#nextBound(x);
    return entry === NONE ? this.store.max(x) : this.implications.entries[entry + OLD_MAX];
  }

  has(x: number, value: number): boolean {
    if (value < this.min(x) || value > this.max(x)) return false;
    if (this.store.isWide(x)) return true;
    const hole = this.#holeAt(x, value);
    return hole === NONE || hole >= this.time;
  }

  addReason(x: number, relation: number, value: number): void {
    if (relation === NE) this.#addAbsence(x, value);
    else if (relation === EQ) this.#addValue(x, value);
    else this.#addBound(x, relation, value);
  }

  addMin(x: number): void {
    this.#addBound(x, GT, this.min(x) - 1);
  }

  addMax(x: number): void {
    this.#addBound(x, LE, this.max(x));
  }

  addDomain(x: number): void {
    const min = this.min(x);
    const max = this.max(x);
    if (min === max) return this.#addValue(x, min);
    this.#addBound(x, GT, min - 1);
    this.#addBound(x, LE, max);
    if (!this.store.isWide(x)) this.addHoles(x, min, max);
  }

  /** Cites the holes from `low` to `high`, in a domain that is not wide. */
  addHoles(x: number, low: number, high: number): void {
    if (high - low < SHORT_SPAN) {
      for (let value = low; value <= high; value++) {
        const hole = this.#holeAt(x, value);
        if (hole >= 0 && hole < this.time) this.witness.cited(hole, NE, value);
      }
      return;
    }
    const { entries, lastHole } = this.implications;
    for (let entry = lastHole[x]; entry !== NONE; entry = entries[entry + PREVIOUS]) {
      const value = entries[entry + VALUE];
      this.store.work++;
      if (entry < this.time && value >= low && value <= high) this.witness.cited(entry, NE, value);
    }
  }

  #addValue(x: number, value: number): void {
    const { entries, lastBound } = this.implications;
    const entry = lastBound[x];
    if (entry === NONE) return;
    if (entry < this.time && entries[entry + RELATION] === EQ) {
      return this.witness.cited(entry, EQ, value);
    }
    this.#addBound(x, GT, value - 1);
    this.#addBound(x, LE, value);
  }

  #addBound(x: number, relation: number, value: number): void {
    const entry = relation === GT
      ? this.#lastAdmitting(x, -(2 ** 31), value)
      : this.#lastAdmitting(x, value + 1, 2 ** 31 - 1);
    if (entry !== NONE) this.witness.cited(entry, relation, value);
  }

  #addAbsence(x: number, value: number): void {
    const wide = this.store.isWide(x);
    let entry = wide ? NONE : this.#holeAt(x, value);
    if (entry === NONE) entry = this.#lastAdmitting(x, value, value);
    if (entry < 0) return;
    // A wide domain derives a bound only from the hole just before it.
    if (wide && this.implications.entries[entry + CAUSE] === DERIVED) entry -= ENTRY_WORDS;
    this.witness.cited(entry, NE, value);
  }

  /** The first entry that moves a bound of `x` and has not happened yet, or `NONE`. */
  #nextBound(x: number): number {
    const { time, implications: { entries, lastBound } } = this;
    let entry = lastBound[x];
    if (entry < time) return NONE;
    while (entries[entry + PREVIOUS] >= time) {
      entry = entries[entry + JUMP] >= time ? entries[entry + JUMP] : entries[entry + PREVIOUS];
    }
    return entry;
  }

  /** The newest entry before which the bounds of `x` admitted something from `low` to `high`. */
  #lastAdmitting(x: number, low: number, high: number): number {
    const { entries, lastBound } = this.implications;
    let entry = lastBound[x];
    while (entry !== NONE && (entries[entry + OLD_MIN] > high || entries[entry + OLD_MAX] < low)) {
      const jump = entries[entry + JUMP];
      const passes = jump !== NONE &&
        (entries[jump + OLD_MIN] > high || entries[jump + OLD_MAX] < low);
      entry = entries[(passes ? jump : entry) + PREVIOUS];
    }
    return entry;
  }

  /** The entry that removed just this value, `AT_ROOT` if it was never there, or `NONE`. */
  #holeAt(x: number, value: number): number {
    const { store, implications } = this;
    const index = store.indexOf(x, value);
    return index < 0 ? AT_ROOT : implications.removals[implications.slotOf(x, index)];
  }
}
