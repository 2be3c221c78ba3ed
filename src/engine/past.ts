import type { Evidence } from "./explanation.ts";
import {
  AT_ROOT,
  type Journal,
  NONE,
  OLD_MAX,
  OLD_MIN,
  PREVIOUS,
  RELATION,
  VALUE,
} from "./implication_trail.ts";
import { EQ, GT, LE, NE } from "./literal.ts";
import type { Store } from "./store.ts";

/** Hears that a literal was cited, with the earliest entry of the journal that implies it. */
export interface Witness {
  cited(entry: number, relation: number, value: number): void;
}

/**
 * The domains as they were before some entry of the journal. What held at the root is not cited.
 */
export class Past implements Evidence {
  /** Entries from this one on have not happened yet. */
  time: number = 0;
  detail: number = 0;

  constructor(
    private readonly store: Store,
    private readonly journal: Journal,
    private readonly witness: Witness,
  ) {}

  min(x: number): number {
    const { entries, lastBound } = this.journal;
    let min = this.store.min(x);
    for (let entry = lastBound[x]; entry >= this.time; entry = entries[entry + PREVIOUS]) {
      min = entries[entry + OLD_MIN];
    }
    return min;
  }

  max(x: number): number {
    const { entries, lastBound } = this.journal;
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

  cite(x: number, relation: number, value: number): void {
    if (relation === NE) this.#citeAbsence(x, value);
    else if (relation === EQ) this.#citeValue(x, value);
    else this.#citeBound(x, relation, value);
  }

  citeMin(x: number): void {
    this.#citeBound(x, GT, this.min(x) - 1);
  }

  citeMax(x: number): void {
    this.#citeBound(x, LE, this.max(x));
  }

  citeDomain(x: number): void {
    const min = this.min(x);
    const max = this.max(x);
    if (min === max) return this.#citeValue(x, min);
    this.#citeBound(x, GT, min - 1);
    this.#citeBound(x, LE, max);
    this.citeHoles(x, min, max);
  }

  /** Cites the holes from `low` to `high`. */
  citeHoles(x: number, low: number, high: number): void {
    const { entries, lastHole } = this.journal;
    for (let entry = lastHole[x]; entry !== NONE; entry = entries[entry + PREVIOUS]) {
      const value = entries[entry + VALUE];
      this.store.work++;
      if (entry < this.time && value >= low && value <= high) this.witness.cited(entry, NE, value);
    }
  }

  #citeValue(x: number, value: number): void {
    const { entries, lastBound } = this.journal;
    const entry = lastBound[x];
    if (entry === NONE) return;
    if (entry < this.time && entries[entry + RELATION] === EQ && !this.store.isWide(x)) {
      return this.witness.cited(entry, EQ, value);
    }
    this.#citeBound(x, GT, value - 1);
    this.#citeBound(x, LE, value);
  }

  #citeBound(x: number, relation: number, value: number): void {
    const { entries, lastBound } = this.journal;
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
    const { entries, lastBound } = this.journal;
    for (let entry = lastBound[x]; entry !== NONE; entry = entries[entry + PREVIOUS]) {
      if (entries[entry + OLD_MIN] <= value && value <= entries[entry + OLD_MAX]) {
        return this.witness.cited(entry, NE, value);
      }
    }
  }

  /** The entry that removed just this value, `AT_ROOT` if it was never there, or `NONE`. */
  #holeAt(x: number, value: number): number {
    const { store, journal } = this;
    if (store.isWide(x)) {
      let entry = journal.lastHole[x];
      while (entry !== NONE && journal.entries[entry + VALUE] !== value) {
        entry = journal.entries[entry + PREVIOUS];
      }
      return entry;
    }
    const index = store.indexOf(x, value);
    return index < 0 ? AT_ROOT : journal.removals[journal.slotOf(x, index)];
  }
}
