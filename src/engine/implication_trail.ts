/** The record of what became true on the current branch and why, which conflict analysis reads. */

import type { Domains } from "./domains.ts";
import { doubled } from "./growth.ts";
import { EQ, GT, LE, NE } from "./literal.ts";
import type { Trail } from "./trail.ts";

/** An entry fills one cache line, and is named by the offset of its first word. */
export const ENTRY_WORDS = 16;
/** The literal that became true. */
export const VARIABLE = 0;
export const RELATION = 1;
export const VALUE = 2;
/** The literal that was imposed, which for a variable of two values may be worded otherwise. */
export const ASKED_RELATION = 3;
export const ASKED_VALUE = 4;
/** The propagator's number, `DECIDED` or `DERIVED`, and its detail. */
export const CAUSE = 5;
export const DETAIL = 6;
export const LEVEL = 7;
/** The variable's previous entry of the same sort, holes or bounds, or `NONE`. */
export const PREVIOUS = 8;
/** The bounds before an entry that is no hole. */
export const OLD_MIN = 9;
export const OLD_MAX = 10;
/**
 * An earlier bound of the variable, and how many bounds lead up to this one. The jumps form Myers'
 * skew-binary list, in which any bound is found in logarithmic time.
 */
export const JUMP = 11;
const RANK = 12;
/** Conflict analysis keeps its marks here. `MARK` is 0 outside of it. */
export const MARK = 13;
export const MARKED_RELATION = 14;
export const MARKED_VALUE = 15;

export const NONE = -1;
/** The cause of a decision or an assumption. */
export const DECIDED = -1;
/** The cause of what follows from the variable's earlier entries. */
export const DERIVED = -2;
/** In `removals`: the value went at the root. */
export const AT_ROOT = -2;
/** As the relation of a refusal: every value left was to be removed. */
export const ALL_VALUES = -1;

/**
 * Every literal that became true on the current branch, in order, with its cause. Changes at the
 * root need no cause and get no entry.
 *
 * Bounds that creep over a wide domain could fill any memory. So a full trail records only
 * decisions, until the level at which it filled up is undone.
 */
export class ImplicationTrail {
  entries: Int32Array = new Int32Array(256 * ENTRY_WORDS);
  /** The offset after the newest entry. */
  top: number = 0;
  /** Whether entries are missing. */
  full: boolean = false;
  /** For each variable, its newest entry that moved a bound, and its newest hole. */
  readonly lastBound: Int32Array;
  readonly lastHole: Int32Array;
  /** By `slotOf`: the entry that made the hole, `AT_ROOT` or `NONE`. */
  readonly removals: Int32Array;
  /** The value to which each variable was last fixed. */
  readonly phases: Int32Array;
  /** The operation that last failed, if `x` is not `NONE`. */
  readonly refusal: { x: number; relation: number; value: number } = {
    x: NONE,
    relation: 0,
    value: 0,
  };
  /** Who is acting, and a word of its own choosing. */
  cause: number = DECIDED;
  detail: number = 0;
  readonly #firstSlots: Int32Array;
  readonly #maxTop: number;
  #fullSince: number = 0;

  /** The domains must be the initial ones. */
  constructor(
    private readonly domains: Domains & { readonly params: { readonly maxImplications: number } },
    private readonly trail: Trail,
  ) {
    this.lastBound = new Int32Array(domains.count).fill(NONE);
    this.lastHole = new Int32Array(domains.count).fill(NONE);
    this.phases = new Int32Array(domains.count).fill(-(2 ** 31));
    this.#firstSlots = new Int32Array(domains.count);
    let slots = 0;
    for (let x = 0; x < domains.count; x++) {
      this.#firstSlots[x] = slots;
      slots += domains.capacity(x);
    }
    this.removals = new Int32Array(slots).fill(NONE);
    this.#maxTop = ENTRY_WORDS * domains.params.maxImplications;
    trail.afterUndo.push(() => this.#unwind());
  }

  slotOf(x: number, index: number): number {
    return this.#firstSlots[x] + index;
  }

  refuse(x: number, relation: number, value: number): void {
    this.refusal.x = x;
    this.refusal.relation = relation;
    this.refusal.value = value;
  }

  /**
   * Notes the removal of one value. `change` follows, once for a whole operation, unless the
   * value lies inside a wide domain.
   */
  hole(x: number, value: number): void {
    const { domains } = this;
    if (domains.capacity(x) === 2 || this.#skips()) return;
    const entry = this.trail.depth > 0 ? this.#append(x, NE, value, this.cause) : AT_ROOT;
    if (domains.isWide(x)) return;
    this.removals[this.slotOf(x, domains.indexOf(x, value))] = entry;
    if (entry === AT_ROOT) return;
    this.entries[entry + PREVIOUS] = this.lastHole[x];
    this.lastHole[x] = entry;
  }

  /** Notes an imposed literal, before the domain's bounds become `min` and `max`. */
  change(x: number, relation: number, value: number, min: number, max: number): void {
    if (this.trail.depth === 0 || this.#skips()) return;
    let low = this.domains.min(x);
    let high = this.domains.max(x);
    if (relation === EQ || this.domains.capacity(x) === 2) {
      const entry = this.#bound(x, EQ, min, this.cause, low, high);
      this.entries[entry + ASKED_RELATION] = relation;
      this.entries[entry + ASKED_VALUE] = relation === NE ? (min === low ? high : low) : value;
      return;
    }
    if (relation !== NE) this.#bound(x, relation, value, this.cause, low, high);
    if (relation === GT) low = value + 1;
    if (relation === LE) high = value;
    if (min > low) this.#bound(x, GT, min - 1, DERIVED, low, high);
    if (max < high) this.#bound(x, LE, max, DERIVED, min, high);
    if (min === max) this.#bound(x, EQ, min, DERIVED, min, max);
  }

  #skips(): boolean {
    if (this.top < this.#maxTop || this.trail.depth === 0) return false;
    if (!this.full) this.#fullSince = this.trail.depth;
    this.full = true;
    return this.cause !== DECIDED;
  }

  #bound(
    x: number,
    relation: number,
    value: number,
    cause: number,
    min: number,
    max: number,
  ): number {
    const entry = this.#append(x, relation, value, cause);
    const { entries } = this;
    const previous = this.lastBound[x];
    entries[entry + PREVIOUS] = entries[entry + JUMP] = previous;
    entries[entry + RANK] = previous === NONE ? 1 : entries[previous + RANK] + 1;
    if (entries[entry + RANK] > 3) {
      const near = entries[previous + JUMP];
      const far = entries[near + JUMP];
      const even = far !== NONE &&
        entries[previous + RANK] + entries[far + RANK] === 2 * entries[near + RANK];
      if (even) entries[entry + JUMP] = far;
    }
    entries[entry + OLD_MIN] = min;
    entries[entry + OLD_MAX] = max;
    if (relation === EQ) this.phases[x] = value;
    return this.lastBound[x] = entry;
  }

  #append(x: number, relation: number, value: number, cause: number): number {
    if (this.top === this.entries.length) this.entries = doubled(this.entries);
    const { entries, top: entry } = this;
    entries[entry + VARIABLE] = x;
    entries[entry + RELATION] = entries[entry + ASKED_RELATION] = relation;
    entries[entry + VALUE] = entries[entry + ASKED_VALUE] = value;
    entries[entry + CAUSE] = cause;
    entries[entry + DETAIL] = this.detail;
    entries[entry + LEVEL] = this.trail.depth;
    this.top = entry + ENTRY_WORDS;
    return entry;
  }

  #unwind(): void {
    const { entries, domains, trail: { depth } } = this;
    let { top } = this;
    while (top > 0 && entries[top - ENTRY_WORDS + LEVEL] > depth) {
      const entry = top -= ENTRY_WORDS;
      const x = entries[entry + VARIABLE];
      if (entries[entry + RELATION] !== NE) this.lastBound[x] = entries[entry + PREVIOUS];
      else if (!domains.isWide(x)) {
        this.lastHole[x] = entries[entry + PREVIOUS];
        this.removals[this.slotOf(x, domains.indexOf(x, entries[entry + VALUE]))] = NONE;
      }
    }
    this.top = top;
    if (depth < this.#fullSince) this.full = false;
    this.refusal.x = NONE;
    this.cause = DECIDED;
  }
}
