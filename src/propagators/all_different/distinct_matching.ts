/** Arc consistency on allDifferent, by matching. */

import { hasBit, lowestBit, setBit } from "../../engine/bits.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { Propagator } from "../../engine/propagator.ts";
import { WORK_PER_STEP } from "../../engine/queue.ts";
import type { Store } from "../../engine/store.ts";
import { Backoff } from "../support/backoff.ts";
import type { DistinctSpec } from "./distinct_values.ts";
import { HallRecords } from "./hall_records.ts";
import { Matching } from "./matching.ts";
import { OpenSet } from "../support/open_set.ts";
import { clearWords, type ShiftedList, ValueRows } from "./value_rows.ts";

type MatchingSpec = DistinctSpec & ShiftedList & { readonly rationed: boolean };

/**
 * Completes value elimination to arc consistency on allDifferent. A *Hall set* is `k` terms with
 * `k` values between them, which no other term can take.
 *
 * Once the terms are matched, each points to the owners of its other values. The Hall sets are the
 * strong components from which no free value can be reached. They are found by path-based search,
 * with each set of terms held as the bitset of their slots.
 */
export class DistinctMatching extends Propagator {
  readonly #spec: MatchingSpec;
  readonly #backoff: Backoff;
  readonly #unfixed: OpenSet;
  readonly #rows: ValueRows;
  readonly #matching: Matching;
  /** The unfixed positions: first the `#tight` ones that could be in a Hall set. */
  readonly #members: Int32Array;
  #tight: number = 0;
  readonly #sizeCounts: Int32Array;
  readonly #unvisited: Int32Array;
  /** The slots of the components that are not closed. The free slots form component 0. */
  readonly #open: Int32Array;
  /** For each component on the path, a copy of `#open` from before its root was entered. */
  readonly #earlier: Int32Array;
  readonly #roots: Int32Array;
  #top: number = 0;
  readonly #path: Int32Array;
  /** The slots of the Hall sets found so far. */
  readonly #hall: Int32Array;
  readonly #records: HallRecords | undefined;
  readonly #culprits: number[] = [];
  /** The work at which this call pauses, and whether it has. */
  #end: number = 0;
  #paused: boolean = false;

  constructor(store: Store, spec: MatchingSpec) {
    const { list } = spec;
    super(store, list, { cost: "quadratic", idempotent: !list.some((x) => store.isWide(x)) });
    this.#spec = spec;
    this.#backoff = new Backoff(store.trail, spec.rationed, 0, store.params);
    this.#unfixed = new OpenSet(store.trail, list.length);
    const { width } = this.#rows = new ValueRows(store, spec);
    this.#matching = new Matching(store, this.#rows, list.length);
    this.#members = new Int32Array(list.length);
    this.#sizeCounts = new Int32Array(list.length);
    this.#unvisited = new Int32Array(width);
    this.#open = new Int32Array(width);
    this.#earlier = new Int32Array((list.length + 1) * width);
    this.#roots = new Int32Array(list.length + 1).fill(-1);
    this.#path = new Int32Array(list.length);
    this.#hall = new Int32Array(width);
    const explains = store.implications !== undefined && new Set(list).size === list.length;
    this.#records = explains ? new HallRecords(store, spec) : undefined;
  }

  override constraintScopes(): Iterable<readonly number[]> {
    return [];
  }

  override culprits(): readonly number[] {
    const { reached, reachedCount } = this.#matching;
    if (reachedCount === 0) return this.scope;
    this.#culprits.length = reachedCount;
    for (let i = 0; i < reachedCount; i++) this.#culprits[i] = this.scope[reached[i]];
    return this.#culprits;
  }

  override explain(explanation: Explanation, x: number, relation: number, value: number): void {
    if (this.#records) this.#records.addReason(explanation, x, value);
    else super.explain(explanation, x, relation, value);
  }

  override explainFailure(explanation: Explanation): void {
    for (const x of this.culprits()) explanation.addDomain(x);
  }

  propagate(): boolean {
    const resumed = this.#paused;
    this.#paused = false;
    if (!(resumed || this.#backoff.isDue()) || !this.#selectTight()) return true;
    const before = this.store.changedCount;
    this.store.work += 4 * this.#tight * this.#rows.width;
    this.#matching.reachedCount = 0;
    for (let i = 0; i < this.#tight; i++) this.#rows.load(this.#members[i]);
    // Each call loads the rows anew, so it goes on for at least as long as that takes.
    this.#end = this.store.work + WORK_PER_STEP + 4 * this.#tight * this.#rows.width;
    const consistent = this.#match() && this.#filter();
    if (this.#paused) return this.unfinished = true;
    if (!consistent || this.store.changedCount > before) this.#backoff.reward();
    return consistent;
  }

  #match(): boolean {
    const matching = this.#matching;
    matching.keepValid(this.#members, this.#tight);
    while (!matching.isComplete) if (!matching.augment() || !this.#mayGoOn()) return false;
    return true;
  }

  /** False ends the call as a failure would, but with `#paused` set. */
  #mayGoOn(): boolean {
    return !(this.#paused = this.store.work > this.#end);
  }

  /** Removes the values of the Hall sets from a term whose row is loaded. */
  #prune(p: number): boolean {
    const size = this.store.size(this.scope[p]);
    if (!this.#rows.remove(p, this.#hall)) return false;
    // To pause only after a removal makes sure that each call gets further.
    return this.store.size(this.scope[p]) === size || this.#mayGoOn();
  }

  /** A Hall set of `k` terms needs `k` domains of at most `k` values, and mostly there are none. */
  #selectTight(): boolean {
    const { store, scope } = this;
    const unfixed = this.#unfixed;
    const counts = this.#sizeCounts;
    for (let place = unfixed.size - 1, bound = unfixed.size; place >= 0; place--) {
      const size = store.size(scope[unfixed.at(place)]);
      if (size === 1) unfixed.remove(unfixed.at(place));
      else if (size < bound) counts[size]++;
    }
    const count = unfixed.size;
    let largest = 0;
    for (let k = 2, within = 0; k < count; k++) if ((within += counts[k]) >= k) largest = k;
    clearWords(counts);
    if (largest === 0) return false;
    this.#tight = 0;
    for (let place = 0, loose = count; place < count; place++) {
      const p = unfixed.at(place);
      const tight = store.size(scope[p]) <= largest && !this.#mayBeExempt(p);
      this.#members[tight ? this.#tight++ : --loose] = p;
    }
    return true;
  }

  #mayBeExempt(p: number): boolean {
    const { except, offsets } = this.#spec;
    for (let i = 0; i < except.length; i++) {
      if (this.store.has(this.scope[p], except[i] - offsets[p])) return true;
    }
    return false;
  }

  #filter(): boolean {
    const { taken, slots } = this.#matching;
    const rows = this.#rows;
    const hall = this.#hall;
    for (let w = 0; w < rows.width; w++) {
      this.#unvisited[w] = taken[w];
      this.#open[w] = ~taken[w];
      hall[w] = 0;
    }
    this.#top = 0;
    this.#records?.open();
    for (let i = 0; i < this.#tight; i++) {
      const p = this.#members[i];
      if (hasBit(this.#unvisited, 0, slots[p]) && !this.#search(p)) return false;
    }
    let any = 0;
    for (let w = 0; w < rows.width; w++) any |= hall[w];
    if (any === 0) return true;
    for (let i = 0, count = this.#unfixed.size; i < count; i++) {
      const p = this.#members[i];
      if (i < this.#tight) {
        if (!hasBit(hall, 0, slots[p]) && !this.#prune(p)) return false;
      } else if (rows.loadsFast(p)) {
        rows.load(p);
        if (!this.#prune(p)) return false;
      } else {
        for (let w = 0; w < rows.width; w++) if (!rows.removeWord(p, w, hall[w])) return false;
      }
    }
    return true;
  }

  #search(start: number): boolean {
    const { words, width } = this.#rows;
    const path = this.#path;
    this.#enter(path[0] = start);
    for (let depth = 0; depth >= 0;) {
      const p = path[depth];
      let w = 0;
      while (w < width && (words[p * width + w] & this.#unvisited[w]) === 0) w++;
      if (w < width) {
        const slot = (w << 5) + lowestBit(words[p * width + w] & this.#unvisited[w]);
        this.#enter(path[++depth] = this.#matching.owners[slot]);
      } else {
        depth--;
        if (this.#roots[this.#top] === p && !this.#close()) return false;
      }
    }
    return true;
  }

  /** Opens a component for `p`, and merges it with those on the path that `p` points back to. */
  #enter(p: number): void {
    const { width } = this.#rows;
    const slot = this.#matching.slots[p];
    let top = this.#top + 1;
    this.#roots[top] = p;
    for (let w = 0; w < width; w++) this.#earlier[top * width + w] = this.#open[w];
    setBit(this.#open, 0, slot);
    this.#unvisited[slot >> 5] &= ~(1 << slot);
    while (this.#rows.meets(p, this.#earlier, top * width)) top--;
    this.#top = top;
  }

  /** Closes the newest component. Its terms lose the values of earlier Hall sets, and make one. */
  #close(): boolean {
    const rows = this.#rows;
    const open = this.#open;
    const earlier = this.#top-- * rows.width;
    for (let w = 0; w < rows.width; w++) {
      for (let own = open[w] & ~this.#earlier[earlier + w]; own !== 0; own &= own - 1) {
        const slot = (w << 5) + lowestBit(own);
        const p = this.#matching.owners[slot];
        this.#records?.add(p, rows.valueAt(slot));
        if (!this.#prune(p)) return false;
      }
    }
    for (let w = 0; w < rows.width; w++) {
      this.#hall[w] |= open[w] & ~this.#earlier[earlier + w];
      open[w] = this.#earlier[earlier + w];
    }
    return true;
  }
}
