import type { Explanation } from "./explanation.ts";
import {
  AT_ROOT,
  type ImplicationTrail,
  NONE,
  OLD_MAX,
  OLD_MIN,
  PREVIOUS,
  RELATION,
  VALUE,
} from "./implication_trail.ts";
import { EQ, GT, LE, NE } from "./literal.ts";
import type { Store } from "./store.ts";

/** Hears that a literal was cited, with the earliest entry of the implication trail that implies it. */
export interface Witness {
  cited(entry: number, relation: number, value: number): void;
}

/**
 * The domains as they were before some entry of the implication trail. What held at the root is not cited.
 */
export class Past implements Explanation {
  /** Entries from this one on have not happened yet. */
  time: number = 0;
  detail: number = 0;

  constructor(
    private readonly store: Store,
    private readonly implications: ImplicationTrail,
    private readonly witness: Witness,
  ) {}

  min(x: number): number {
    const { entries, lastBound } = this.implications;
    let min = this.store.min(x);
    for (let entry = lastBound[x]; entry >= this.time; entry = entries[entry + PREVIOUS]) {
      min = entries[entry + OLD_MIN];
    }
    return min;
  }

  max(x: number): number {
    const { entries, lastBound } = this.implications;
    let max = this.store.max(x);
    for (let entry = lastBound[x]; entry >= this.time; entry = entries[entry + PREVIOUS]) {
      max = entries[entry + OLD_MAX];
    }
    return max;
  }

  has(x: number, value: number): boolean {
    if (value < this.min(x) || value > this.max(x)) return false;
    const hole = this.#holeAt(x, value);
    return hole === NONE || hole >= this.time;
  }

  addReason(x: number, relation: number, value: number): void {
    if (relation === NE) this.#citeAbsence(x, value);
    else if (relation === EQ) this.#citeValue(x, value);
    else this.#citeBound(x, relation, value);
  }

  addMin(x: number): void {
    this.#citeBound(x, GT, this.min(x) - 1);
  }

  addMax(x: number): void {
    this.#citeBound(x, LE, this.max(x));
  }

  addDomain(x: number): void {
    const min = this.min(x);
    const max = this.max(x);
    if (min === max) return this.#citeValue(x, min);
    this.#citeBound(x, GT, min - 1);
    this.#citeBound(x, LE, max);
    this.addHoles(x, min, max);
  }

  /** Cites the holes from `low` to `high`. */
  addHoles(x: number, low: number, high: number): void {
    const { entries, lastHole } = this.implications;
    for (let entry = lastHole[x]; entry !== NONE; entry = entries[entry + PREVIOUS]) {
      const value = entries[entry + VALUE];
      this.store.work++;
      if (entry < this.time && value >= low && value <= high) this.witness.cited(entry, NE, value);
    }
  }

  #citeValue(x: number, value: number): void {
    const { entries, lastBound } = this.implications;
    const entry = lastBound[x];
    if (entry === NONE) return;
    if (entry < this.time && entries[entry + RELATION] === EQ && !this.store.isWide(x)) {
      return this.witness.cited(entry, EQ, value);
    }
    this.#citeBound(x, GT, value - 1);
    this.#citeBound(x, LE, value);
  }

  #citeBound(x: number, relation: number, value: number): void {
    const { entries, lastBound } = this.implications;
    for (let entry = lastBound[x]; entry !== NONE; entry = entries[entry + PREVIOUS]) {
      const heldBefore = relation === GT
        ? entries[entry + OLD_MIN] > value
        : entries[entry + OLD_MAX] <= value;
      if (!heldBefore) return this.witness.cited(entry, relation, value);
    }
  }

  #citeAbsence(x: number, value: number): void {
    const hole = this.#holeAt(x, value);
    if (hole === AT_ROOT) return;
    if (hole !== NONE) return this.witness.cited(hole, NE, value);
    const { entries, lastBound } = this.implications;
    for (let entry = lastBound[x]; entry !== NONE; entry = entries[entry + PREVIOUS]) {
      if (entries[entry + OLD_MIN] <= value && value <= entries[entry + OLD_MAX]) {
        return this.witness.cited(entry, NE, value);
      }
    }
  }

  /** The entry that removed just this value, `AT_ROOT` if it was never there, or `NONE`. */
  #holeAt(x: number, value: number): number {
    const { store, implications } = this;
    if (store.isWide(x)) {
      let entry = implications.lastHole[x];
      while (entry !== NONE && implications.entries[entry + VALUE] !== value) {
        entry = implications.entries[entry + PREVIOUS];
      }
      return entry;
    }
    const index = store.indexOf(x, value);
    return index < 0 ? AT_ROOT : implications.removals[implications.slotOf(x, index)];
  }
}
